// Package standalone rewrites package runtime as one file of another package.
//
// Its names and imports all give way to those that the package has.
package standalone

import (
	"go/ast"
	"go/token"
	"io/fs"
	"slices"
	"strings"

	_ "github.com/janus2go/janus2go" // sets embedded.Sources
	"github.com/janus2go/janus2go/internal/base/embedded"
	"github.com/janus2go/janus2go/internal/emit/gocode"
)

// GoVersion is the oldest Go that compiles the runtime and the generated code.
const GoVersion = "1.22"

// publicNames are those that hand-written code uses, besides the kinds of error.
var publicNames = []string{
	"Error", "Call", "Stack", "StackOf", "NewStack", "StackFrom", "BigInt", "Big", "FromBig", "SetOutput", "SetInput", "UserError",
	"Trail", "History", "Mark",
}

// Runtime is the runtime under the names that it has in one package.
type Runtime struct {
	Names   map[string]string // by the name in package runtime
	Imports []string          // the names under which it imports packages

	aliases map[string]string // by the package's name
	fset    *token.FileSet
	file    *ast.File
}

// New chooses the names. The public ones stay as they are and the rest start with
// "janus". One gets "Janus" or "janus" in front if generated code has taken it, or
// if it gives way to handWritten.
func New(taken func(name string) bool, handWritten gocode.HandWritten) *Runtime {
	return newRuntime(embedded.Sources, taken, handWritten)
}

func newRuntime(sources fs.FS, taken func(name string) bool, handWritten gocode.HandWritten) *Runtime {
	r := &Runtime{Names: map[string]string{}, aliases: map[string]string{}, fset: token.NewFileSet()}
	var err error
	if r.file, err = join(r.fset, sources, substitutesFor(handWritten.Declared)); err != nil {
		panic(err) // the sources compile as package runtime
	}
	chosen := map[string]bool{}
	choose := func(name, prefix string, yields func(string) bool) string {
		for chosen[name] || taken(name) || yields(name) {
			name = prefix + name
		}
		chosen[name] = true
		return name
	}
	yields := func(name string) bool { return handWritten.Declared[name] || handWritten.Imported[name] }
	for _, ident := range gocode.TopLevelNames(r.file) {
		old := ident.Name
		switch {
		case old == "_" || old == "init": // these declare nothing
		case slices.Contains(publicNames, old) || strings.HasPrefix(old, "Kind"):
			r.Names[old] = choose(old, "Janus", yields)
		case ident.IsExported():
			r.Names[old] = choose("janus"+old, "janus", yields)
		default:
			r.Names[old] = choose("janus_"+old, "janus", yields)
		}
	}
	for _, spec := range r.file.Imports {
		// Imports belong to their files, so only a declaration can be in the way.
		old := importName(spec)
		name := choose(old, "janus", func(name string) bool { return handWritten.Declared[name] })
		if r.Imports = append(r.Imports, name); name != old {
			r.aliases[old] = name
		}
	}
	return r
}
