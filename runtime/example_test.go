package runtime_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/janus2go/janus2go/internal/dev/bank"
	"github.com/janus2go/janus2go/runtime"
)

// The examples call the Go that is generated from this file, bank.ja:
//
//	procedure withdraw(int balance, int amount, stack history)
//	    call charge(balance, amount)
//	    push(-amount, history)
//
//	private procedure charge(int balance, int amount)
//	    balance -= amount
//	    if balance < 0 then error("insufficient funds") fi false
//
//	procedure statement(int balance)
//	    printf("you have %d", balance)
//
//	procedure ask(int amount)
//	    read amount
func Example() {
	var history runtime.Stack
	balance, err := bank.Withdraw(100, 30, &history)
	fmt.Println(balance, &history, err)

	balance, err = bank.WithdrawInverse(balance, 30, &history)
	fmt.Println(balance, &history, err)
	// Output:
	// 70 <-30] <nil>
	// 100 nil <nil>
}

func ExampleError() {
	balance, err := bank.Withdraw(100, 500, new(runtime.Stack))
	fmt.Println(balance) // a failed call changes nothing
	fmt.Println(err)

	if failure, ok := errors.AsType[*runtime.Error](err); ok {
		fmt.Println(failure.Proc, failure.Line, failure.Message)
	}
	// Output:
	// 100
	// bank.ja:7:25: charge (forward): insufficient funds
	// 	bank.ja:2:5: called from withdraw (forward)
	// charge 7 insufficient funds
}

func ExampleKind() {
	_, err := bank.Withdraw(100, 30, nil)
	if failure, ok := errors.AsType[*runtime.Error](err); ok && failure.Kind == runtime.KindStack {
		fmt.Println("the stack is empty or nil")
	}
	// Output: the stack is empty or nil
}

func ExampleCall() {
	_, err := bank.Withdraw(100, 500, new(runtime.Stack))
	if failure, ok := errors.AsType[*runtime.Error](err); ok {
		for _, call := range failure.Calls {
			fmt.Printf("called by %s on line %d\n", call.Proc, call.Line)
		}
	}
	// Output: called by withdraw on line 2
}

func ExampleUserError() {
	_, err := bank.Withdraw(100, 500, new(runtime.Stack))
	fmt.Println(errors.Is(err, runtime.UserError("insufficient funds")))
	// Output: true
}

func ExampleStack() {
	var s runtime.Stack
	s.Push(9)
	s.Push(6)
	fmt.Println(&s, s.Len(), s.Top())
	fmt.Println(s.Pop())
	// Output:
	// <6, 9] 2 6
	// 6 true
}

func ExampleStackOf() {
	var account struct{ History runtime.StackOf[int64] }
	account.History.Push(30)
	account.History.Push(12)
	text, err := json.Marshal(account)
	fmt.Println(string(text), err)
	// Output: {"History":[12,30]} <nil>
}

func ExampleStackOf_Equal() {
	emptied := runtime.NewStack(1)
	emptied.Pop()
	fmt.Println(emptied.Equal(new(runtime.Stack)))
	// Output: true
}

func ExampleNewStack() {
	s := runtime.NewStack(3, 2, 1)
	fmt.Println(s.Top(), s.Values(), s.Slice())
	// Output: 3 [3 2 1] [1 2 3]
}

func ExampleStackFrom() {
	text := []byte("cat")
	s := runtime.StackFrom(text)
	s.Pop()
	s.Push('r')
	fmt.Println(string(s.Slice()))
	fmt.Println(string(text)) // the stack has taken the slice over
	// Output:
	// car
	// car
}

func ExampleBigInt() {
	x := runtime.Big(2).Pow(100)
	fmt.Println(x, x == runtime.Big(1).Lsh(100))
	fmt.Println(runtime.Big(-7).Div(runtime.Big(2))) // rounds down, as Janus does
	// Output:
	// 1267650600228229401496703205376 true
	// -4
}

func ExampleBig() {
	largest := runtime.Big(^uint64(0))
	fmt.Println(largest.Add(runtime.Big(1)))
	// Output: 18446744073709551616
}

func ExampleFromBig() {
	factorial := runtime.FromBig(new(big.Int).MulRange(1, 25))
	fmt.Println(factorial, factorial.ToBig().BitLen())
	// Output: 15511210043330985984000000 84
}

func ExampleSetOutput() {
	var printed strings.Builder
	previous := runtime.SetOutput(&printed)
	defer runtime.SetOutput(previous)

	err := bank.Statement(70)
	fmt.Printf("%q %v\n", printed.String(), err)
	// Output: "you have 70\n" <nil>
}

func ExampleSetInput() {
	previous := runtime.SetInput(strings.NewReader("30 0xff"))
	defer runtime.SetInput(previous)

	fmt.Println(bank.Ask(0))
	fmt.Println(bank.Ask(0))
	// Output:
	// 30 <nil>
	// 255 <nil>
}
