package check

import (
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// A func gives a scalar, has no effects and cannot fail. It comes from one of three sources: a Go
// caller passes it, an external func names it in Go, or a pure func writes it in Janus. Whatever
// applies a func or passes one on goes by its type alone. This file declares the last two sorts.

// Func is a func that the program declares.
type Func struct {
	Name  string
	Type  types.Type
	File  string
	Ident *ast.Ident // in its declaration

	// These are nil for an external func.
	Syntax *ast.PureFunc
	Value  ast.Expr // with its constants and shorthands written out
	In     *Proc    // has the parameters and the tables for Value, and no statements to run
}

// deepestFuncs bounds how deep funcs apply each other, since both engines use Go's stack for that.
const deepestFuncs = 500

// FuncsOf returns the funcs that the procedures name, and those that they apply in turn.
func FuncsOf(procs []*Proc) map[*Func]bool {
	used := map[*Func]bool{}
	for pending := slices.Clone(procs); len(pending) > 0; pending = pending[1:] {
		for _, f := range pending[0].funcs {
			if !used[f] && f.In != nil {
				pending = append(pending, f.In)
			}
			used[f] = true
		}
	}
	return used
}

func (c *checker) declareFuncs(files []*ast.File) (externals, pure []*Func) {
	for _, file := range files {
		report := func(at ast.Range, format string, args ...any) { c.declarationErrorf(file.Name, at, format, args...) }
		for _, syntax := range file.Funcs {
			if f := c.declareFunc("external func", file.Name, syntax.Decl.Name); f != nil {
				f.Type, externals = c.resolveType(syntax.Decl, report), append(externals, f)
			}
		}
		for _, syntax := range file.PureFuncs {
			if f := c.declareFunc("func", file.Name, syntax.Name); f != nil && syntax.Value != nil {
				f.Syntax, f.Type, pure = syntax, c.pureType(syntax, report), append(pure, f)
			}
		}
	}
	return externals, pure
}

// declareFunc returns a func that has no type yet, or nil if its name is taken.
func (c *checker) declareFunc(what, file string, name *ast.Ident) *Func {
	switch earlier := c.topFuncs[name.Name]; {
	case earlier != nil:
		c.definedTwice(what, file, name, earlier.File, earlier.Ident)
	case c.constants[name.Name] != nil:
		c.declarationErrorf(file, name.Range(), "%s is already the name of a constant", name.Name)
	default:
		c.topFuncs[name.Name] = &Func{Name: name.Name, File: file, Ident: name}
		return c.topFuncs[name.Name]
	}
	return nil
}

func (c *checker) pureType(f *ast.PureFunc, report reporter) types.Type {
	r := resolver{checker: c, report: report}
	var takes []*ast.Type
	for _, d := range f.Params {
		if len(d.Dims) > 0 || d.Type == ast.CharArray && c.records[string(ast.CharArray)] == nil {
			report(d.Name.Range(), "a func takes scalars or records, not arrays; pass an element, or put the array in a record")
			return invalid
		}
		takes = append(takes, d.Written())
	}
	if result := r.resolve(f.Result); result != invalid {
		return r.signature(f.Name, takes, result)
	}
	return invalid
}

// checkPure checks a func's value as if it stood in a procedure with the func's parameters.
func (c *checker) checkPure(f *Func) {
	if f.Type == invalid {
		return
	}
	// The rewritings work on statements, so an assert holds the value, whatever its type.
	holder := &ast.Proc{Clause: f.Syntax.Clause, Name: f.Ident, Params: f.Syntax.Params, Body: []ast.Stmt{&ast.Assert{Cond: f.Syntax.Value}}}
	d := c.draft(f.File, holder)
	p := c.newProcChecker(f.File, d.expanded(d.syntax, nil))
	f.In, f.Value, p.Exported = p.Proc, p.Syntax.Body[0].(*ast.Assert).Cond, false
	for _, param := range p.Syntax.Params {
		p.defineParam(param)
	}
	p.expect(f.Value, f.Type.Result())
	p.warnOfWrappedLiterals()
	p.requireWidths()
	c.findings = append(c.findings, p.findings...)
}

// forbidRecursion refuses a func that applies itself, directly or not, since it might never end.
func (c *checker) forbidRecursion(pure []*Func) {
	heights := map[*Func]int{}
	var open []*Func
	var visit func(f *Func) int
	visit = func(f *Func) int {
		if f.In == nil || heights[f] > 0 || len(open) > deepestFuncs {
			return heights[f]
		}
		open = append(open, f)
		height := 1
		ast.WalkExpr(f.Value, func(e ast.Expr) bool {
			if apply, ok := e.(*ast.Apply); ok && f.In.funcs[apply.Name] != nil {
				callee := f.In.funcs[apply.Name]
				if i := slices.Index(open, callee); i >= 0 {
					c.declarationErrorf(f.File, apply.Name.Range(), "func %s applies itself%s, and so might never end; write a procedure, which may recurse", callee.Name, through(open[i+1:]))
				} else {
					height = max(height, visit(callee)+1)
				}
			}
			return true
		})
		if height == deepestFuncs+1 {
			c.declarationErrorf(f.File, f.Ident.Range(), "the funcs that %s applies nest deeper than the limit of %d", f.Name, deepestFuncs)
		}
		open, heights[f] = open[:len(open)-1], height
		return height
	}
	for _, f := range pure {
		visit(f)
	}
}

// through names the first funcs of a cycle.
func through(funcs []*Func) string {
	const mostNamed = 3
	var names []string
	for _, f := range funcs[:min(len(funcs), mostNamed)] {
		names = append(names, f.Name)
	}
	if len(funcs) > mostNamed {
		names = append(names, diag.Count(len(funcs)-mostNamed, "other"))
	}
	if len(names) == 0 {
		return ""
	}
	return " through " + strings.Join(names, ", ")
}
