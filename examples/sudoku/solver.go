package main

//go:generate go run ../../cmd/janus2go gen board.ja --history

import (
	"errors"
	"fmt"

	"github.com/janus2go/janus2go/runtime"
)

const errContradiction = runtime.UserError("contradiction") // as board.ja words it

var errNoSolution = errors.New("the puzzle has no solution")

// solve fills in a puzzle. If it has several solutions, this is one of them.
func solve(puzzle grid) (grid, error) {
	var history runtime.History
	var board Board
	for cell, digit := range puzzle {
		if digit == 0 {
			continue
		}
		err := DoPlace(&history, &board, choice(cell, digit))
		if errors.Is(err, errContradiction) {
			return grid{}, fmt.Errorf("%w: the %d in row %d, column %d contradicts the clues before it",
				errNoSolution, digit, cell/9+1, cell%9+1)
		} else if err != nil {
			return grid{}, err
		}
	}
	if err := search(&history, &board); err != nil {
		return grid{}, err
	}
	var solution grid
	for choice, struck := range board.Struck {
		if !struck {
			solution[choice/9] = choice%9 + 1
		}
	}
	return solution, nil
}

// search guesses until the board is solved. One UndoTo takes back a wrong guess,
// with all that was deduced from it.
func search(history *runtime.History, board *Board) error {
	rule, found := tightestRule(board)
	if !found {
		return nil
	}
	start := history.Mark()
	for _, guess := range choicesOf[rule] {
		if board.Struck[guess] {
			continue
		}
		err := DoPlace(history, board, guess)
		if err == nil {
			err = search(history, board)
		}
		if !errors.Is(err, errContradiction) && !errors.Is(err, errNoSolution) {
			return err
		}
		if err := history.UndoTo(start); err != nil {
			return err
		}
	}
	return errNoSolution
}

// tightestRule finds the rule with the fewest choices left, of those that have more than one.
func tightestRule(board *Board) (rule int, found bool) {
	for r, lost := range board.Lost {
		if lost < 8 && (!found || lost > board.Lost[rule]) {
			rule, found = r, true
		}
	}
	return rule, found
}
