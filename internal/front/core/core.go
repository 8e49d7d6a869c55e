// Package core is the small language that both engines run. It is made from a checked
// procedure, once: every name is resolved, every expression has its type, and every
// shorthand is written out. No later stage looks a name up or reads the syntax tree.
//
// The shorthands that end here:
//
//	(e)                          e
//	(x < y), used as a number    a Convert of the condition
//	-5, true                     a Const
//	empty(s)                     s = nil
//	ancilla int t = e  A         local int t = e  A  delocal int t = e
//	local int t, int a[] = {1}   local int t = 0, int a[1] = {1}
//	iterate int i = a to b       iterate int i = a by 1 to b
//	print, printf, show          a Print
//	a call of no procedure       a Fail
//	undo A end                   the inverse of A
//	if … end, while, var         a Local that ends on a trail; see fromtrail.go
//	p := new R, m[k] := e        the same, around a Swap or an Insert; see fromdata.go
//	delete(k, m)                 the same
//	within A apply B end         A, B and the inverse of A, in the Local of a trail
//
// Each node still points to the syntax that it came from. That is only for people: messages,
// traces and the debugger speak of what the user wrote.
//
// Nothing changes a node once it is made. A block and its inverse have the same shape and
// share their expressions, which lets lowering derive undo code by walking both together.
package core

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
)

// Proc is a procedure in the core language.
type Proc struct {
	*check.Proc
	// Inputs has a binding for each of Params. Those of main say how its variables start.
	// Those of other procedures are zeros, with the sizes that an argument must have.
	Inputs []*Binding
	// Vars has the checked procedure's variables, and after them those that shorthands need.
	Vars []*check.Var

	forward, inverse []Stmt
}

// Of translates a procedure that has been checked without errors.
func Of(checked *check.Proc) *Proc {
	p := &Proc{Proc: checked, Vars: slices.Clip(checked.Vars)}
	t := translator{p}
	p.forward = append(t.outs(), t.block(checked.Syntax.Body)...)
	p.inverse = Invert(p.forward)
	for _, v := range checked.Params {
		input := t.binding(v.Decl)
		for dim, size := range v.Decl.Dims {
			if size == nil && !checked.IsMain() {
				input.Sizes[dim] = nil
			}
		}
		p.Inputs = append(p.Inputs, input)
	}
	return p
}

// Body returns the statements of one direction.
func (p *Proc) Body(inverse bool) []Stmt {
	if inverse {
		return p.inverse
	}
	return p.forward
}
