// Package harness lets a test call generated functions in another process. A
// throwaway main passes them to Serve, and the test talks to it in JSON.
package harness

import (
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/runtime"
)

// Request is one call.
type Request struct {
	Function string
	Args     []string // JSON, a stack top first
	Results  []int    // the argument that each result replaces
}

// Outcome is what a call did.
type Outcome struct {
	Values  []string // the arguments afterwards
	Printed string
	Error   string
}

// Serve answers the requests on standard input.
func Serve(functions map[string]reflect.Value) error {
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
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

func call(function reflect.Value, request Request) (outcome Outcome) {
	defer func() {
		if r := recover(); r != nil {
			outcome.Error = fmt.Sprint("panic: ", r)
		}
	}()
	var printed strings.Builder
	runtime.SetOutput(&printed)
	args := make([]reflect.Value, len(request.Args))
	for i, text := range request.Args {
		args[i] = decode([]byte(text), function.Type().In(i))
	}
	results := function.Call(args)
	for r, i := range request.Results {
		args[i] = results[r]
	}
	for _, arg := range args {
		outcome.Values = append(outcome.Values, encode(arg))
	}
	if err, failed := reflect.TypeAssert[error](results[len(results)-1]); failed {
		outcome.Error = err.Error()
	}
	outcome.Printed = printed.String()
	return outcome
}

func unmarshal[T any](text []byte, into T) T {
	if err := json.Unmarshal(text, into); err != nil {
		panic(err)
	}
	return into
}

func decode(text []byte, t reflect.Type) reflect.Value {
	switch t.Kind() {
	case reflect.Struct:
		return reflect.ValueOf(runtime.FromBig(unmarshal(text, new(big.Int))))
	case reflect.Slice:
		list := reflect.Zero(t)
		for _, item := range *unmarshal(text, new([]json.RawMessage)) {
			list = reflect.Append(list, decode(item, t.Elem()))
		}
		return list
	case reflect.Pointer:
		stack := reflect.New(t.Elem())
		push := stack.MethodByName("Push")
		for _, item := range slices.Backward(*unmarshal(text, new([]json.RawMessage))) {
			push.Call([]reflect.Value{decode(item, push.Type().In(0))})
		}
		return stack
	}
	return reflect.ValueOf(unmarshal(text, reflect.New(t).Interface())).Elem()
}

func encode(v reflect.Value) string {
	switch v.Kind() {
	case reflect.Pointer:
		return encode(v.MethodByName("Values").Call(nil)[0])
	case reflect.Slice:
		items := make([]string, v.Len())
		for i := range items {
			items[i] = encode(v.Index(i))
		}
		return "[" + strings.Join(items, ",") + "]"
	}
	return fmt.Sprint(v.Interface())
}
