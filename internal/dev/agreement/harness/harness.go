// Package harness lets a test call generated functions in another process. A
// throwaway main passes them to Serve, and the test talks to it in JSON.
package harness

import (
	"encoding/gob"
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/dev/notation"
	"github.com/janus2go/janus2go/runtime"
)

// Request is one call.
type Request struct {
	Function  string
	Args      []string // as package notation has them
	Results   []int    // the argument that each result replaces
	Outs      []int    // the arguments that a forward function does not take, and an inverse does not return
	Refs      []int    // the arguments that are refs; any other pointer is to a record or a stack
	Kept      []int    // those that are taken as the last call has left them
	Continues bool     // the records behind refs keep their numbers
	Inverse   bool
}

// Outcome is what a call did.
type Outcome struct {
	Values  []string // the arguments afterwards
	Printed string
	Error   string
}

// apply stands for every func parameter.
var apply func(args []string) string

// Serve answers the requests on standard input.
func Serve(functions map[string]reflect.Value, anyFunc func(args []string) string) error {
	apply = anyFunc
	// What a program prints need not be UTF-8, which JSON would not keep.
	in, out := json.NewDecoder(os.Stdin), gob.NewEncoder(os.Stdout)
	for in.More() {
		var request Request
		if err := in.Decode(&request); err != nil {
			return err
		}
		if err := out.Encode(call(functions[request.Function], request)); err != nil {
			return err
		}
	}
	return nil
}

// Input is what every call reads.
const Input = "3 0\n+7 1 -2 200 5 x"

// left is the arguments as the last call has left them.
var left []reflect.Value

func call(function reflect.Value, request Request) (outcome Outcome) {
	defer func() {
		if r := recover(); r != nil {
			outcome.Error = fmt.Sprint("panic: ", r)
		}
	}()
	var printed strings.Builder
	runtime.SetOutput(&printed)
	runtime.SetInput(strings.NewReader(Input))
	if !request.Continues {
		heap = notation.Heap[any]{}
	}
	args := make([]reflect.Value, len(request.Args))
	var passed []reflect.Value
	for i := range request.Args {
		if request.Inverse || !slices.Contains(request.Outs, i) {
			args[i] = request.argument(i, function.Type().In(len(passed)))
			passed = append(passed, args[i])
		}
	}
	results := function.Call(passed)
	if len(results) != len(request.Results)+1 {
		panic(fmt.Sprint("the function is a ", function.Type()))
	}
	for r, i := range request.Results {
		args[i] = results[r]
	}
	err, failed := reflect.TypeAssert[error](results[len(results)-1])
	if failed {
		outcome.Error = err.Error()
	}
	left = args
	heap.Begin()
	for i, arg := range args {
		if request.Inverse && !failed && slices.Contains(request.Outs, i) { // it has checked that this ends as zero
			arg = reflect.Zero(arg.Type())
		}
		outcome.Values = append(outcome.Values, request.spell(i, arg))
	}
	outcome.Printed = printed.String()
	return outcome
}

func (r Request) argument(i int, t reflect.Type) reflect.Value {
	switch node := notation.Read(r.Args[i]); {
	case t == reflect.TypeOf(trail):
		if r.Args[i] == EmptyTrail {
			trail = new(runtime.Trail)
		}
		return reflect.ValueOf(trail)
	case slices.Contains(r.Kept, i):
		return left[i]
	case t.Kind() == reflect.Func:
		return reflect.MakeFunc(t, func(args []reflect.Value) []reflect.Value {
			return []reflect.Value{decode(notation.Read(apply([]string{encode(args[0]), encode(args[1])})), t.Out(0))}
		})
	case t.Kind() == reflect.Map && len(node.Items) == 0: // a parameter may not be nil
		return reflect.MakeMap(t)
	case t.Kind() == reflect.Pointer && !slices.Contains(r.Refs, i):
		return pointerTo(decode(node, t.Elem()))
	default:
		return decode(node, t)
	}
}

func (r Request) spell(i int, arg reflect.Value) string {
	if t, isTrail := reflect.TypeAssert[*runtime.Trail](arg); isTrail {
		return encodeTrail(t)
	} else if slices.Contains(r.Refs, i) {
		return encode(arg)
	}
	return encode(reflect.Indirect(arg))
}
