package lower

import (
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
)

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
		saved := l.Func.NewVar(v.Name+"Before", l.varOf(v).Type)
		l.start(saved, copyOf(whole(l.varOf(v))), func(value *ir.Expr) { l.declare(saved, value) })
		before[i] = whole(saved)
	}
	l.stmts(l.proc.Body(l.Func.Inverse))
	l.origin, l.step = ir.Origin{}, clause{Pos: l.proc.Syntax.Pos}
	for i, v := range ancillas {
		now := whole(l.varOf(v))
		changed := l.differs(now, before[i])
		if l.mayGetOtherRows(v) {
			changed = ir.Binary(ops.OrElse, shapesDiffer(now, before[i]), changed)
		}
		l.failIf(changed, func() fault.Fault { return fault.Unrestored(v.Decl) }, before[i], now)
	}
}

func (l *Lowering) main() {
	if l.Func.Tape != nil {
		l.declare(l.Func.Tape, ir.Invoke(ops.Make, tapeType))
	}
	for _, v := range l.proc.Params {
		l.begin(v.Decl)
	}
	l.bodyKeepingAncillas()
	results := map[string]*ir.Expr{}
	for _, v := range l.proc.Params {
		if value := whole(l.varOf(v)); !v.Decl.Implicit {
			results[v.Name] = value
		} else {
			for _, field := range v.Type.Record().Fields {
				results[field.Name] = l.field(value, field)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(results)) {
		l.printLine(shown(name, results[name]))
	}
}

// lastClause returns where a run of one direction ends.
func lastClause(proc *check.Proc, inverse bool) ast.Pos {
	body := proc.Body(inverse)
	if len(body) == 0 {
		return proc.Syntax.Pos
	}
	return format.LastClause(body[len(body)-1]).Pos
}
