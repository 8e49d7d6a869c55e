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

// stubs declares the types and constants that are still to be generated, and a standalone runtime's
// types. It also returns the names that those have.
func (l *Link) stubs(declared map[string]bool, constants []*check.Constant) (*goast.File, map[string]string) {
	generated := slices.DeleteFunc(slices.Clone(l.types), func(t *janusType) bool { return t.inPackage || declared[t.goName] })
	for _, t := range generated {
		declared[t.goName] = true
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
	for _, t := range generated {
		fmt.Fprintf(&text, "type %s %s\n", t.goName, l.stubOf(t, func(name string) string { return names[name] }))
	}
	head := "package " + l.pkg.Name + "\n"
	if strings.Contains(text.String(), stubImport+".") {
		head += fmt.Sprintf("import %s %q\n", stubImport, gocode.RuntimePath)
	}
	file, _ := parser.ParseFile(l.pkg.fset, gocode.RuntimeFile, head+text.String(), parser.SkipObjectResolution)
	return file, names
}

const stubImport = "janus_stub_runtime"

// stubOf writes the definition of a type that the package does not have.
func (l *Link) stubOf(t *janusType, inRuntime func(name string) string) string {
	switch t.Kind {
	case types.Foreign:
		return "struct{}" // it is reported as missing, and should cause no more errors
	case types.Record:
		var fields strings.Builder
		for _, field := range t.record.Fields {
			fmt.Fprintf(&fields, "%s %s\n", gocode.Exported(field.Name), l.spell(field.Type, field.Sizes, inRuntime))
		}
		return "struct {\n" + fields.String() + "}"
	default:
		return l.spell(t.Bare(), nil, inRuntime)
	}
}

// spell writes the plainest Go type for t. sizes are those of its levels of array.
func (l *Link) spell(t types.Type, sizes []int, inRuntime func(name string) string) string {
	spell := func(t types.Type) string { return l.spell(t, nil, inRuntime) }
	switch {
	case l.declared(t) != nil:
		return l.declared(t).goName
	case t.IsArray() && sizes[0] == types.AnySize:
		return "[]" + l.spell(t.Elem(), sizes[1:], inRuntime)
	case t.IsArray():
		return fmt.Sprintf("[%d]%s", sizes[0], l.spell(t.Elem(), sizes[1:], inRuntime))
	case t.Kind == types.Stack:
		return inRuntime("StackOf") + "[" + spell(t.Elem()) + "]"
	case t.Kind == types.Map && t.Elem().Kind == types.Stack:
		return "map[" + spell(t.Key()) + "][]" + spell(t.Elem().Elem())
	case t.Kind == types.Map:
		return "map[" + spell(t.Key()) + "]" + spell(t.Elem())
	case t.Kind == types.Ref:
		return "*" + spell(types.RecordOf(t.Pointee()))
	case l.resolve(t).Kind == types.Big:
		return inRuntime("BigInt")
	}
	return basicOf(l.resolve(t).Kind).Name()
}
