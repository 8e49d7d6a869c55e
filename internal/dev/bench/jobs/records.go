package jobs

import (
	"errors"
	"fmt"
	"slices"
)

// Account is a Go program's own struct, of which ledger.ja knows two fields.
type Account struct {
	Name           string
	Balance, Moves int
}

var recordJobs = []func(Variants) job{
	func(v Variants) job { return transferJob(v, 100) },
	func(v Variants) job { return transferJob(v, 1_000_000) },
	chargeJob,
}

// ledger is the state of a job on accounts.
type ledger struct{ start, accounts, want []Account }

func newLedger(size int) ledger {
	var start []Account
	for i, moves := range randomInts(6, size, 50) {
		start = append(start, Account{Name: fmt.Sprint("account ", i), Balance: 1 << 30, Moves: moves})
	}
	return ledger{start, slices.Clone(start), slices.Clone(start)}
}

// job times plain on a copy of the accounts.
func (l ledger) job(name string, calls int, plain func([]Account)) job {
	plain(l.want)
	return job{
		name: name, calls: calls,
		reset: func() { copy(l.accounts, l.start) }, plain: func() { plain(l.accounts) },
		matches:  func() bool { return slices.Equal(l.accounts, l.want) },
		restored: func() bool { return slices.Equal(l.accounts, l.start) },
	}
}

var errOverdrawn = errors.New("overdrawn")

//go:noinline
func transfer(accounts []Account, payer, payee, amount int) error {
	if accounts[payer].Balance < amount {
		return errOverdrawn
	}
	accounts[payer].Balance -= amount
	accounts[payer].Moves++
	accounts[payee].Balance += amount
	return nil
}

// The same 100 accounts trade in a ledger of any size, so that the cache plays no part.
func transferJob(v Variants, size int) job {
	const calls = 200_000
	l, parties := newLedger(size), randomInts(7, calls+1, 100)
	trade := func(accounts []Account, transfer func([]Account, int, int, int) error) error {
		for i := range calls {
			if err := transfer(accounts, parties[i], parties[i+1], i&63); err != nil {
				return err
			}
		}
		return nil
	}
	j := l.job("transfer among "+grouped(size)+" accounts", calls, func(accounts []Account) { _ = trade(accounts, transfer) })
	j.translations = translate(v, "Transfer", func(f func([]Account, int, int, int) error) error { return trade(l.accounts, f) })
	return j
}

//go:noinline
func charge(accounts []Account, fee int) (income int) {
	for i := range accounts {
		accounts[i].Balance -= fee * accounts[i].Moves
		income += fee * accounts[i].Moves
	}
	return income
}

func chargeJob(v Variants) job {
	l, income := newLedger(10_000), 0
	j := l.job("a fee on each of 10,000 accounts", 1, func(accounts []Account) { charge(accounts, 3) })
	j.translations = translate(v, "Charge", func(f func([]Account, int, int) (int, error)) (err error) {
		income, err = f(l.accounts, 3, income)
		return err
	})
	return j
}
