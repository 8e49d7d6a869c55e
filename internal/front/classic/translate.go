package classic

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/rewrite"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// The record of the globals, and the parameter through which each procedure gets it.
const (
	RecordName = "State"
	paramName  = "s"
)

type global struct {
	*ast.Decl
	file string
}

type translator struct {
	globals map[string]global
	file    string
	errors  diag.List
}

// Translate returns the files with each classic one in the other dialect. They
// share their globals, and the first that has any declares the record.
func Translate(files []*ast.File) ([]*ast.File, diag.List) {
	t := &translator{globals: map[string]global{}}
	translated := slices.Clone(files)
	record := &ast.Record{}
	var host *ast.File
	for i, file := range files {
		if !file.Classic {
			continue
		}
		translated[i], t.file = &ast.File{Name: file.Name}, file.Name
		if host == nil || len(record.Fields) == 0 && len(file.Globals) > 0 {
			host, record.Pos = translated[i], ast.Pos{Line: 1, Col: 1}
		}
		for _, g := range file.Globals {
			if d := t.declare(g.Decl); d != nil {
				record.Fields = append(record.Fields, d)
			}
		}
	}
	if host == nil {
		return files, nil
	}
	record.Name, host.Records = &ast.Ident{Pos: record.Pos, Name: RecordName}, []*ast.Record{record}
	for i, file := range files {
		for _, proc := range file.Procs {
			t.file = file.Name
			if file.Classic {
				translated[i].Procs = append(translated[i].Procs, t.procedure(proc))
			}
		}
	}
	return translated, t.errors[:min(len(t.errors), diag.MaxErrors)]
}

func (t *translator) errorf(at ast.Range, format string, args ...any) {
	t.errors = append(t.errors, diag.At(t.file, at, format, args...))
}

// declare returns the field for a global, or nil if there is one already. Files that
// both declare a global share it, at the larger size: a data file for a published
// program brings the sizes that it needs.
func (t *translator) declare(d *ast.Decl) *ast.Decl {
	d = new(*d)
	if size := sizeOf(d); len(d.Dims) > 0 && (size.Sign() == 0 || size.Cmp(big.NewInt(runtime.MaxCells)) > 0) {
		t.errorf(ast.RangeOf(d.Dims[0]), "the size of %s must be from 1 to 2^28", d.Name.Name)
		d.Dims = []ast.Expr{literal(d.Name.Pos, 1)}
	}
	switch first, taken := t.globals[d.Name.Name]; {
	case !taken:
		t.globals[d.Name.Name] = global{d, t.file}
		return d
	case first.file == t.file:
		note := diag.At(first.file, first.Name.Range(), "it is first declared here")
		t.errors = append(t.errors, diag.At(t.file, d.Name.Range(), "global %s is declared twice", d.Name.Name).WithNote(note))
	case sizeOf(d).Cmp(sizeOf(first.Decl)) > 0:
		first.Dims = d.Dims
	}
	return nil
}

// sizeOf gives 0 for a global that is no array.
func sizeOf(d *ast.Decl) *big.Int {
	if len(d.Dims) == 0 {
		return new(big.Int)
	}
	return d.Dims[0].(*ast.Number).Value
}

func literal(pos ast.Pos, n int64) *ast.Number {
	return &ast.Number{Pos: pos, Text: fmt.Sprint(n), Value: big.NewInt(n)}
}

func (t *translator) procedure(proc *ast.Proc) *ast.Proc {
	before := len(t.errors)
	p := rewrite.Rules{Place: t.place, Stmt: translateStmt}.Proc(proc)
	state := &ast.Decl{Type: RecordName, TypePos: p.Pos, Name: &ast.Ident{Pos: p.Pos, Name: paramName}, Implicit: true}
	if p.Name.Name == check.MainName {
		p.Vars = []*ast.DeclClause{{Clause: ast.Clause{Pos: p.Pos, End: p.End}, Decl: state}}
	} else {
		p.Params = []*ast.Decl{state}
	}
	p.BadBody = p.BadBody || len(t.errors) > before
	return p
}

// place makes a global a field of the record.
func (t *translator) place(p *ast.Place) *ast.Place {
	const mostSuggestions = 100
	switch g, declared := t.globals[p.Name.Name]; {
	case !declared && len(t.errors) < mostSuggestions:
		t.errorf(p.Name.Range(), "%s is not declared%s", p.Name.Name, diag.DidYouMean(p.Name.Name, maps.Keys(t.globals)))
	case !declared:
		t.errorf(p.Name.Range(), "%s is not declared", p.Name.Name)
	case len(p.Indices) < len(g.Dims):
		p.Indices = []ast.Expr{literal(p.Pos, 0)}
	case len(p.Indices) > len(g.Dims): // a variable is an array of one cell
		if index, ok := p.Indices[0].(*ast.Number); !ok || index.Value.Sign() != 0 {
			t.errorf(ast.RangeOf(p), "%s is no array; declare it with a size, as in %[1]s[10]", p.Name.Name)
		}
		p.Indices = nil
	case len(p.Indices) > 0:
		p.Indices[0] = value(p.Indices[0])
	}
	p.Name, p.Fields, p.Implicit = &ast.Ident{Pos: p.Pos, Name: paramName}, []ast.Field{{Name: p.Name}}, true
	return p
}

func translateStmt(s ast.Stmt) ast.Stmt {
	switch s := s.(type) {
	case *ast.Update:
		s.Value = value(s.Value)
	case *ast.If:
		s.Test, s.Assertion = condition(s.Test), condition(s.Assertion)
	case *ast.From:
		s.Entry, s.Exit = condition(s.Entry), condition(s.Exit)
	case *ast.Call:
		s.Args = []ast.Expr{&ast.Place{Pos: s.Name.Pos, Name: &ast.Ident{Pos: s.Name.Pos, Name: paramName}, End: s.End}}
	case *ast.Swap, *ast.Transfer, *ast.Print, *ast.Skip, *ast.Fail: // they have only places
	default:
		panic(fmt.Sprintf("classic: the dialect has no %T", s))
	}
	return s
}

// spelt is an expression with its text. Its parts share that text, so a sum of
// n terms keeps one string and not n ever longer ones.
type spelt struct {
	ast.Expr
	text string
}

func spell(e ast.Expr) spelt { return spelt{e, format.Expr(e)} }

// inside returns what parentheses or a prefix apply to.
func (s spelt) inside() spelt {
	if e, ok := s.Expr.(*ast.Unary); ok {
		return spelt{e.X, s.text[len(e.Op):]}
	}
	return spelt{s.Expr.(*ast.Paren).X, s.text[len("(") : len(s.text)-len(")")]}
}

// operands returns the two sides of a binary operation.
func (s spelt) operands() (left, right spelt) {
	e := s.Expr.(*ast.Binary)
	start := len(s.text) - len(format.Expr(e.Y))
	return spelt{e.X, s.text[:start-len(" "+e.Op+" ")]}, spelt{e.Y, s.text[start:]}
}

// standingFor returns a translation that messages quote as the source has it.
func standingFor(source spelt, translation ast.Expr) ast.Expr {
	at := ast.RangeOf(source.Expr)
	return &ast.Paren{Pos: at.Start, X: translation, End: at.End, Spelling: source.text}
}

// isCondition reports whether e is always 0 or -1 and can be computed as a bool.
func isCondition(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.Unary:
		return e.Op == ast.Not
	case *ast.Binary:
		op := operators[string(e.Op)].op
		return op.Compares() || op.ShortCircuits() || (op == ast.And || op == ast.Or) && isCondition(e.Y) && cannotFail(e.Y) && isCondition(e.X)
	default: // a place or a number
		return false
	}
}

// cannotFail reports whether it is the same to leave e unevaluated.
func cannotFail(e ast.Expr) bool {
	safe := true
	ast.WalkExpr(e, func(e ast.Expr) bool {
		switch e := e.(type) {
		case *ast.Place:
			safe = safe && len(e.Indices) == 0
		case *ast.Binary:
			safe = safe && !ops.Binary(operators[string(e.Op)].op).Row().Partial
		default: // a number, a prefix or parentheses
		}
		return safe
	})
	return safe
}

// value translates e as an integer.
func value(e ast.Expr) ast.Expr { return spell(e).value() }

// condition translates e as a bool.
func condition(e ast.Expr) ast.Expr { return spell(e).condition() }

func (s spelt) value() ast.Expr {
	if isCondition(s.Expr) {
		return standingFor(s, &ast.Unary{Pos: s.Start(), Op: ast.Sub, X: standingFor(s, s.asBool())})
	}
	switch e := s.Expr.(type) {
	case *ast.Paren:
		return &ast.Paren{Pos: e.Pos, X: s.inside().value(), End: e.End}
	case *ast.Unary:
		return &ast.Unary{Pos: e.Pos, Op: e.Op, X: s.inside().value()}
	case *ast.Binary:
		return s.operation(operators[string(e.Op)].op, spelt.value)
	case *ast.Place, *ast.Number:
		return e
	default:
		panic(fmt.Sprintf("classic: the dialect has no %T", e))
	}
}

func (s spelt) operation(op ast.Op, operand func(spelt) ast.Expr) ast.Expr {
	e := s.Expr.(*ast.Binary)
	left, right := s.operands()
	return standingFor(s, &ast.Binary{Pos: e.Pos, OpPos: e.OpPos, OpEnd: e.OpEnd, Op: op, X: operand(left), Y: operand(right)})
}

func (s spelt) condition() ast.Expr {
	if isCondition(s.Expr) {
		return s.asBool()
	}
	end := ast.RangeOf(s.Expr).End
	return standingFor(s, &ast.Binary{Pos: s.Start(), OpPos: end, OpEnd: end, Op: ast.Ne, X: s.value(), Y: literal(end, 0)})
}

// asBool translates an expression for which isCondition holds.
func (s spelt) asBool() ast.Expr {
	switch e := s.Expr.(type) {
	case *ast.Paren:
		return &ast.Paren{Pos: e.Pos, X: s.inside().asBool(), End: e.End}
	case *ast.Unary:
		return &ast.Unary{Pos: e.Pos, Op: ast.Not, X: s.inside().condition()}
	case *ast.Binary:
		return s.operationAsBool(operators[string(e.Op)].op)
	default:
		panic(fmt.Sprintf("classic: %T is no condition", e))
	}
}

func (s spelt) operationAsBool(op ast.Op) ast.Expr {
	switch op {
	case ast.And:
		return s.operation(ast.AndAlso, spelt.asBool)
	case ast.Or:
		return s.operation(ast.OrElse, spelt.asBool)
	case ast.AndAlso, ast.OrElse:
		return s.operation(op, spelt.condition)
	default: // a comparison
		return s.operation(op, spelt.value)
	}
}

// CheckInvertible reports each statement of a classic file whose inverse the
// dialect cannot write.
func CheckInvertible(file *ast.File) (list diag.List) {
	for _, proc := range file.Procs {
		ast.WalkStmts(proc.Body, func(s ast.Stmt) {
			if read, ok := s.(*ast.Transfer); ok && file.Classic {
				list = append(list, diag.At(file.Name, read.Range(),
					"the classic dialect cannot write the inverse of read, since its write keeps the value; uncall the procedure, or use run --inverse"))
			}
		})
	}
	return list
}
