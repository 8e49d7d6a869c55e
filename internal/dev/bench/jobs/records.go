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

func newAccounts(size int) (accounts []Account) {
	for i, moves := range randomInts(6, size, 50) {
		accounts = append(accounts, Account{Name: fmt.Sprint("account ", i), Balance: 1 << 30, Moves: moves})
	}
	return accounts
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
func transferJob(size int) func(Variants) job {
	return func(v Variants) job {
		const calls = 200_000
		accounts, parties := newAccounts(size), randomInts(7, calls+1, 100)
		trade := func(transfer func([]Account, int, int, int) error) error {
			for i := range calls {
				if err := transfer(accounts, parties[i], parties[i+1], i&63); err != nil {
					return err
				}
			}
			return nil
		}
		j := workload(v, "Transfer", inPlace("transfer among "+grouped(size)+" accounts", func() { _ = trade(transfer) }, cellsOf(accounts)), trade)
		j.calls = calls
		return j
	}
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
	accounts, income := newAccounts(10_000), 0
	j := inPlace("a fee on each of 10,000 accounts", func() { income = charge(accounts, 3) }, cellsOf(accounts), valueOf(&income))
	return workload(v, "Charge", j, func(f func([]Account, int, int) (int, error)) (err error) {
		income, err = f(accounts, 3, income)
		return err
	})
}

// Body is the record of bodies.ja.
type Body struct{ X, Y, VX, VY int }

func (b *Body) kick(stiffness int) {
	b.VX -= stiffness * b.X >> 10
	b.VY -= stiffness * b.Y >> 10
}

func (b *Body) drift() {
	b.X += b.VX
	b.Y += b.VY
}

//go:noinline
func orbit(bodies []Body, stiffness, steps int) {
	for range steps {
		for i := range bodies {
			b := &bodies[i]
			b.kick(stiffness)
			b.drift()
			b.kick(stiffness)
		}
	}
}

func orbitJob(v Variants) job {
	var bodies []Body
	for n := range slices.Chunk(randomInts(22, 4*1_000, 1<<20), 4) {
		bodies = append(bodies, Body{n[0], n[1], n[2] >> 6, n[3] >> 6})
	}
	j := inPlace("leapfrog: 1,000 bodies, 20 steps", func() { orbit(bodies, 3, 20) }, cellsOf(bodies))
	return workload(v, "Orbit", j, func(f func([]Body, int, int) error) error { return f(bodies, 3, 20) })
}
