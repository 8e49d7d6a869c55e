package interp

import (
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// procedure compiles the body between the promises that its parameters make.
func (c *compiler) procedure() {
	first := c.slots
	verify := c.promises()
	last := c.slots
	c.block(c.proc.Body(c.inverse))
	if verify(); last > first {
		c.emit(func(f *frame) { clear(f.slots[first:last]) }) // the copies of ancillas
	}
}

// promises brings the parameters into scope. Calling verify emits the checks that end the procedure.
func (c *compiler) promises() (verify func()) {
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
	return func() {
		for _, v := range c.proc.Params {
			if slot, ok := saved[v]; ok {
				c.emit(func(f *frame) {
					if before, after := f.slots[slot], f.slots[v.Index]; !after.equal(before) {
						m.fail(f, fault.Unrestored(v), c.textOf(v.Type, before), c.textOf(v.Type, after))
					}
				})
			}
		}
		// The end is where the other direction starts, so the sizes hold there too.
		c.requireSizes()
	}
}

func (c *compiler) requireSizes() {
	if c.proc.IsMain() {
		return
	}
	for _, input := range c.proc.Inputs {
		for dim, size := range input.Sizes {
			if size != nil {
				want := c.scalar(size)
				c.emit(func(f *frame) { c.requireSize(f, input, f.slots[input.Var.Index].node, dim, want(f)) })
			}
		}
	}
}

func (c *compiler) call(s *core.Call) {
	m := c.Machine
	if s.Callee == nil && m.External == nil {
		c.emit(func(f *frame) { m.fail(f, needsGo(s.Pos(), "external "+s.Name.Name)) })
		return
	}
	slots, words, verify := c.pass(s)
	c.opening(s)
	if s.Callee == nil {
		c.external(s, slots)
	} else {
		c.observe(func(o Observer) { o.Enter(s.Callee) })
		c.enter(s, slots, words, func(typeArgs []types.Type) *code { return m.codeOf(s.Callee, s.Uncall, typeArgs) })
		c.emit(func(*frame) { m.held -= words })
		c.observe(Observer.Leave)
	}
	verify()
}

// pass puts the arguments in slots, where they hold so many words. Calling verify
// emits the checks that follow the call.
func (c *compiler) pass(call *core.Call) (slots []int, words int, verify func()) {
	places := make([]*tracked, len(call.Args))
	slots, words = make([]int, len(call.Args)), 1 // the frame
	var verifications []func()
	for i, arg := range call.Passed {
		var verify func()
		slots[i] = c.newSlot()
		if arg.Place != nil {
			places[i], verify = c.passPlace(arg.Place, call.Args[i].Type, slots[i])
		} else {
			verify = c.passTemporary(arg, slots[i])
			words += c.typeOf(arg.Value).Words()
		}
		verifications = append(verifications, verify)
	}
	c.keepArgumentsApart(call, places)
	return slots, words, func() {
		for _, verify := range verifications {
			verify()
		}
	}
}

// keepArgumentsApart checks that no written argument meets another: in pairs, or
// in a list if there are many.
func (c *compiler) keepArgumentsApart(call *core.Call, places []*tracked) {
	crowd := call.Crowd()
	if crowd == nil {
		for _, pair := range c.proc.Rivals(call.Call) {
			for _, check := range c.apart(places[pair[0]], places[pair[1]]) {
				c.emit(check)
			}
		}
		return
	}
	c.emit(func(f *frame) {
		parts := make([]runtime.Part, len(crowd))
		for i, position := range crowd {
			var indices []any
			for _, index := range places[position].path {
				indices = append(indices, index.String())
			}
			parts[i] = runtime.PartAt("", call.Args[position].Written, fault.Path(places[position].place), indices...)
		}
		if meeting := runtime.FirstMeeting(parts...); meeting.Second() > 0 {
			c.apart(places[crowd[meeting.First()]], places[crowd[meeting.Second()]]).run(f)
		}
	})
}

func (c *compiler) external(s *core.Call, slots []int) {
	c.emit(func(f *frame) {
		args := make([]Variable, len(slots))
		for i, slot := range slots {
			args[i] = c.unnamed(s.Args[i].Type, f.slots[slot])
		}
		if err := c.External(s.Name.Name, args); err != nil {
			panic(failure{f.errors().External(s.Pos().Line, s.Pos().Col, s.Name.Name, err)})
		}
	})
}

// enter makes the callee's frame the running one, with the arguments in slots.
func (c *compiler) enter(s *core.Call, slots []int, words int, compile func(typeArgs []types.Type) *code) {
	m, call, pos := c.Machine, s.Call, s.Pos()
	typeArgs := make([]types.Type, len(call.TypeArgs))
	for i, arg := range call.TypeArgs {
		typeArgs[i] = arg.Instance(c.typeArgs)
	}
	var target *code // compiled on first use
	c.emit(func(f *frame) {
		cost := f.cost + call.Callee.Cost
		if call.Callee.Recurses && cost > runtime.MaxDepth {
			m.fail(f, fault.TooDeep(s, f.proc.Proc))
		}
		m.poll(f, pos)
		if target == nil {
			target = compile(typeArgs)
		}
		if f.callee == nil || len(f.callee.slots) < target.slots {
			m.reserve(pos, frameBytes(target), "calling ", s.Name.Name)
		}
		if f.callee == nil {
			f.callee = &frame{caller: f, depth: f.depth + 1}
		}
		f.callee.reset(target)
		f.callee.cost = cost
		for i, slot := range slots {
			f.callee.slots[i] = f.slots[slot]
		}
		f.site, m.frame = pos, f.callee
		m.held += words
	})
}

// passPlace puts a reference in the slot; verify emits the check of the ref that it follows, and of its indices.
func (c *compiler) passPlace(place *core.Place, as types.Type, slot int) (t *tracked, verify func()) {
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
	if as.IsArray() && place.Type().Kind == types.Stack {
		c.emit(func(f *frame) {
			stack := f.slots[slot].node
			f.slots[slot].node = &node{cells: stack.cells, parts: stack.parts, kind: types.Array, given: stack.given}
		})
	}
	var keptRef int
	if place.Via != nil {
		keptRef = c.newSlot()
		c.emit(func(f *frame) { f.cells[keptRef] = t.via })
	}
	return t, func() {
		if place.Via != nil {
			c.verifyUnchanged(place.Via, keptRef, fault.ArgRef)
		}
		for dim, index := range place.Indices {
			c.verifyUnchanged(index, kept[dim], fault.ArgIndex)
		}
	}
}

// passTemporary puts a value in the slot; verify emits the checks that neither
// it nor its expression changed.
func (c *compiler) passTemporary(arg core.Arg, slot int) (verify func()) {
	before, verifyExpr := c.newSlot(), func() {}
	switch t := c.typeOf(arg.Value); {
	case t.IsScalar():
		before, verifyExpr = c.remember(arg.Value, fault.Argument)
		c.emit(func(f *frame) {
			f.set(slot, f.cells[before])
			f.set(before, f.cells[before])
		})
	default:
		value := c.reference(arg.Value)
		c.emit(func(f *frame) {
			original := value(f)
			c.reserve(arg.Value.Written().Start(), 2*original.bytes(), "a copy of this argument", "")
			f.slots[slot], f.slots[before] = original.clone(), original.clone()
		})
		verifyExpr = func() {
			c.emit(func(f *frame) {
				if old, now := f.slots[before], value(f); !now.equal(old) {
					c.fail(f, fault.Changed(fault.Argument, arg.Value), c.textOf(arg.Value.Type(), old), c.textOf(arg.Value.Type(), now))
				}
			})
		}
	}
	return func() {
		c.emit(func(f *frame) {
			if old, now := f.slots[before], f.slots[slot]; !now.equal(old) {
				c.fail(f, fault.Changed(fault.Temporary, arg.Value), c.textOf(arg.Value.Type(), old), c.textOf(arg.Value.Type(), now))
			}
		})
		verifyExpr()
	}
}
