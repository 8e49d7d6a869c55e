package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// shapes tells what a place is declared as before anything is checked, for the
// rewritings that must come first.
type shapes struct {
	*checker
	byName     map[string][]*ast.Decl // in source order
	all        []*ast.Decl            // those of delocals too
	typeParams []*ast.TypeParam
	sized      map[*ast.Ident]bool // the strings whose last brackets count chars
	inVar      map[*ast.Ident]bool // the names that a var declares
}

func (c *checker) shapesOf(proc *ast.Proc) *shapes {
	s := &shapes{checker: c, byName: map[string][]*ast.Decl{}, all: parts.Params(proc), typeParams: proc.TypeParams, inVar: map[*ast.Ident]bool{}}
	add := func(decls []*ast.Decl) {
		for _, d := range decls {
			s.byName[d.Name.Name] = append(s.byName[d.Name.Name], d)
		}
	}
	add(s.all)
	ast.WalkStmts(proc.Body, func(stmt ast.Stmt) {
		add(parts.Declared(stmt))
		s.all = append(s.all, parts.Decls(stmt)...)
		if vars, ok := stmt.(*ast.Var); ok {
			for _, d := range vars.Decls {
				s.inVar[d.Name] = true
			}
		}
	})
	s.noteSizedStrings(proc)
	return s
}

// of returns the declaration of the place's variable or last field, or nil, and
// how many indices follow that name.
func (s *shapes) of(place *ast.Place) (d *ast.Decl, indices int) {
	// No variable hides another, so a name means the last declaration before it.
	candidates := s.byName[place.Name.Name]
	if len(candidates) == 0 {
		return nil, 0
	}
	after, _ := slices.BinarySearchFunc(candidates, place.Pos, func(d *ast.Decl, pos ast.Pos) int {
		if d.Name.Pos.Before(pos) {
			return -1
		}
		return 1
	})
	d, indices = candidates[max(after-1, 0)], len(place.Indices)
	for _, field := range place.Fields {
		record := s.recordIn(d)
		if record == nil {
			return nil, 0
		}
		found := record.Field(field.Name.Name)
		if found == nil {
			return nil, 0
		}
		d, indices = record.Syntax.Fields[found.Index], len(place.Indices)-field.After
	}
	return d, indices
}

// recordIn returns the record that d holds or points to, below any containers, or nil.
func (s *shapes) recordIn(d *ast.Decl) *Record {
	written := d.Written()
	for len(written.Of) > 0 {
		written = written.Of[len(written.Of)-1]
	}
	return s.records[written.Name.Name]
}

// typeOf returns d's type, or invalid if it is wrong or a type parameter's. It reports nothing.
func (s *shapes) typeOf(d *ast.Decl) types.Type {
	return s.resolveType(d, func(ast.Range, string, ...any) {})
}

// hasIndexedCells reports whether the cells of d take an index themselves, as a text or a map does.
// Its uses then cannot tell its rank.
func (s *shapes) hasIndexedCells(d *ast.Decl) bool {
	named := s.named[string(d.Type)]
	return d.Of != nil && d.Type == ast.Map || named == nil && s.isBuiltIn(d, ast.Text) && !s.isTypeParam(d) || named != nil && named.Type.Kind == types.Text
}

func (s *shapes) isTypeParam(d *ast.Decl) bool {
	return slices.ContainsFunc(s.typeParams, func(param *ast.TypeParam) bool { return param.Name.Name == string(d.Type) })
}

// writtenRank counts the pairs of brackets that d has, or stands for.
func (s *shapes) writtenRank(d *ast.Decl) int {
	if s.isBuiltIn(d, ast.CharArray) && !s.sized[d.Name] {
		return len(d.Dims) + 1
	}
	return len(d.Dims)
}

// isBuiltIn reports whether d has a type whose name a record could have taken.
func (s *shapes) isBuiltIn(d *ast.Decl, t ast.BaseType) bool {
	return d.Type == t && s.records[string(t)] == nil
}
