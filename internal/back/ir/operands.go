package ir

import (
	"fmt"
	"slices"
)

// Role says what a statement does with one of its operands.
type Role uint8

// The roles.
const (
	Read      Role = iota + 1 // it is evaluated; a call may change the contents of what it names
	Written                   // it is a place that is overwritten, and only its indices are read
	Exchanged                 // it is a place that is read and overwritten
	Reported                  // it is evaluated only if the statement fails
	Hint                      // it is never evaluated, but tells the optimiser something
)

// EachOperand visits the expressions of s itself: those of a loop's header and of a
// failure, but not those of the blocks inside s. It passes over any that are nil.
func EachOperand(s Stmt, visit func(e *Expr, role Role)) {
	eachSlot(s, func(slot **Expr, role Role) {
		if *slot != nil {
			visit(*slot, role)
		}
	})
	if f := FailureOf(s); f != nil {
		f.EachExpr(func(e *Expr) { visit(e, Reported) })
	}
}

// MapOperands returns a copy of s with change applied to what EachOperand visits, and to
// the Unrefined form of its failure. The copy shares the blocks inside s.
func MapOperands(s Stmt, change func(e *Expr, role Role) *Expr) Stmt {
	report := func(e *Expr) *Expr { return change(e, Reported) }
	s = shallowCopy(s)
	eachSlot(s, func(slot **Expr, role Role) {
		if *slot != nil {
			*slot = change(*slot, role)
		}
	})
	if check, ok := s.(*Check); ok {
		check.Fail = check.Fail.Map(report)
	} else if call, ok := s.(*Call); ok {
		call.Fail = call.Fail.Map(report)
	}
	return s
}

// eachSlot visits the fields of s that hold expressions, apart from its failure.
func eachSlot(s Stmt, visit func(slot **Expr, role Role)) {
	switch s := s.(type) {
	case *Assign:
		visit(&s.Value, Read)
		visit(&s.Target, Written)
	case *Swap:
		visit(&s.A, Exchanged)
		visit(&s.B, Exchanged)
	case *Do:
		visit(&s.Call, Read)
		visit(&s.Into, Written)
	case *Call:
		for i := range s.Args {
			visit(&s.Args[i], Read)
		}
		for i := range s.Results {
			visit(&s.Results[i], Written)
		}
		for i := range s.Stores {
			visit(&s.Stores[i].Value, Read)
			visit(&s.Stores[i].Entry, Written)
		}
	case *Check:
		visit(&s.Cond, Read)
	case *If:
		visit(&s.Cond, Read)
	case *Loop:
		if s.Init != nil {
			eachSlot(s.Init, visit)
		}
		visit(&s.While, Read)
		if s.Post != nil {
			eachSlot(s.Post, visit)
		}
	case *Break:
		visit(&s.Cond, Read)
		visit(&s.Meets, Hint)
		if s.Count != nil {
			visit(&s.Count.Counter, Hint)
			visit(&s.Count.First, Hint)
			visit(&s.Count.Last, Hint)
			visit(&s.Count.By, Hint)
		}
	}
}

// shallowCopy returns a statement that shares none of eachSlot's fields with s.
func shallowCopy(s Stmt) Stmt {
	switch s := s.(type) {
	case *Assign:
		return copyOf(s)
	case *Swap:
		return copyOf(s)
	case *Do:
		return copyOf(s)
	case *Call:
		call := copyOf(s)
		call.Args, call.Results, call.Stores = slices.Clone(s.Args), slices.Clone(s.Results), slices.Clone(s.Stores)
		return call
	case *Check:
		return copyOf(s)
	case *If:
		return copyOf(s)
	case *Loop:
		loop := copyOf(s)
		loop.Init, loop.Post = copyOf(s.Init), copyOf(s.Post)
		return loop
	case *Break:
		exit := copyOf(s)
		exit.Count = copyOf(s.Count)
		return exit
	}
	panic(fmt.Sprintf("ir: unknown statement %T", s))
}

// copyOf returns a pointer to a copy of *p, or nil for nil.
func copyOf[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

// MapBlock returns a copy of a block, and of the blocks inside it, with change applied
// to every operand.
func MapBlock(block []Stmt, change func(e *Expr, role Role) *Expr) []Stmt {
	mapped := slices.Clone(block)
	for i, s := range block {
		mapped[i] = MapOperands(s, change)
		for _, inner := range Blocks(mapped[i]) {
			*inner = MapBlock(*inner, change)
		}
	}
	return mapped
}

// CloneBlock returns a copy that a pass may change without changing block. The two share
// their variables, and their expressions, which nothing changes.
func CloneBlock(block []Stmt) []Stmt {
	return MapBlock(block, func(e *Expr, _ Role) *Expr { return e })
}

// Clone is CloneBlock for a whole function. A variable that is added to one of the two
// afterwards must not be used in the other.
func (f *Func) Clone() *Func {
	clone := copyOf(f)
	clone.Vars, clone.Entry, clone.Body = slices.Clone(f.Vars), CloneBlock(f.Entry), CloneBlock(f.Body)
	if f.Checked != nil {
		clone.Checked = &Checked{slices.Clone(f.Checked.Params), CloneBlock(f.Checked.Body)}
	}
	if f.Undo != nil {
		clone.Undo = copyOf(f.Undo)
		clone.Undo.Body = CloneBlock(f.Undo.Body)
	}
	return clone
}
