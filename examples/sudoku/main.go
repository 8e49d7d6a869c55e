// Command sudoku solves a sudoku by backtracking. The deductions are in board.ja, written
// forwards only. The search, in solver.go, takes them back with a History.
//
// Usage: go run ./examples/sudoku [PUZZLE]
//
// A puzzle is 81 cells, row by row: a digit, or . or 0 for a blank. White space is ignored.
// Given none, it solves a hard one.
package main

import (
	"fmt"
	"log"
	"os"
	"strings"
)

// hard has one solution, which deduction alone does not find.
const hard = "....745.. 1.56..... ..49..... ...4....1 ......7.2 ....356.. 82...6... .5.....7. ..6.4.3.."

// grid holds the digits row by row, with 0 for a blank.
type grid [81]int

func parse(text string) (grid, error) {
	var g grid
	cells := []rune(strings.Join(strings.Fields(text), ""))
	if len(cells) != len(g) {
		return grid{}, fmt.Errorf("a puzzle has 81 cells, not %d", len(cells))
	}
	for i, c := range cells {
		if '0' <= c && c <= '9' {
			g[i] = int(c - '0')
		} else if c != '.' {
			return grid{}, fmt.Errorf("row %d, column %d: %q is neither a digit nor a dot", i/9+1, i%9+1, c)
		}
	}
	return g, nil
}

// String gives nine lines, which parse can read.
func (g grid) String() string {
	var text []byte
	for i, digit := range g {
		text = append(text, ".123456789"[digit], "        \n"[i%9])
	}
	return string(text)
}

func main() {
	log.SetFlags(0)
	text := hard
	if len(os.Args) > 1 {
		text = strings.Join(os.Args[1:], " ")
	}
	puzzle, err := parse(text)
	if err != nil {
		log.Fatalf("%v\nusage: sudoku [PUZZLE], such as\n\tsudoku %s", err, hard)
	}
	solution, err := solve(puzzle)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v\n%v", puzzle, solution)
}
