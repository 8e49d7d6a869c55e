package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/parser/ast"
)

// A parameter with one pair of brackets may have any rank. Each use of one gives
// an equation between ranks, and this file solves them.

// rank is that of an open parameter plus a number, or without one just the number.
type rank struct {
	open *ast.Decl
	plus int
}

// equation says that two ranks are equal, because of an expression.
type equation struct {
	a, b rank
	in   *draft
	at   ast.Expr
}

// draft is a procedure that is not declared yet.
type draft struct {
	*shapes
	file      string
	syntax    *ast.Proc
	conflicts diag.List
}

type rankSolver struct {
	procs     map[string]*draft
	open      []*ast.Decl
	strings   []*ast.Decl       // open too: "string s[4]" is four strings, unless its uses make it four chars
	least     map[*ast.Decl]int // has every open parameter
	equations map[*ast.Decl][]*equation
	fixed     []*equation // those with one open side
	ranks     map[*ast.Decl]int
	reasons   map[*ast.Decl]*equation
}

// inferRanks returns the least ranks that fit, and gives each draft its conflicts.
func inferRanks(drafts []*draft) map[*ast.Decl]int {
	s := &rankSolver{
		procs: map[string]*draft{}, least: map[*ast.Decl]int{}, equations: map[*ast.Decl][]*equation{},
		ranks: map[*ast.Decl]int{}, reasons: map[*ast.Decl]*equation{},
	}
	for _, d := range slices.Backward(drafts) {
		s.procs[d.syntax.Name.Name] = d
	}
	for _, d := range drafts {
		for _, param := range d.syntax.Params {
			if d.hasStringBrackets(param) {
				s.strings, s.least[param] = append(s.strings, param), len(param.Dims)
			} else if len(param.Dims) == 1 && !d.hasIndexedCells(param) {
				s.open, s.least[param] = append(s.open, param), 1
			}
		}
	}
	for _, d := range drafts {
		for _, decl := range d.all {
			s.values(d, parts.DeclExprs(decl)...)
		}
		ast.WalkStmts(d.syntax.Body, func(stmt ast.Stmt) { s.stmt(d, stmt) })
	}
	for _, e := range s.fixed {
		s.spread(e.a.open, e.b.plus-e.a.plus, e)
	}
	for _, param := range s.strings {
		if _, known := s.ranks[param]; !known {
			s.spread(param, len(param.Dims)+1, nil)
		}
	}
	for _, param := range s.open {
		if _, known := s.ranks[param]; !known {
			s.lower(s.spread(param, (len(s.open)+1)*maxRank, nil))
		}
	}
	return s.ranks
}

// maxRank is the parser's limit for brackets.
const maxRank = 500

// rankOf returns the rank of an argument, and notes what its indices need.
func (s *rankSolver) rankOf(d *draft, e ast.Expr) (r rank, known bool) {
	place, ok := ast.Unparen(e).(*ast.Place)
	if !ok {
		s.values(d, e)
		return rank{}, false
	}
	s.values(d, place.Indices...)
	if len(place.Fields) > 0 { // what stands before the dot is a cell
		head := &ast.Place{Pos: place.Pos, Name: place.Name, Indices: place.Indices[:place.Fields[0].After]}
		if root, indices := d.of(head); s.least[root] > 0 {
			s.equate(&equation{rank{root, -indices}, rank{}, d, place})
		}
	}
	decl, indices := d.of(place)
	if s.least[decl] > 0 {
		s.least[decl] = max(s.least[decl], indices)
		return rank{decl, -indices}, true
	}
	if decl == nil {
		return rank{}, false
	}
	return rank{nil, max(0, d.writtenRank(decl)-indices)}, true // further indices go into a stack, a map or a text
}

// values notes expressions whose places are cells, except for those that are measured.
func (s *rankSolver) values(d *draft, list ...ast.Expr) {
	for _, e := range list {
		ast.WalkExpr(e, func(e ast.Expr) bool {
			switch e := e.(type) {
			case *ast.Query:
				s.array(d, e.Of)
			case *ast.Place:
				if r, _ := s.rankOf(d, e); r.open != nil {
					s.equate(&equation{r, rank{}, d, e})
				}
			default: // look into its parts
				return true
			}
			return false
		})
	}
}

func (s *rankSolver) array(d *draft, e ast.Expr) {
	if r, _ := s.rankOf(d, e); r.open != nil {
		s.least[r.open] = max(s.least[r.open], 1-r.plus)
	}
}

// text notes an argument of %s, which is one row of chars.
func (s *rankSolver) text(d *draft, e ast.Expr) {
	if r, _ := s.rankOf(d, e); r.open != nil {
		s.equate(&equation{r, rank{nil, 1}, d, e})
	}
}

func (s *rankSolver) stmt(d *draft, stmt ast.Stmt) {
	switch stmt := stmt.(type) {
	case *ast.Swap:
		left, leftKnown := s.rankOf(d, stmt.Left)
		if right, known := s.rankOf(d, stmt.Right); known && leftKnown {
			s.equate(&equation{left, right, d, stmt.Left})
		}
	case *ast.Call:
		callee := s.procs[stmt.Name.Name]
		for i, arg := range stmt.Args {
			given, known := s.rankOf(d, arg)
			if !known || stmt.External || callee == nil || len(callee.syntax.Params) != len(stmt.Args) {
				continue
			}
			if param := callee.syntax.Params[i]; s.least[param] > 0 {
				s.equate(&equation{rank{param, 0}, given, d, arg})
			} else {
				s.equate(&equation{given, rank{nil, callee.writtenRank(param)}, d, arg})
			}
		}
	case *ast.Show:
		for _, arg := range stmt.Args {
			s.rankOf(d, arg)
		}
	case *ast.Fail:
		s.stmt(d, AsPrint(stmt))
	case *ast.Print:
		_, verbs := SplitFormat(stmt)
		for i, arg := range stmt.Args {
			switch {
			case i < len(verbs) && verbs[i] == 'a':
				s.array(d, arg)
			case i < len(verbs) && verbs[i] == 's':
				s.text(d, arg)
			default:
				s.values(d, arg)
			}
		}
	default: // its places are cells
		s.values(d, parts.Exprs(stmt)...)
	}
}

func (s *rankSolver) equate(e *equation) {
	if e.a.open == nil {
		e.a, e.b = e.b, e.a
	}
	switch {
	case e.b.open != nil:
		s.equations[e.a.open] = append(s.equations[e.a.open], e)
		s.equations[e.b.open] = append(s.equations[e.b.open], &equation{e.b, e.a, e.in, e.at})
	case e.a.open != nil:
		s.fixed = append(s.fixed, e)
	}
}

// spread gives a parameter a rank, and others what follows. It returns those that had none.
func (s *rankSolver) spread(param *ast.Decl, n int, why *equation) (settled []*ast.Decl) {
	settle := func(param *ast.Decl, n int, why *equation) {
		old, known := s.ranks[param]
		switch reason := s.reasons[param]; {
		case n < 1: // it is no array there, which the checker reports
		case !known:
			s.ranks[param], s.reasons[param], settled = n, why, append(settled, param)
		case old != n && reason != nil && max(old, n) <= maxRank:
			name := param.Name.Name
			conflict := diag.At(why.in.file, ast.RangeOf(why.at), "%s needs parameter %s to have %s, but %s on line %d needs %d; a parameter has one rank",
				format.Quote(why.at), name, diag.Count(n, "dimension"), format.Quote(reason.at), reason.at.Start().Line, old)
			use := ast.RangeOf(reason.at)
			if place, ok := reason.at.(*ast.Place); ok && place.Name.Name == name {
				use = place.Name.Range()
			}
			note := diag.At(reason.in.file, use, "%s has %s here", name, diag.Count(old, "dimension"))
			why.in.conflicts = append(why.in.conflicts, conflict.WithNote(note))
		}
	}
	settle(param, n, why)
	for i := 0; i < len(settled); i++ { // which grows
		for _, e := range s.equations[settled[i]] {
			settle(e.b.open, s.ranks[e.a.open]+e.a.plus-e.b.plus, e)
		}
	}
	return settled
}

// lower moves ranks that only depend on each other down to the least that fit.
func (s *rankSolver) lower(group []*ast.Decl) {
	spare := s.ranks[group[0]]
	for _, param := range group {
		spare = min(spare, s.ranks[param]-s.least[param])
	}
	for _, param := range group {
		s.ranks[param] = min(s.ranks[param]-spare, maxRank)
	}
}

// explainConflicts puts each conflict in the place of the errors that it causes on its line.
func (p *procChecker) explainConflicts(conflicts diag.List) {
	explained := map[int]bool{}
	for _, conflict := range conflicts {
		onLine := func(d diag.Diagnostic) bool { return d.Pos.Line == conflict.Pos.Line && !d.Warning }
		if len(explained) < diag.MaxErrors && !explained[conflict.Pos.Line] && slices.ContainsFunc(p.findings, onLine) {
			p.findings, explained[conflict.Pos.Line] = append(slices.DeleteFunc(p.findings, onLine), conflict), true
		}
	}
}
