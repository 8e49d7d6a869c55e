package load

import (
	"errors"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/classic"
	"github.com/janus2go/janus2go/parser/ast"
)

// Expression checks text as if it stood in proc, among the variables of scope. It
// returns it in a procedure whose parameters are those variables.
func Expression(program *check.Program, proc *check.Proc, scope []*check.Var, text string) (*check.Proc, ast.Expr, error) {
	e, list := parseExpression(program, scope, text)
	if len(list) > 0 {
		return nil, nil, errors.New(list[0].Message)
	}
	// An external that nobody looks up takes a value of any type.
	use := &ast.Call{External: true, Name: &ast.Ident{}, Args: []ast.Expr{e}}
	holder := &ast.Proc{Name: &ast.Ident{}, TypeParams: proc.Syntax.TypeParams, Body: []ast.Stmt{use}}
	declarations := &ast.File{Procs: []*ast.Proc{holder}}
	for _, file := range program.Files {
		declarations.Records, declarations.Defines = append(declarations.Records, file.Records...), append(declarations.Defines, file.Defines...)
		declarations.Types, declarations.Funcs = append(declarations.Types, file.Types...), append(declarations.Funcs, file.Funcs...)
		declarations.PureFuncs = append(declarations.PureFuncs, file.PureFuncs...)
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
	return syntax.Expression(text)
}
