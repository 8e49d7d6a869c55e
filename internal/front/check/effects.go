package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// propagateWrites marks every variable that a call may write. A write travels
// from a parameter to each argument passed for it, once, so recursion is no
// special case.
func (c *checker) propagateWrites() {
	type passing struct {
		arg      *Arg
		variable *Var // nil for a temporary
	}
	passedFor := map[*Var][]passing{}
	var pending []*Var
	for _, p := range c.procs {
		for _, call := range p.Calls {
			for i := range call.Args {
				pass := passing{arg: &call.Args[i]}
				if pass.arg.Place != nil && pass.arg.path.Behind == nil {
					pass.variable = p.VarOf(pass.arg.Place.Name)
				}
				if call.Callee != nil {
					param := call.Callee.Params[i]
					passedFor[param] = append(passedFor[param], pass)
				} else if pass.arg.Written && pass.variable != nil {
					pass.variable.Written = true
				}
			}
		}
		for _, v := range p.Params {
			if v.Written {
				pending = append(pending, v)
			}
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, pass := range passedFor[pending[0]] {
			pass.arg.Written = true
			if v := pass.variable; v != nil && !v.Written {
				v.Written, pending = true, append(pending, v)
			}
		}
	}
}

// propagateParts finds which parts of its arguments each call writes, and what it reaches behind
// refs, if anything will ask.
func (c *checker) propagateParts() {
	if !c.hasRefs && !slices.ContainsFunc(c.procs, func(p *procChecker) bool { return len(p.whens)+len(p.withins) > 0 }) {
		return
	}
	callers := c.callers()
	c.findWrittenParts(callers)
	c.findReadsBehind(callers)
	for _, p := range c.procs {
		p.noteAncillasBehind()
	}
}

// callers lists, for each procedure, the procedure of each call of it.
func (c *checker) callers() map[*Proc][]*Proc {
	callers := map[*Proc][]*Proc{}
	for _, p := range c.procs {
		for _, call := range p.Calls {
			if call.Callee != nil {
				callers[call.Callee] = append(callers[call.Callee], p.Proc)
			}
		}
	}
	return callers
}

// propagateEffects hands printing, new, external calls, generic copies and recursion up to callers.
func (c *checker) propagateEffects() {
	callers := c.callers()
	unsettled := map[*Proc]int{} // calls whose callee may still turn out to recurse
	for _, p := range c.procs {
		p.writesData = len(p.WritesBehind) > 0 || slices.ContainsFunc(p.Params, func(v *Var) bool { return v.Written && !v.Type.IsScalar() })
		p.CopiesGeneric = p.copiesGeneric()
		for _, call := range p.Calls {
			if call.Callee != nil {
				unsettled[p.Proc]++
			}
		}
	}
	c.spread(callers, func(p *Proc) *bool { return &p.Prints })
	c.spread(callers, func(p *Proc) *bool { return &p.Allocates })
	c.spread(callers, func(p *Proc) *bool { return &p.CallsExternal })
	c.spread(callers, func(p *Proc) *bool { return &p.CopiesGeneric })

	// Peel off procedures whose callees are all peeled off; the rest reach a cycle.
	var peeled []*Proc
	for _, p := range c.procs {
		p.Recurses = unsettled[p.Proc] > 0
		if !p.Recurses {
			peeled = append(peeled, p.Proc)
		}
	}
	height := map[*Proc]int{}
	for ; len(peeled) > 0; peeled = peeled[1:] {
		callee := peeled[0]
		if height[callee] == runtime.MaxDepth+1 {
			c.byName[callee.Name].errorf(callee.Syntax.Name.Range(), "the calls from %s nest deeper than the limit of %d", callee.Name, runtime.MaxDepth)
		}
		for _, caller := range callers[callee] {
			height[caller] = max(height[caller], height[callee]+1)
			unsettled[caller]--
			if unsettled[caller] == 0 {
				caller.Recurses, peeled = false, append(peeled, caller)
			}
		}
	}
}

// copiesGeneric is CopiesGeneric without what the procedure calls.
func (p *Proc) copiesGeneric() bool {
	isGeneric := func(t types.Type) bool { return t.Innermost().Kind == types.Param }
	isCopy := func(arg Arg) bool { return arg.Place == nil && arg.Written && isGeneric(arg.Type) }
	return slices.ContainsFunc(p.Vars, func(v *Var) bool { return (!v.Param || v.Decl.Mode == ast.Ancilla) && isGeneric(v.Type) }) ||
		slices.ContainsFunc(p.Calls, func(call *Call) bool { return slices.ContainsFunc(call.Args, isCopy) })
}

func (c *checker) spread(callers map[*Proc][]*Proc, effect func(*Proc) *bool) {
	var pending []*Proc
	for _, p := range c.procs {
		if *effect(p.Proc) {
			pending = append(pending, p.Proc)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, caller := range callers[pending[0]] {
			if !*effect(caller) {
				*effect(caller), pending = true, append(pending, caller)
			}
		}
	}
}

// reachedFromRoot returns the root and all it calls, or nil if there is no root.
func (c *checker) reachedFromRoot() map[*Proc]bool {
	root := c.byName[c.Root]
	if root == nil {
		return nil
	}
	reached := CalledFrom([]*Proc{root.Proc})
	reached[root.Proc] = true
	return reached
}

// CalledFrom returns the procedures that the roots reach by one call or more.
func CalledFrom(roots []*Proc) map[*Proc]bool {
	called := map[*Proc]bool{}
	for pending := append([]*Proc(nil), roots...); len(pending) > 0; pending = pending[1:] {
		for _, call := range pending[0].Calls {
			if call.Callee != nil && !called[call.Callee] {
				called[call.Callee], pending = true, append(pending, call.Callee)
			}
		}
	}
	return called
}
