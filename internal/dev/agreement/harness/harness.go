// Package harness lets a test call generated functions in another process. A
// throwaway main passes them to Serve, and the test talks to it in JSON.
package harness

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/runtime"
)

// Request is one call.
type Request struct {
	Function string
	Args     []string // JSON, a stack top first
	Results  []int    // the argument that each result replaces
	Outs     []int    // the arguments that a forward function does not take, and an inverse does not return
	Inverse  bool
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

// Input is what every call reads.
const Input = "3 0\n+7 1 -2 200 5 x"

func call(function reflect.Value, request Request) (outcome Outcome) {
	defer func() {
		if r := recover(); r != nil {
			outcome.Error = fmt.Sprint("panic: ", r)
		}
	}()
	var printed strings.Builder
	runtime.SetOutput(&printed)
	runtime.SetInput(strings.NewReader(Input))
	args := make([]reflect.Value, len(request.Args))
	var passed []reflect.Value
	for i, text := range request.Args {
		if request.Inverse || !slices.Contains(request.Outs, i) {
			args[i] = decode(text, function.Type().In(len(passed)))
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
	for i, arg := range args {
		if request.Inverse && !failed && slices.Contains(request.Outs, i) { // it has checked that this ends as zero
			arg = reflect.Zero(arg.Type())
		}
		outcome.Values = append(outcome.Values, encode(arg))
	}
	outcome.Printed = printed.String()
	return outcome
}

func decode(text string, t reflect.Type) reflect.Value {
	if t == reflect.TypeOf(trail) {
		if text == EmptyTrail {
			trail = new(runtime.Trail)
		}
		return reflect.ValueOf(trail)
	}
	if t.Kind() == reflect.Func {
		return reflect.MakeFunc(t, func(args []reflect.Value) []reflect.Value {
			return []reflect.Value{decode(apply([]string{encode(args[0]), encode(args[1])}), t.Out(0))}
		})
	}
	value := reflect.New(t)
	if err := json.Unmarshal([]byte(text), value.Interface()); err != nil {
		panic(err)
	}
	return value.Elem()
}

// encode differs from json.Marshal in that all slices are lists, of bytes too.
func encode(v reflect.Value) string {
	if t, isTrail := reflect.TypeAssert[*runtime.Trail](v); isTrail {
		return encodeTrail(t)
	}
	v = reflect.Indirect(v)
	var items []string
	switch _, ownJSON := reflect.TypeAssert[json.Marshaler](v); {
	case v.Kind() == reflect.Func:
		return "null"
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		for i := range v.Len() {
			items = append(items, encode(v.Index(i)))
		}
		return "[" + strings.Join(items, ",") + "]"
	case v.Kind() == reflect.Struct && !ownJSON:
		for field, value := range v.Fields() {
			items = append(items, strconv.Quote(field.Tag.Get("json"))+":"+encode(value))
		}
		return "{" + strings.Join(items, ",") + "}"
	}
	text, err := json.Marshal(v.Interface())
	if err != nil {
		panic(err)
	}
	return string(text)
}
