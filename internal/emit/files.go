package emit

import (
	"bytes"
	"maps"
	"path/filepath"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
)

// writer makes the declarations of one fragment.
type writer struct {
	*generator
	usesRuntime bool
}

// runtime refers to a name of package runtime.
func (w *writer) runtime(name string) *jen.Statement {
	if w.names.runtime != nil {
		return jen.Id(w.names.runtime.Names[name])
	}
	w.usesRuntime = true
	return jen.Id("runtime." + name)
}

// render formats declarations, each after a blank line.
func (w *writer) render(decls ...jen.Code) (fragment, error) {
	if len(decls) == 0 {
		return fragment{}, nil
	}
	file := jen.NewFile("p")
	for _, decl := range decls {
		file.Add(decl).Line()
	}
	var source bytes.Buffer
	err := file.Render(&source)
	f := fragment{bytes.TrimPrefix(source.Bytes(), []byte("package p\n")), w.usesRuntime}
	w.usesRuntime = false
	return f, err
}

// displayName is how messages name a Janus file.
func (g *generator) displayName(path string) string {
	if g.Executable {
		return path
	}
	return filepath.Base(path)
}

func (g *generator) file(origin gocode.Origin, suffix string, body fragment) (gocode.File, error) {
	file := jen.NewFile(g.Package)
	file.HeaderComment(origin.Header())
	if body.usesRuntime {
		file.Id("import").Lit(gocode.RuntimePath)
	}
	var content bytes.Buffer
	err := file.Render(&content)
	return gocode.File{Name: origin.Stem + suffix, Content: append(content.Bytes(), body.text...)}, err
}

// footer declares what a file's errors are made through, and guards the size of int.
func (g *generator) footer(pieces []piece) (fragment, error) {
	w := &writer{generator: g}
	var sites, decls []jen.Code
	for _, p := range pieces {
		if p.site == "" {
			continue
		}
		fields := []jen.Code{jen.Id("File:").Lit(g.displayName(p.proc.File)), jen.Id("Name:").Lit(p.proc.Name)}
		if p.inverse {
			fields = append(fields, jen.Id("Inverse:").True())
		}
		sites = append(sites, jen.Id(p.site).Op("=").Op("&").Add(w.runtime("Proc")).Values(fields...))
	}
	if len(sites) > 0 {
		decls = append(decls, jen.Comment("Where the errors above come from.").Line().Var().Defs(sites...))
	}
	if g.program.Int == check.Int64 && len(pieces) > 0 {
		decls = append(decls, jen.Comment("This code needs a 64-bit int. For a 32-bit platform, generate it with --int=32 or --int=big.").
			Line().Const().Id("_").Int().Op("=").Lit(1).Op("<<").Lit(62))
	}
	return w.render(decls...)
}

// addSupport adds the runtime of a standalone package, and func main of an executable.
func (g *generator) addSupport(pkg *gocode.Package) error {
	r := g.names.runtime
	if r == nil {
		pkg.Names = append(pkg.Names, gocode.Name{Go: "runtime", Imported: true})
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
	file.HeaderComment(g.origins()[main.File].Header())
	file.Func().Id("main").Params().Block(
		jen.Id("out").Op(":=").Qual("bufio", "NewWriter").Call(jen.Qual("os", "Stdout")),
		jen.Comment("A terminal shows each line as it is printed; anything else gets the buffer."),
		jen.If(
			jen.List(jen.Id("info"), jen.Err()).Op(":=").Qual("os", "Stdout").Dot("Stat").Call(),
			jen.Err().Op("!=").Nil().Op("||").Id("info").Dot("Mode").Call().Op("&").Qual("os", "ModeCharDevice").Op("==").Lit(0),
		).Block(w.runtime("SetOutput").Call(jen.Id("out"))),
		jen.Err().Op(":=").Id(g.names.funcs[direction{main, false}].body).Call(),
		jen.If(jen.Err().Op("=").Qual("errors", "Join").Call(jen.Err(), jen.Id("out").Dot("Flush").Call()), jen.Err().Op("!=").Nil()).Block(
			jen.Qual("fmt", "Fprintln").Call(jen.Qual("os", "Stderr"), jen.Err()),
			jen.Qual("os", "Exit").Call(jen.Lit(1)),
		),
	)
	var content bytes.Buffer
	err := file.Render(&content)
	return gocode.File{Name: "janus_main.go", Content: content.Bytes()}, err
}
