package core

import (
	"math/big"
	"strings"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/invert"
	"github.com/janus2go/janus2go/parser/ast"
)

func (t translator) block(block []ast.Stmt) []Stmt {
	translated := make([]Stmt, 0, len(block))
	for _, s := range block {
		if undo, ok := s.(*ast.Undo); ok {
			translated = append(translated, Invert(t.block(undo.Body))...)
		} else if vars, ok := s.(*ast.Var); ok {
			translated = append(translated, t.vars(vars, Origin{Syntax: s})...)
		} else {
			translated = append(translated, t.stmt(s))
		}
	}
	return translated
}

func (t translator) stmt(s ast.Stmt) Stmt {
	o := Origin{Syntax: s}
	switch s := s.(type) {
	case *ast.Update:
		return &Update{o, t.place(s.Target), ops.Binary(s.Op), t.expr(s.Value)}
	case *ast.Swap:
		return &Swap{o, t.place(s.Left), t.place(s.Right)}
	case *ast.Move:
		move := &Move{Origin: o, Pop: s.Pop, Value: t.expr(s.Value), Stack: t.place(s.Stack)}
		move.Place, _ = move.Value.(*Place)
		return move
	case *ast.Transfer:
		return &Transfer{o, s.Write, t.place(s.Target)}
	case *ast.Assert:
		return &Assert{o, t.expr(s.Cond)}
	case *ast.Assign:
		return t.assign(s, o)
	case *ast.Insert:
		insert := &Insert{Origin: o, Remove: s.Remove, Key: t.expr(s.Key), Value: t.expr(s.Value), Map: t.place(s.Map)}
		insert.Place, _ = insert.Value.(*Place)
		return insert
	case *ast.Delete:
		return t.delete(s, o)
	case *ast.Splice:
		return &Splice{Origin: o, Into: t.place(s.Into), With: t.place(s.With), Count: t.place(s.Count), At: t.expr(s.At)}
	case *ast.When:
		return t.when(s, o)
	case *ast.While:
		return t.while(s, o)
	case *ast.Within:
		return t.within(s, o)
	case *ast.Fail:
		return &Fail{o, t.formatted(check.AsPrint(s))}
	case *ast.Skip:
		return &Skip{o}
	case *ast.Print:
		return &Print{o, t.formatted(s)}
	case *ast.Show:
		return &Print{o, t.shown(s.Args)}
	case *ast.Call:
		return t.call(s, o)
	case *ast.If:
		return &If{o, t.expr(s.Test), t.expr(s.Assertion), t.block(s.Then), t.block(s.Else)}
	case *ast.From:
		return &Loop{o, t.expr(s.Entry), t.expr(s.Exit), t.block(s.Do), t.block(s.Loop)}
	case *ast.Iterate:
		return t.iterate(s, o)
	case *ast.Local:
		return &Local{Origin: o, Begin: t.bindings(s.Begin), End: t.bindings(s.End), Body: t.block(s.Body)}
	case *ast.Scoped:
		bindings := t.bindings(s.Decls())
		return &Local{Origin: o, Begin: bindings, End: bindings, Body: t.block(s.Body)}
	default: // block takes the statements that may become several
		panic(Unknown(s))
	}
}

func (t translator) bindings(decls []*ast.Decl) []*Binding {
	bindings := make([]*Binding, len(decls))
	for i, d := range decls {
		bindings[i] = t.binding(d)
	}
	return bindings
}

func (t translator) formatted(s *ast.Print) Line {
	texts, verbs := check.SplitFormat(s)
	line := Line{Texts: texts}
	for i, arg := range s.Args {
		printed := Printed{Value: t.expr(arg)}
		if verbs[i] == 's' {
			printed.Form = Chars
		}
		line.Values = append(line.Values, printed)
	}
	return line
}

// shown makes "x = 1, a[2] = {1, 2}" of show(x, a).
func (t translator) shown(args []ast.Expr) (line Line) {
	for _, arg := range args {
		line.Texts = append(line.Texts, ", "+format.Expr(arg))
		line.Values = append(line.Values, Printed{t.expr(arg), Shown})
	}
	line.Texts = append(line.Texts, "")
	line.Texts[0] = strings.TrimPrefix(line.Texts[0], ", ")
	return line
}

func (t translator) call(s *ast.Call, o Origin) Stmt {
	call := &Call{Origin: o, Call: t.CallOf(s), Uncall: s.Uncall}
	if call.Undefined {
		return &Fail{Origin: o}
	}
	for _, arg := range call.Args {
		passed := Arg{Value: t.expr(arg.Expr), Written: arg.Written, ByValue: arg.ByValue}
		if arg.Follows {
			passed.Value = followed(passed.Value.(*Place))
		}
		if arg.Place != nil {
			passed.Place = passed.Value.(*Place)
		}
		call.Passed = append(call.Passed, passed)
	}
	return call
}

func (t translator) iterate(s *ast.Iterate, o Origin) Stmt {
	loop := &Count{Origin: o, Counter: t.VarOf(s.Counter.Name), First: t.expr(s.First), Last: t.expr(s.Last), Body: t.block(s.Body)}
	back := node{loop.Counter.Type.Bare(), invert.Step(s.Step, s.Pos)}
	if s.Step == nil {
		loop.Step = &Const{node: back, Value: big.NewInt(1)}
	} else {
		loop.Step = t.expr(s.Step)
	}
	if back.written == nil { // the step is -1, so the inverse leaves its own out
		back.written = s.Step
	}
	loop.backStep = negated(loop.Step, back)
	return loop
}

func negated(e Expr, n node) Expr {
	if constant, ok := e.(*Const); ok {
		return &Const{node: n, Value: new(big.Int).Neg(constant.Value)}
	}
	if unary, ok := e.(*Unary); ok && unary.Op == ops.Neg {
		return unary.X
	}
	return &Unary{n, ops.Neg, e}
}
