package lower

import (
	"cmp"
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// ChecksGoArguments reports whether proc's ir.Func.Entry will have any check.
func (p *Program) ChecksGoArguments(proc *check.Proc) bool {
	data := dataParams(proc)
	for j, b := range data {
		if b.Type.Kind == types.Stack || slices.ContainsFunc(data[:j], func(a *check.Var) bool { return p.mustNotOverlap(a, b) }) {
			return true
		}
	}
	return false
}

func dataParams(proc *check.Proc) []*check.Var {
	return slices.DeleteFunc(slices.Clone(proc.Params), func(v *check.Var) bool { return v.Type.IsScalar() })
}

// mustNotOverlap reports whether Go could pass the same memory for two arrays or
// stacks, of which one is written.
func (p *Program) mustNotOverlap(a, b *check.Var) bool {
	return p.Int.Resolve(a.Type) == p.Int.Resolve(b.Type) && (a.Written || b.Written)
}

// checkGoArguments refuses what only a Go caller can pass: a nil stack, or the
// same memory twice.
func (l *Lowering) checkGoArguments() {
	data := dataParams(l.proc)
	for j, b := range data {
		second := ir.Ref(l.varOf(b))
		if b.Type.Kind == types.Stack {
			isNil := ir.Binary(ir.OpEq, second, ir.Invoke(ir.OpBuiltin, "nil", second.Type))
			l.failIf(isNil, func() fault.Fault { return fault.Nil(b) })
		}
		for _, a := range data[:j] {
			if !l.mustNotOverlap(a, b) {
				continue
			}
			first := ir.Ref(l.varOf(a))
			shared := ir.Invoke(ir.OpRuntime, "Overlap", boolType, first, second)
			if b.Type.Kind == types.Stack {
				shared = ir.Binary(ir.OpEq, first, second)
			}
			l.failIf(shared, func() fault.Fault { return fault.SharedMemory(a, b) })
		}
	}
}

func (l *Lowering) procedure() {
	for i, v := range l.Func.Results {
		l.starts[i] = l.declare(l.Func.NewVar(v.Name+"0", v.Type), ir.Ref(v))
	}
	l.checkSizes(func(*check.Var, int) bool { return true })
	l.bodyKeepingAncillas()
	// The end is where the other direction starts, so the sizes must hold there too.
	written := l.proc.WrittenBy(l.proc.Syntax.Body...)
	l.checkSizes(func(array *check.Var, dim int) bool {
		return dim > 0 && l.mayGetOtherRows(array) || l.proc.Disturbs(written, array.Decl.Dims[dim])
	})
}

// mayGetOtherRows reports whether hand-written code may change an array's shape.
func (l *Lowering) mayGetOtherRows(v *check.Var) bool {
	return v.Type.Rank() > 1 && v.Written && l.proc.CallsExternal
}

func (l *Lowering) checkSizes(include func(array *check.Var, dim int) bool) {
	for _, v := range l.proc.Params {
		for dim, size := range v.Decl.Dims {
			if size != nil && include(v, dim) {
				l.checkSize(v.Decl, dim, l.repeatable("size", l.expr(size)))
			}
		}
	}
}

func (l *Lowering) bodyKeepingAncillas() {
	ancillas := slices.DeleteFunc(slices.Clone(l.proc.Params), func(v *check.Var) bool { return v.Decl.Mode != ast.Ancilla || !v.Written })
	before := make([]*ir.Expr, len(ancillas))
	for i, v := range ancillas {
		before[i] = l.declare(l.Func.NewVar(v.Name+"Before", l.varOf(v).Type), copyOf(ir.Ref(l.varOf(v))))
	}
	l.stmts(l.proc.Body(l.Func.Inverse))
	l.origin, l.step = ir.Origin{}, ir.Step{Pos: l.proc.Syntax.Pos}
	for i, v := range ancillas {
		now := ir.Ref(l.varOf(v))
		changed := differs(now, before[i])
		if l.mayGetOtherRows(v) {
			changed = ir.Binary(ir.OpOrElse, ir.Not(ir.Invoke(ir.OpRuntime, "SameShape", boolType, now, before[i])), changed)
		}
		l.failIf(changed, func() fault.Fault { return fault.Unrestored(v.Decl) }, before[i], now)
	}
}

func (l *Lowering) main() {
	for _, v := range l.proc.Params {
		l.begin(v.Decl)
	}
	l.bodyKeepingAncillas()
	for _, v := range slices.SortedFunc(slices.Values(l.proc.Params), func(a, b *check.Var) int { return cmp.Compare(a.Name, b.Name) }) {
		format, values := shown(v.Name, ir.Ref(l.varOf(v)))
		l.printLine(format, values)
	}
}
