package check

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/internal/front/rewrite"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file writes out what a source may leave short: ranks, strings, an array
// that is 0, and the conversions of a char. No later stage knows of them.

// expanded returns the procedure with its shorthands written out.
func (s *shapes) expanded(proc *ast.Proc, ranks map[*ast.Decl]int) *ast.Proc {
	for _, d := range proc.Params {
		s.sized[d.Name] = s.hasStringBrackets(d) && ranks[d] == len(d.Dims)
	}
	isShort := func(d *ast.Decl) bool {
		return s.holdsChars(d) || isZeroArray(d) || hasString(d.Value) || ranks[d] > 1 || s.mayReachChars(d)
	}
	short := slices.ContainsFunc(s.all, isShort)
	ast.WalkStmts(proc.Body, func(stmt ast.Stmt) {
		if call, ok := stmt.(*ast.Call); ok && !short {
			short = slices.ContainsFunc(s.paramsOf(call), s.holdsChars)
		}
		// expectValue writes out these strings, once it knows the record, and so needs a copy too.
		short = short || slices.ContainsFunc(parts.Exprs(stmt), func(e ast.Expr) bool { return isList(e) && hasString(e) })
	})
	if !short {
		return proc
	}
	copied := rewrite.Rules{Decl: s.expandDecl, Expr: s.widenChar, Stmt: s.narrowToChar}.Proc(proc)
	for i, d := range proc.Params {
		for param := copied.Params[i]; len(param.Dims) < ranks[d]; {
			param.Dims = append(param.Dims, nil)
		}
	}
	return copied
}

// mayReachChars reports whether a place that starts at d could be a record's char.
func (s *shapes) mayReachChars(d *ast.Decl) bool {
	record := s.recordIn(d)
	return record != nil && (record.hasChars || types.RecordOf(record.RecordType).Holds(types.Ref))
}

func (s *shapes) holdsChars(d *ast.Decl) bool {
	return !d.Func && (s.isBuiltIn(d, ast.Char) || s.isBuiltIn(d, ast.CharArray)) || s.stacksChars(d)
}

func (s *shapes) stacksChars(d *ast.Decl) bool {
	return d != nil && d.Elem != nil && s.isBuiltIn(&ast.Decl{Type: ast.BaseType(d.Elem.Name)}, ast.Char)
}

// paramsOf gives nil unless there is a parameter for each argument.
func (s *shapes) paramsOf(call *ast.Call) []*ast.Decl {
	if callee := s.syntaxByName[call.Name.Name]; callee != nil && !call.External && len(callee.Params) == len(call.Args) {
		return callee.Params
	}
	return nil
}

func isZeroArray(d *ast.Decl) bool {
	zero, ok := d.Value.(*ast.Number)
	return ok && zero.Value.Sign() == 0 && len(d.Dims) > 0
}

func hasString(value ast.Expr) bool {
	if list, ok := value.(*ast.List); ok {
		return slices.ContainsFunc(list.Items, hasString)
	}
	_, ok := value.(*ast.Chars)
	return ok
}

func (s *shapes) expandDecl(d *ast.Decl) {
	s.asCharArray(d)
	// A string that starts a var's stack is a text. For any other stack it is a list of chars, top first.
	isText := s.inVar[d.Name] && !isList(d.Value) && s.typeOf(d).Kind == types.Stack
	if hasString(d.Value) && !isText {
		d.Value = stringsAsLists(d.Value, s.typeOf(d))
	}
	if isZeroArray(d) {
		d.Value = nil
	} else if s.holdsChars(d) && d.Value != nil && (isList(d.Value) || !s.stacksChars(d)) {
		d.Value = toChars(d.Value)
	}
}

// stringsAsLists writes out the strings in an initialiser of type t as their bytes, but for those that are texts.
func stringsAsLists(value ast.Expr, t types.Type) ast.Expr {
	if chars, ok := value.(*ast.Chars); ok && t.Kind != types.Text {
		list := &ast.List{Pos: chars.Pos, End: chars.End}
		for _, char := range []byte(chars.Text.Value + "\x00") {
			list.Items = append(list.Items, &ast.Number{Pos: chars.Pos, Text: strconv.Itoa(int(char)), Value: big.NewInt(int64(char))})
		}
		return list
	}
	if list, ok := value.(*ast.List); ok {
		for i, item := range list.Items {
			part := invalid
			if t.IsContainer() {
				part = t.Elem()
			} else if t.Kind == types.Record && i < len(t.Record().Fields) {
				part = t.Record().Fields[i].Type
			}
			list.Items[i] = stringsAsLists(item, part)
		}
	}
	return value
}

// toChars converts a value, or each of a list.
func toChars(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.Number:
		return e
	case *ast.List:
		for i, item := range e.Items {
			e.Items[i] = toChars(item)
		}
		return e
	default: // any other value is converted, unless it is a char already
		if place := unwidened(e); place != e {
			return place
		}
		return &ast.Cast{Pos: e.Start(), Type: ast.U8, X: e, Implicit: true}
	}
}

func (s *shapes) isChar(place *ast.Place) bool {
	d, indices := s.of(place)
	return d != nil && s.holdsChars(d) && !s.stacksChars(d) && indices >= s.writtenRank(d)
}

// widenChar lets a char that is read take the type of what it meets, as a size does.
func (s *shapes) widenChar(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.Place:
		if s.isChar(e) {
			return &ast.Cast{Pos: e.Pos, X: e, Implicit: true}
		}
	case *ast.Query:
		if d, _ := s.of(e.Of); e.Kind == ast.Top && s.stacksChars(d) {
			return &ast.Cast{Pos: e.Pos, X: e, Implicit: true}
		}
	case *ast.Cast:
		e.X = unwidened(e.X)
	default: // it is no char itself, and its parts have been widened
	}
	return e
}

func unwidened(e ast.Expr) ast.Expr {
	if cast, ok := ast.Unparen(e).(*ast.Cast); ok && cast.Implicit {
		return cast.X
	}
	return e
}

// narrowToChar converts what is added to a char, and keeps a char that is passed or pushed a place.
func (s *shapes) narrowToChar(stmt ast.Stmt) ast.Stmt {
	switch stmt := stmt.(type) {
	case *ast.Update:
		// A factor that wrapped would hide the overflow that *= must report.
		if s.isChar(stmt.Target) && stmt.Op != ast.Mul && stmt.Op != ast.Div {
			stmt.Value = toChars(stmt.Value)
		}
	case *ast.Assign:
		if s.isChar(stmt.Target) {
			stmt.Value = toChars(stmt.Value)
		}
	case *ast.Move:
		stmt.Value = unwidened(stmt.Value)
	case *ast.Insert:
		stmt.Value = unwidened(stmt.Value)
	case *ast.Call:
		params := s.paramsOf(stmt)
		for i, arg := range stmt.Args {
			stmt.Args[i] = unwidened(arg)
			if params != nil {
				stmt.Args[i] = s.passed(arg, params[i])
			}
		}
	case *ast.Swap, *ast.Delete, *ast.Splice, *ast.Transfer, *ast.If, *ast.From, *ast.Iterate, *ast.Local, *ast.Scoped, *ast.Assert, *ast.Skip, *ast.Fail, *ast.Print, *ast.Show,
		*ast.When, *ast.While, *ast.Var, *ast.Within, *ast.Undo:
		// None of these stores one of its values in a place.
	default:
		panic(fmt.Sprintf("check: unknown statement %T", stmt))
	}
	return stmt
}

// passed converts an argument between a char and another integer, which makes it a temporary.
func (s *shapes) passed(arg ast.Expr, param *ast.Decl) ast.Expr {
	_, isPlace := ast.Unparen(arg).(*ast.Place)
	t := types.Named(string(param.Type))
	switch isScalar := len(param.Dims) == 0 && !param.Func; {
	case isScalar && s.isBuiltIn(param, ast.Char) && !isPlace:
		return toChars(arg)
	case isScalar && t.IsInteger() && t.Kind != types.U8:
		return arg
	}
	return unwidened(arg)
}
