// Package standalone rewrites package runtime as one file of another package.
//
// A name that is new to the runtime must not collide with a package that built
// before, so all but those of the first release give way to hand-written code.
package standalone

import (
	"go/ast"
	"go/token"
	"io/fs"
	"slices"
	"strings"

	_ "github.com/janus2go/janus2go" // sets embedded.Sources
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/emit/standalone/embedded"
)

// GoVersion is the oldest Go that compiles the runtime and the generated code.
const GoVersion = "1.22"

// Hand-written code cannot have these names of the first release. The lists never grow.
var (
	releasedNames = []string{
		"Error", "Kind", "Call", "Stack", "StackOf", "NewStack", "BigInt", "Big", "FromBig", "SetOutput",
		"KindAssertion", "KindIndex", "KindArithmetic", "KindOverlap", "KindStack", "KindSize", "KindLimit", "KindUser", "KindExternal",
	}
	releasedImports = []string{"big", "bits", "cmp", "fmt", "io", "math", "os", "reflect", "slices", "strconv", "strings", "sync", "unsafe"}
)

// laterNames are the other names that hand-written code uses, besides new kinds of error.
var laterNames = []string{"StackFrom", "UserError", "SetInput"}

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
	if r.file, err = join(r.fset, sources); err != nil {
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
	for _, ident := range gocode.TopLevelNames(r.file) {
		old := ident.Name
		released := slices.Contains(releasedNames, old)
		yields := func(name string) bool { return !released && (handWritten.Declared[name] || handWritten.Imported[name]) }
		switch {
		case old == "_" || old == "init": // these declare nothing
		case released || slices.Contains(laterNames, old) || strings.HasPrefix(old, "Kind"):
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
		name := choose(old, "janus", func(name string) bool { return !slices.Contains(releasedImports, old) && handWritten.Declared[name] })
		if r.Imports = append(r.Imports, name); name != old {
			r.aliases[old] = name
		}
	}
	return r
}
