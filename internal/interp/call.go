package interp

import (
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// procedure compiles the body between the promises that its parameters make.
func (c *compiler) procedure() {
	m := c.Machine
	c.requireSizes()
	saved := map[*check.Var]int{}
	for _, v := range c.proc.Params {
		c.scope = &scope{v, c.scope}
		if v.Decl.Mode == ast.Ancilla && v.Written {
			slot := c.newSlot()
			saved[v] = slot
			c.emit(func(f *frame) {
				m.reserve(v.Decl.Name.Pos, f.slots[v.Index].bytes(), "a copy of ancilla ", v.Name)
				f.slots[slot] = f.slots[v.Index].clone()
			})
		}
	}
	c.block(c.proc.Body(c.inverse))
	for _, v := range c.proc.Params {
		if slot, ok := saved[v]; ok {
			c.emit(func(f *frame) {
				if before, after := f.slots[slot], f.slots[v.Index]; !after.equal(before) {
					m.fail(f, fault.Unrestored(v.Decl), c.textOf(v.Type, before), c.textOf(v.Type, after))
				}
				f.slots[slot] = ref{}
			})
		}
	}
	// The end is where the other direction starts, so the sizes hold there too.
	c.requireSizes()
}

func (c *compiler) requireSizes() {
	if c.proc.IsMain() {
		return
	}
	for _, v := range c.proc.Params {
		for dim, size := range v.Decl.Dims {
			if size != nil {
				want := c.scalar(size)
				c.emit(func(f *frame) { c.requireSize(f, v.Decl, f.slots[v.Index].node, dim, want(f)) })
			}
		}
	}
}

func (c *compiler) call(s *ast.Call) {
	m, call := c.Machine, c.proc.CallOf(s)
	if call.Undefined {
		c.emit(func(f *frame) { m.fail(f, fault.Undefined(s)) })
		return
	} else if s.External && m.External == nil {
		c.emit(func(f *frame) {
			m.fail(f, fault.Fault{Kind: runtime.KindExternal, Pos: s.Pos, Format: "external " + s.Name.Name +
				" is Go code, which the interpreter cannot execute; compile the program with janus2go gen and call it from Go"})
		})
		return
	}
	slots, places := make([]int, len(call.Args)), make([]*tracked, len(call.Args))
	var verifications []func()
	words := 1 // the frame
	for i, arg := range call.Args {
		var verify func()
		if slots[i] = c.newSlot(); arg.Place != nil {
			places[i], verify = c.passPlace(arg.Place, slots[i])
		} else {
			verify = c.passTemporary(arg, slots[i])
			words += arg.Type.Instance(c.typeArgs).Words()
		}
		verifications = append(verifications, verify)
	}
	for _, pair := range c.proc.Rivals(call) {
		first, second := places[pair[0]], places[pair[1]]
		indices, _ := c.proc.Meet(first.place, second.place)
		c.emit(func(f *frame) { m.keepApart(f, first, second, indices) })
	}
	c.opening(s)
	if s.External {
		c.external(s, slots)
	} else {
		c.enter(s, slots, words)
	}
	for _, verify := range verifications {
		verify()
	}
}

func (c *compiler) external(s *ast.Call, slots []int) {
	c.emit(func(f *frame) {
		args := make([]Variable, len(slots))
		for i, slot := range slots {
			args[i] = c.unnamed(c.proc.CallOf(s).Args[i].Type, f.slots[slot])
		}
		if err := c.External(s.Name.Name, args); err != nil {
			panic(failure{f.errors().External(s.Pos.Line, s.Pos.Col, s.Name.Name, err)})
		}
	})
}

// enter runs the callee on the arguments in slots. The call holds so many words.
func (c *compiler) enter(s *ast.Call, slots []int, words int) {
	m, call := c.Machine, c.proc.CallOf(s)
	c.observe(func(o Observer) { o.Enter(call.Callee) })
	typeArgs := make([]types.Type, len(call.TypeArgs))
	for i, arg := range call.TypeArgs {
		typeArgs[i] = arg.Instance(c.typeArgs)
	}
	var target *code // compiled on first use
	c.emit(func(f *frame) {
		cost := f.cost + call.Callee.Cost
		if call.Callee.Recurses && cost > runtime.MaxDepth {
			m.fail(f, fault.TooDeep(s, f.proc, call.Callee))
		}
		m.poll(f, s.Pos)
		if target == nil {
			target = m.codeOf(call.Callee, s.Uncall, typeArgs)
		}
		if f.callee == nil || len(f.callee.slots) < target.slots {
			m.reserve(s.Pos, frameBytes(target), "calling ", s.Name.Name)
		}
		if f.callee == nil {
			f.callee = &frame{caller: f, depth: f.depth + 1}
		}
		f.callee.reset(target)
		f.callee.cost = cost
		for i, slot := range slots {
			f.callee.slots[i] = f.slots[slot]
		}
		f.site, m.frame = s.Pos, f.callee
		m.held += words
	})
	c.emit(func(*frame) { m.held -= words })
	c.observe(Observer.Leave)
}

// passPlace puts a reference in the slot; verify emits the check of its indices.
func (c *compiler) passPlace(place *ast.Place, slot int) (t *tracked, verify func()) {
	t = c.track(place)
	kept := make([]int, len(place.Indices))
	for dim := range kept {
		kept[dim] = c.newSlot()
	}
	c.emit(func(f *frame) {
		f.slots[slot] = t.find(f)
		for dim, index := range t.path {
			f.cells[kept[dim]] = index
		}
	})
	return t, func() {
		for dim, index := range place.Indices {
			c.verifyUnchanged(index, kept[dim], fault.ArgIndex)
		}
	}
}

// passTemporary puts a value in the slot; verify emits the checks that neither
// it nor its expression changed.
func (c *compiler) passTemporary(arg check.Arg, slot int) (verify func()) {
	before, verifyExpr := c.newSlot(), func() {}
	switch t := arg.Type.Instance(c.typeArgs); {
	case t.IsScalar():
		before, verifyExpr = c.remember(arg.Expr, fault.Argument)
		c.emit(func(f *frame) {
			f.set(slot, f.cells[before])
			f.set(before, f.cells[before])
		})
	case t.Kind == types.Record: // through a type parameter
		value := c.reference(arg.Expr)
		c.emit(func(f *frame) {
			original := value(f)
			c.reserve(arg.Expr.Start(), 2*original.bytes(), "a copy of this argument", "")
			f.slots[slot], f.slots[before] = original.clone(), original.clone()
		})
		verifyExpr = func() {
			c.emit(func(f *frame) {
				if old, now := f.slots[before], value(f); !now.equal(old) {
					c.fail(f, fault.Changed(fault.Argument, arg.Expr), c.textOf(arg.Type, old), c.textOf(arg.Type, now))
				}
			})
		}
	default:
		c.emit(func(f *frame) { f.slots[slot], f.slots[before] = emptyStack(), emptyStack() })
	}
	return func() {
		c.emit(func(f *frame) {
			if old, now := f.slots[before], f.slots[slot]; !now.equal(old) {
				c.fail(f, fault.Changed(fault.Temporary, arg.Expr), c.textOf(arg.Type, old), c.textOf(arg.Type, now))
			}
		})
		verifyExpr()
	}
}
