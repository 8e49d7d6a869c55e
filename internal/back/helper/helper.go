// Package helper describes each Go function that lowered code may call: those of package
// runtime, and a few of Go's own. Lowering, the optimiser, the emitter and the verifier all
// read the description, so none of them knows a helper by its spelling.
//
// To add a helper, write it in package runtime, give it a line in table.go, and give it a
// meaning in internal/dev/evaluate. Tests fail until the three agree.
package helper

import "slices"

// Helper is the description of one helper. There is one pointer for each, so == compares them.
type Helper struct {
	Name string // as Go spells it
	Form Form

	Params   []Shape // a method's receiver comes first
	Variadic bool    // the last parameter takes any number of operands
	Result   Shape
	AndOK    bool // Go returns a second result, a bool, which lowered code drops

	Writes  []int // the operands whose contents it changes
	Resizes bool  // what it writes may get another length
	Streams bool  // it prints, or takes input, or depends on what was taken
}

// Form says how Go calls a helper.
type Form uint8

// The forms.
const (
	Function Form = iota + 1 // of package runtime
	Method                   // of the first operand
	Builtin                  // a name that Go declares
	Bits                     // of package math/bits, with the width of the first operand after its name
	Cmp                      // of package cmp
	Syntax                   // Go has a form of its own for it: s[i], m[k] = v or m == nil
)

// Shape is the type of a parameter or a result. T stands for one type throughout a signature.
type Shape uint8

// The shapes, each with its type in Go.
const (
	Nothing Shape = iota // no result
	Bool                 // bool
	Int                  // int
	I64                  // int64
	U64                  // uint64
	Exact                // runtime.BigInt
	Text                 // string
	Bytes                // []byte
	Tape                 // *runtime.Tape
	Trail                // *runtime.Trail
	Layout               // runtime.Layout, or nil
	Any                  // any; as a result it is only printed, and lowered code calls it text
	Token                // a type of package runtime that goes unopened from one helper to another
	Value                // T
	Integer              // T, which is a machine integer
	Pointer              // *T, or nil
	Slice                // []T
	Rows                 // [][]T
	Stack                // *runtime.StackOf[T]
	U8                   // byte
	F64                  // float64
	F32                  // float32
	Ref                  // *T, as a Janus ref
	Float                // T, which is a float
	Number               // T, which is a machine integer or a float
	Map                  // map[K]T
	Key                  // K
	TypeArg              // no operand in Go: T itself, in brackets
)

// HasEffects reports whether a call of h must be a statement. Any other call is an
// expression, which a pass may copy or drop.
func (h *Helper) HasEffects() bool { return len(h.Writes) > 0 || h.Streams }

// Param returns the shape of the operand at index i.
func (h *Helper) Param(i int) Shape {
	if h.Variadic {
		i = min(i, len(h.Params)-1)
	}
	return h.Params[i]
}

// Takes reports whether h can be called with so many operands.
func (h *Helper) Takes(operands int) bool {
	return operands == len(h.Params) || h.Variadic && operands >= len(h.Params)-1
}

func (h *Helper) String() string { return h.Name }

var all []*Helper

// All returns every helper.
func All() []*Helper { return slices.Clone(all) }

// The rest is the notation of the table.

func declare(form Form, name string, params []Shape) *Helper {
	h := &Helper{Name: name, Form: form, Params: params}
	all = append(all, h)
	return h
}

func function(name string, params ...Shape) *Helper { return declare(Function, name, params) }
func method(name string, params ...Shape) *Helper   { return declare(Method, name, params) }
func builtin(name string, params ...Shape) *Helper  { return declare(Builtin, name, params) }

func (h *Helper) gives(result Shape) *Helper     { h.Result = result; return h }
func (h *Helper) andOK() *Helper                 { h.AndOK = true; return h }
func (h *Helper) variadic() *Helper              { h.Variadic = true; return h }
func (h *Helper) writes(operands ...int) *Helper { h.Writes = operands; return h }
func (h *Helper) resizes() *Helper               { h.Resizes = true; return h }
func (h *Helper) streams() *Helper               { h.Streams = true; return h }
