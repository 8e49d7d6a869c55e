package lsp

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/classic"
	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/parser/ast"
)

// symbolAt returns the name at a position and what it stands for. Either may be nil.
func (s *server) symbolAt(f *file, at position) (*names.Use, *names.Symbol) {
	u := f.names.UseAt(f.pos(at))
	if u == nil {
		return nil, nil
	}
	return u, s.programOf(f).Resolve(u)
}

func (s *server) fileOf(symbol *names.Symbol) *file { return s.files[symbol.File.Name] }

func contains(r ast.Range, pos ast.Pos) bool { return !pos.Before(r.Start) && !r.End.Before(pos) }

func (s *server) definition(f *file, params documentParams) ([]location, error) {
	if _, symbol := s.symbolAt(f, *params.Position); symbol != nil {
		return []location{s.fileOf(symbol).location(symbol.At)}, s.fileOf(symbol).writeCopies()
	}
	if path, ok := includeAt(f.names, f.pos(*params.Position)); ok {
		if target := s.included(f, path.Text); target != nil {
			return []location{{URI: target.uri}}, target.writeCopies()
		}
	}
	return nil, nil
}

// mentioning returns f's program, and the others that have a symbol's name, unless it is local.
func (s *server) mentioning(f *file, symbol *names.Symbol) []program {
	programs := []program{s.programOf(f)}
	if symbol.Parent != nil && symbol.Kind != syntax.FieldDecl {
		return programs
	}
	seen := map[string]bool{programs[0].key(): true}
	for _, other := range s.everything() {
		if !slices.ContainsFunc(other.names.Uses, func(u *names.Use) bool { return u.Text == symbol.Name }) {
			continue
		}
		if p := s.programOf(other); !seen[p.key()] {
			seen[p.key()], programs = true, append(programs, p)
		}
	}
	return programs
}

// users returns those of them that have its declaration.
func (s *server) users(f *file, symbol *names.Symbol) []program {
	return slices.DeleteFunc(s.mentioning(f, symbol), func(p program) bool { return !slices.Contains(p.all, s.fileOf(symbol)) })
}

// usesOf returns the occurrences of a symbol in each file, in order.
func usesOf(symbol *names.Symbol, programs []program) map[*file][]*names.Use {
	found := map[*file][]*names.Use{}
	for _, p := range programs {
		for _, f := range p.all {
			var uses []*names.Use
			for _, u := range f.names.Uses {
				if u.Text != symbol.Name {
					continue
				}
				// Programs with a file in common share its globals, wherever each finds one first.
				if meant := p.Resolve(u); meant == symbol || meant != nil && meant.Kind == syntax.GlobalDecl && symbol.Kind == syntax.GlobalDecl {
					uses = append(uses, u)
				}
			}
			if len(uses) > len(found[f]) {
				found[f] = uses
			}
		}
	}
	return found
}

func (s *server) references(f *file, params documentParams) (locations []location, _ error) {
	_, symbol := s.symbolAt(f, *params.Position)
	if symbol == nil {
		return nil, nil
	}
	found := usesOf(symbol, s.users(f, symbol))
	for _, in := range slices.SortedFunc(maps.Keys(found), func(a, b *file) int { return cmp.Compare(a.Name, b.Name) }) {
		for _, u := range found[in] {
			if u.Role != syntax.Declaring || params.Context.IncludeDeclaration {
				locations = append(locations, in.location(u.At))
			}
		}
	}
	return locations, s.fileOf(symbol).writeCopies()
}

func (s *server) renamable(f *file, at position) (*names.Use, *names.Symbol, error) {
	switch u, symbol := s.symbolAt(f, at); {
	case symbol == nil:
		return nil, nil, errors.New("there is no declared name here")
	case symbol.Kind == syntax.ProcedureDecl && symbol.Name == check.MainName:
		return nil, nil, errors.New("main cannot be renamed")
	case s.fileOf(symbol).isLibrary():
		return nil, nil, fmt.Errorf("%s belongs to a library, which cannot be edited", symbol.Name)
	default:
		return u, symbol, nil
	}
}

func (s *server) prepareRename(f *file, params documentParams) (textRange, error) {
	u, _, err := s.renamable(f, *params.Position)
	if err != nil {
		return textRange{}, err
	}
	return f.span(u.At), nil
}

func (s *server) rename(f *file, params documentParams) (edit workspaceEdit, _ error) {
	_, symbol, err := s.renamable(f, *params.Position)
	if err != nil {
		return edit, err
	}
	name, programs := params.NewName, s.users(f, symbol)
	if err := refuseName(symbol, name); err != nil {
		return edit, err
	}
	edit.Changes = map[string][]textEdit{}
	buffers := s.buffers()
	for in, uses := range usesOf(symbol, programs) {
		for _, u := range uses {
			if !in.hasSureColumn(u.At.End) {
				return edit, in.mustBeOpened()
			}
			edit.Changes[in.uri] = append(edit.Changes[in.uri], textEdit{in.span(u.At), name})
		}
		buffers[in.Name] = []byte(edited(in.content, edit.Changes[in.uri]...))
	}
	// The checker knows best what clashes, so the edit is tried on it. An edited file may
	// also serve a program that has another declaration of the name.
	isEdited := func(f *file) bool { return edit.Changes[f.uri] != nil }
	for _, p := range s.mentioning(f, symbol) {
		if !slices.ContainsFunc(p.all, isEdited) {
			continue
		}
		if symbol.Kind == syntax.GlobalDecl && name != symbol.Name && slices.ContainsFunc(p.all, func(f *file) bool { return f.declares(syntax.GlobalDecl, name) }) {
			return edit, fmt.Errorf("there is already a global %s", name)
		}
		if symbol.Parent == nil && name != symbol.Name && p.usesFromLibrary(name) {
			return edit, fmt.Errorf("%s uses the library's %s, which this would hide", filepath.Base(p.listed[0].Name), name)
		}
		_, before := s.load(p, s.read, check.Options{})
		_, after := s.load(p, source.Edited(buffers), check.Options{})
		for _, d := range after {
			onLine := func(old diag.Diagnostic) bool {
				return old.File == d.File && old.Pos.Line == d.Pos.Line && !old.Warning
			}
			if !d.Warning && !slices.ContainsFunc(before, onLine) {
				return edit, fmt.Errorf("renaming %s would break %s: %s", symbol.Name, filepath.Base(p.listed[0].Name), d.Message)
			}
		}
	}
	return edit, nil
}

// refuseName finds what the checker would miss in a procedure that has a syntax error.
func refuseName(symbol *names.Symbol, name string) error {
	tokens := syntax.OutlineOf("(" + name).Tokens
	if symbol.File.Classic {
		tokens = classic.OutlineOf("(" + name).Tokens
	}
	if len(tokens) != 2 || tokens[1].Kind != syntax.Name || tokens[1].Text != name {
		return errorf(invalidParams, "%q cannot be a name", name)
	}
	if symbol.Parent == nil {
		return nil
	}
	for _, other := range symbol.Parent.Children {
		apart := symbol.Kind == syntax.LocalDecl && other.Kind == syntax.LocalDecl && !contains(symbol.Extent, other.At.Start) && !contains(other.Extent, symbol.At.Start)
		if other != symbol && other.Name == name && !apart && (other.Kind == syntax.TypeParamDecl) == (symbol.Kind == syntax.TypeParamDecl) {
			return fmt.Errorf("%s is already declared, on line %d", name, other.At.Start.Line)
		}
	}
	return nil
}
