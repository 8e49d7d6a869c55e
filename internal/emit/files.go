package emit

import (
	"bytes"
	"cmp"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
)

// displayName is how messages name a Janus file.
func (g *generator) displayName(path string) string {
	if g.Executable {
		return path
	}
	return filepath.Base(path)
}

// addFile joins fragments under a header. Only a code file is added if it is empty.
func (g *generator) addFile(pkg *gocode.Package, origin gocode.Origin, suffix string, body []fragment) {
	parts, size := [][]byte{[]byte(origin.Header() + "\n\npackage " + g.Package + "\n"), nil}, 0
	var used imports
	for _, f := range body {
		parts, size = append(parts, f.text), size+len(f.text)
		used.add(f.imports)
	}
	runtime, cmp := importSpec(g.names.runtimeImport, gocode.RuntimePath), importSpec(g.names.cmpImport, "cmp")
	switch used {
	case imports{usesRuntime: true}:
		parts[1] = []byte("\nimport " + runtime + "\n")
	case imports{usesCmp: true}:
		parts[1] = []byte("\nimport " + cmp + "\n")
	case imports{true, true}:
		parts[1] = []byte("\nimport (\n\t" + cmp + "\n\n\t" + runtime + "\n)\n")
	}
	if used.usesCmp {
		pkg.Names = append(pkg.Names, gocode.Name{Go: g.names.cmpImport, Imported: true})
	}
	if size > 0 || suffix == gocode.CodeSuffix {
		pkg.Files = append(pkg.Files, gocode.File{Name: origin.Stem + suffix, Content: bytes.Join(parts, nil)})
	}
	clear(body) // or a large program would hold its text twice
}

func importSpec(name, importPath string) string {
	if name == path.Base(importPath) {
		return strconv.Quote(importPath)
	}
	return name + " " + strconv.Quote(importPath)
}

// hostOf returns the Janus file whose outputs hold the Go for a file.
func (g *generator) hostOf(file string) string { return cmp.Or(g.program.Hosts[file], file) }

const wordSizeGuard = `
// This code needs a 64-bit int. For a 32-bit platform, generate it with --int=32 or --int=big.
const _ int = 1 << 62
`

// addSupport adds the runtime of a standalone package, and func main of an executable.
func (g *generator) addSupport(pkg *gocode.Package) error {
	r := g.names.runtime
	if r == nil {
		pkg.Names = append(pkg.Names, gocode.Name{Go: g.names.runtimeImport, Imported: true})
		return nil
	}
	for _, name := range slices.Sorted(maps.Values(r.Names)) {
		pkg.Names = append(pkg.Names, gocode.Name{Go: name})
	}
	for _, name := range r.Imports {
		pkg.Names = append(pkg.Names, gocode.Name{Go: name, Imported: true})
	}
	source, err := r.Source(g.Package)
	if err != nil {
		return err
	}
	pkg.Files = append(pkg.Files, gocode.File{Name: gocode.RuntimeFile, Content: append([]byte(gocode.RuntimeHeader+"\n\n"), source...)})
	if !g.Executable {
		return nil
	}
	main, err := g.mainFile()
	pkg.Files = append(pkg.Files, main)
	return err
}

func (g *generator) mainFile() (gocode.File, error) {
	w, main := &writer{generator: g}, g.program.Proc(check.MainName)
	file := jen.NewFile(g.Package)
	file.HeaderComment(g.origins[g.hostOf(main.File)].Header())
	file.Func().Id("main").Params().Block(
		jen.Id(w.runtime("RunMain").text).Call(jen.Id(g.names.funcs[direction{main, false}].body)),
	)
	var content bytes.Buffer
	err := file.Render(&content)
	return gocode.File{Name: "janus_main.go", Content: content.Bytes()}, err
}
