package main

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/runtime"
)

// pencil is the plain version of a Board: which digits each cell may still have. Being
// an array, it is a snapshot of itself. It shares no code with board.ja or rules.go.
type pencil [81][9]bool

// groups lists the cells of each row, column and box.
var groups = func() (groups [27][9]int) {
	for i := range 9 {
		for j := range 9 {
			groups[i][j] = 9*i + j
			groups[9+i][j] = 9*j + i
			groups[18+i][j] = 9*(i/3*3+j/3) + i%3*3 + j%3
		}
	}
	return groups
}()

func pencilOf(b *Board) (p pencil) {
	for i, struck := range b.Struck {
		p[i/9][i%9] = !struck
	}
	return p
}

func (p *pencil) digits(cell int) (digits []int) {
	for d, open := range p[cell] {
		if open {
			digits = append(digits, d+1)
		}
	}
	return digits
}

// write puts a digit in a cell, and rubs it out of the cell's groups.
func (p *pencil) write(cell, digit int) {
	open := p[cell][digit-1]
	for _, g := range [3]int{cell / 9, 9 + cell%9, 18 + cell/27*3 + cell%9/3} {
		for _, other := range groups[g] {
			p[other][digit-1] = false
		}
	}
	p[cell] = [9]bool{}
	p[cell][digit-1] = open
}

// placed writes a digit, and then sweeps the board for forced digits until nothing changes.
func (p pencil) placed(cell, digit int) (pencil, bool) {
	p.write(cell, digit)
	for before := (pencil{}); p != before; {
		before = p
		for cell := range p {
			if digits := p.digits(cell); len(digits) == 0 {
				return p, false
			} else if len(digits) == 1 {
				p.write(cell, digits[0])
			}
		}
		for _, group := range groups {
			for d := range 9 {
				cells := slices.DeleteFunc(slices.Clone(group[:]), func(c int) bool { return !p[c][d] })
				if len(cells) == 0 {
					return p, false
				} else if len(cells) == 1 {
					p.write(cells[0], d+1)
				}
			}
		}
	}
	return p, true
}

// solvable reports whether the puzzle's clues from a cell on, and then some guesses, fill the board.
func (p pencil) solvable(puzzle grid) bool {
	cell := slices.IndexFunc(puzzle[:], func(digit int) bool { return digit != 0 })
	if cell >= 0 {
		next, ok := p.placed(cell, puzzle[cell])
		puzzle[cell] = 0
		return ok && next.solvable(puzzle)
	}
	for cell := range p {
		if digits := p.digits(cell); len(digits) > 1 {
			return slices.ContainsFunc(digits, func(digit int) bool {
				next, ok := p.placed(cell, digit)
				return ok && next.solvable(puzzle)
			})
		}
	}
	return true
}

func TestPlacingAgainstSnapshots(t *testing.T) {
	contradictions := 0
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 0))
		var history runtime.History
		var board Board
		// There is a snapshot and a mark for each point in the history.
		snapshots, marks, now := []pencil{pencilOf(&board)}, []runtime.Mark{history.Mark()}, 0
		for step := range 300 {
			var err error
			var ok bool
			next := now
			switch n := r.IntN(100); {
			case n < 10:
				next, ok, err = now-1, now > 0, history.Undo()
			case n < 20:
				next, ok, err = now+1, now+1 < len(marks), history.Redo()
			case n < 21:
				next = r.IntN(len(marks))
				ok, err = next <= now, history.UndoTo(marks[next])
			default:
				cell, digit := r.IntN(81), 1+r.IntN(9)
				var after pencil
				after, ok = snapshots[now].placed(cell, digit)
				err = DoPlace(&history, &board, choice(cell, digit))
				if ok {
					next = now + 1
					snapshots, marks = append(snapshots[:next], after), append(marks[:next], history.Mark())
				} else if errors.Is(err, errContradiction) {
					contradictions++
				} else {
					t.Fatalf("seed %d, step %d: got %v, want a contradiction", seed, step, err)
				}
			}
			if ok {
				now = next
			}
			if ok != (err == nil) || pencilOf(&board) != snapshots[now] {
				t.Fatalf("seed %d, step %d: the error is %v and the snapshots say %v, or the boards differ", seed, step, err, ok)
			}
		}
		if err := history.UndoTo(marks[0]); err != nil || board != (Board{}) {
			t.Fatalf("seed %d: undoing everything gives %v and %v", seed, err, board)
		}
	}
	if contradictions == 0 {
		t.Error("no placing failed")
	}
}

func checkSolution(t *testing.T, puzzle, solution grid) {
	t.Helper()
	for _, group := range groups {
		var seen [10]bool
		for _, cell := range group {
			digit := solution[cell]
			if digit == 0 || seen[digit] || puzzle[cell] != 0 && puzzle[cell] != digit {
				t.Fatalf("\n%v\nis not solved by\n%v", puzzle, solution)
			}
			seen[digit] = true
		}
	}
}

// The puzzles are the hard one, with a few cells filled in at random or rubbed out.
func TestSolvingAgainstSnapshots(t *testing.T) {
	solved, unsolvable := 0, 0
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 0))
		puzzle, _ := parse(hard)
		for range seed % 4 {
			puzzle[r.IntN(81)] = r.IntN(10)
			puzzle[r.IntN(81)], puzzle[r.IntN(81)] = 0, 0
		}
		want := pencilOf(&Board{}).solvable(puzzle)
		solution, err := solve(puzzle)
		switch {
		case want && err == nil:
			checkSolution(t, puzzle, solution)
			solved++
		case !want && errors.Is(err, errNoSolution):
			unsolvable++
		default:
			t.Fatalf("\n%vgives %v, but solvable is %v", puzzle, err, want)
		}
	}
	if solved == 0 || unsolvable == 0 {
		t.Errorf("%d were solved and %d unsolvable; want some of each", solved, unsolvable)
	}
}

func TestEmptyPuzzle(t *testing.T) {
	solution, err := solve(grid{})
	if err != nil {
		t.Fatal(err)
	}
	checkSolution(t, grid{}, solution)
	if again, err := parse(solution.String()); err != nil || again != solution {
		t.Errorf("\n%vreads back as\n%v%v", solution, again, err)
	}
}

func TestBadPuzzles(t *testing.T) {
	blanks := strings.Repeat(".", 70)
	for text, want := range map[string]string{
		"":                      "a puzzle has 81 cells, not 0",
		hard + "0":              "a puzzle has 81 cells, not 82",
		"......... .é" + blanks: "row 2, column 2: 'é' is neither a digit nor a dot",
		"5........ .5" + blanks: "the puzzle has no solution: the 5 in row 2, column 2 contradicts the clues before it",
	} {
		puzzle, err := parse(text)
		if err == nil {
			_, err = solve(puzzle)
		}
		if err == nil || err.Error() != want {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}
