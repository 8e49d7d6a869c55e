// Package check resolves names, gives every expression a type, finds which
// parameters each procedure writes, and refuses what would lose reversibility.
//
// Its result is the tree with tables beside it. The tables hold for both
// directions of a procedure. Package core resolves them into the tree that the engines take.
package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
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

// Resolve returns t with int replaced by what it is in this mode.
func (m IntMode) Resolve(t types.Type) types.Type {
	if m == Int64 {
		return t
	}
	return t.Map(func(leaf types.Type) types.Type {
		switch {
		case leaf.Kind != types.Int:
			return leaf
		case m == Int32 && leaf.Declared() != nil:
			return types.Called(leaf.Declared(), types.I32)
		case m == Int32:
			return types.Of(types.I32)
		}
		return types.Of(types.Big)
	})
}

// MainName names the procedure that a whole program starts in.
const MainName = "main"

// Program is a checked program.
type Program struct {
	Int   IntMode
	Files []*ast.File
	Procs []*Proc // in source order, as are the others
	Declarations
	Funcs     []*Func // those written in Janus
	Constants []*Constant
	Hosts     map[string]string // see Options.Hosts
}

// Proc returns the procedure of that name, or nil.
func (p *Program) Proc(name string) *Proc {
	if i := slices.IndexFunc(p.Procs, func(proc *Proc) bool { return proc.Name == name }); i >= 0 {
		return p.Procs[i]
	}
	return nil
}

// Func returns the func of that name that is written in Janus, or nil.
func (p *Program) Func(name string) *Func {
	if i := slices.IndexFunc(p.Funcs, func(f *Func) bool { return f.Name == name }); i >= 0 {
		return p.Funcs[i]
	}
	return nil
}

// Var is a parameter, a variable of main, a local or a loop counter.
type Var struct {
	Name    string
	Type    types.Type
	Decl    *ast.Decl
	Index   int  // in Proc.Vars
	Param   bool // or a variable of main
	Counter bool
	Written bool // by a statement or through a call
	Hidden  bool // the source does not name it
	// WriteOnly marks the trail of a within that nothing is ever taken off, once its first
	// block need not be undone. Saving on it can be left out.
	WriteOnly bool

	takenFrom    bool    // a trail that an undo or a callee may take from
	writtenParts pathSet // of a parameter; see findWrittenParts
}

// IsOut reports whether v is a parameter that starts as zero.
func (v *Var) IsOut() bool { return v.Decl.Mode == ast.Out }

// Proc is a checked procedure.
type Proc struct {
	Name   string
	File   string
	Syntax *ast.Proc
	Params []*Var // for main, its variables
	Vars   []*Var // every variable, Params first
	Calls  []*Call

	TypeParams []*types.TypeParam
	Exported   bool // it is not main, not private, and not only included

	Rotates bool // it has <<< or >>> itself

	// These include everything that the procedure calls.
	Prints, CallsExternal, Recurses bool
	Allocates                       bool         // it reaches a new
	ReadsBehind, WritesBehind       []place.Path // the places behind refs; the first has those of the second too
	CopiesGeneric                   bool         // a local, an ancilla or a written temporary holds values of a type parameter

	// Cost is what a call counts towards runtime.MaxDepth: 1, or more for a large frame.
	Cost int

	writesData bool
	types      map[ast.Expr]types.Type
	vars       map[*ast.Ident]*Var
	calls      map[*ast.Ident]*Call
	funcs      map[*ast.Ident]*Func
	trailOf    map[ast.Stmt]*Var
	forgets    map[*ast.Within]bool
}

// InLibrary reports whether p comes from an #include <name>.
func (p *Proc) InLibrary() bool { return source.InLibrary(p.File) }

// IsMain reports whether p is main.
func (p *Proc) IsMain() bool { return p.Name == MainName }

// TypeOf returns an expression's type, which is bare. A condition in parentheses that is used
// as a number has an integer type, and the condition inside has type bool.
func (p *Proc) TypeOf(e ast.Expr) types.Type { return p.types[e] }

// VarOf returns the variable that a name in a place or a declaration means.
func (p *Proc) VarOf(name *ast.Ident) *Var { return p.vars[name] }

// FuncOf returns the declared func that a name means, or nil.
func (p *Proc) FuncOf(name *ast.Ident) *Func { return p.funcs[name] }

// CallOf returns what is known of a call statement.
func (p *Proc) CallOf(s *ast.Call) *Call { return p.calls[s.Name] }

// WritesData reports whether p writes a container or a record of its caller, or behind a ref.
func (p *Proc) WritesData() bool { return p.writesData }
