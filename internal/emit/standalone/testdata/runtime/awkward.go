package runtime

import (
	"bufio"
	"encoding/json"
	"fmt"
)

type Kind string

const KindInput Kind = "input"

const first = 0

type Proc struct{ Kind Kind }

type Error struct {
	Proc
	first int
	json  string
}

func (e *Error) Error() string { return fmt.Sprint(e.Proc.Kind, e.Kind, e.first, e.json) }

type Stack[Proc any] struct{ first Proc }

func (s Stack[T]) StackFrom() T { return s.first }

func StackFrom[T any](first T) interface{ StackFrom() T } { return Stack[T]{first: first} }

type names map[Kind]string

type Offset int64

var (
	_ = []names{{KindInput: "input"}}
	_ = [...]int{first: 1}
	_ = json.SyntaxError{Offset: int64(Offset(first))}
	_ = fmt.Sprint(names{KindInput: ""}, []*Error{{Proc: Proc{Kind: KindInput}, first: first}})
)

func init() {}

func SetInput(r *bufio.Reader) error {
	json := json.NewDecoder(r)
	return json.Decode(&Error{json: ""})
}
