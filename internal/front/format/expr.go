package format

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/parser/ast"
)

// A quotation in a message is cut at these bounds, so that quoting each part
// of a huge expression stays linear.
const (
	quoteLength = 100
	quoteDepth  = 24
)

// exprWriter writes expressions, in full or as a quotation.
type exprWriter struct {
	strings.Builder
	quoting bool
	depth   int
}

// Expr returns an expression as source text.
func Expr(e ast.Expr) string {
	var w exprWriter
	w.expr(e)
	return w.String()
}

// Quote returns an expression for a message, shortened if it is long.
func Quote(e ast.Expr) string {
	w := exprWriter{quoting: true}
	w.expr(e)
	if w.full() {
		return strings.ToValidUTF8(w.String()[:quoteLength], "") + "…"
	}
	return w.String()
}

// Decl returns a declaration as source text.
func Decl(d *ast.Decl) string {
	var w exprWriter
	if d.Mode != ast.Plain {
		w.WriteString(string(d.Mode) + " ")
	}
	w.WriteString(choose(d.Func, "func ", "") + choose(d.Tagged, "struct ", "") + Type(d.Written()))
	if d.DimsFirst {
		w.indices(d.Dims)
	}
	w.WriteString(" " + d.Name.Name)
	if d.Func {
		w.WriteString("(" + joined(d.Taken(), Type) + ")")
	}
	if !d.DimsFirst {
		w.indices(d.Dims)
	}
	if d.Value != nil {
		w.WriteString(" = ")
		w.expr(d.Value)
	}
	return w.String()
}

// Type returns a type as source text.
func Type(t *ast.Type) string {
	switch {
	case len(t.Of) == 0:
		return t.Name.Name
	case t.Name.Name == string(ast.Ref):
		return "ref " + Type(t.Of[0])
	}
	return t.Name.Name + "<" + joined(t.Of, Type) + ">"
}

func exprList(list []ast.Expr) string {
	var w exprWriter
	w.list(list)
	return w.String()
}

func (w *exprWriter) full() bool { return w.quoting && w.Len() > quoteLength }

func (w *exprWriter) list(items []ast.Expr) {
	for i, item := range items {
		if w.full() {
			return
		}
		if i > 0 {
			w.WriteString(", ")
		}
		w.expr(item)
	}
}

func (w *exprWriter) indices(list []ast.Expr) {
	for _, index := range list {
		w.enclosed("[", index, "]")
	}
}

func (w *exprWriter) path(p *ast.Place) {
	if len(p.Fields) == 0 {
		w.WriteString(p.Name.Name)
		w.indices(p.Indices)
		return
	}
	name, path := p.Written()
	w.WriteString(name.Name)
	for _, step := range path {
		if step.Field != nil {
			w.WriteString("." + step.Field.Name)
		} else {
			w.enclosed("[", step.Index, "]")
		}
	}
}

func (w *exprWriter) enclosed(before string, e ast.Expr, after string) {
	w.WriteString(before)
	w.expr(e)
	w.WriteString(after)
}

func (w *exprWriter) expr(e ast.Expr) {
	if w.full() {
		return
	}
	if w.quoting && w.depth == quoteDepth {
		w.WriteString("…")
		return
	}
	w.depth++
	switch e := e.(type) {
	case *ast.Place:
		w.path(e)
	case *ast.Apply:
		w.WriteString(e.Name.Name + "(")
		w.list(e.Args)
		w.WriteString(")")
	case *ast.Number:
		w.WriteString(e.Text)
	case *ast.Float:
		w.WriteString(e.Text)
	case *ast.New:
		w.WriteString("new " + e.Record.Name)
	case *ast.Boolean:
		w.WriteString(strconv.FormatBool(e.Value))
	case *ast.Nil:
		w.WriteString("nil")
	case *ast.List:
		w.WriteString("{")
		w.list(e.Items)
		w.WriteString("}")
	case *ast.Paren:
		if e.Spelling != "" {
			w.WriteString(e.Spelling)
		} else {
			w.enclosed("(", e.X, ")")
		}
	case *ast.Chars:
		w.WriteString(e.Text.Text)
	case *ast.Conditional:
		w.enclosed("", e.Cond, " ? ")
		w.enclosed("", e.Then, " : ")
		w.expr(e.Else)
	case *ast.Unary:
		w.enclosed(string(e.Op), e.X, "")
	case *ast.Cast:
		w.enclosed(choose(e.Implicit, "", "("+string(e.Type)+") "), e.X, "")
	case *ast.Query:
		w.enclosed(string(e.Kind)+"(", e.Of, ")")
	case *ast.Binary:
		w.expr(e.X)
		if e.Op == ast.Pow {
			w.enclosed("**", e.Y, "")
		} else {
			w.enclosed(" "+string(e.Op)+" ", e.Y, "")
		}
	case nil: // a size that is left out
	default:
		panic(fmt.Sprintf("format: unknown expression %T", e))
	}
	w.depth--
}
