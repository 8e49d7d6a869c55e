package runtime_test

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Each exported name is either for users, who find it in the package comment and in an
// example, or says that it is for generated code.
func TestNamesForUsersStandApart(t *testing.T) {
	fset, pkg := documentation(t)
	inSupportFile := func(decl ast.Node) bool { return strings.HasPrefix(fset.Position(decl.Pos()).Filename, "support_") }
	checkMark := func(name, comment string, decl ast.Node) {
		if marked := strings.HasSuffix(comment, "For generated code.\n"); marked != inSupportFile(decl) {
			t.Errorf(`%s: a comment ends with "For generated code." if and only if its file is named support_*.go`, name)
		}
	}
	check := func(name, comment string, decl ast.Node, examples []*doc.Example) {
		checkMark(name, comment, decl)
		if inSupportFile(decl) {
			return
		}
		if !regexp.MustCompile(`\[\*?` + name + `\]`).MatchString(pkg.Doc) {
			t.Errorf("the package comment has no link to %s", name)
		}
		if len(examples) == 0 && name != "Integer" { // a constraint has nothing to run
			t.Errorf("%s has no example", name)
		}
	}
	funcs := pkg.Funcs
	for _, typ := range pkg.Types {
		check(typ.Name, typ.Doc, typ.Decl, typ.Examples)
		funcs = append(funcs, typ.Funcs...)
		for _, method := range typ.Methods {
			if !inSupportFile(typ.Decl) {
				checkMark(typ.Name+"."+method.Name, method.Doc, method.Decl)
			}
		}
	}
	for _, f := range funcs {
		check(f.Name, f.Doc, f.Decl, f.Examples)
	}
}

func TestExamplesQuoteTheirJanus(t *testing.T) {
	janus, err := os.ReadFile("../internal/dev/bank/bank.ja")
	if err != nil {
		t.Fatal(err)
	}
	_, pkg := documentation(t)
	if quoted := strings.ReplaceAll(pkg.Examples[0].Doc, "\t", ""); !strings.HasSuffix(quoted, string(janus)) {
		t.Errorf("the comment of Example does not end with bank.ja:\n%s", quoted)
	}
}

func documentation(t *testing.T) (*token.FileSet, *doc.Package) {
	names, err := filepath.Glob("*.go")
	if err != nil {
		t.Fatal(err)
	}
	fset := token.NewFileSet()
	var files []*ast.File
	for _, name := range names {
		file, err := parser.ParseFile(fset, name, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	pkg, err := doc.NewFromFiles(fset, files, "github.com/janus2go/janus2go/runtime")
	if err != nil {
		t.Fatal(err)
	}
	return fset, pkg
}
