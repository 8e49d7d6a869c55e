package jobs

import (
	"errors"
	"fmt"
	"maps"

	"github.com/janus2go/janus2go/internal/dev/godata"
	"github.com/janus2go/janus2go/runtime"
)

// These duels move money between accounts in a map of pointers with string keys.

const bankAccounts = 1000

func accountName(i int) string { return fmt.Sprintf("account-%06d", i) }

func newBank() *godata.Bank {
	bank := &godata.Bank{Accounts: map[string]*godata.Account{}}
	for i := range bankAccounts {
		bank.Accounts[accountName(i)] = &godata.Account{Balance: 1 << 40}
	}
	return bank
}

func sameBooks(a, b *godata.Bank) bool {
	return maps.EqualFunc(a.Accounts, b.Accounts, func(x, y *godata.Account) bool { return x.Balance == y.Balance && x.Moves == y.Moves })
}

type transferFunc func(b *godata.Bank, payer, payee string, amount godata.Cents) error

// randomTrade returns a func that makes the same random transfers whenever it is called.
func randomTrade(calls int) func(*godata.Bank, transferFunc) error {
	var parties []string
	for _, i := range randomInts(17, calls+1, bankAccounts) {
		parties = append(parties, accountName(i))
	}
	return func(b *godata.Bank, transfer transferFunc) error {
		for i := range calls {
			if err := transfer(b, parties[i], parties[i+1], godata.Cents(i&63)); err != nil {
				return err
			}
		}
		return nil
	}
}

func transferByName(b *godata.Bank, payer, payee string, amount godata.Cents) error {
	from, to := b.Accounts[payer], b.Accounts[payee]
	if from == nil || to == nil {
		return errNoAccount
	}
	if from.Balance < amount {
		return errOverdrawn
	}
	from.Balance -= amount
	from.Moves++
	to.Balance += amount
	return nil
}

func mapTransferDuel() duel {
	const calls = 20_000
	ours, theirs, trade := newBank(), newBank(), randomTrade(calls)
	return duel{
		calls:     calls,
		byHand:    func() error { return trade(theirs, transferByName) },
		generated: func() error { return trade(ours, godata.Transfer) },
		agree:     func() bool { return sameBooks(ours, theirs) },
	}
}

// bankJournal keeps an interface value for each change. A change points to its account,
// so undoing it needs no look-up.
type bankJournal struct{ boxedJournal }

type (
	centsChange struct {
		account *godata.Account
		old     godata.Cents
	}
	countChange struct {
		account *godata.Account
		old     int
	}
)

func (c centsChange) revert() { c.account.Balance = c.old }
func (c countChange) revert() { c.account.Moves = c.old }

func (j *bankJournal) transfer(b *godata.Bank, payer, payee string, amount godata.Cents) error {
	from, to := b.Accounts[payer], b.Accounts[payee]
	if from == nil || to == nil {
		return errNoAccount
	}
	if from.Balance < amount {
		return errOverdrawn
	}
	j.changes = append(j.changes, centsChange{from, from.Balance}, countChange{from, from.Moves}, centsChange{to, to.Balance})
	from.Balance -= amount
	from.Moves++
	to.Balance += amount
	return nil
}

func mapHistoryDuel() duel {
	ours, theirs, trade := newBank(), newBank(), randomTrade(journalCalls)
	journal, history := new(bankJournal), new(runtime.History)
	start := history.Mark()
	record := func(b *godata.Bank, payer, payee string, amount godata.Cents) error {
		return godata.DoTransfer(history, b, payer, payee, amount)
	}
	repeat := func(b *godata.Bank, transfer transferFunc, undo func() error) func() error {
		return func() (err error) {
			for round := 0; round < journalRounds && err == nil; round++ {
				err = errors.Join(trade(b, transfer), undo())
			}
			return err
		}
	}
	undo := func() error { return history.UndoTo(start) }
	return duel{
		calls:  journalCalls * journalRounds,
		byHand: repeat(theirs, journal.transfer, journal.undo), generated: repeat(ours, record, undo),
		verify: func() error {
			err := errors.Join(trade(theirs, journal.transfer), trade(ours, record))
			return errors.Join(err, require(sameBooks(ours, theirs)), journal.undo(), undo())
		},
		agree: func() bool { return sameBooks(ours, theirs) && sameBooks(ours, newBank()) },
	}
}
