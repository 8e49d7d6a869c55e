package lsp

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/names"
)

// An editor names one file, and this file decides which others go with it.

// program is the files that a command line would list, and all that they include.
type program struct {
	listed, all []*file
	*names.Program
	directive *directive // the go:generate line that lists them, if one does
}

func (p program) key() string {
	var paths []string
	for _, f := range p.listed {
		paths = append(paths, f.Name)
	}
	return strings.Join(paths, "\n")
}

// included returns the file that an #include names, or nil.
func (w *workspace) included(from *file, literal string) *file {
	read, err := from.Open(strings.Trim(literal, `"`))
	if name, isLibrary := syntax.LibraryName(literal); isLibrary {
		read, err = source.Library(name)
	}
	if err != nil {
		return nil
	}
	f, _ := w.file(read.Name)
	return f
}

func (w *workspace) link(listed ...*file) program {
	p := program{listed: listed, all: slices.Clone(listed)}
	var scanned []*names.File
	for i := 0; i < len(p.all); i++ { // which grows
		scanned = append(scanned, p.all[i].names)
		for _, include := range p.all[i].names.Includes {
			if f := w.included(p.all[i], include.Text); f != nil && !slices.Contains(p.all, f) {
				p.all = append(p.all, f)
			}
		}
	}
	p.Program = names.Link(scanned...)
	return p
}

func (f *file) declares(kind syntax.DeclKind, name string) bool {
	return slices.ContainsFunc(f.names.Symbols, func(s *names.Symbol) bool { return s.Kind == kind && s.Name == name })
}

func (f *file) hasMain() bool { return f.declares(syntax.ProcedureDecl, check.MainName) }

// generatedAround returns the programs that the go:generate lines around dir compile, by listed file.
func (w *workspace) generatedAround(dir string) map[*file]program {
	programs, known := w.generated[dir]
	if known || !filepath.IsAbs(dir) {
		return programs
	}
	programs = map[*file]program{}
	folder := w.folder(dir)
	for _, d := range w.directives.around(dir) {
		listed := w.listedBy(d)
		if !slices.ContainsFunc(listed, func(f *file) bool { return slices.Contains(folder, f) }) {
			continue
		}
		p := w.link(listed...)
		p.directive = &d
		for _, f := range listed {
			if programs[f].directive == nil {
				programs[f] = p
			}
		}
	}
	w.generated[dir] = programs
	return programs
}

func (w *workspace) listedBy(d directive) (listed []*file) {
	for _, path := range d.paths {
		files := w.folder(path)
		if f, err := w.file(path); err == nil {
			files = []*file{f}
		}
		for _, f := range files {
			if !slices.Contains(listed, f) {
				listed = append(listed, f)
			}
		}
	}
	return listed
}

// own returns the program that f starts: that of the go:generate line that lists it, if any.
// A folder without such files, and with at most one main, is one program. In any other,
// f takes only the files that it needs.
func (w *workspace) own(f *file) program {
	generated := w.generatedAround(filepath.Dir(f.Name))
	if p, ok := generated[f]; ok {
		return p
	}
	folder, mains := w.folder(filepath.Dir(f.Name)), 0
	for _, sibling := range folder {
		if sibling.hasMain() {
			mains++
		}
	}
	isClassic := func(f *file) bool { return f.names.Classic } // such a program needs no main
	if len(generated) == 0 && mains <= 1 && slices.Contains(folder, f) && !slices.ContainsFunc(folder, isClassic) {
		return w.link(folder...)
	}
	for p := w.link(f); ; {
		needed := p.firstNeeded(folder)
		if needed == nil {
			return p
		}
		p = w.link(append(p.listed, needed)...)
	}
}

var wanted = map[syntax.Role][]syntax.DeclKind{
	syntax.AsCallee: {syntax.ProcedureDecl},
	syntax.AsFunc:   {syntax.FuncDecl},
	syntax.AsType:   {syntax.RecordDecl, syntax.NamedTypeDecl},
	syntax.AsValue:  {syntax.ConstantDecl, syntax.GlobalDecl, syntax.FuncDecl},
}

// firstNeeded returns a file that declares a name which p lacks, and has none of p's procedures.
func (p program) firstNeeded(among []*file) *file {
	clashes := func(s *names.Symbol) bool {
		return s.Kind != syntax.GlobalDecl && slices.ContainsFunc(p.all, func(f *file) bool { return !f.names.Library && f.declares(s.Kind, s.Name) })
	}
	asked := map[string]bool{}
	for _, f := range p.all {
		for _, u := range f.names.Uses {
			if f.names.Library || wanted[u.Role] == nil || asked[u.Text] || p.Resolve(u) != nil {
				continue
			}
			asked[u.Text] = true
			for _, other := range among {
				supplies := slices.ContainsFunc(wanted[u.Role], func(kind syntax.DeclKind) bool { return other.declares(kind, u.Text) })
				if supplies && other.names.Classic == f.names.Classic && !slices.Contains(p.all, other) && !slices.ContainsFunc(other.names.Symbols, clashes) {
					return other
				}
			}
		}
	}
	return nil
}

// programOf is own, except that a file which another includes may use its names. That
// one is looked for among the open files, beside f, and in the folder above.
func (w *workspace) programOf(f *file) program {
	own, dir := w.own(f), filepath.Dir(f.Name)
	lacks := func(u *names.Use) bool { return wanted[u.Role] != nil && own.Resolve(u) == nil }
	if f.hasMain() || own.directive != nil || len(own.listed) > 1 && !slices.ContainsFunc(f.names.Uses, lacks) {
		return own
	}
	for _, other := range slices.Concat(w.opened(), w.folder(dir), w.folder(filepath.Dir(dir))) {
		if len(other.names.Includes) > 0 && !slices.Contains(own.all, other) && slices.Contains(w.link(other).all, f) {
			return w.own(other)
		}
	}
	return own
}

// intOf returns what int is in p. Its go:generate line knows better than the editor's setting.
func (s *server) intOf(p program) check.IntMode {
	if p.directive == nil {
		return s.Int
	}
	return p.directive.mode // without --int, gen goes by the dialect
}

// inPackage returns a path in the folder of the Go package that p is compiled into.
func (p program) inPackage() string {
	if p.directive == nil {
		return p.listed[0].Name
	}
	return filepath.Join(p.directive.output, filepath.Base(p.listed[0].Name))
}

// load checks p, as read gives its files.
func (s *server) load(p program, read func(string) (source.File, error), options check.Options) (*check.Program, diag.List) {
	var files []source.File
	for _, f := range p.listed {
		if again, err := read(f.Name); err == nil {
			files = append(files, again)
		}
	}
	options.Int = s.intOf(p)
	checked, _, list := s.syntax.WithSources(files, options)
	return checked, list
}
