package jobs

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	goruntime "runtime"
	"slices"
	"time"

	books "github.com/janus2go/janus2go/internal/dev/ledger"
	"github.com/janus2go/janus2go/runtime"
)

// This file times recording and undoing small calls, through a runtime.History and through
// the two kinds of journal that Go programs write by hand.

const (
	journalAccounts = 100
	journalCalls    = 1000 // that are recorded, and then undone together
	journalRounds   = 200  // in a batch: enough for the collector to run
)

var errNoAccount = errors.New("no such account")

// boxedJournal keeps an interface value for each change.
type boxedJournal struct{ changes []change }

type change interface{ revert() }

type (
	balanceChange struct {
		account *books.Account
		old     int
	}
	movesChange balanceChange
)

func (c balanceChange) revert() { c.account.Balance = c.old }
func (c movesChange) revert()   { c.account.Moves = c.old }

func (j *boxedJournal) setBalance(accounts []books.Account, i, balance int) error {
	if uint(i) >= uint(len(accounts)) {
		return errNoAccount
	}
	a := &accounts[i]
	j.changes = append(j.changes, balanceChange{a, a.Balance})
	a.Balance = balance
	return nil
}

func (j *boxedJournal) transfer(accounts []books.Account, payer, payee, amount int) error {
	if uint(payer) >= uint(len(accounts)) || uint(payee) >= uint(len(accounts)) {
		return errNoAccount
	}
	from, to := &accounts[payer], &accounts[payee]
	j.changes = append(j.changes, balanceChange{from, from.Balance}, movesChange{from, from.Moves}, balanceChange{to, to.Balance})
	from.Balance -= amount
	from.Moves++
	to.Balance += amount
	return nil
}

func (j *boxedJournal) undo() error {
	for _, c := range slices.Backward(j.changes) {
		c.revert()
	}
	j.changes = j.changes[:0]
	return nil
}

// packedJournal keeps every kind of change in one struct, and so does not allocate.
type packedJournal struct{ changes []packedChange }

type packedChange struct {
	account *books.Account
	old     int
	isMoves bool
}

func (j *packedJournal) setBalance(accounts []books.Account, i, balance int) error {
	if uint(i) >= uint(len(accounts)) {
		return errNoAccount
	}
	a := &accounts[i]
	j.changes = append(j.changes, packedChange{a, a.Balance, false})
	a.Balance = balance
	return nil
}

func (j *packedJournal) transfer(accounts []books.Account, payer, payee, amount int) error {
	if uint(payer) >= uint(len(accounts)) || uint(payee) >= uint(len(accounts)) {
		return errNoAccount
	}
	from, to := &accounts[payer], &accounts[payee]
	j.changes = append(j.changes, packedChange{from, from.Balance, false}, packedChange{from, from.Moves, true}, packedChange{to, to.Balance, false})
	from.Balance -= amount
	from.Moves++
	to.Balance += amount
	return nil
}

func (j *packedJournal) undo() error {
	for _, c := range slices.Backward(j.changes) {
		if c.isMoves {
			c.account.Moves = c.old
		} else {
			c.account.Balance = c.old
		}
	}
	j.changes = j.changes[:0]
	return nil
}

// recorder is one contestant: a call that it records, and how it undoes all of them.
type recorder struct {
	call func(accounts []books.Account, i, j, n int) error
	undo func() error
}

// historyJob is one row. Its contestants are the boxed journal, the packed one and the history.
type historyJob struct {
	name      string
	recorders [3]recorder
}

func historyJobs() []historyJob {
	boxed, packed, history := new(boxedJournal), new(packedJournal), new(runtime.History)
	start := history.Mark()
	undo := func() error { return history.UndoTo(start) }
	set := [...]recorder{
		{func(a []books.Account, i, _, n int) error { return boxed.setBalance(a, i, n) }, boxed.undo},
		{func(a []books.Account, i, _, n int) error { return packed.setBalance(a, i, n) }, packed.undo},
		{func(a []books.Account, i, _, n int) error { return books.DoSetBalance(history, a, i, n) }, undo},
	}
	transfer := [...]recorder{
		{func(a []books.Account, i, j, n int) error { return boxed.transfer(a, i, j, n) }, boxed.undo},
		{func(a []books.Account, i, j, n int) error { return packed.transfer(a, i, j, n) }, packed.undo},
		{func(a []books.Account, i, j, n int) error { return books.DoTransfer(history, a, i, j, n) }, undo},
	}
	var mixed [3]recorder
	for k := range mixed {
		calls := [...]func([]books.Account, int, int, int) error{set[k].call, transfer[k].call}
		mixed[k] = recorder{func(a []books.Account, i, j, n int) error { return calls[n%2](a, i, j, n) }, set[k].undo}
	}
	return []historyJob{
		{"history: set a balance, one change", set},
		{"history: transfer, three changes", transfer},
		{"history: the two in turn", mixed},
	}
}

// reportHistory prints the table of the history's jobs, if any is wanted.
func reportHistory(out io.Writer, only *regexp.Regexp, each time.Duration) error {
	wanted := slices.DeleteFunc(historyJobs(), func(j historyJob) bool { return !only.MatchString(j.name) })
	if len(wanted) == 0 {
		return nil
	}
	fmt.Fprintln(out, "\n| Record and undo | History | ÷ journal of interface values | ÷ packed journal | Allocations |")
	fmt.Fprintln(out, "|---|--:|--:|--:|--:|")
	for _, j := range wanted {
		best, allocations, err := j.time(each)
		if err != nil {
			return fmt.Errorf("%s: %w", j.name, err)
		}
		boxed, packed, history := best[0], best[1], best[2]
		fmt.Fprintf(out, "| %s | %s | %s | %s | %d |\n", j.name, perCall(history, journalCalls*journalRounds),
			ratio(history, boxed), ratio(history, packed), allocations)
	}
	return nil
}

// time returns each contestant's best batch, and the allocations in a last one of the history.
func (j historyJob) time(budget time.Duration) (best [3]time.Duration, allocations uint64, err error) {
	parties := randomInts(8, journalCalls+1, journalAccounts)
	accounts, want := make([]books.Account, journalAccounts), make([]books.Account, journalAccounts)
	record := func(r recorder, accounts []books.Account) error {
		for n := range journalCalls {
			if err := r.call(accounts, parties[n], parties[n+1], n); err != nil {
				return err
			}
		}
		return nil
	}
	batch := func(r recorder) (err error) {
		for round := 0; round < journalRounds && err == nil; round++ {
			err = errors.Join(record(r, accounts), r.undo())
		}
		return err
	}
	for i, r := range j.recorders {
		err := record(r, accounts)
		if i == 0 {
			copy(want, accounts)
		}
		matches := slices.Equal(accounts, want)
		if err := errors.Join(err, r.undo()); err != nil {
			return best, 0, err
		}
		if !matches || !slices.Equal(accounts, make([]books.Account, journalAccounts)) {
			return best, 0, errors.New("wrong result")
		}
	}
	for begun := time.Now(); best[0] == 0 || time.Since(begun) < budget; {
		for i, r := range j.recorders {
			start := time.Now()
			if err := batch(r); err != nil {
				return best, 0, err
			}
			if elapsed := time.Since(start); best[i] == 0 || elapsed < best[i] {
				best[i] = elapsed
			}
		}
	}
	var before, after goruntime.MemStats
	goruntime.ReadMemStats(&before)
	err = batch(j.recorders[2])
	goruntime.ReadMemStats(&after)
	return best, (after.Mallocs - before.Mallocs) / (journalCalls * journalRounds), err
}
