package evaluate

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// frame is one running function.
type frame struct {
	*Machine
	f        *ir.Func
	typeArgs []types.Type
	inUndo   bool

	vars   []variable // by ir.Var.ID
	scope  int        // how many Go scopes are open
	hidden []hiddenVariable

	results []Value
	err     error
}

type variable struct {
	Value
	scope int // 0 while it is not declared
}

// hiddenVariable is what a declaration put aside until its scope ends.
type hiddenVariable struct {
	id int
	variable
}

// flow says where control goes after a statement.
type flow int

const (
	next flow = iota
	leaveLoop
	leaveFunc
)

func (fr *frame) declare(v *ir.Var, value Value) {
	fr.hidden = append(fr.hidden, hiddenVariable{v.ID, fr.vars[v.ID]})
	fr.vars[v.ID] = variable{value, fr.scope}
}

func (fr *frame) slot(v *ir.Var) *Value {
	if fr.vars[v.ID].scope == 0 {
		panic(v.Name + " is not in scope")
	}
	return &fr.vars[v.ID].Value
}

func (fr *frame) read(v *ir.Var) Value {
	value := *fr.slot(v)
	if !value.set {
		panic(v.Name + " is read before it is set")
	}
	return value
}

func (fr *frame) scoped(run func() flow) flow {
	outer := len(fr.hidden)
	fr.scope++
	result := run()
	for _, h := range slices.Backward(fr.hidden[outer:]) {
		fr.vars[h.id] = h.variable
	}
	fr.scope, fr.hidden = fr.scope-1, fr.hidden[:outer]
	return result
}

func (fr *frame) block(block []ir.Stmt) flow {
	return fr.scoped(func() flow { return fr.stmts(block) })
}

func (fr *frame) spend() {
	if fr.fuel--; fr.fuel < 0 {
		panic("the run does not end")
	}
}

func (fr *frame) stmts(block []ir.Stmt) flow {
	for _, s := range block {
		if result := fr.stmt(s); result != next {
			return result
		}
	}
	return next
}

func (fr *frame) stmt(s ir.Stmt) flow {
	switch s := s.(type) {
	case *ir.Assign:
		fr.assign(s)
	case *ir.Swap:
		a, b := s.A, s.B
		if a.Type.Kind == types.Stack && a.IsPointer() {
			a, b = ir.Deref(a), ir.Deref(b)
		}
		first, second, x, y := fr.locate(a), fr.locate(b), fr.expr(a), fr.expr(b)
		first.set(y)
		second.set(x)
	case *ir.Do:
		fr.store([]*ir.Expr{s.Into}, func() []Value { return []Value{fr.expr(s.Call)} })
	case *ir.Call:
		return fr.callStmt(s)
	case *ir.Check:
		if fr.holds(s.Cond) {
			fr.fail(s.Fail, nil, nil)
			return leaveFunc
		}
	case *ir.Break:
		if fr.holds(s.Cond) {
			return leaveLoop
		}
	case *ir.If:
		if fr.holds(s.Cond) {
			return fr.block(s.Then)
		}
		return fr.block(s.Else)
	case *ir.Loop:
		if fr.scoped(func() flow { return fr.loop(s) }) == leaveFunc {
			return leaveFunc
		}
	}
	return next
}

func (fr *frame) assign(s *ir.Assign) {
	if s == nil {
		return
	}
	var value Value
	if s.Value != nil {
		value = fr.expr(s.Value)
	}
	if v := s.Target.Var; s.Declare && fr.vars[v.ID].scope != fr.scope && (!v.Captured || fr.inUndo) {
		fr.declare(v, value)
	} else {
		fr.locate(s.Target).set(value)
	}
}

// location is what an assignment writes: a cell, the contents of a stack, or an entry of a map.
type location struct {
	cell    *Value
	stack   *[]Value
	entries *table
	key     string
}

func (fr *frame) locate(place *ir.Expr) location {
	switch {
	case place.Op == ops.Entry:
		return location{entries: fr.expr(place.X()).entries, key: hash(fr.expr(place.Y()))}
	case place.Type.Kind == types.Stack && place.Op != ops.Ref:
		return location{stack: fr.place(place).stack}
	}
	return location{cell: fr.place(place)}
}

func (l location) set(value Value) {
	switch {
	case l.cell != nil:
		*l.cell = value
	case l.stack != nil:
		*l.stack = *value.stack
	default:
		old, has := (*l.entries)[l.key]
		if !has {
			panic("an assignment adds a key")
		}
		l.entries.put(old.key, value)
	}
}

func (fr *frame) loop(s *ir.Loop) flow {
	if s.Ranges {
		for i := range fr.expr(s.While.Y()).n {
			fr.spend()
			fr.declare(s.Init.Target.Var, number(i))
			if result := fr.block(s.Body); result != next {
				return result
			}
		}
		return next
	}
	for fr.assign(s.Init); s.While == nil || fr.holds(s.While); fr.assign(s.Post) {
		fr.spend()
		if result := fr.block(s.Body); result != next {
			return result
		}
	}
	return next
}

// store gives the places, of which some may be nil, what run returns. Go may look
// them up before run or after it, so both must find the same.
func (fr *frame) store(places []*ir.Expr, run func() []Value) {
	find := func() []location {
		found := make([]location, len(places))
		for i, place := range places {
			if place != nil {
				found[i] = fr.locate(place)
			}
		}
		return found
	}
	before, values := find(), run()
	for i, value := range values {
		if places[i] != nil {
			before[i].set(value)
		}
	}
	if !slices.Equal(before, find()) {
		panic("a call moves the place of its own result")
	}
}

func (fr *frame) callStmt(s *ir.Call) flow {
	var err error
	fr.store(s.Results, func() (results []Value) {
		args := fr.exprs(s.Args)
		if s.Call.Callee != nil {
			results, err = fr.call(fr.Func(s.Call.Callee, s.Inverse), args, fr.instances(s.Call.TypeArgs))
			return results
		}
		pointers := make([]*Value, len(args))
		for i := range args {
			pointers[i] = &args[i]
		}
		err = fr.External(s.Call.Name.Name, pointers)
		for i, arg := range s.Call.Args {
			if err == nil && arg.Written && arg.ByValue {
				results = append(results, args[i])
			}
		}
		return results
	})
	for _, store := range s.Stores {
		fr.locate(store.Entry).set(fr.expr(store.Value))
	}
	if err != nil {
		fr.fail(s.Fail, s, err)
		return leaveFunc
	}
	return next
}
