package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/janus2go/janus2go/examples/ledger/model"
)

func Example() {
	main()
	// Output:
	// found       firm=300 reserve=500
	//   hire ann  ann=200 firm=100 reserve=500
	//   hire bob  ann=200 firm=100 reserve=500 (firm is 300 short)
	//   hire cy   ann=200 cy=250 firm=0 reserve=350
	// first team  ann=200 cy=250 firm=0 reserve=350
	//   hire di   ann=200 cy=250 di=300 firm=0 reserve=50
	//   hire ed   ann=200 cy=250 di=300 firm=0 reserve=50 (firm is 250 short)
	// second team ann=200 cy=250 firm=0 reserve=350 (the team is too small)
	// close ann   cy=450 firm=0 reserve=350
	// undo        ann=200 cy=250 firm=0 reserve=350
	// undo        firm=300 reserve=500
}

// ledger is what the three versions have in common.
type ledger interface {
	open(name, backup string) error
	close(name, heir string, now time.Time) error
	deposit(name string, amount model.Cents, now time.Time) error
	transfer(payer, payee string, amount model.Cents, now time.Time) error
	atomic(f func() error) error
	undo() error
}

// inJanus gives the generated functions that interface.
type inJanus books

func (b *inJanus) atomic(f func() error) error { return b.history.Atomic(f) }
func (b *inJanus) undo() error                 { return b.history.Undo() }

func (b *inJanus) open(name, backup string) error {
	return DoOpenAccount(&b.history, &b.bank, name, backup)
}

func (b *inJanus) close(name, heir string, now time.Time) error {
	return DoCloseAccount(&b.history, &b.bank, name, heir, now)
}

func (b *inJanus) deposit(name string, amount model.Cents, now time.Time) error {
	return DoDeposit(&b.history, &b.bank, name, amount, now)
}

func (b *inJanus) transfer(payer, payee string, amount model.Cents, now time.Time) error {
	return DoTransfer(&b.history, &b.bank, payer, payee, amount, now)
}

// describe prints all of a bank, with the name of each backup for its address.
func describe(b *model.Bank) string {
	names := map[*model.Account]string{nil: "none"}
	for name, a := range b.Accounts {
		names[a] = name
	}
	accounts := map[string]string{}
	for name, a := range b.Accounts {
		accounts[name] = fmt.Sprint(a.Balance, " ", names[a.Backup], " ", a.Dependents)
		for _, e := range a.Statement {
			accounts[name] += fmt.Sprintf(" %d@%d", e.Amount, e.Time.Unix())
		}
	}
	return fmt.Sprint(accounts)
}

// outcome is how a step went, and the bank after it.
type outcome struct {
	step   string
	failed bool
	bank   string
}

// play takes random steps, good and bad, in transactions up to three deep.
func play(l ledger, bank *model.Bank, seed uint64) (outcomes []outcome) {
	random := rand.New(rand.NewPCG(seed, 0))
	bank.Accounts = map[string]*model.Account{}
	names := []string{"a", "b", "c", "d", "e"}
	amounts := []model.Cents{-5, 0, 1, 10, 20, 30, 50, 80, 130, math.MaxInt64 - 100}

	var step func(depth int) error
	step = func(depth int) (err error) {
		name, other := names[random.IntN(len(names))], names[random.IntN(len(names))]
		amount, now := amounts[random.IntN(len(amounts))], time.Unix(int64(len(outcomes)), 0)
		var what string
		switch n := random.IntN(14); {
		case n < 1:
			what, err = "open", l.open(name, "")
		case n < 3:
			what, err = "open with backup", l.open(name, other)
		case n < 4:
			what, err = "close", l.close(name, other, now)
		case n < 6:
			what, err = "deposit", l.deposit(name, amount, now)
		case n < 10:
			what, err = "transfer", l.transfer(name, other, amount, now)
		case n < 11 || depth == 3:
			what, err = "undo", l.undo()
		default:
			what = fmt.Sprint("transaction at depth ", depth)
			err = l.atomic(func() error {
				for range random.IntN(6) {
					// Two failures in three are passed over.
					if err := step(depth + 1); err != nil && random.IntN(3) == 0 {
						return err
					}
				}
				return nil
			})
		}
		outcomes = append(outcomes, outcome{what, err != nil, describe(bank)})
		return err
	}
	for range 100 {
		_ = step(0) // a failure is among the outcomes
	}
	for l.undo() == nil {
		outcomes = append(outcomes, outcome{"undo", false, describe(bank)})
	}
	return outcomes
}

func TestAgreesWithSnapshots(t *testing.T) {
	seen := map[outcome]bool{}
	for seed := range uint64(40) {
		var snapshots bySnapshot
		want := play(&snapshots, &snapshots.bank, seed)
		for _, o := range want {
			seen[outcome{step: o.step, failed: o.failed}] = true
		}
		check := func(version string, got []outcome) {
			for i := range min(len(got), len(want)) {
				if got[i] != want[i] {
					t.Fatalf("seed %d, step %d, %s:\n got %+v\nwant %+v", seed, i, version, got[i], want[i])
				}
			}
			if len(got) != len(want) {
				t.Fatalf("seed %d, %s: %d steps, want %d", seed, version, len(got), len(want))
			}
		}
		var janus inJanus
		check("in Janus", play(&janus, &janus.bank, seed))
		var hand byHand
		check("by hand", play(&hand, &hand.bank, seed))
	}
	if kinds := 9; len(seen) != 2*kinds {
		t.Errorf("not every kind of step both succeeded and failed: %v", seen)
	}
}
