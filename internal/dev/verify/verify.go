// Package verify checks that lowered code is well formed: that its operands have the right
// number and types, its variables are in scope, and its failures can be carried out.
//
// Tests verify a function after lowering and after each pass, so a mistake is blamed on the
// stage that made it, even in code that no test runs. The product does not pay for this.
package verify

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/back"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/lower"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/parser/ast"
)

// Compile is back.Compile with the function verified after each stage. It panics at the
// first flaw, before a later stage can trip over it.
func Compile(program *lower.Program, proc *check.Proc, inverse bool, passes []optimize.Pass) *ir.Func {
	return back.CompileWatched(program, proc, inverse, passes, func(stage string, f *ir.Func) {
		if err := Func(f); err != nil {
			panic(fmt.Sprintf("after %s: %v", stage, err))
		}
	})
}

// CompileFunc is back.CompileFunc, and panics if the func has a flaw.
func CompileFunc(program *lower.Program, f *check.Func) *ir.Func {
	lowered := back.CompileFunc(program, f)
	if err := Func(lowered); err != nil {
		panic(err)
	}
	return lowered
}

// Func returns the first flaw in f, or nil.
func Func(f *ir.Func) (err error) {
	v := &verifier{f: f, declared: make([]int, len(f.Vars))}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case flaw:
			err = fmt.Errorf("%s (inverse: %v) at %d:%d: %s", f.Proc.Name, f.Inverse, v.pos.Line, v.pos.Col, r)
		default:
			panic(r)
		}
	}()
	for _, result := range f.Results {
		isOut := func(param *check.Var) bool { return param.IsOut() && param.Name == result.Name } // which the signature may drop
		v.require(f.Pure || slices.Contains(f.Params, result) || slices.ContainsFunc(f.Proc.Params, isOut), "the result %s is no parameter", result.Name)
	}
	v.code(f.Entry, slices.Concat(f.Params, f.Results)) // the emitter returns a zero for an out parameter there
	v.code(f.Body, slices.Concat(f.Params, f.Hidden()))
	if f.Checked != nil {
		v.code(f.Checked.Body, f.Checked.Params)
	}
	if f.Undo != nil {
		v.inUndo = true
		v.code(f.Undo.Body, slices.Concat([]*ir.Var{f.Undo.At}, f.Undo.Fixed, f.Undo.Params))
	}
	for _, callee := range f.Callees {
		if callee.Undo != nil {
			err = cmp.Or(err, Func(callee))
		}
	}
	return err
}

// flaw is the panic that ends a verification.
type flaw string

type verifier struct {
	f      *ir.Func
	inUndo bool
	pos    ast.Pos // of the statement being verified
	loops  int     // how many are open

	scope    []*ir.Var // the declarations in force, innermost last
	declared []int     // by Var.ID: how often it is in scope
}

func (v *verifier) reject(format string, args ...any) { panic(flaw(fmt.Sprintf(format, args...))) }

func (v *verifier) require(ok bool, format string, args ...any) {
	if !ok {
		v.reject(format, args...)
	}
}

// code verifies the body of one Go function.
func (v *verifier) code(block []ir.Stmt, params []*ir.Var) {
	for _, param := range params {
		v.declare(param)
	}
	v.block(block)
	v.leaveScope(0)
}

func (v *verifier) declare(variable *ir.Var) {
	v.owned(variable)
	v.scope = append(v.scope, variable)
	v.declared[variable.ID]++
}

// leaveScope ends all but the first so many declarations.
func (v *verifier) leaveScope(kept int) {
	for _, variable := range v.scope[kept:] {
		v.declared[variable.ID]--
	}
	v.scope = v.scope[:kept]
}

func (v *verifier) owned(variable *ir.Var) {
	if variable.ID >= len(v.f.Vars) || v.f.Vars[variable.ID] != variable {
		v.reject("%s is a variable of another function", variable.Name)
	}
}

// inScope checks a use of a variable. A captured one is declared for the whole function.
func (v *verifier) inScope(variable *ir.Var) {
	v.owned(variable)
	if v.declared[variable.ID] == 0 && (v.inUndo || !variable.Captured) {
		v.reject("%s is not in scope", variable.Name)
	}
}
