package classic

import (
	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/rewrite"
	"github.com/janus2go/janus2go/parser/ast"
)

// Expression reads and translates an expression over the globals in state. An
// array's name that stands alone is the whole array, as someone who asks for it expects.
func Expression(text string, state *ast.Record) (ast.Expr, diag.List) {
	p := &reader{scanner: newScanner(text)}
	p.ahead = p.next()
	var e ast.Expr
	p.attempt(func() {
		e = p.expr()
		if p.ahead.kind != endOfFile {
			p.missing("an operator")
		}
	})
	if len(p.errors) > 0 {
		return nil, p.errors
	}
	t := &translator{globals: map[string]global{}}
	for _, field := range state.Fields {
		t.globals[field.Name.Name] = global{Decl: field}
	}
	place, alone := e.(*ast.Place)
	alone = alone && len(place.Indices) == 0
	holder := rewrite.Rules{Place: t.place}.Proc(&ast.Proc{Body: []ast.Stmt{&ast.Assert{Cond: e}}})
	e = value(holder.Body[0].(*ast.Assert).Cond)
	if alone {
		e.(*ast.Place).Indices = nil
	}
	return e, t.errors
}
