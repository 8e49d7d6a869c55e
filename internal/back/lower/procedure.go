package lower

import (
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

func (l *Lowering) procedure() {
	for _, v := range l.proc.Params {
		if l.drops(v) && !l.Func.Inverse {
			l.declare(l.varOf(v), ir.Zero(l.varOf(v).Type))
		}
	}
	for i, v := range l.Func.Results {
		l.starts[i] = l.declare(l.Func.NewVar(v.Name+"0", v.Type), ir.Ref(v))
	}
	l.checkSizes(func(*core.Binding, int) bool { return true })
	l.bodyKeepingAncillas()
	// The end is where the other direction starts, so the sizes must hold there too.
	written := core.WrittenBy(l.proc.Body(false)...)
	l.checkSizes(func(array *core.Binding, dim int) bool {
		return dim > 0 && l.mayGetOtherRows(array.Var) || l.proc.Disturbs(written, array.Sizes[dim])
	})
}

// mayGetOtherRows reports whether hand-written code may change an array's shape.
func (l *Lowering) mayGetOtherRows(v *check.Var) bool {
	return v.Type.Rank() > 1 && v.Written && l.proc.CallsExternal
}

func (l *Lowering) checkSizes(include func(array *core.Binding, dim int) bool) {
	for _, input := range l.proc.Inputs {
		for dim, size := range input.Sizes {
			if size != nil && include(input, dim) {
				l.checkSize(input, dim, l.repeatable("size", l.expr(size)))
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
	l.origin, l.step = ir.Origin{}, step{}
	for i, v := range ancillas {
		now := whole(l.varOf(v))
		changed := l.differs(now, before[i])
		if l.mayGetOtherRows(v) {
			changed = ir.Binary(ops.OrElse, shapesDiffer(now, before[i]), changed)
		}
		l.failIf(changed, func() fault.Fault { return fault.Unrestored(v) }, before[i], now)
	}
}

func (l *Lowering) main() {
	if l.Func.Tape != nil {
		l.declare(l.Func.Tape, ir.Invoke(ops.Make, tapeType))
	}
	for _, input := range l.proc.Inputs {
		l.begin(input)
	}
	l.bodyKeepingAncillas()
	results := map[string]*ir.Expr{}
	for _, v := range l.proc.Params {
		if v.Type.Kind == types.Trail {
			continue
		}
		if value := whole(l.varOf(v)); !v.Decl.Implicit {
			results[v.Name] = value
		} else {
			for _, field := range v.Type.Record().Fields {
				results[field.Name] = l.field(value, field)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(results)) {
		verbs, values := inForm(results[name], core.Shown)
		l.printLine(fault.Escape(name)+verbs, values)
	}
}

// lastClause returns where a run of one direction ends.
func lastClause(proc *core.Proc, inverse bool) ast.Pos {
	body := proc.Body(inverse)
	if len(body) == 0 {
		return proc.Syntax.Pos
	}
	return body[len(body)-1].Source().Closing().Range().Start
}
