// Package ir is the form between a checked procedure and its Go: one direction
// as ordinary, irreversible code with every check spelt out.
//
// Expressions are immutable and have no effects. They cannot fail either,
// because a check comes before each index and divisor, so a pass may copy or
// drop one freely. The constructors fold constants and remove what Go's
// compiler or go vet would refuse, so build expressions only through them.
package ir

import (
	"hash/maphash"
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Var is a variable. Locals of one name and type are one Var, declared anew each time.
type Var struct {
	Name string // the Janus name, or a suggestion for a temporary
	Type types.Type
	ID   int // its index in Func.Vars

	// Captured says that the undo code reads the variable through a pointer, so every failure does.
	Captured bool

	// View says that the variable is another name for a part of some other one.
	View bool

	ref *Expr
}

// Expr is an expression.
type Expr struct {
	Op     ops.Op
	Type   types.Type
	Args   []*Expr
	Var    *Var
	Value  int64
	Name   string         // of a text, or the digits of a large constant
	Helper *helper.Helper // what an ops.Use calls, or else nil
	Field  *types.Field
	Spelt  string // a constant as the Janus has it; no part of its identity
	Size   int    // in nodes

	hash uint64
	uses uint64 // a bit for each variable's ID modulo 61, and the bits below
}

const (
	sharedBit = 1 << 61
	memoryBit = 1 << 62
	cellsBit  = 1 << 63
)

var nameSeed = maphash.MakeSeed()

func (v *Var) bit() uint64 { return 1 << (v.ID % 61) }

// finish fills in what is derived from e's parts.
func finish(e Expr) *Expr {
	const multiplier = 0x9E3779B97F4A7C15
	e.Size, e.uses = 1, 0
	e.hash = (uint64(e.Op)<<8|uint64(e.Type.Kind))*multiplier + uint64(e.Value)
	if e.Var != nil {
		e.hash, e.uses = e.hash+uint64(e.Var.ID), e.Var.bit()
	}
	if e.Field != nil {
		e.hash += uint64(e.Field.Index)
	}
	if e.Helper != nil {
		e.hash += maphash.String(nameSeed, e.Helper.Name)
	}
	if e.Name != "" {
		e.hash += maphash.String(nameSeed, e.Name)
	}
	if !e.Type.IsScalar() {
		e.uses |= memoryBit
	}
	if e.Type.Holds(types.Ref, types.Map) {
		e.uses |= sharedBit
	}
	for _, arg := range e.Args {
		e.Size, e.uses, e.hash = e.Size+arg.Size, e.uses|arg.uses, e.hash*multiplier+arg.hash
		if e.LooksInto(arg) {
			e.uses |= cellsBit
		}
		if arg.IsEntryCopy() {
			e.uses |= sharedBit
		}
	}
	if e.LooksBehind() {
		e.uses |= memoryBit
	}
	return &e
}

// IsEntryCopy reports whether e is a variable that holds a copy of a map's record or stack.
func (e *Expr) IsEntryCopy() bool { return e.Var != nil && e.Var.View && !e.Type.IsArray() }

func node(op ops.Op, t types.Type, args ...*Expr) *Expr {
	return finish(Expr{Op: op, Type: t, Args: args})
}

// LooksInto reports whether e itself reads the cells of one of its operands. A
// stack that is a variable of its own does not count: that variable stands for it.
func (e *Expr) LooksInto(operand *Expr) bool {
	switch {
	case operand.Type.IsScalar() || e.Op == ops.Deref || e.Op == ops.Addr:
		return false
	case operand.Type.Kind == types.Stack:
		return operand.Op == ops.Addr
	}
	return e.Op != ops.Len && (e.Op != ops.Index && e.Op != ops.Field || e.Type.IsScalar())
}

// LooksBehind reports whether e itself may follow the refs in its operands, as far as they lead.
// A func is given such operands, and so is the Equal method of a foreign type.
func (e *Expr) LooksBehind() bool {
	switch e.Helper {
	case helper.Format, helper.Describe, helper.Equal, helper.EqualRecords, helper.Holds, helper.HoldsRecord, helper.HoldsValues:
		return true
	}
	return e.Op == ops.Apply
}

// X returns the first operand.
func (e *Expr) X() *Expr { return e.Args[0] }

// Y returns the second operand.
func (e *Expr) Y() *Expr { return e.Args[1] }

// Equal reports whether two expressions, which may be nil, are written alike.
func (e *Expr) Equal(other *Expr) bool {
	return e == other || e != nil && other != nil && e.hash == other.hash && e.sameParts(other)
}

func (e *Expr) sameParts(other *Expr) bool {
	return e.Op == other.Op && e.Type == other.Type && e.Var == other.Var && e.Field == other.Field && e.Value == other.Value && e.Name == other.Name &&
		e.Helper == other.Helper && slices.EqualFunc(e.Args, other.Args, (*Expr).Equal)
}

// Mentions reports whether v occurs in e, which may be nil.
func (e *Expr) Mentions(v *Var) bool {
	if e == nil || e.uses&v.bit() == 0 {
		return false
	}
	return e.Var == v || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.Mentions(v) })
}

// ReadsCells reports whether e, which may be nil, depends on the contents of a container or a record.
func (e *Expr) ReadsCells() bool { return e != nil && e.uses&cellsBit != 0 }

// ReadsMemory reports whether e, which may be nil, may depend on more than its scalar variables.
func (e *Expr) ReadsMemory() bool { return e != nil && e.uses&memoryBit != 0 }

// ReadsShared reports whether e involves a ref or a map. What those lead to can have other names.
func (e *Expr) ReadsShared() bool { return e.uses&sharedBit != 0 || e.IsEntryCopy() }

// EachVar visits every occurrence of a variable in e, which may be nil.
func (e *Expr) EachVar(visit func(*Var)) {
	if e == nil {
		return
	}
	if e.Var != nil {
		visit(e.Var)
	}
	for _, arg := range e.Args {
		arg.EachVar(visit)
	}
}

// IsPart reports whether e is a step on the way from a variable to a place.
func (e *Expr) IsPart() bool { return e.Op.Is(ops.Part) }

// Root returns the variable from which the way to a place starts: p for p.next.key. It is nil
// if the way starts from a computed value.
func (e *Expr) Root() *Var {
	for e.IsPart() {
		e = e.X()
	}
	return e.Var
}

// Map returns e with change applied to each operand, simplified again.
func (e *Expr) Map(change func(*Expr) *Expr) *Expr {
	var args []*Expr
	for i, arg := range e.Args {
		if changed := change(arg); changed != arg {
			if args == nil {
				args = slices.Clone(e.Args)
			}
			args[i] = changed
		}
	}
	switch {
	case args == nil:
		return e
	case e.Op == ops.Index:
		return Index(args[0], args[1])
	case e.Op == ops.Follow:
		return Follow(args[0])
	case e.Op == ops.Deref:
		return Deref(args[0])
	case e.Op == ops.Addr:
		return Addr(args[0])
	case e.Op == ops.Use:
		return Use(e.Helper, e.Type, args...)
	case e.Op == ops.Len:
		return Len(args[0])
	case e.Op == ops.Convert:
		return Convert(args[0], e.Type.Kind)
	case e.Op == ops.Neg || e.Op == ops.Complement:
		return Unary(e.Op, args[0])
	case e.Op == ops.Not:
		return Not(args[0])
	case e.Op.Computes() || e.Op.Relates() || e.Op.Is(ops.Logical):
		return Binary(e.Op, args[0], args[1])
	}
	return finish(Expr{Op: e.Op, Type: e.Type, Helper: e.Helper, Field: e.Field, Args: args})
}

// WithType returns e with another type, and its operands as they are.
func (e *Expr) WithType(t types.Type) *Expr {
	retyped := *e
	retyped.Type = t
	return finish(retyped)
}

// Replace returns e with value in the place of v.
func (e *Expr) Replace(v *Var, value *Expr) *Expr {
	switch {
	case e.Var == v:
		return value
	case e.uses&v.bit() == 0:
		return e
	}
	return e.Map(func(arg *Expr) *Expr { return arg.Replace(v, value) })
}

// String is a string constant.
func String(text string) *Expr {
	return finish(Expr{Op: ops.Text, Type: types.Of(types.Text), Name: text})
}

// Use calls a helper. The result type is the zero Type where the helper gives nothing or a token.
func Use(h *helper.Helper, result types.Type, args ...*Expr) *Expr {
	if simpler := foldHelper(h, args); simpler != nil {
		return simpler
	}
	return finish(Expr{Op: ops.Use, Type: result, Helper: h, Args: args})
}

// Invoke is any other operation of the class ops.Invocation.
func Invoke(op ops.Op, result types.Type, args ...*Expr) *Expr { return node(op, result, args...) }
