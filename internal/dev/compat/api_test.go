package compat

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/janus2go/janus2go/internal/dev/scratch"
)

var (
	record   = flag.String("record", "", "write the api.txt of this release")
	checkout = flag.String("checkout", "", "the directory that holds the release to record")
)

func TestAPIStays(t *testing.T) {
	if *record != "" {
		listing := strings.Join(publicAPI(t, *checkout), "\n") + "\n"
		must(t, os.WriteFile(filepath.Join("testdata", *record, "api.txt"), []byte(listing), 0o666))
	}
	today := publicAPI(t, scratch.Checkout(t))
	for _, release := range []string{"2d9d56b", "72b5a76"} {
		listing, err := os.ReadFile(filepath.Join("testdata", release, "api.txt"))
		must(t, err)
		for line := range strings.Lines(string(listing)) {
			line = strings.TrimSpace(line)
			widened := strings.ReplaceAll(line, " comparable]", " any]") // every caller still compiles
			if !slices.Contains(today, line) && !slices.Contains(today, widened) {
				t.Errorf("%s had what is now gone or changed: %s", release, line)
			}
		}
	}
}

func publicAPI(t *testing.T, root string) (lines []string) {
	for _, pkg := range loadTypes(t, root, "./runtime", "./parser", "./parser/ast", "./codegen", "./generated/search") {
		lines = append(lines, exports(pkg)...)
	}
	slices.Sort(lines)
	// No user could call a function that takes an internal type, as codegen.Generate did at 2d9d56b.
	return slices.DeleteFunc(lines, func(line string) bool { return strings.Contains(line, "*check.Program") })
}

// loadTypes compiles the packages, and returns them in the order of their paths.
func loadTypes(t *testing.T, dir string, patterns ...string) (list []*types.Package) {
	loaded, err := packages.Load(&packages.Config{Dir: dir, Mode: packages.NeedName | packages.NeedTypes}, patterns...)
	must(t, err)
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			t.Fatal(pkg.Errors)
		}
		list = append(list, pkg.Types)
	}
	slices.SortFunc(list, func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) })
	return list
}

// exports has a line for each fact about a package on which other code can depend.
func exports(pkg *types.Package) (lines []string) {
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		var facts []string
		switch object := object.(type) {
		case *types.Const:
			facts = []string{" const " + typeText(object.Type()) + " = " + object.Val().ExactString()}
		case *types.TypeName:
			facts = typeFacts(object)
		default:
			facts = []string{" " + typeText(object.Type())}
		}
		for _, fact := range facts {
			lines = append(lines, pkg.Name()+"."+name+fact)
		}
	}
	return lines
}

func typeFacts(name *types.TypeName) []string {
	typ := name.Type()
	if name.IsAlias() {
		return []string{" = " + typeText(types.Unalias(typ))}
	}
	var facts []string
	if params := typ.(*types.Named).TypeParams(); params.Len() > 0 {
		facts = append(facts, " takes "+typeParamsText(params))
	}
	switch underlying := typ.Underlying().(type) {
	case *types.Struct:
		facts = append(facts, " struct")
		for i := range underlying.NumFields() {
			if field := underlying.Field(i); field.Exported() {
				facts = append(facts, strings.TrimSpace(fmt.Sprintf(".%s %s %s", field.Name(), typeText(field.Type()), underlying.Tag(i))))
			}
		}
	case *types.Interface:
		facts = append(facts, " interface")
		for embedded := range underlying.EmbeddedTypes() {
			facts = append(facts, " embeds "+typeText(embedded))
		}
	default:
		facts = append(facts, " type "+typeText(underlying))
	}
	if types.Comparable(typ) {
		facts = append(facts, " is comparable")
	}
	for prefix, receiver := range map[string]types.Type{" has ": typ, " by pointer has ": types.NewPointer(typ)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				facts = append(facts, prefix+method.Obj().Name()+" "+typeText(method.Type()))
			}
		}
	}
	return facts
}

// typeText leaves out the names of parameters and results, which a caller cannot tell.
func typeText(typ types.Type) string {
	signature, ok := typ.(*types.Signature)
	if !ok {
		return types.TypeString(typ, (*types.Package).Name)
	}
	list := func(tuple *types.Tuple) string {
		var texts []string
		for variable := range tuple.Variables() {
			texts = append(texts, typeText(variable.Type()))
		}
		return "(" + strings.Join(texts, ", ") + ")"
	}
	text := "func" + typeParamsText(signature.TypeParams()) + list(signature.Params())
	if signature.Variadic() {
		text += "..."
	}
	return text + " " + list(signature.Results())
}

func typeParamsText(params *types.TypeParamList) (text string) {
	for param := range params.TypeParams() {
		text += "[" + param.String() + " " + typeText(param.Constraint()) + "]"
	}
	return text
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
