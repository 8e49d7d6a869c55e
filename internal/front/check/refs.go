package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file checks what is special about refs: new, and the calls in which a callee could
// reach one of its arguments by a second way.

// behind returns the path of the whole record that a ref to r points to.
func behind(r *types.RecordType) place.Path {
	return place.Path{Root: place.NoRoot, Behind: r, End: types.RecordOf(r)}
}

// Behind returns all that hand-written Go can reach through the refs in a value of type t.
func Behind(t types.Type) (paths []place.Path) {
	for _, r := range t.Reaches() {
		paths = append(paths, behind(r))
	}
	return paths
}

// WritesBehind returns the places behind refs that the callee may write.
func (call *Call) WritesBehind() (paths []place.Path) {
	if call.Callee != nil {
		return call.Callee.WritesBehind
	}
	for _, arg := range call.Args {
		paths = append(paths, Behind(arg.Type)...)
	}
	return paths
}

// readsBehind returns the places behind refs that the callee may read or write.
func (call *Call) readsBehind() []place.Path {
	if call.Callee != nil {
		return call.Callee.ReadsBehind
	}
	return call.WritesBehind()
}

// mayWrite returns the written arguments as wholes, and what is written behind refs.
func (call *Call) mayWrite() place.Set {
	written := place.Set{place.NoRoot: slices.Clip(call.WritesBehind())}
	for _, arg := range call.Args {
		if arg.Place != nil && arg.Written {
			written.Add(arg.path)
		}
	}
	return written
}

// noteFollowed notes the places behind refs that lie on the way to e, and e itself.
func (p *procChecker) noteFollowed(e *ast.Place) {
	for route, ok := p.Route(e); ok && route.Via != nil; route, ok = p.Route(route.Via) {
		p.reached = append(p.reached, route.Path)
	}
}

// noteHandedOut notes that a printer or hand-written Go may follow the refs in a value.
func (p *procChecker) noteHandedOut(t types.Type) { p.reached = append(p.reached, Behind(t)...) }

func (p *procChecker) newRecord(e *ast.New, target string, t types.Type) {
	made := p.resolver().refTo(&ast.Type{Name: e.Record})
	p.types[e], p.Allocates = made, true
	switch {
	case made == invalid || t == invalid:
	case made != t:
		p.errorf(ast.RangeOf(e), "new %s gives %s, but %s is %s", e.Record.Name, describe(made), target, describe(t))
	case p.nested > 0:
		p.errorf(ast.RangeOf(e), "the first block of a within cannot have a new: "+undoneUnderRefs)
	default:
		p.requireZero(ast.RangeOf(e), types.RecordOf(made.Pointee()), "new")
	}
}

const undoneUnderRefs = "it would be undone while the second block may have kept the ref"

// forbidNew refuses the calls in the first block of a within that reach a new.
func (p *procChecker) forbidNew(s *ast.Within) {
	ast.WalkStmts(s.Compute, func(stmt ast.Stmt) {
		if call, ok := stmt.(*ast.Call); ok && p.CallOf(call).Callee != nil && p.CallOf(call).Callee.Allocates {
			p.errorf(call.Name.Range(), "the first block of a within cannot call %s, which reaches a new: "+undoneUnderRefs, call.Name.Name)
		}
	})
}

// checkSecondWays refuses an argument that the callee can also reach through a ref, where Go
// would not let it see the one change through the other.
func (p *procChecker) checkSecondWays(call *Call) {
	for i := range call.Args {
		arg := &call.Args[i]
		if arg.Place == nil {
			continue
		}
		others := call.WritesBehind()
		if arg.Written {
			others = call.readsBehind()
		}
		// A record that is passed by pointer is safe, unless what it lies in is replaced or grows.
		byPointer := arg.Type.Kind == types.Record && !arg.ByValue && !arg.inMap
		if byPointer {
			others = call.WritesBehind()
		}
		for _, other := range others {
			when, can := place.Meet(other, arg.path)
			switch {
			case !can:
			case when.Inside && !arg.ByValue && !arg.inMap && (byPointer || arg.Type.Encloses(other.Behind)):
			case byPointer && len(other.Steps)-when.Written >= len(arg.path.Steps)-when.Other:
			case byPointer:
				p.errorf(ast.RangeOf(arg.Place), "%s can replace or resize what %s lies in, through a ref %s; "+
					"pass the ref to the whole record instead", call.Name.Name, format.Quote(arg.Place), other.Behind)
				return
			default:
				p.errorf(ast.RangeOf(arg.Place), "%s can also reach %s through a ref %s, and writes one of them, but Go would give it a copy; "+
					"copy or move it to a local first, or pass the record that it lies in", call.Name.Name, format.Quote(arg.Place), other.Behind)
				return
			}
		}
	}
}

// handedToFunc returns what a func argument may read behind refs that its callee takes for
// values of a type parameter. declared is the parameter's type, and given its instance.
func handedToFunc(declared, given types.Type) (paths []place.Path) {
	if declared.Kind != types.Func {
		return nil
	}
	for i, param := range declared.Params() {
		if param.Innermost().Kind == types.Param {
			paths = append(paths, Behind(given.Params()[i])...)
		}
	}
	return paths
}

// checkGenericFuncs refuses a call that writes what one of its funcs could read through a ref.
// The callee cannot see to that, since it does not know that its type parameter holds one.
func (p *procChecker) checkGenericFuncs(call *Call) {
	if len(call.TypeArgs) == 0 {
		return
	}
	written := call.mayWrite()
	for i, arg := range call.Args {
		for _, read := range handedToFunc(call.Callee.Params[i].Type, arg.Type) {
			if written.Disturbs(read, false) {
				p.errorf(ast.RangeOf(arg.Expr), "%s may write a %s, which %s could read through a ref: it could not be undone", call.Name.Name, read.Behind, format.Quote(arg.Expr))
				return
			}
		}
	}
}

// noteAncillasBehind has an ancilla checked if the procedure may write it through a ref.
func (p *Proc) noteAncillasBehind() {
	behind := place.Set{place.NoRoot: p.WritesBehind}
	for _, v := range p.Params {
		v.Written = v.Written || v.Decl.Mode == ast.Ancilla && behind.Disturbs(place.Path{Root: v.Index, End: v.Type}, false)
	}
}

// passBesideWholes makes a temporary of each scalar that is only read, and may lie behind a ref
// in an argument that is written. So it is with p.key in "call f(p, p.key)".
func (p *procChecker) passBesideWholes(call *Call) {
	for _, pair := range call.rivalsByAddress() {
		for i, position := range pair {
			arg, other := &call.Args[position], call.Args[pair[1-i]]
			if arg.Place != nil && arg.Type.IsScalar() && !arg.Written && !other.Type.IsScalar() {
				arg.Place = nil
			}
		}
	}
}

// rivalsByAddress is Rivals for the pairs of which one lies behind a ref.
func (call *Call) rivalsByAddress() (pairs [][2]int) {
	if !slices.ContainsFunc(call.Args, func(arg Arg) bool { return arg.path.Behind != nil }) {
		return nil
	}
	for j, second := range call.Args {
		for i, first := range call.Args[:j] {
			if first.Place == nil || second.Place == nil || !first.Written && !second.Written {
				continue
			}
			if when, can := place.Meet(first.path, second.path); can && when.ByAddress {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	return pairs
}

// followed returns what a call may read behind refs, in the callee or by passing a ref for a record.
func (call *Call) followed() []place.Path {
	paths := slices.Clip(call.readsBehind())
	for _, arg := range call.Args {
		if arg.Follows {
			paths = append(paths, arg.path)
		}
	}
	return paths
}
