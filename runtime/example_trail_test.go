package runtime_test

import (
	"errors"
	"fmt"

	"github.com/janus2go/janus2go/internal/dev/ledger"
	"github.com/janus2go/janus2go/runtime"
)

// SetBalance is generated from:
//
//	procedure set_balance(trail t, Account accounts[], int i, int balance)
//	    accounts[i].balance := balance
func ExampleTrail() {
	var trail runtime.Trail
	accounts := []ledger.Account{{Balance: 100}}

	err := ledger.SetBalance(&trail, accounts, 0, 7)
	fmt.Println(accounts[0].Balance, trail.Len(), err)

	err = ledger.SetBalanceInverse(&trail, accounts, 0, 7)
	fmt.Println(accounts[0].Balance, trail.Len(), err)
	// Output:
	// 7 1 <nil>
	// 100 0 <nil>
}

// DoSetBalance is what gen --history adds for the procedure in the example of [runtime.Trail].
func ExampleHistory() {
	var history runtime.History
	accounts := []ledger.Account{{Balance: 100}}

	err := ledger.DoSetBalance(&history, accounts, 0, 7)
	fmt.Println(accounts[0].Balance, err)

	err = history.Undo()
	fmt.Println(accounts[0].Balance, err)

	err = history.Redo()
	fmt.Println(accounts[0].Balance, err)
	// Output:
	// 7 <nil>
	// 100 <nil>
	// 7 <nil>
}

func ExampleHistory_Atomic() {
	var history runtime.History
	accounts := []ledger.Account{{Balance: 100}}

	err := history.Atomic(func() error {
		if err := ledger.DoSetBalance(&history, accounts, 0, 7); err != nil {
			return err
		}
		return errors.New("on second thoughts")
	})
	fmt.Println(accounts[0].Balance, history.CanUndo(), err)
	// Output: 100 false on second thoughts
}

func ExampleMark() {
	var history runtime.History
	accounts := []ledger.Account{{Balance: 100}}

	start := history.Mark()
	for balance := range 10 {
		_ = ledger.DoSetBalance(&history, accounts, 0, balance)
	}
	end := history.Mark()

	fmt.Println(history.UndoTo(start))
	fmt.Println(accounts[0].Balance)
	fmt.Println(history.RedoTo(end), history.Forget(end), history.UndoTo(start))
	// Output:
	// <nil>
	// 100
	// <nil> <nil> the mark has been forgotten
}
