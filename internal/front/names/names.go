// Package names says what each name in a program stands for. It goes by the parser's
// outline, not its tree, so it also knows the names in a clause with a syntax error.
// A test holds it to the checker on sound programs.
package names

import (
	"cmp"
	"slices"

	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/parser/ast"
)

// Symbol is something declared.
type Symbol struct {
	syntax.Declaration
	Name     string
	File     *File
	At       ast.Range // of the name
	Parent   *Symbol
	Children []*Symbol

	byName map[string][]*Symbol
}

// Use is one occurrence of a name.
type Use struct {
	syntax.Occurrence
	Within *Symbol // the declaration of the file around it, or nil

	declared *Symbol
	of       *Use // for a field, the name before its dot
}

// File is the names of one file.
type File struct {
	Name     string
	Classic  bool
	Library  bool
	Tokens   []syntax.Token
	Symbols  []*Symbol // at the top level
	Uses     []*Use
	Includes []syntax.Token
}

// UseAt returns the name that pos is in or just after, or nil.
func (f *File) UseAt(pos ast.Pos) *Use {
	i := slices.IndexFunc(f.Uses, func(u *Use) bool { return !u.At.End.Before(pos) })
	if i < 0 || pos.Before(f.Uses[i].At.Start) {
		return nil
	}
	return f.Uses[i]
}

type key struct {
	kind syntax.DeclKind
	name string
}

// Program resolves names over several files.
type Program struct {
	Files []*File
	top   map[key][]*Symbol
}

// Link joins the files of one program.
func Link(files ...*File) *Program {
	p := &Program{Files: files, top: map[key][]*Symbol{}}
	for _, file := range files {
		for _, s := range file.Symbols {
			p.top[key{s.Kind, s.Name}] = append(p.top[key{s.Kind, s.Name}], s)
		}
	}
	return p
}

// find returns the top-level declaration that a name means inside near, which may be nil. It prefers
// one in the same file, except that those of a global are all one, and takes a library's last.
func (p *Program) find(name string, near *Symbol, kinds ...syntax.DeclKind) *Symbol {
	var own, other, library *Symbol
	for _, kind := range kinds {
		for _, s := range p.top[key{kind, name}] {
			switch {
			case !s.visibleFrom(near):
			case near != nil && s.File == near.File && kind != syntax.GlobalDecl:
				own = cmp.Or(own, s)
			case s.File.Library:
				library = cmp.Or(library, s)
			default:
				other = cmp.Or(other, s)
			}
		}
	}
	return cmp.Or(own, other, library)
}

// visibleFrom reports whether s can be named inside near, which may be nil. A library sees
// nothing of the program, and the program nothing that is private to a library.
func (s *Symbol) visibleFrom(near *Symbol) bool {
	if near != nil && near.File.Library {
		return s.File.Library
	}
	return !s.File.Library || !s.Private
}

// Resolve returns what a name stands for, or nil.
func (p *Program) Resolve(u *Use) *Symbol {
	switch u.Role {
	case syntax.Declaring:
		if u.Declares.Kind == syntax.GlobalDecl {
			return p.find(u.Text, nil, syntax.GlobalDecl)
		}
		return u.declared
	case syntax.AsCallee:
		return p.find(u.Text, u.Within, syntax.ProcedureDecl)
	case syntax.AsField:
		return p.RecordBefore(u).child(u, syntax.FieldDecl)
	case syntax.AsType:
		return cmp.Or(u.Within.child(u, syntax.TypeParamDecl), p.find(u.Text, u.Within, syntax.RecordDecl, syntax.NamedTypeDecl))
	case syntax.AsFunc:
		if param := u.Within.child(u, syntax.ParamDecl); param != nil && param.Func {
			return param
		}
		return p.find(u.Text, u.Within, syntax.FuncDecl)
	case syntax.AsValue:
		if u.Within != nil && u.Within.File.Classic {
			return p.find(u.Text, nil, syntax.GlobalDecl)
		}
		return cmp.Or(u.Within.child(u, syntax.ParamDecl, syntax.LocalDecl), p.find(u.Text, u.Within, syntax.ConstantDecl, syntax.FuncDecl))
	case syntax.AsExternal, syntax.AsBound, syntax.AsText: // Janus declares none of these
	}
	return nil
}

// RecordBefore returns the record whose field u must be, or nil.
func (p *Program) RecordBefore(u *Use) *Symbol {
	if u.of == nil {
		return nil
	}
	if owner := p.Resolve(u.of); owner != nil {
		return p.find(owner.Leaf, owner, syntax.RecordDecl)
	}
	return nil
}

// child returns the last declaration of the name before u, since no variable hides
// another. A parameter's size may name a later one. s may be nil.
func (s *Symbol) child(u *Use, kinds ...syntax.DeclKind) (found *Symbol) {
	if s == nil {
		return nil
	}
	for _, candidate := range s.byName[u.Text] {
		if !slices.Contains(kinds, candidate.Kind) {
			continue
		} else if found != nil && u.At.Start.Before(candidate.At.Start) {
			break
		}
		found = candidate
	}
	return found
}

// fitting gives the kinds of symbol that can stand in each role.
var fitting = map[syntax.Role][]syntax.DeclKind{
	syntax.AsCallee: {syntax.ProcedureDecl},
	syntax.AsType:   {syntax.TypeParamDecl, syntax.RecordDecl, syntax.NamedTypeDecl},
	syntax.AsFunc:   {syntax.ParamDecl, syntax.FuncDecl},
	syntax.AsValue:  {syntax.ParamDecl, syntax.LocalDecl, syntax.ConstantDecl, syntax.GlobalDecl, syntax.FuncDecl},
}

// Candidates returns what could stand in the place of u.
func (p *Program) Candidates(u *Use) (symbols []*Symbol) {
	add := func(from []*Symbol, kinds ...syntax.DeclKind) {
		for _, s := range from {
			inScope := s.Kind != syntax.LocalDecl || s.At.End.Before(u.At.Start) && u.At.Start.Before(s.Extent.End)
			fits := slices.Contains(kinds, s.Kind) && (s.Func || u.Role != syntax.AsFunc)
			mayBeHidden := s.Kind == syntax.GlobalDecl || s.File.Library && s.Parent == nil
			if fits && inScope && (!mayBeHidden || s == p.find(s.Name, u.Within, kinds...)) {
				symbols = append(symbols, s)
			}
		}
	}
	kinds := fitting[u.Role]
	if u.RecordOnly {
		kinds = []syntax.DeclKind{syntax.RecordDecl}
	}
	if record := p.RecordBefore(u); record != nil {
		add(record.Children, syntax.FieldDecl)
	} else if u.Within != nil {
		add(u.Within.Children, kinds...)
	}
	for _, file := range p.Files {
		add(file.Symbols, kinds...)
	}
	return symbols
}
