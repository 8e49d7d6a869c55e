// Sumtypes reports each type switch over a statement or an expression that neither lists
// every variant nor has a default. Such a switch would pass over a new variant in silence.
//
//	go run ./internal/dev/sumtypes ./...
//
// Neither usual linter fits. go-check-sumtype takes only interfaces with an unexported method,
// which those of parser/ast cannot gain. exhaustive wants a case for every type that has the
// methods, such as ast.Pos, so each switch would need a default, and none would be checked.
package main

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/singlechecker"
)

const module = "github.com/janus2go/janus2go/"

// sums maps each interface that is checked to the types that have its methods without being
// variants. Every other exported type of its package that has them is a variant.
var sums = map[string][]string{
	module + "parser/ast.Stmt":          {"Clause", "DeclClause", "Define", "ExternalFunc", "Include", "Proc", "PureFunc", "Record", "TypeDecl"},
	module + "parser/ast.Expr":          {"Pos"},
	module + "internal/front/core.Stmt": nil,
	module + "internal/front/core.Expr": nil,
	module + "internal/back/ir.Stmt":    {"Origin"},
}

var analyzer = &analysis.Analyzer{
	Name: "sumtypes",
	Doc:  "check that type switches over statements and expressions are exhaustive",
	Run:  run,
}

func main() { singlechecker.Main(analyzer) }

func run(pass *analysis.Pass) (any, error) {
	for _, file := range pass.Files {
		for node := range ast.Preorder(file) {
			if s, ok := node.(*ast.TypeSwitchStmt); ok {
				checkSwitch(pass, s)
			}
		}
	}
	return nil, nil
}

func checkSwitch(pass *analysis.Pass, s *ast.TypeSwitchStmt) {
	sum, ok := types.Unalias(pass.TypesInfo.TypeOf(subject(s))).(*types.Named)
	if !ok {
		return
	}
	others, checked := sums[sum.String()]
	if !checked {
		return
	}
	var listed []types.Type
	for _, clause := range s.Body.List {
		cases := clause.(*ast.CaseClause).List
		if cases == nil { // the default
			return
		}
		for _, e := range cases {
			listed = append(listed, pass.TypesInfo.TypeOf(e))
		}
	}
	var missing []string
	for _, variant := range implementers(sum) {
		covers := func(t types.Type) bool {
			return types.AssignableTo(variant, t) || types.AssignableTo(types.NewPointer(variant), t)
		}
		name := variant.Obj().Name()
		if !slices.Contains(others, name) && !slices.ContainsFunc(listed, covers) {
			missing = append(missing, name)
		}
	}
	if len(missing) > 0 {
		pass.Reportf(s.Pos(), "switch over %s.%s has no default and lacks %s", sum.Obj().Pkg().Name(), sum.Obj().Name(), strings.Join(missing, ", "))
	}
}

// subject returns the x of "switch x.(type)" or "switch y := x.(type)".
func subject(s *ast.TypeSwitchStmt) ast.Expr {
	if assign, ok := s.Assign.(*ast.AssignStmt); ok {
		return assign.Rhs[0].(*ast.TypeAssertExpr).X
	}
	return s.Assign.(*ast.ExprStmt).X.(*ast.TypeAssertExpr).X
}

// implementers returns the exported types of sum's package whose pointers implement it.
func implementers(sum *types.Named) (found []*types.Named) {
	scope := sum.Obj().Pkg().Scope()
	for _, name := range scope.Names() {
		object, ok := scope.Lookup(name).(*types.TypeName)
		if ok && object.Exported() && !object.IsAlias() && types.AssignableTo(types.NewPointer(object.Type()), sum) {
			found = append(found, object.Type().(*types.Named))
		}
	}
	return found
}
