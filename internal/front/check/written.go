package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file finds what a block can write, by variable and field, through calls and refs too.

// pathSet holds paths without repeats. A long list for one start gives way to the whole, which
// keeps the analysis linear, and at worst saves or refuses more than it must.
type pathSet struct {
	all     []place.Path
	byStart map[pathStart][]place.Path
}

type pathStart struct {
	root   int
	behind *types.RecordType
}

// add returns the path as it is kept, unless the set covers it already. whole is the type of its start.
func (s *pathSet) add(path place.Path, whole types.Type) (_ place.Path, added bool) {
	const longest = 256
	start := pathStart{path.Root, path.Behind}
	list := s.byStart[start]
	if len(list) > longest || slices.ContainsFunc(list, func(other place.Path) bool { return slices.Equal(other.Steps, path.Steps) }) {
		return path, false
	}
	if len(list) == longest {
		path.Steps, path.End = nil, whole
	}
	if s.byStart == nil {
		s.byStart = map[pathStart][]place.Path{}
	}
	s.all, s.byStart[start] = append(s.all, path), append(list, path)
	return path, true
}

// startOf returns the type of the variable or the record that a path starts at.
func (p *Proc) startOf(path place.Path) types.Type {
	if path.Behind != nil {
		return types.RecordOf(path.Behind)
	}
	return p.Vars[path.Root].Type
}

func (p *Proc) writtenIn(blocks ...[]ast.Stmt) place.Set {
	var distinct pathSet
	written := place.Set{}
	add := func(path place.Path) {
		if path, added := distinct.add(path, p.startOf(path)); added {
			written.Add(path)
		}
	}
	for _, block := range blocks {
		ast.WalkStmts(block, func(s ast.Stmt) {
			p.eachWrite(s, func(path place.Path, param *Var) {
				if param == nil {
					add(path)
					return
				}
				for _, part := range param.writtenParts.all {
					add(extended(path, part))
				}
			})
		})
	}
	return written
}

// extended returns the place of an argument that a callee's part of its parameter stands for.
func extended(arg, part place.Path) place.Path {
	if len(part.Steps) > 0 {
		arg.Steps, arg.End = slices.Concat(arg.Steps, part.Steps), part.End
	}
	return arg
}

// eachWrite visits what s itself writes, and what its callee is known to write behind refs. For
// the argument of a procedure it also gives the parameter, of which only some parts may be written.
func (p *Proc) eachWrite(s ast.Stmt, visit func(path place.Path, param *Var)) {
	syntax, isCall := s.(*ast.Call)
	if !isCall {
		for _, target := range p.Targets(s) {
			if route, ok := p.Route(target); ok {
				visit(route.Path, nil)
			}
		}
		return
	}
	call := p.CallOf(syntax)
	for _, path := range call.WritesBehind() {
		visit(path, nil)
	}
	for i, arg := range call.Args {
		switch {
		case arg.Place == nil || !arg.Written:
		case call.Callee == nil:
			visit(arg.path, nil)
		default:
			visit(arg.path, call.Callee.Params[i])
		}
	}
}

// findWrittenParts gives each parameter the parts of it that a call may write, and each procedure
// its WritesBehind. Each part travels from a parameter to each argument passed for it, and from
// behind a ref to each caller, once.
func (c *checker) findWrittenParts(callers map[*Proc][]*Proc) {
	type write struct {
		in   *Proc
		path place.Path
	}
	passedFor, behind := map[*Var][]write{}, map[*Proc]*pathSet{}
	var pending []write
	note := func(in *Proc, path place.Path) {
		set := behind[in]
		if path.Behind == nil {
			set = &in.Vars[path.Root].writtenParts
		}
		if path, added := set.add(path, in.startOf(path)); added {
			pending = append(pending, write{in, path})
		}
	}
	for _, p := range c.procs {
		behind[p.Proc] = &pathSet{}
		if p.Syntax.BadBody {
			continue
		}
		ast.WalkStmts(p.Syntax.Body, func(s ast.Stmt) {
			p.eachWrite(s, func(path place.Path, param *Var) {
				if param == nil {
					note(p.Proc, path)
				} else {
					passedFor[param] = append(passedFor[param], write{p.Proc, path})
				}
			})
		})
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if w := pending[0]; w.path.Behind != nil {
			for _, caller := range callers[w.in] {
				note(caller, w.path)
			}
		} else {
			for _, arg := range passedFor[w.in.Vars[w.path.Root]] {
				note(arg.in, extended(arg.path, w.path))
			}
		}
	}
	for proc, set := range behind {
		proc.WritesBehind = set.all
	}
}

// findReadsBehind gives each procedure its ReadsBehind.
func (c *checker) findReadsBehind(callers map[*Proc][]*Proc) {
	type read struct {
		in   *Proc
		path place.Path
	}
	var pending []read
	sets := map[*Proc]*pathSet{}
	for _, p := range c.procs {
		sets[p.Proc] = &pathSet{}
		for _, path := range p.reached {
			pending = append(pending, read{p.Proc, path})
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		r := pending[0]
		if path, added := sets[r.in].add(r.path, r.in.startOf(r.path)); added {
			r.in.ReadsBehind = sets[r.in].all
			for _, caller := range callers[r.in] {
				pending = append(pending, read{caller, path})
			}
		}
	}
}

// firstDisturbed returns the first part of e whose value one of the writes can change, or nil.
func (p *Proc) firstDisturbed(written place.Set, e ast.Expr) ast.Expr {
	disturbed := func(path place.Path) bool { return written.Disturbs(path, p.CallsExternal) }
	read := p.firstRead(e, func(read *ast.Place, onlySize bool) bool {
		route, ok := p.Route(read)
		route.OnlySize = onlySize
		return ok && disturbed(route.Path)
	})
	if read != nil {
		return read
	}
	return p.firstHandedOut(e, disturbed)
}
