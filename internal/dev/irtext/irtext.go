// Package irtext prints lowered code, for expected-output files and for telling
// whether a pass has changed anything.
package irtext

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Func returns a function with its undo code.
func Func(f *ir.Func) string {
	var p printer
	direction := "forward"
	if f.Inverse {
		direction = "inverse"
	}
	p.line("%s %s(%s)", direction, f.Proc.Name, names(f.Params))
	p.block(f.Entry)
	p.block(f.Body)
	if f.Checked != nil {
		p.line("checked(%s)", names(f.Checked.Params))
		p.block(f.Checked.Body)
	}
	if f.Undo != nil {
		p.line("undo(%s)", names(f.Undo.Params))
		p.block(f.Undo.Body)
	}
	for _, callee := range f.Callees {
		if callee.Undo != nil {
			p.line("undo %s(%s)", callee.Proc.Name, names(slices.Concat(callee.Undo.Fixed, callee.Undo.Params)))
			p.block(callee.Undo.Body)
		}
	}
	return p.String()
}

func names(vars []*ir.Var) string {
	texts := make([]string, len(vars))
	for i, v := range vars {
		texts[i] = v.Name
	}
	return strings.Join(texts, ", ")
}

type printer struct {
	strings.Builder
	depth int
}

func (p *printer) line(format string, args ...any) {
	fmt.Fprintf(p, strings.Repeat("  ", p.depth)+format+"\n", args...)
}

func (p *printer) block(block []ir.Stmt) {
	p.depth++
	for _, s := range block {
		p.stmt(s)
	}
	p.depth--
}

func (p *printer) stmt(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Assign:
		p.line("%s", assignment(s))
	case *ir.Swap:
		p.line("swap %s, %s", Expr(s.A), Expr(s.B))
	case *ir.Do:
		if s.Into != nil {
			p.line("%s = %s", Expr(s.Into), Expr(s.Call))
		} else {
			p.line("%s", Expr(s.Call))
		}
	case *ir.Call:
		verb := "call"
		if s.Inverse {
			verb = "uncall"
		}
		stores := ""
		for _, store := range s.Stores {
			stores += " then " + Expr(store.Entry) + " = " + Expr(store.Value)
		}
		p.line("(%s) = %s %s(%s)%s or %s", list(s.Results), verb, s.Call.Name.Name, list(s.Args), stores, failure(s.Fail))
	case *ir.Check:
		p.line("if %s %s", Expr(s.Cond), failure(s.Fail))
	case *ir.Break:
		p.line("if %s break", Expr(s.Cond))
	case *ir.If:
		p.line("if %s", Expr(s.Cond))
		p.block(s.Then)
		if len(s.Else) > 0 {
			p.line("else")
			p.block(s.Else)
		}
	case *ir.Loop:
		switch {
		case s.Ranges:
			p.line("for %s in %s", Expr(s.Init.Target), Expr(s.While.Y()))
		case s.While != nil:
			p.line("for %s; %s; %s", assignment(s.Init), Expr(s.While), assignment(s.Post))
		default:
			p.line("for")
		}
		p.block(s.Body)
	}
}

func assignment(s *ir.Assign) string {
	switch {
	case s == nil:
		return ""
	case s.Declare:
		return Expr(s.Target) + " := " + Expr(s.Value)
	}
	return Expr(s.Target) + " = " + Expr(s.Value)
}

func failure(f *ir.Failure) string {
	if f.Form == ir.UndoFailed {
		return "give up"
	}
	if f.Form == ir.Unproved {
		return "return checked(" + list(f.Values) + ")"
	}
	text := fmt.Sprintf("fail %q(%s)", f.Check.Text, list(f.Values))
	if f.Check.User != "" {
		text += fmt.Sprintf(" as %q", f.Check.User)
	}
	for _, call := range f.Inside {
		text += " in " + call.Callee.Proc.Name
		if call.Point > 0 {
			text += resumption(call.Point, slices.Concat(call.Fixed, call.State)) + " then"
		}
	}
	if f.Point == 0 {
		return text + " return(" + list(f.Results) + ")"
	}
	return text + resumption(f.Point, f.State)
}

func resumption(point int, values []ir.Saved) string {
	state := []*ir.Expr{ir.Const(types.Int, int64(point))}
	for _, saved := range values {
		state = append(state, saved.Value)
	}
	return " undo(" + list(state) + ")"
}

// isInfix reports whether e is written between its two operands.
func isInfix(e *ir.Expr) bool { return e.Op.Computes() || e.Op.Relates() || e.Op.Is(ops.Logical) }

// Expr returns an expression, or "_" for nil.
func Expr(e *ir.Expr) string {
	if e == nil {
		return "_"
	}
	if e.Op.Is(ops.Prefix) {
		return e.Op.String() + operand(e.X())
	} else if isInfix(e) {
		return operand(e.X()) + " " + e.Op.String() + " " + operand(e.Y())
	}
	switch e.Op {
	case ops.Const:
		if e.Name != "" {
			return e.Name
		} else if e.Type.Kind == types.Bool {
			return strconv.FormatBool(e.Value != 0)
		}
		return strconv.FormatInt(e.Value, 10)
	case ops.Text:
		return strconv.Quote(e.Name)
	case ops.Ref:
		return e.Var.Name
	case ops.Float:
		return floatText(e)
	case ops.Extern:
		return e.Name
	case ops.Cells:
		return "cells(" + Expr(e.X()) + ")"
	case ops.Follow:
		return Expr(e.X()) + "^"
	case ops.Index, ops.Entry:
		return Expr(e.X()) + "[" + Expr(e.Y()) + "]"
	case ops.Field:
		return Expr(e.X()) + "." + e.Field.Name
	case ops.Deref:
		return "*" + Expr(e.X())
	case ops.Addr:
		return "&" + Expr(e.X())
	case ops.Len:
		return "len(" + Expr(e.X()) + ")"
	case ops.Convert:
		return "convert(" + Expr(e.X()) + ")"
	case ops.Layout, ops.Type:
		return e.Type.String()
	case ops.Use:
		return e.Helper.Name + "(" + list(e.Args) + ")"
	case ops.Make:
		return "make(" + list(e.Args) + ")"
	case ops.List:
		return "{" + list(e.Args) + "}"
	case ops.Apply, ops.Order:
		return "(" + list(e.Args) + ")"
	default:
		panic("irtext: unknown operation " + e.Op.String())
	}
}

// floatText returns a float constant in a form that no integer has.
func floatText(e *ir.Expr) string {
	text := strconv.FormatFloat(e.AsFloat(), 'g', -1, e.Type.Kind.Bits())
	if strings.Trim(text, "-0123456789") == "" {
		return text + ".0"
	}
	return text
}

func operand(e *ir.Expr) string {
	if isInfix(e) {
		return "(" + Expr(e) + ")"
	}
	return Expr(e)
}

func list(exprs []*ir.Expr) string {
	texts := make([]string, len(exprs))
	for i, e := range exprs {
		texts[i] = Expr(e)
	}
	return strings.Join(texts, ", ")
}
