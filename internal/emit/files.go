package emit

import (
	"bytes"
	"cmp"
	"io"
	"maps"
	"path"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
)

// importPaths lists the packages that generated code may import.
var importPaths = []string{gocode.RuntimePath, "cmp", "math", "math/bits"}

// newFile returns an empty file that knows the names of the imports.
func (g *generator) newFile() *jen.File {
	file := jen.NewFile(g.Package)
	for importPath, name := range g.names.imports {
		if name == path.Base(importPath) {
			file.ImportName(importPath, name)
		} else {
			file.ImportAlias(importPath, name)
		}
	}
	return file
}

// addFile joins fragments under a header and their imports. Only a code file is added if it is empty.
func (g *generator) addFile(pkg *gocode.Package, origin gocode.Origin, suffix string, body []fragment) error {
	parts, size, imports := [][]byte{nil}, 0, map[string]bool{}
	for _, f := range body {
		parts, size = append(parts, f.text), size+len(f.text)
		for _, importPath := range f.imports {
			imports[importPath] = true
		}
	}
	clear(body) // or a large program would hold its text twice
	if size == 0 && suffix != gocode.CodeSuffix {
		return nil
	}
	file := g.newFile()
	file.HeaderComment(origin.Header())
	for _, importPath := range slices.Sorted(maps.Keys(imports)) {
		// jennifer imports a package into a file once it has rendered a reference to it for that file.
		if err := jen.Qual(importPath, "_").RenderWithFile(io.Discard, file); err != nil {
			return err
		}
		if importPath != gocode.RuntimePath { // which addSupport lists
			pkg.Names = append(pkg.Names, gocode.Name{Go: g.names.imports[importPath], Imported: true})
		}
	}
	var head bytes.Buffer
	err := file.Render(&head)
	parts[0] = head.Bytes()
	pkg.Files = append(pkg.Files, gocode.File{Name: origin.Stem + suffix, Content: bytes.Join(parts, nil)})
	return err
}

// displayName is how messages name a Janus file.
func (g *generator) displayName(path string) string {
	if g.Executable {
		return path
	}
	return source.BaseName(path)
}

// hostOf returns the Janus file whose outputs hold the Go for a file.
func (g *generator) hostOf(file string) string { return cmp.Or(g.program.Hosts[file], file) }

// wordSizeGuard is a declaration that does not compile where int has 32 bits.
func wordSizeGuard() jen.Code {
	return documented(jen.Const().Id("_").Int().Op("=").Lit(1).Op("<<").Lit(62),
		"This code needs a 64-bit int. For a 32-bit platform, generate it with --int=32 or --int=big.")
}

// addSupport adds the runtime of a standalone package, and func main of an executable.
func (g *generator) addSupport(pkg *gocode.Package) error {
	r := g.names.runtime
	if r == nil {
		pkg.Names = append(pkg.Names, gocode.Name{Go: g.names.imports[gocode.RuntimePath], Imported: true})
		return nil
	}
	for _, name := range slices.Sorted(maps.Values(r.Names)) {
		pkg.Names = append(pkg.Names, gocode.Name{Go: name})
	}
	for _, name := range r.Imports {
		pkg.Names = append(pkg.Names, gocode.Name{Go: name, Imported: true})
	}
	code, err := r.Source(g.Package)
	if err != nil {
		return err
	}
	pkg.Files = append(pkg.Files, gocode.File{Name: gocode.RuntimeFile, Content: append([]byte(gocode.RuntimeHeader+"\n\n"), code...)})
	if !g.Executable {
		return nil
	}
	main, err := g.mainFile()
	pkg.Files = append(pkg.Files, main)
	return err
}

func (g *generator) mainFile() (gocode.File, error) {
	w, main, file := &writer{generator: g}, g.program.Proc(check.MainName), g.newFile()
	file.HeaderComment(g.origins[g.hostOf(main.File)].Header())
	file.Func().Id("main").Params().Block(w.runtime("RunMain").call(id(g.names.funcs[direction{main, false}].body)).code)
	var content bytes.Buffer
	err := file.Render(&content)
	return gocode.File{Name: "janus_main.go", Content: content.Bytes()}, err
}
