package lower

import (
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
)

// LowerFunc lowers a func that is written in Janus. It has no checks, since fault.InFuncs has
// refused whatever needs one. Each way through it ends by assigning its one result.
func (p *Program) LowerFunc(f *check.Func) *ir.Func {
	pos := f.Syntax.Pos
	l := &Lowering{
		Program: p, Func: &ir.Func{Proc: f.In, Pure: true, End: pos}, proc: &core.Proc{Proc: f.In, Vars: f.In.Vars},
		origin: ir.Origin{Pos: f.Value.Start()}, unchecked: true,
	}
	l.declareVars()
	result := l.Func.NewVar("result", p.Int.Resolve(f.Type.Result()))
	l.Func.Params, l.Func.Results = l.vars, []*ir.Var{result}
	l.Func.Body = l.capture(func() { l.give(l.declare(result, nil), core.ExprOf(f.In, f.Value)) })
	return l.Func
}

// give assigns a func's value. Each arm of a choice assigns its own, so that Go can return there.
func (l *Lowering) give(result *ir.Expr, value core.Expr) {
	choice, chooses := value.(*core.Choice)
	if !chooses {
		l.assign(result, l.expr(value))
		return
	}
	arm := func(e core.Expr) []ir.Stmt { return l.capture(func() { l.give(result, e) }) }
	l.emit(&ir.If{Cond: l.expr(choice.Cond), Then: arm(choice.Then), Else: arm(choice.Else)})
}

func (l *Lowering) funcNamed(f *check.Func) *ir.Expr {
	return ir.Extern(f.Name, l.Int.Resolve(f.Type))
}

func (l *Lowering) callee(e *core.Apply) *ir.Expr {
	if e.Func != nil {
		return l.funcNamed(e.Func)
	}
	return ir.Ref(l.varOf(e.Param))
}
