package target

import (
	"fmt"
	goast "go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file stands in for generated code while the hand-written code is type-checked.

// withoutFunctions returns the types and constants that s keeps and that are not declared yet.
func (s Sibling) withoutFunctions(packageName string, declared map[string]bool) *goast.File {
	file := *s.Syntax
	file.Name, file.Decls, file.Imports = goast.NewIdent(packageName), nil, nil
	var imports []goast.Spec
	for _, decl := range s.Syntax.Decls {
		group, ok := decl.(*goast.GenDecl)
		if !ok || group.Tok != token.TYPE && group.Tok != token.CONST {
			continue
		}
		for _, spec := range group.Specs {
			one := &goast.GenDecl{TokPos: group.TokPos, Tok: group.Tok, Specs: []goast.Spec{spec}}
			if name := gocode.TopLevelNames(&goast.File{Decls: []goast.Decl{one}})[0].Name; s.Keeps(name) && !declared[name] {
				file.Decls, declared[name] = append(file.Decls, one), true
			}
		}
	}
	// An import is worth loading only for a type that uses it.
	for node := range goast.Preorder(&file) {
		if selector, ok := node.(*goast.SelectorExpr); ok {
			for _, spec := range s.Syntax.Imports {
				if qualifier(selector) == importName(spec) && !slices.Contains(file.Imports, spec) {
					file.Imports, imports = append(file.Imports, spec), append(imports, spec)
				}
			}
		}
	}
	if len(imports) > 0 {
		file.Decls = slices.Insert(file.Decls, 0, goast.Decl(&goast.GenDecl{Tok: token.IMPORT, Specs: imports}))
	}
	return &file
}

// runtimeStubs are the types of a standalone runtime that hand-written code can use, with
// what matters of their shapes. A definition may name the first as $StackOf.
var runtimeStubs = []struct{ name, definition string }{
	{"StackOf", "[T any] struct{ items []T }"},
	{"Stack", " = $StackOf[int]"},
	{"BigInt", " struct{ small int64; magnitude string }"},
	{"Trail", " struct{ words []int64 }"},
	{"History", " struct{ entries []int64 }"},
	{"Mark", " struct{ history *int; calls int }"},
	{"Kind", " int"},
	{"Call", " struct{}"},
	{"Error", " struct{ Err error }"},
}

// stubs declares the records and constants that are still to be generated, and a standalone runtime's
// types. It also returns the names that those have.
func (l *Link) stubs(declared map[string]bool, constants []*check.Constant) (*goast.File, map[string]string) {
	records := slices.DeleteFunc(slices.Clone(l.generated), func(r *types.RecordType) bool { return declared[l.goNames[r]] })
	for _, r := range records {
		declared[l.goNames[r]] = true
	}
	var text strings.Builder
	for _, c := range constants {
		name := gocode.Exported(c.Syntax.Name.Name)
		if number, ok := c.Value.(*ast.Number); ok && !declared[name] {
			declared[name] = true
			fmt.Fprintf(&text, "const %s = %s\n", name, number.Value)
		}
	}
	names := map[string]string{}
	for _, stub := range runtimeStubs {
		if !l.standalone {
			names[stub.name] = stubImport + "." + stub.name
			continue
		}
		name := stub.name
		for declared[name] {
			name = "Janus" + name
		}
		names[stub.name] = name
		fmt.Fprintf(&text, "type %s%s\n", name, strings.ReplaceAll(stub.definition, "$StackOf", names["StackOf"]))
		// A procedure, of which nothing is known yet, may take the name too.
		if alias := "Janus" + name; stub.name == "StackOf" && !declared[alias] {
			fmt.Fprintf(&text, "type %s[T any] = %s[T]\n", alias, name)
		} else if !declared[alias] {
			fmt.Fprintf(&text, "type %s = %s\n", alias, name)
		}
	}
	for _, r := range records {
		fmt.Fprintf(&text, "type %s struct {\n", l.goNames[r])
		for _, field := range r.Fields {
			fmt.Fprintf(&text, "%s %s\n", gocode.Exported(field.Name), l.spell(field.Type, field.Sizes, func(name string) string { return names[name] }))
		}
		text.WriteString("}\n")
	}
	head := "package " + l.pkg.Name + "\n"
	if strings.Contains(text.String(), stubImport+".") {
		head += fmt.Sprintf("import %s %q\n", stubImport, gocode.RuntimePath)
	}
	file, _ := parser.ParseFile(l.pkg.fset, gocode.RuntimeFile, head+text.String(), parser.SkipObjectResolution)
	return file, names
}

const stubImport = "janus_stub_runtime"

// spell writes the plainest Go type for t. sizes are those of its levels of array.
func (l *Link) spell(t types.Type, sizes []int, inRuntime func(name string) string) string {
	switch t = l.resolve(t); {
	case t.IsArray() && sizes[0] == types.AnySize:
		return "[]" + l.spell(t.Elem(), sizes[1:], inRuntime)
	case t.IsArray():
		return fmt.Sprintf("[%d]%s", sizes[0], l.spell(t.Elem(), sizes[1:], inRuntime))
	case t.Kind == types.Stack:
		return inRuntime("StackOf") + "[" + l.spell(t.Elem(), nil, inRuntime) + "]"
	case t.Kind == types.Record:
		return l.goNames[t.Record()]
	case t.Kind == types.Big:
		return inRuntime("BigInt")
	}
	return basicOf(t.Kind).Name()
}
