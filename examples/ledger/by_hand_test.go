package main

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/janus2go/janus2go/examples/ledger/model"
)

// byHand is what ledger.ja and a History replace: the same rules in Go, with a
// journal of funcs that take each change back. It is here to be compared with them.
type byHand struct {
	bank    model.Bank
	journal []func()
	steps   []int // where each outermost transaction starts in the journal
	depth   int   // how many transactions are running
}

// set assigns to a place, and notes how to put the old value back.
func set[T any](b *byHand, place *T, value T) {
	old := *place
	*place = value
	b.journal = append(b.journal, func() { *place = old })
}

func (b *byHand) rollBack(start int) {
	for _, undo := range slices.Backward(b.journal[start:]) {
		undo()
	}
	b.journal = slices.Delete(b.journal, start, len(b.journal))
}

// atomic takes back all that f did, if it fails or panics.
func (b *byHand) atomic(f func() error) error {
	start, succeeded := len(b.journal), false
	b.depth++
	defer func() {
		b.depth--
		if !succeeded {
			b.rollBack(start)
		} else if b.depth == 0 && len(b.journal) > start {
			b.steps = append(b.steps, start)
		}
	}()
	err := f()
	succeeded = err == nil
	return err
}

func (b *byHand) undo() error {
	if b.depth > 0 || len(b.steps) == 0 {
		return errors.New("there is nothing to undo")
	}
	last := len(b.steps) - 1
	b.rollBack(b.steps[last])
	b.steps = b.steps[:last]
	return nil
}

func (b *byHand) find(name string) (*model.Account, error) {
	a, ok := b.bank.Accounts[name]
	if !ok {
		return nil, fmt.Errorf("%s is not open", name)
	}
	return a, nil
}

func (b *byHand) open(name, backup string) error {
	return b.atomic(func() (err error) {
		if _, ok := b.bank.Accounts[name]; ok {
			return fmt.Errorf("%s is already open", name)
		}
		a := new(model.Account)
		if backup != "" {
			if a.Backup, err = b.find(backup); err != nil {
				return err
			}
			set(b, &a.Backup.Dependents, a.Backup.Dependents+1)
		}
		b.bank.Accounts[name] = a
		b.journal = append(b.journal, func() { delete(b.bank.Accounts, name) })
		return nil
	})
}

func (b *byHand) close(name, heir string, now time.Time) error {
	return b.atomic(func() error {
		a, err := b.find(name)
		if err != nil {
			return err
		}
		if a.Dependents > 0 {
			return fmt.Errorf("%s is the backup of another account", name)
		}
		if a.Backup != nil {
			set(b, &a.Backup.Dependents, a.Backup.Dependents-1)
		}
		delete(b.bank.Accounts, name)
		b.journal = append(b.journal, func() { b.bank.Accounts[name] = a })
		if a.Balance > 0 {
			return b.deposit(heir, a.Balance, now)
		}
		return nil
	})
}

func (b *byHand) deposit(name string, amount model.Cents, now time.Time) error {
	return b.atomic(func() error {
		if amount <= 0 {
			return fmt.Errorf("cannot pay %d", amount)
		}
		a, err := b.find(name)
		if err != nil {
			return err
		}
		b.post(a, amount, now)
		if a.Balance < 0 {
			return fmt.Errorf("the balance of %s overflows", name)
		}
		return nil
	})
}

func (b *byHand) transfer(payer, payee string, amount model.Cents, now time.Time) error {
	return b.atomic(func() error {
		a, err := b.find(payer)
		if err != nil {
			return err
		}
		for due := amount; due > 0; a = a.Backup {
			if a == nil {
				return fmt.Errorf("%s is %d short", payer, due)
			}
			part := min(due, a.Balance)
			if part > 0 {
				b.post(a, -part, now)
			}
			due -= part
		}
		return b.deposit(payee, amount, now)
	})
}

func (b *byHand) post(a *model.Account, amount model.Cents, now time.Time) {
	set(b, &a.Balance, a.Balance+amount)
	set(b, &a.Statement, append(a.Statement, model.Entry{Time: now, Amount: amount}))
}
