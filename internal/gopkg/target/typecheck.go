package target

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/mod/module"
	"golang.org/x/tools/go/packages"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
)

// checked is the hand-written code with its types. Its errors matter only where
// they hide a signature or a struct. The program's own outputs are left out, as they may be stale.
type checked struct {
	pkg   *types.Package
	files []*ast.File
	defs  map[*ast.Ident]types.Object

	importedFiles *token.FileSet // has the positions of other packages' objects

	stubs        *ast.File
	runtimeNames map[string]string // as the stubs spell them

	syntaxErr, importErr error
	typeErrs             []types.Error
}

func (l *Link) typeCheck() *checked {
	c := l.typeCheckWith(nil)
	// Finding the constants takes a check of its own, which few packages need.
	if len(c.typeErrs) > 0 && l.Constants != nil {
		if constants := l.Constants(); len(constants) > 0 {
			return l.typeCheckWith(constants)
		}
	}
	return c
}

func (l *Link) typeCheckWith(constants []*check.Constant) *checked {
	p := l.pkg
	c := &checked{pkg: types.NewPackage(".", p.Name), defs: map[*ast.Ident]types.Object{}}
	declared := map[string]bool{}
	for _, file := range p.built() {
		if c.syntaxErr = cmp.Or(c.syntaxErr, file.syntaxErr); file.Name.Name == p.Name {
			c.files = append(c.files, file.File)
		}
		for _, ident := range gocode.TopLevelNames(file.File) {
			declared[ident.Name] = true
		}
	}
	for _, sibling := range l.siblings() {
		c.files = append(c.files, sibling.withoutFunctions(p.Name, declared))
	}
	if fromC := p.cgoDeclarations(declared); fromC != nil {
		c.files = append(c.files, fromC)
	}
	c.stubs, c.runtimeNames = l.stubs(declared, constants)
	c.files = append(c.files, c.stubs)
	var paths []string
	for _, file := range c.files {
		for _, spec := range file.Imports {
			paths = append(paths, importPath(spec))
		}
	}
	imported := p.loadImports(paths...)
	c.importedFiles = imported.fset
	for _, path := range paths {
		if _, err := imported.Import(path); path != "C" {
			c.importErr = cmp.Or(c.importErr, err)
		}
	}
	config := &types.Config{Importer: imported, IgnoreFuncBodies: true, FakeImportC: true, Error: func(err error) {
		if typeErr, ok := errors.AsType[types.Error](err); ok && !typeErr.Soft {
			c.typeErrs = append(c.typeErrs, typeErr)
		}
	}}
	_ = types.NewChecker(config, p.fset, c.pkg, &types.Info{Defs: c.defs}).Files(c.files) // config.Error has them all
	return c
}

// isInvalid reports whether an error has left a hole in a type that could be Janus's.
func isInvalid(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Tuple:
		return slices.ContainsFunc(slices.Collect(t.Variables()), func(v *types.Var) bool { return isInvalid(v.Type()) })
	case *types.Map:
		return isInvalidPart(t.Key()) || isInvalidPart(t.Elem())
	case interface{ Elem() types.Type }:
		return isInvalidPart(t.Elem())
	}
	return t.Underlying() == types.Typ[types.Invalid]
}

// isInvalidPart is isInvalid, but does not enter a named type, which may contain itself.
func isInvalidPart(t types.Type) bool {
	_, named := types.Unalias(t).(*types.Named)
	return !named && isInvalid(t)
}

// whyInvalid returns Go's likeliest explanation of a hole in the declaration where, which may be nil.
func (c *checked) whyInvalid(where ast.Node, otherwise error) error {
	var within, first error
	for _, err := range c.typeErrs {
		if first = cmp.Or(first, error(err)); where != nil && where.Pos() <= err.Pos && err.Pos < where.End() {
			within = cmp.Or(within, error(err))
		}
	}
	return unreadable(c.pkg.Name(), cmp.Or(c.syntaxErr, within, c.importErr, first, otherwise))
}

// declarationOf returns the innermost field or type declaration around an object, or nil.
func (c *checked) declarationOf(object types.Object) (found ast.Node) {
	if object.Pkg() != c.pkg {
		return nil
	}
	for _, file := range c.files {
		for node := range ast.Preorder(file) {
			switch node.(type) {
			case *ast.Field, *ast.TypeSpec:
				if contains(node.Pos(), node.End(), object.Pos()) {
					found = node
				}
			}
		}
	}
	return found
}

func unreadable(packageName string, err error) error {
	return fmt.Errorf("cannot read package %s: %w", packageName, err)
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value)
	return path
}

// imports are packages as the compiler exports them, which is far quicker than
// checking their source.
type imports struct {
	loaded []*packages.Package
	fset   *token.FileSet
	err    error // why there are none
}

// withoutPatterns drops the paths that the go command would not take for one package.
func withoutPatterns(paths []string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		return module.CheckImportPath(path) != nil || strings.Contains(path, "...") || slices.Contains([]string{"C", "all", "std", "cmd", "tool", "work"}, path)
	})
}

// loadConfig has the go command look at the same build as p.
func (p *Package) loadConfig(mode packages.LoadMode) *packages.Config {
	context := p.context()
	config := &packages.Config{Dir: p.dir, Mode: mode, Fset: token.NewFileSet(), Env: os.Environ(), BuildFlags: []string{"-tags=" + strings.Join(context.BuildTags, ",")}}
	if context.GOOS != build.Default.GOOS || context.GOARCH != build.Default.GOARCH {
		config.Env = append(config.Env, "GOOS="+context.GOOS, "GOARCH="+context.GOARCH)
	}
	if context.CgoEnabled && !build.Default.CgoEnabled {
		config.Env = append(config.Env, "CGO_ENABLED=1")
	}
	return config
}

func (p *Package) loadImports(paths ...string) imports {
	if paths = withoutPatterns(paths); len(paths) == 0 {
		return imports{}
	}
	config := p.loadConfig(packages.NeedName | packages.NeedTypes)
	loaded, err := packages.Load(config, paths...)
	if len(loaded) == 0 {
		// go/packages drops or wraps what the go command says when it cannot start.
		command := exec.Command("go", append([]string{"list", "--"}, paths...)...)
		command.Dir, command.Env = p.dir, config.Env
		if _, listErr := command.Output(); listErr != nil {
			if exit, ok := errors.AsType[*exec.ExitError](listErr); ok {
				listErr = errors.New(strings.TrimSpace(string(exit.Stderr)))
			}
			err = listErr
		}
	}
	return imports{loaded, config.Fset, err}
}

// Import makes imports a types.Importer.
func (i imports) Import(path string) (*types.Package, error) {
	for _, pkg := range i.loaded {
		if pkg.PkgPath != path {
			continue
		}
		// One that does not compile, say for want of its own gen, still has its names.
		if len(pkg.Errors) > 0 && (pkg.Types == nil || pkg.Types.Scope().Len() == 0) {
			return nil, errors.New(pkg.Errors[0].Msg)
		}
		return pkg.Types, nil
	}
	return nil, cmp.Or(i.err, fmt.Errorf("cannot import %q", path))
}
