// Package names says what each name in a program stands for. It goes by the parser's
// tokens, not its tree, so it also knows the names in a clause with a syntax error.
// A test holds it to the checker on sound programs.
package names

import (
	"cmp"
	"slices"

	"github.com/janus2go/janus2go/parser"
	"github.com/janus2go/janus2go/parser/ast"
)

// Kind is what a symbol is.
type Kind int

// The kinds.
const (
	Procedure Kind = iota
	Record
	Constant
	Global
	Field
	TypeParam
	Param
	Local // or a variable of main
)

// Symbol is something declared.
type Symbol struct {
	Kind     Kind
	Name     string
	File     *File
	At       ast.Range // of the name
	Extent   ast.Range // of a declaration at the top level, or of a local's scope
	Type     string    // of a variable or a field, without its brackets
	ReadOnly bool
	Parent   *Symbol
	Children []*Symbol

	byName map[string][]*Symbol
}

// Role is what a name must stand for, going by where it is.
type Role int

// The roles.
const (
	Declaring Role = iota
	AsValue
	AsType
	AsCallee
	AsField
	Foreign // an external, or a bound
)

// Use is one occurrence of a name.
type Use struct {
	parser.Token
	Role   Role
	Within *Symbol // the procedure or record, if any

	declared *Symbol
	of       *Use // for a field, the name before its dot
}

// File is the names of one file.
type File struct {
	Name     string
	Classic  bool
	Tokens   []parser.Token
	Symbols  []*Symbol // at the top level
	Uses     []*Use
	Includes []parser.Token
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
	Kind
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

// find prefers the declaration in the same file, if there are several. Those of a global are all one.
func (p *Program) find(kind Kind, name string, near *Symbol) *Symbol {
	found := p.top[key{kind, name}]
	if len(found) == 0 {
		return nil
	}
	own := slices.IndexFunc(found, func(s *Symbol) bool { return near != nil && s.File == near.File && kind != Global })
	return found[max(own, 0)]
}

// Resolve returns what a name stands for, or nil.
func (p *Program) Resolve(u *Use) *Symbol {
	switch u.Role {
	case Declaring:
		if u.declared.Kind == Global {
			return p.find(Global, u.Text, nil)
		}
		return u.declared
	case AsCallee:
		return p.find(Procedure, u.Text, u.Within)
	case AsField:
		return p.RecordBefore(u).child(u, Field)
	case AsType:
		return cmp.Or(u.Within.child(u, TypeParam), p.find(Record, u.Text, u.Within))
	case AsValue:
		if u.Within != nil && u.Within.File.Classic {
			return p.find(Global, u.Text, nil)
		}
		return cmp.Or(u.Within.child(u, Param, Local), p.find(Constant, u.Text, u.Within))
	}
	return nil
}

// RecordBefore returns the record whose field u must be, or nil.
func (p *Program) RecordBefore(u *Use) *Symbol {
	if u.of == nil {
		return nil
	}
	if owner := p.Resolve(u.of); owner != nil {
		return p.find(Record, owner.Type, owner)
	}
	return nil
}

// child returns the last declaration of the name before u, since no variable hides
// another. A parameter's size may name a later one. s may be nil.
func (s *Symbol) child(u *Use, kinds ...Kind) (found *Symbol) {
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

// Candidates returns what could stand in the place of u.
func (p *Program) Candidates(u *Use) (symbols []*Symbol) {
	add := func(from []*Symbol, kinds ...Kind) {
		for _, s := range from {
			inScope := s.Kind != Local || s.At.End.Before(u.At.Start) && u.At.Start.Before(s.Extent.End)
			if slices.Contains(kinds, s.Kind) && inScope && (s.Kind != Global || s == p.find(Global, s.Name, nil)) {
				symbols = append(symbols, s)
			}
		}
	}
	kinds := map[Role][]Kind{AsCallee: {Procedure}, AsType: {TypeParam, Record}, AsValue: {Param, Local, Constant, Global}}[u.Role]
	if record := p.RecordBefore(u); record != nil {
		add(record.Children, Field)
	} else if u.Within != nil {
		add(u.Within.Children, kinds...)
	}
	for _, file := range p.Files {
		add(file.Symbols, kinds...)
	}
	return symbols
}
