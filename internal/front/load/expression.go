package load

import (
	"errors"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/classic"
	"github.com/janus2go/janus2go/parser"
	"github.com/janus2go/janus2go/parser/ast"
)

// Expression checks text as if it stood in proc, among the variables of scope. It
// returns it in a procedure whose parameters are those variables.
func Expression(program *check.Program, proc *check.Proc, scope []*check.Var, text string) (*check.Proc, ast.Expr, error) {
	e, list := parseExpression(program, scope, text)
	if len(list) > 0 {
		return nil, nil, errors.New(strings.TrimSuffix(list[0].Message, "; write assert condition"))
	}
	// An external that nobody looks up takes a value of any type.
	use := &ast.Call{External: true, Name: &ast.Ident{}, Args: []ast.Expr{e}}
	holder := &ast.Proc{Name: &ast.Ident{}, TypeParams: proc.Syntax.TypeParams, Body: []ast.Stmt{use}}
	declarations := &ast.File{Procs: []*ast.Proc{holder}}
	for _, file := range program.Files {
		declarations.Records, declarations.Defines = append(declarations.Records, file.Records...), append(declarations.Defines, file.Defines...)
	}
	for _, v := range scope {
		d := *v.Decl
		d.Mode, d.Value, d.Dims = ast.Plain, nil, make([]ast.Expr, len(d.Dims))
		holder.Params = append(holder.Params, &d)
	}
	checked, list := check.Check([]*ast.File{declarations}, check.Options{Int: program.Int})
	if i := slices.IndexFunc(list, func(d diag.Diagnostic) bool { return !d.Warning }); i >= 0 {
		return nil, nil, errors.New(list[i].Message)
	}
	in := checked.Procs[0]
	for i, v := range scope {
		if in.Params[i].Type.Rank() != v.Type.Rank() {
			return nil, nil, errors.New(text + " has too many indices for " + v.Name)
		}
	}
	return in, in.Syntax.Body[0].(*ast.Call).Args[0], nil
}

func parseExpression(program *check.Program, scope []*check.Var, text string) (ast.Expr, diag.List) {
	if len(scope) > 0 && scope[0].Decl.Implicit {
		i := slices.IndexFunc(program.Records, func(r *check.Record) bool { return r.Name == classic.RecordName })
		return classic.Expression(text, program.Records[i].Syntax)
	}
	file, err := parser.Parse("", []byte("procedure p() assert "+text))
	if list, wrong := errors.AsType[diag.List](err); wrong {
		return nil, list
	}
	if len(file.Procs) != 1 || len(file.Procs[0].Body) != 1 {
		return nil, diag.List{{Message: text + " is more than one expression"}}
	}
	return file.Procs[0].Body[0].(*ast.Assert).Cond, nil
}
