package check

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

func (p *procChecker) block(block []ast.Stmt) {
	for _, s := range block {
		p.stmt(s)
	}
}

func (p *procChecker) stmt(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Update:
		p.update(s)
	case *ast.Swap:
		p.swap(s)
	case *ast.Move:
		p.move(s)
	case *ast.Insert:
		p.insert(s)
	case *ast.Delete:
		p.delete(s)
	case *ast.Splice:
		p.splice(s)
	case *ast.Transfer:
		p.transfer(s)
	case *ast.Call:
		p.call(s)
	case *ast.If:
		p.expect(s.Test, boolType)
		p.branches++
		p.block(s.Then)
		p.block(s.Else)
		p.branches--
		p.expect(s.Assertion, boolType)
	case *ast.From:
		p.expect(s.Entry, boolType)
		p.block(s.Do)
		p.block(s.Loop)
		p.expect(s.Exit, boolType)
	case *ast.Iterate:
		p.iterate(s)
	case *ast.Local:
		p.local(s)
	case *ast.Scoped:
		ends := p.begin(s.Decls())
		p.block(s.Body)
		for _, end := range slices.Backward(ends) {
			end()
		}
	case *ast.Assert:
		p.expect(s.Cond, boolType)
	case *ast.Print:
		p.Prints = true
		if s.Formatted {
			p.printf(s)
		}
	case *ast.Show:
		p.Prints = true
		for _, arg := range s.Args {
			t := p.standalone(arg)
			p.noteHandedOut(t)
			if t == trailType {
				p.errorf(ast.RangeOf(arg), "%s is a trail, which Janus cannot read", format.Quote(arg))
			} else if t.IsOpaque() {
				p.errorf(ast.RangeOf(arg), "%s is %s, which cannot be shown; only an ordered type parameter can", format.Quote(arg), describe(t))
			}
		}
	case *ast.Assign:
		p.assign(s)
	case *ast.When:
		p.when(s)
	case *ast.While:
		p.while(s)
	case *ast.Var:
		p.varStmt(s)
	case *ast.Within:
		p.within(s)
	case *ast.Undo:
		p.undo(s)
	case *ast.Fail:
		if len(s.Args) > 0 {
			p.printf(AsPrint(s))
		}
	case *ast.Skip:
	default:
		panic(fmt.Sprintf("check: unknown statement %T", s))
	}
}

// write notes that a statement writes a place.
func (p *procChecker) write(place *ast.Place) {
	route, _ := p.Route(place)
	if route.Byte != nil {
		p.errorf(ast.RangeOf(place), "%s is a byte of a text, which cannot be written; give the whole text a new value with :=", format.Quote(place))
	} else if v := p.VarOf(place.Name); v != nil && route.Via == nil {
		v.Written = true
		p.requireWritable(place, "")
	}
	p.forbidHandingOut(place, place.Indices...)
}

func (p *procChecker) requireWritable(place *ast.Place, by string) {
	switch v := p.VarOf(place.Name); {
	case v.Decl.Mode == ast.Constant:
		p.errorf(place.Name.Range(), "%s is a constant and cannot be written%s", v.Name, by)
	case v.Counter:
		p.errorf(place.Name.Range(), "%s is the counter of an iterate and cannot be written%s", v.Name, by)
	}
}

// forbidReads refuses reads, in the expressions, that are sure to meet a target.
// Of others, only a run can tell.
func (p *procChecker) forbidReads(target *ast.Place, exprs ...ast.Expr) {
	for _, e := range exprs {
		remedy := ""
		read := p.firstRead(e, func(read *ast.Place, onlySize bool) bool {
			meet := p.surelyMeet(target, read, onlySize)
			if meet && onlySize {
				remedy = "; ask first, and keep the answer in a var"
			}
			return meet
		})
		if read != nil {
			p.errorf(ast.RangeOf(read), "this statement writes %s and so cannot also read it: it could not be undone%s", format.Quote(target), remedy)
			return
		}
	}
	p.forbidHandingOut(target, exprs...)
}

// forbidHandingOut refuses a func that is given a ref through which it could read a target.
// No run could tell whether it does.
func (p *procChecker) forbidHandingOut(target *ast.Place, exprs ...ast.Expr) {
	if !p.hasRefs {
		return
	}
	route, ok := p.Route(target)
	for _, e := range exprs {
		apply := p.firstHandedOut(e, func(read place.Path) bool {
			_, can := place.Meet(route.Path, read)
			return ok && can
		})
		if apply != nil {
			p.errorf(ast.RangeOf(apply), "this statement writes %s, which %s could read through a ref: it could not be undone", format.Quote(target), format.Quote(apply))
			return
		}
	}
}

func (p *procChecker) update(s *ast.Update) {
	t := p.infer(s.Target)
	if !t.IsInteger() && t != invalid && (t != boolType || s.Op != ast.Xor) {
		remedy := ""
		if t.IsScalar() && t.Holds(types.F64, types.F32, types.Text, types.Foreign, types.Ref) {
			remedy = ", and so has no exact update; give it its new value with :=, which saves the old one"
		}
		p.errorf(ast.RangeOf(s.Target), "%s= cannot update %s, which is %s%s", s.Op, format.Quote(s.Target), describe(t), remedy)
		t = invalid
	}
	if ops.Binary(s.Op).Is(ops.Counted) {
		p.anyInteger(s.Value)
		p.noteRotation(s.Op, s.Target)
	} else {
		p.expect(s.Value, t)
	}
	p.write(s.Target)
	p.forbidReads(s.Target, s.Value)
}

func (p *procChecker) swap(s *ast.Swap) {
	left, right := p.infer(s.Left), p.infer(s.Right)
	if left != right && left != invalid && right != invalid {
		p.errorf(ast.RangeOf(s.Left), "<=> needs two places of one type, but %s is %s and %s is %s",
			format.Quote(s.Left), describe(left), format.Quote(s.Right), describe(right))
		return
	}
	if left.Kind == types.Func {
		p.errorf(ast.RangeOf(s.Left), "a func can be called and passed on, but not swapped")
	}
	if left == trailType {
		p.errorf(ast.RangeOf(s.Left), "a trail can be passed on, but not swapped")
	}
	p.write(s.Left)
	p.write(s.Right)
	operands := p.operands(s.Left, s.Right)
	p.forbidReads(s.Left, operands...)
	p.forbidReads(s.Right, operands...)
}

func (p *procChecker) transfer(s *ast.Transfer) {
	if t := p.infer(s.Target); !t.IsInteger() && t != invalid {
		p.errorf(ast.RangeOf(s.Target), "%s is %s, but read and write move one integer", format.Quote(s.Target), describe(t))
	}
	p.Prints = true
	p.write(s.Target)
}

func (p *procChecker) iterate(s *ast.Iterate) {
	t := p.declaredType(s.Counter)
	if !t.IsInteger() && t != invalid {
		p.errorf(s.Counter.Name.Range(), "the counter of an iterate must be an integer, not %s", describe(t))
		t = invalid
	}
	for _, e := range []ast.Expr{s.First, s.Step, s.Last} {
		if e != nil {
			p.expect(e, t)
		}
	}
	p.warnIfWraps(s.First, true)
	p.warnIfWraps(s.Last, true)
	p.warnOfWholeRange(s)
	counter, end := p.define(s.Counter)
	counter.Counter = true
	p.block(s.Body)
	end()
}

// begin declares locals, and returns the functions that end their scopes.
func (p *procChecker) begin(decls []*ast.Decl) (ends []func()) {
	for _, d := range decls {
		p.declValue(d)
		_, end := p.define(d)
		ends = append(ends, end)
	}
	return ends
}

func (p *procChecker) local(s *ast.Local) {
	ends := p.begin(s.Begin)
	p.block(s.Body)
	paired := len(s.Begin) == len(s.End)
	if !paired {
		p.errorf(s.Close.Range(), "this delocal ends %s, but the local on line %d declares %d",
			diag.Count(len(s.End), "variable"), s.Pos.Line, len(s.Begin))
	}
	for i, end := range slices.Backward(ends) {
		if paired {
			p.ended = s.Begin[i+1:]
			p.delocal(s.Begin[i], s.End[i])
		}
		end()
	}
	p.ended = nil
}

func (p *procChecker) delocal(begin, end *ast.Decl) {
	v, line := p.VarOf(begin.Name), begin.Name.Pos.Line
	switch {
	case end.Name.Name != v.Name:
		p.errorf(end.Name.Range(), "this delocal names %s, but the local that it closes, on line %d, declares %s", end.Name.Name, line, v.Name)
		return
	case v.Type == invalid || p.declaredType(end) == invalid:
		return
	case p.declaredType(end).Bare() != v.Type.Bare():
		p.errorf(end.Name.Range(), "%s is %s here, but %s in its local on line %d", v.Name, describe(p.declaredType(end)), describe(v.Type), line)
		return
	case end.Mode != begin.Mode:
		p.errorf(end.Name.Range(), "%s must be ancilla or constant in both its local, on line %d, and its delocal, or in neither", v.Name, line)
	}
	if v.Type == trailType && end.Value != nil {
		p.errorf(ast.RangeOf(end.Value), "trail %s cannot be given a value; it ends empty", v.Name)
	}
	p.vars[end.Name] = v
	p.declValue(end)
	for _, e := range append(slices.Clip(end.Dims), end.Value) {
		ast.WalkExpr(e, func(e ast.Expr) bool {
			if place, ok := e.(*ast.Place); ok && p.VarOf(place.Name) == v {
				p.errorf(place.Name.Range(), "the delocal of %s cannot read %s: run backwards, it has to give %s its value", v.Name, v.Name, v.Name)
			}
			return true
		})
	}
}
