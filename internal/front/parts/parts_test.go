package parts

import (
	goast "go/ast"
	goparser "go/parser"
	"go/token"
	"reflect"
	"slices"
	"testing"

	"github.com/janus2go/janus2go/parser"
	"github.com/janus2go/janus2go/parser/ast"
)

const everyStatement = `procedure p()
    x += 1  x <=> y  call q(x, 2)  push(x, s)  read x  assert x = 0
    skip  error("%d", x)  printf("%d", x)  show(x)
    if x = 0 then skip else skip skip fi x = 1
    from x = 0 do skip loop skip skip until x = 1
    iterate int i = 0 by 1 to 2 skip end
    local int a = 0 skip delocal int a = 1
    x := 1  while x = 0 do skip end  undo skip end
    if x = 0 then skip else skip skip end
    within skip apply skip skip end
    ancilla int b  constant int c = 1  skip
procedure q()
    var int d = 1  skip`

func statements(t *testing.T) []ast.Stmt {
	file, err := parser.Parse("case.ja", []byte(everyStatement))
	if err != nil {
		t.Fatal(err)
	}
	return slices.Concat(file.Procs[0].Body, file.Procs[1].Body)
}

func TestSampleHasEveryStatement(t *testing.T) {
	sample := statements(t)
	for _, name := range []string{"stmt.go", "trail.go"} {
		file, err := goparser.ParseFile(token.NewFileSet(), "../../../parser/ast/"+name, nil, goparser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for node := range goast.Preorder(file) {
			spec, ok := node.(*goast.TypeSpec)
			if ok && spec.Name.Name != "Stmt" && !slices.ContainsFunc(sample, func(s ast.Stmt) bool { return reflect.TypeOf(s).Elem().Name() == spec.Name.Name }) {
				t.Errorf("everyStatement has no %s", spec.Name.Name)
			}
		}
	}
}

// A copy in which every part is erased shows, by its fields, what walk has missed.
func TestCopyReachesEveryPart(t *testing.T) {
	for i, s := range statements(t) {
		var blocks [][]ast.Stmt
		erased := reflect.ValueOf(Copy(s, Changes{
			Place: func(*ast.Place) *ast.Place { return nil },
			Expr:  func(ast.Expr) ast.Expr { return nil },
			Decl:  func(*ast.Decl) *ast.Decl { return nil },
			Block: func(block []ast.Stmt) []ast.Stmt { blocks = append(blocks, block); return nil },
		})).Elem()
		for field := range erased.Type().Fields() {
			missed := false
			switch part := erased.FieldByIndex(field.Index).Interface().(type) {
			case *ast.Place:
				missed = part != nil
			case *ast.Decl:
				missed = part != nil
			case ast.Expr, []ast.Stmt:
				missed = !erased.FieldByIndex(field.Index).IsNil()
			case []ast.Expr:
				missed = part[0] != nil
			case []*ast.Decl:
				missed = part[0] != nil
			case []*ast.DeclClause:
				missed = part[0].Decl != nil
			case ast.Clause:
				missed = !field.Anonymous && Closing(s) == nil
			}
			if missed {
				t.Errorf("walk misses %s of %T", field.Name, s)
			}
		}
		if !reflect.DeepEqual(blocks, ast.Blocks(s)) {
			t.Errorf("walk and ast.Blocks disagree on %T", s)
		}
		if !reflect.DeepEqual(s, statements(t)[i]) {
			t.Errorf("copying changed the original %T", s)
		}
	}
}
