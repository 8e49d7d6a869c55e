package load

import (
	"slices"

	_ "github.com/janus2go/janus2go" // sets embedded.Sources
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/parser/ast"
)

// The checker and all that follows it know one set of names for a whole program. This file
// makes a library fit into that set, in two steps:
//
//   - It drops the declarations that the program does not reach, so they are neither checked nor generated.
//   - It puts a prime after each name of the library that the program uses for something else.
//     Beside the program's own procedure sort, the library's is sort'.

func (u *unit) inLibrary() bool { return source.InLibrary(u.Name) }

// fitLibraries takes both steps. The program also reaches the procedure root, if there is one.
func (g *graph) fitLibraries(root string) {
	if !slices.ContainsFunc(g.units, (*unit).inLibrary) {
		return
	}
	var files []*names.File
	for _, u := range g.units {
		files = append(files, names.Scan(u.File))
	}
	program := names.Link(files...)
	reached := reachedSymbols(program, root)
	renamed := newNames(program, reached)
	for i, u := range g.units {
		if len(renamed[files[i]]) > 0 {
			var hiders []string
			if !u.inLibrary() {
				hiders = g.hiders()
			}
			u.tree = syntax.ParseRenaming(u.Name, u.Bytes, hiders, renamed[files[i]])
		}
		if u.inLibrary() {
			u.tree = withOnly(u.tree, files[i], reached)
		}
	}
}

// reachedSymbols finds the library's top-level declarations that the program's own files lead to.
func reachedSymbols(program *names.Program, root string) map[*names.Symbol]bool {
	var todo []*names.Use
	usesIn := map[*names.Symbol][]*names.Use{}
	for _, file := range program.Files {
		for _, use := range file.Uses {
			if file.Library {
				usesIn[use.Within] = append(usesIn[use.Within], use)
			} else {
				todo = append(todo, use)
			}
		}
	}
	todo = append(todo, &names.Use{Occurrence: syntax.Occurrence{Token: syntax.Token{Text: root}, Role: syntax.AsCallee}})
	reached := map[*names.Symbol]bool{}
	for ; len(todo) > 0; todo = todo[1:] {
		if s := program.Resolve(todo[0]); s != nil && s.File.Library && s.Parent == nil && !reached[s] {
			reached[s], todo = true, append(todo, usesIn[s]...)
		}
	}
	return reached
}

// withOnly returns the tree without the declarations that are not reached.
func withOnly(tree *ast.File, file *names.File, reached map[*names.Symbol]bool) *ast.File {
	lines := map[int]bool{}
	for _, s := range file.Symbols {
		lines[s.Extent.Start.Line] = reached[s]
	}
	kept := *tree
	kept.Procs, kept.Records, kept.Types = onLines(tree.Procs, lines), onLines(tree.Records, lines), onLines(tree.Types, lines)
	kept.Defines, kept.Funcs, kept.PureFuncs = onLines(tree.Defines, lines), onLines(tree.Funcs, lines), onLines(tree.PureFuncs, lines)
	return &kept
}

func onLines[D interface{ Head() *ast.Clause }](declarations []D, lines map[int]bool) []D {
	return slices.DeleteFunc(slices.Clone(declarations), func(d D) bool { return !lines[d.Head().Pos.Line] })
}

// space is a set of names, of which no two may be the same.
type space int

const (
	apart space = iota // fields, and what Janus does not declare
	procedures
	typeNames
	values
)

// name is a name within its space.
type name struct {
	space space
	text  string
}

func spaceOf(use *names.Use) space {
	switch use.Role {
	case syntax.AsCallee:
		return procedures
	case syntax.AsType:
		return typeNames
	case syntax.AsValue, syntax.AsFunc:
		return values
	case syntax.Declaring:
		return spaceOfKind(use.Declares.Kind)
	default:
		return apart
	}
}

func spaceOfKind(kind syntax.DeclKind) space {
	switch kind {
	case syntax.FieldDecl:
		return apart
	case syntax.ProcedureDecl:
		return procedures
	case syntax.RecordDecl, syntax.NamedTypeDecl, syntax.TypeParamDecl:
		return typeNames
	default:
		return values
	}
}

// ownNames returns those that the program's files use for anything but a library's declaration.
// It maps a name to true if they declare it at the top level, where it holds in every file.
func ownNames(program *names.Program) map[name]bool {
	own := map[name]bool{}
	for _, file := range program.Files {
		for _, use := range file.Uses {
			s, n := program.Resolve(use), name{spaceOf(use), use.Text}
			if file.Library || n.space == apart || s != nil && s.File.Library {
				continue
			}
			own[n] = own[n] || s != nil && s.Parent == nil
		}
	}
	return own
}

// newNames says, by file and position, which names change, and to what.
func newNames(program *names.Program, reached map[*names.Symbol]bool) map[*names.File]map[ast.Pos]string {
	own, spelt := ownNames(program), map[string]bool{}
	givesWay := func(s *names.Symbol) bool {
		atTopLevel, used := own[name{spaceOfKind(s.Kind), s.Name}]
		if s.Parent != nil {
			return reached[s.Parent] && atTopLevel
		}
		return reached[s] && used
	}
	for _, file := range program.Files {
		for _, use := range file.Uses {
			spelt[use.Text] = true
		}
	}
	renamed := map[*names.File]map[ast.Pos]string{}
	for _, file := range program.Files {
		renamed[file] = map[ast.Pos]string{}
		for _, use := range file.Uses {
			if s := program.Resolve(use); s == nil || file.Classic || !givesWay(s) {
				continue
			}
			primed := use.Text + "'"
			for spelt[primed] {
				primed += "'"
			}
			renamed[file][use.At.Start] = primed
		}
	}
	return renamed
}
