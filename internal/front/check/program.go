// Package check resolves names, gives every expression a type, finds which
// parameters each procedure writes, and refuses what would lose reversibility.
//
// Its result is the tree with tables beside it. The tables hold for both
// directions of a procedure, and are all that the two engines share.
package check

import (
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/front/invert"
	"github.com/janus2go/janus2go/parser/ast"
)

// IntMode says what int is; its values are those of the --int flag.
type IntMode string

// The modes.
const (
	Int64  IntMode = "64"
	Int32  IntMode = "32"
	IntBig IntMode = "big"
)

// MainName names the procedure that a whole program starts in.
const MainName = "main"

// Type is a base type with a number of dimensions.
type Type struct {
	Base ast.BaseType
	Rank int
}

// IsScalar reports whether t is an integer or a bool.
func (t Type) IsScalar() bool { return t.Rank == 0 && t.Base != ast.Stack }

// IsInteger reports whether t is one integer.
func (t Type) IsInteger() bool { return t.IsScalar() && t.Base != ast.Bool }

// String writes t as in "int[][]".
func (t Type) String() string { return string(t.Base) + strings.Repeat("[]", t.Rank) }

// Program is a checked program.
type Program struct {
	Int   IntMode
	Files []*ast.File
	Procs []*Proc // in source order
}

// Proc returns the procedure of that name, or nil.
func (p *Program) Proc(name string) *Proc {
	if i := slices.IndexFunc(p.Procs, func(proc *Proc) bool { return proc.Name == name }); i >= 0 {
		return p.Procs[i]
	}
	return nil
}

// Var is a parameter, a variable of main, a local or a loop counter.
type Var struct {
	Name    string
	Type    Type
	Decl    *ast.Decl
	Index   int  // in Proc.Vars
	Param   bool // or a variable of main
	Counter bool
	Written bool // by a statement or through a call
}

// Proc is a checked procedure.
type Proc struct {
	Name   string
	File   string
	Syntax *ast.Proc
	Params []*Var // for main, its variables
	Vars   []*Var // every variable, Params first
	Calls  []*Call

	// These three include everything that the procedure calls.
	Prints, CallsExternal, Recurses bool

	// Cost is what a call counts towards runtime.MaxDepth: 1, or more for a large frame.
	Cost int

	inverse []ast.Stmt
	types   map[ast.Expr]Type
	vars    map[*ast.Ident]*Var
	calls   map[*ast.Ident]*Call
}

// IsMain reports whether p is main.
func (p *Proc) IsMain() bool { return p.Name == MainName }

// Body returns the statements of one direction.
func (p *Proc) Body(inverse bool) []ast.Stmt {
	if inverse {
		return p.inverse
	}
	return p.Syntax.Body
}

// TypeOf returns an expression's type. A condition in parentheses that is used
// as a number has an integer type, and the condition inside has type bool.
func (p *Proc) TypeOf(e ast.Expr) Type { return p.types[e] }

// VarOf returns the variable that a name in a place or a declaration means.
func (p *Proc) VarOf(name *ast.Ident) *Var { return p.vars[name] }

// CallOf returns what is known of a call statement.
func (p *Proc) CallOf(s *ast.Call) *Call { return p.calls[s.Name] }

// WritesData reports whether p writes an array or a stack of its caller.
func (p *Proc) WritesData() bool {
	return slices.ContainsFunc(p.Params, func(v *Var) bool { return v.Written && !v.Type.IsScalar() })
}

// WrittenBy returns the variables that a block may write.
func (p *Proc) WrittenBy(block []ast.Stmt) map[*Var]bool {
	written := map[*Var]bool{}
	ast.WalkStmts(block, func(s ast.Stmt) {
		for _, place := range p.Targets(s) {
			written[p.VarOf(place.Name)] = true
		}
	})
	return written
}

// Targets returns the places that s itself, not a block inside it, may write.
func (p *Proc) Targets(s ast.Stmt) []*ast.Place {
	var targets []*ast.Place
	switch s := s.(type) {
	case *ast.Update:
		targets = append(targets, s.Target)
	case *ast.Swap:
		targets = append(targets, s.Left, s.Right)
	case *ast.Move:
		targets = append(targets, s.Stack)
		if place := p.AsPlace(s.Value); place != nil {
			targets = append(targets, place)
		}
	case *ast.Call:
		for _, arg := range p.CallOf(s).Args {
			if arg.Written && arg.Place != nil {
				targets = append(targets, arg.Place)
			}
		}
	}
	return targets
}

// Reads reports whether e's value depends on a variable for which among is true.
// An array's size does not depend on its cells; but hand-written code can give
// an array other rows, of other sizes.
func (p *Proc) Reads(e ast.Expr, among func(*Var) bool) bool {
	return p.firstRead(e, among, p.CallsExternal) != nil
}

func (p *Proc) firstRead(e ast.Expr, among func(*Var) bool, rowsMove bool) (found *ast.Place) {
	var sized *ast.Place
	ast.WalkExpr(e, func(e ast.Expr) bool {
		switch e := e.(type) {
		case *ast.Query:
			if p.TypeOf(e.Of).Rank > 0 && (!rowsMove || len(e.Of.Indices) == 0) {
				sized = e.Of
			}
		case *ast.Place:
			if v := p.VarOf(e.Name); found == nil && e != sized && v != nil && among(v) {
				found = e
			}
		}
		return found == nil
	})
	return found
}

// AsPlace returns e if it is a variable, an element or a row, or else nil. A bool
// in parentheses that counts as 0 or 1 is no longer a place.
func (p *Proc) AsPlace(e ast.Expr) *ast.Place {
	if place, ok := ast.Unparen(e).(*ast.Place); ok && p.types[place] == p.types[e] {
		return place
	}
	return nil
}

// addInverse inverts the body and types the loop steps that inversion wrote.
func (p *Proc) addInverse() {
	p.inverse = invert.Block(p.Syntax.Body)
	ast.WalkStmts(p.inverse, func(s ast.Stmt) {
		if loop, ok := s.(*ast.Iterate); ok {
			ast.WalkExpr(loop.Step, func(e ast.Expr) bool {
				_, known := p.types[e]
				if !known {
					p.types[e] = Type{Base: loop.Counter.Type}
				}
				return !known
			})
		}
	})
}
