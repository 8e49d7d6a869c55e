package main

import (
	"errors"
	"math"
	"slices"
	"time"

	"github.com/janus2go/janus2go/examples/ledger/model"
)

// bySnapshot is the test's reference. It has the rules in plain Go, and copies the
// whole bank before every step.
type bySnapshot struct {
	bank    model.Bank
	past    []model.Bank
	depth   int // how many transactions are running
	changes int // how many calls have succeeded and not been rolled back
}

var errRefused = errors.New("refused")

func clone(b model.Bank) model.Bank {
	accounts, copies := map[string]*model.Account{}, map[*model.Account]*model.Account{}
	for name, a := range b.Accounts {
		c := *a
		c.Statement = slices.Clone(a.Statement)
		accounts[name], copies[a] = &c, &c
	}
	for _, c := range accounts {
		c.Backup = copies[c.Backup]
	}
	return model.Bank{Accounts: accounts}
}

func (s *bySnapshot) atomic(f func() error) error {
	before, changes := clone(s.bank), s.changes
	s.depth++
	err := f()
	s.depth--
	if err != nil {
		s.bank, s.changes = before, changes
	} else if s.depth == 0 && s.changes > changes {
		s.past = append(s.past, before)
	}
	return err
}

// step runs a rule, which reports whether it allows the change, as a transaction.
func (s *bySnapshot) step(rule func() bool) error {
	return s.atomic(func() error {
		if !rule() {
			return errRefused
		}
		s.changes++
		return nil
	})
}

func (s *bySnapshot) undo() error {
	last := len(s.past) - 1
	if s.depth > 0 || last < 0 {
		return errRefused
	}
	s.bank, s.past = s.past[last], s.past[:last]
	return nil
}

func (s *bySnapshot) open(name, backup string) error {
	return s.step(func() bool {
		a := &model.Account{Backup: s.bank.Accounts[backup]}
		if s.bank.Accounts[name] != nil || backup != "" && a.Backup == nil {
			return false
		}
		if a.Backup != nil {
			a.Backup.Dependents++
		}
		s.bank.Accounts[name] = a
		return true
	})
}

func (s *bySnapshot) close(name, heir string, now time.Time) error {
	return s.step(func() bool {
		a := s.bank.Accounts[name]
		if a == nil || a.Dependents > 0 {
			return false
		}
		if a.Backup != nil {
			a.Backup.Dependents--
		}
		delete(s.bank.Accounts, name)
		return a.Balance == 0 || s.credit(heir, a.Balance, now)
	})
}

func (s *bySnapshot) deposit(name string, amount model.Cents, now time.Time) error {
	return s.step(func() bool { return s.credit(name, amount, now) })
}

func (s *bySnapshot) transfer(payer, payee string, amount model.Cents, now time.Time) error {
	return s.step(func() bool { return debit(s.bank.Accounts[payer], amount, now) && s.credit(payee, amount, now) })
}

func (s *bySnapshot) credit(name string, amount model.Cents, now time.Time) bool {
	a := s.bank.Accounts[name]
	if a == nil || amount <= 0 || a.Balance > math.MaxInt64-amount {
		return false
	}
	a.Balance += amount
	a.Statement = append(a.Statement, model.Entry{Time: now, Amount: amount})
	return true
}

func debit(a *model.Account, amount model.Cents, now time.Time) bool {
	if a == nil {
		return false
	}
	part := min(amount, a.Balance)
	if part > 0 {
		a.Balance -= part
		a.Statement = append(a.Statement, model.Entry{Time: now, Amount: -part})
	}
	return part == amount || debit(a.Backup, amount-part, now)
}
