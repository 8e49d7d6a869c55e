// Command ledger runs nested transactions on the maps and pointers of package model.
// The rules are in ledger.ja, and a runtime.History takes back whatever fails.
//
// Usage: go run ./examples/ledger
package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/janus2go/janus2go/examples/ledger/model"
	"github.com/janus2go/janus2go/runtime"
)

// books is a bank with the history of its changes.
type books struct {
	bank    model.Bank
	history runtime.History
}

// found opens the first accounts, all or none. The firm can draw on its reserve.
func (b *books) found(now time.Time) error {
	return b.history.Atomic(func() error {
		return errors.Join(
			DoOpenAccount(&b.history, &b.bank, "reserve", ""),
			DoOpenAccount(&b.history, &b.bank, "firm", "reserve"),
			DoDeposit(&b.history, &b.bank, "reserve", 500, now),
			DoDeposit(&b.history, &b.bank, "firm", 300, now),
		)
	})
}

// hire opens an account and pays a wage into it, both or neither.
func (b *books) hire(name string, wage model.Cents, now time.Time) error {
	return b.history.Atomic(func() error {
		if err := DoOpenAccount(&b.history, &b.bank, name, ""); err != nil {
			return err
		}
		return DoTransfer(&b.history, &b.bank, "firm", name, wage, now)
	})
}

// hireTeam hires those whom the firm can pay, or nobody if they are fewer than two.
// It is a transaction made of transactions.
func (b *books) hireTeam(wages map[string]model.Cents, now time.Time) error {
	return b.history.Atomic(func() error {
		hired := 0
		for _, name := range slices.Sorted(maps.Keys(wages)) {
			err := b.hire(name, wages[name], now)
			b.show("  hire "+name, err)
			if err == nil {
				hired++
			}
		}
		if hired < 2 {
			return errors.New("the team is too small")
		}
		return nil
	})
}

// show prints the balances after a step, and why it failed if it did.
func (b *books) show(step string, err error) {
	fmt.Printf("%-11s", step)
	for _, name := range slices.Sorted(maps.Keys(b.bank.Accounts)) {
		fmt.Printf(" %s=%d", name, b.bank.Accounts[name].Balance)
	}
	if failure, ok := errors.AsType[*runtime.Error](err); ok {
		fmt.Printf(" (%s)", failure.Message) // without its place in ledger.ja
	} else if err != nil {
		fmt.Printf(" (%v)", err)
	}
	fmt.Println()
}

func main() {
	var b books
	now := time.Now()
	b.show("found", b.found(now))

	// An inner transaction fails, and the outer one goes on.
	b.show("first team", b.hireTeam(map[string]model.Cents{"ann": 200, "bob": 900, "cy": 250}, now))

	// The outer one fails, and takes back an inner one that had succeeded.
	b.show("second team", b.hireTeam(map[string]model.Cents{"di": 300, "ed": 300}, now))

	b.show("close ann", DoCloseAccount(&b.history, &b.bank, "ann", "cy", now))

	// Undo takes back a whole transaction: first the closing, then the first team.
	b.show("undo", b.history.Undo())
	b.show("undo", b.history.Undo())
}
