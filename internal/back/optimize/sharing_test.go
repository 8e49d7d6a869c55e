package optimize

import (
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// As in shapes_test.go, these are built by hand. Most need a Go caller that shares a map or
// points into an argument, or a statement that a check of lowering's would stand in front of.

// linked is a sketch with a record type that has a number, a ref to its own type, and a map.
type linked struct {
	sketch
	record           types.Type
	key, next, table *types.Field
	p, q, m, n       *ir.Expr // two refs and two maps
}

var table = types.MapOf(integer, integer)

func newLinked() linked {
	r := &types.RecordType{Name: "Node", Inner: map[*types.RecordType]bool{}}
	for i, t := range []types.Type{integer, types.RefTo(r), table} {
		r.Add(&types.Field{Name: []string{"key", "next", "table"}[i], Type: t, Index: i})
		r.Kinds |= t.Kinds()
	}
	s := linked{sketch: newSketch(), record: types.RecordOf(r), key: r.Fields[0], next: r.Fields[1], table: r.Fields[2]}
	s.Proc = &check.Proc{}
	s.p, s.q, s.m, s.n = s.variable(s.next.Type), s.variable(s.next.Type), s.variable(table), s.variable(table)
	return s
}

func behind(ref *ir.Expr, field *types.Field) *ir.Expr {
	return ir.Select(ir.Follow(ref), field, field.Type)
}

func do(h *helper.Helper, args ...*ir.Expr) *ir.Do {
	return &ir.Do{Call: ir.Use(h, types.Type{}, args...)}
}

// copyOf declares a copy of an entry, as lowering does.
func (s linked) copyOf(m, key *ir.Expr) *ir.Assign {
	entry := s.variable(m.Type.Elem())
	entry.Var.View = true
	return declare(entry, ir.Use(helper.EntryCopy, entry.Type, m, key))
}

func TestWhatAWriteChangesUnderOtherNames(t *testing.T) {
	s := newLinked()
	apply := func(t types.Type) *ir.Expr {
		return ir.Invoke(ops.Apply, integer, s.variable(types.FuncOf(integer, t)), s.variable(t))
	}
	foreign := types.Called(&types.Declared{Name: "Stamp"}, types.Foreign)
	keyOfParameter := ir.Select(ir.Deref(s.variable(s.record)), s.key, integer)
	cell, stack := ir.Index(s.variable(types.ArrayOf(integer, 1)), zero), s.variable(types.StackOf(integer))
	stacks, refs := s.variable(types.MapOf(integer, stack.Type)), s.variable(types.MapOf(integer, s.p.Type))
	copied, trail := s.copyOf(stacks, zero).Target, s.variable(types.Of(types.Trail))
	top, isNil := ir.Use(helper.Top, integer, stack), ir.Use(helper.IsNilMap, ir.True.Type, s.m)
	for name, c := range map[string]struct {
		write   ir.Stmt
		read    *ir.Expr
		changes bool
	}{
		"a func that is given a ref":        {assign(behind(s.q, s.key), one), apply(s.p.Type), true},
		"a func that is given a number":     {assign(behind(s.q, s.key), one), apply(integer), false},
		"a foreign value and a record":      {assign(keyOfParameter, one), apply(foreign), true},
		"a foreign value and an array":      {assign(cell, one), apply(foreign), false},
		"a stack and a copy of one":         {do(helper.Push, copied, one), top, true},
		"a stack and an item in a map":      {assign(ir.Index(ir.Cells(ir.Addr(ir.Entry(stacks, zero))), zero), one), top, true},
		"a stack and an array":              {assign(cell, one), top, false},
		"a trail and a field":               {assign(behind(s.q, s.key), one), ir.Use(helper.TrailLen, integer, trail), false},
		"two maps":                          {assign(ir.Entry(s.n, zero), one), ir.Entry(s.m, one), true},
		"maps of numbers and of refs":       {assign(ir.Entry(s.n, zero), one), ir.Entry(refs, one), false},
		"an entry and an array":             {assign(ir.Entry(s.n, zero), one), cell, false},
		"an array and an entry":             {assign(cell, one), ir.Entry(s.n, zero), false},
		"an entry and the keys":             {assign(ir.Entry(s.n, zero), one), has(s.m, one), false},
		"an entry and whether a map is nil": {assign(ir.Entry(s.n, zero), one), isNil, false},
		"a new key and the keys":            {do(helper.Insert, s.n, zero, one), ir.Len(s.m), true},
		"a record and the map in another":   {&ir.Swap{A: ir.Follow(s.p), B: ir.Follow(s.p)}, has(s.m, one), true},
	} {
		if got := effectsOf(c.write).changes(c.read); got != c.changes {
			t.Errorf("%s: changed %v", name, got)
		}
	}
}

func TestWhatMovesAPlace(t *testing.T) {
	s := newLinked()
	entry := ir.Entry(behind(s.p, s.table), s.x)
	for name, c := range map[string]struct {
		write ir.Stmt
		place *ir.Expr
		moves bool
	}{
		"its value":          {assign(entry, one), entry, false},
		"its key":            {assign(s.x, one), entry, true},
		"its ref":            {assign(s.p, s.q), behind(s.p, s.key), true},
		"another field":      {assign(behind(s.q, s.key), one), entry, false},
		"the keys":           {do(helper.Delete, s.m, one), entry, true},
		"its variable":       {assign(s.m, s.n), ir.Entry(s.m, one), true},
		"a computed record":  {assign(s.x, one), ir.Select(ir.Zero(s.record), s.key, integer), true},
		"a ref on the way":   {assign(behind(s.q, s.next), s.q), behind(behind(s.p, s.next), s.key), true},
		"a ref that is last": {assign(behind(s.q, s.next), s.q), behind(s.p, s.next), false},
	} {
		if got := effectsOf(c.write).moves(c.place); got != c.moves {
			t.Errorf("%s: moved %v", name, got)
		}
	}
}

func TestWhichKeysAreKnownAfterAnInsert(t *testing.T) {
	s := newLinked()
	foreign := types.Called(&types.Declared{Name: "Any"}, types.Foreign)
	inner := ir.Entry(s.variable(types.MapOf(integer, table)), one)
	other := knowing(ir.Use(helper.Same, ir.True.Type, s.x, s.y))
	for name, c := range map[string]struct {
		m, key *ir.Expr
		known  bool
	}{
		"a number":                {s.m, s.x, true},
		"the size of the map":     {s.m, ir.Len(s.m), false},
		"a map found by its size": {ir.Index(s.variable(types.ArrayOf(table, 1)), ir.Len(s.m)), s.x, false},
		"a foreign key":           {s.variable(types.MapOf(foreign, integer)), s.variable(foreign), false},
		"a map in a map":          {inner, s.x, true},
	} {
		insert := do(helper.Insert, c.m, c.key, one)
		if got := len(other.keyFactsAfter(insert.Call, effectsOf(insert))) == 1; got != c.known {
			t.Errorf("%s: known %v", name, got)
		}
	}
}

func TestWhatOnlyMakesANilMap(t *testing.T) {
	s := newLinked()
	isNil, made := ir.Use(helper.IsNilMap, ir.True.Type, s.m), ir.Invoke(ops.Make, table)
	making := []ir.Stmt{assign(s.m, made)}
	if !makesNilMap(&ir.If{Cond: isNil, Then: making}) {
		t.Error("the plain case is missed")
	}
	for name, branch := range map[string]*ir.If{
		"another test":     {Cond: has(s.m, one), Then: making},
		"an else":          {Cond: isNil, Then: making, Else: making},
		"more statements":  {Cond: isNil, Then: append(making, do(helper.Insert, s.m, one, one))},
		"another map":      {Cond: isNil, Then: []ir.Stmt{assign(s.n, made)}},
		"a map with keys":  {Cond: isNil, Then: []ir.Stmt{assign(s.m, s.n)}},
		"another sentence": {Cond: isNil, Then: []ir.Stmt{do(helper.Delete, s.n, one)}},
	} {
		if makesNilMap(branch) {
			t.Errorf("%s passes", name)
		}
	}
}

func TestWhichStoresAreOverwritten(t *testing.T) {
	s := newLinked()
	entry, steered := ir.Entry(s.m, s.x), ir.Entry(s.m, ir.Entry(s.m, zero))
	for name, c := range map[string]struct {
		target      *ir.Expr
		after       []ir.Stmt
		overwritten bool
	}{
		"at once":              {entry, []ir.Stmt{assign(entry, zero)}, true},
		"from its own value":   {entry, []ir.Stmt{assign(entry, ir.Entry(s.n, s.y))}, false},
		"under another key":    {entry, []ir.Stmt{assign(s.x, one), assign(entry, zero)}, false},
		"under a key it wrote": {steered, []ir.Stmt{assign(steered, zero)}, false},
	} {
		if got := isOverwritten(assign(c.target, one), c.after); got != c.overwritten {
			t.Errorf("%s: overwritten %v", name, got)
		}
	}
}

// Each body starts and ends by reading an entry into y. The count is of the entries that are
// still read from the map or stored there.
func TestWhichLookupsAreStale(t *testing.T) {
	s := newLinked()
	s.record.Record().Plain, s.record.Record().Kinds = true, 0
	records := s.variable(types.MapOf(integer, s.record))
	entry, steered := ir.Entry(s.m, s.x), ir.Entry(s.m, ir.Invoke(ops.Apply, integer, s.variable(types.FuncOf(integer, s.p.Type)), s.p))
	field := ir.Select(ir.Entry(records, s.x), s.key, integer)
	first, second := s.copyOf(records, s.x), s.copyOf(records, s.x)
	keyIn := func(declared *ir.Assign) *ir.Expr { return ir.Select(ir.Deref(declared.Target), s.key, integer) }
	stored := func(declared *ir.Assign) ir.Stmt { return assign(ir.Entry(records, s.x), ir.Deref(declared.Target)) }
	otherwise := func(block ...ir.Stmt) []ir.Stmt { return []ir.Stmt{&ir.If{Cond: positive(s.y), Else: block}} }
	var crowd []ir.Stmt
	for i := range int64(mostLookups) {
		crowd = append(crowd, assign(s.y, ir.Entry(s.n, ir.Const(types.Int, i))))
	}
	found := ir.Use(helper.Bit, integer, has(s.m, s.x))
	refs := s.variable(types.MapOf(integer, s.p.Type))
	behindEntry := behind(ir.Entry(refs, s.x), s.key)
	call := &ir.Call{
		Call: &check.Call{Name: &ast.Ident{}, Args: []check.Arg{{Written: true}}}, Args: []*ir.Expr{refs}, Results: []*ir.Expr{behindEntry}, Fail: &ir.Failure{Form: ir.UndoFailed},
	}
	for name, c := range map[string]struct {
		read    *ir.Expr
		between []ir.Stmt
		lookups int
	}{
		"nothing":                     {entry, nil, 1},
		"a swap with its key":         {entry, []ir.Stmt{&ir.Swap{A: entry, B: s.x}}, 3},
		"a new key in an else":        {entry, otherwise(assign(s.x, one)), 2},
		"a test for a new key":        {found, otherwise(assign(s.x, one)), 0},
		"a store under a new key":     {found, []ir.Stmt{assign(s.x, one), assign(entry, one)}, 1},
		"many others in an else":      {entry, otherwise(crowd...), 3},
		"a result's place":            {behindEntry, []ir.Stmt{call}, 3},
		"a store":                     {entry, []ir.Stmt{assign(entry, one)}, 2},
		"a store that steers its key": {steered, []ir.Stmt{assign(steered, one)}, 3},
		"a copy that is stored":       {field, []ir.Stmt{first, assign(keyIn(first), one), stored(first)}, 2},
		"a copy that is not stored":   {field, []ir.Stmt{first, assign(keyIn(first), one)}, 2},
		"two copies at once":          {field, []ir.Stmt{first, second, assign(keyIn(first), one), stored(second)}, 3},
		"a copy that is used again":   {field, []ir.Stmt{first, stored(first), second, assign(keyIn(second), one), assign(s.y, keyIn(first))}, 4},
	} {
		s.Body = slices.Concat([]ir.Stmt{assign(s.y, c.read)}, c.between, []ir.Stmt{assign(s.y, c.read)})
		shareLookups(s.Func)
		if c.read == found && !s.Body[len(s.Body)-1].(*ir.Assign).Value.Equal(found) {
			t.Errorf("%s: the test is shared in\n%s", name, irtext.Func(s.Func))
		}
		if code := irtext.Func(s.Func); strings.Count(code, "[")+strings.Count(code, "EntryCopy") != c.lookups {
			t.Errorf("%s: want %d entries in\n%s", name, c.lookups, code)
		}
	}
}

// A Go caller may pass a record that a ref points to.
func TestWhatDisturbsACallUnderAnotherName(t *testing.T) {
	s := newLinked()
	parameter := ir.Select(ir.Deref(s.variable(s.record)), s.key, integer)
	if !(&earlierCall{call: &ir.Call{Args: []*ir.Expr{behind(s.p, s.key)}}}).disturbedBy(writesOf(assign(parameter, one))) {
		t.Error("a write to a parameter does not reach behind a ref")
	}
}

func TestWhichCallsWithRefsCanBeCancelled(t *testing.T) {
	s := newLinked()
	foreign := s.variable(types.Called(&types.Declared{Name: "Stamp"}, types.Foreign))
	for name, c := range map[string]struct {
		result       *ir.Expr
		writesBehind []place.Path
		can          bool
	}{
		"a variable":           {s.x, nil, true},
		"a field behind a ref": {behind(s.q, s.key), nil, false},
		"a foreign value":      {foreign, nil, false},
		"a write behind refs":  {s.x, check.Behind(s.p.Type), false},
	} {
		call := &ir.Call{Call: &check.Call{Callee: &check.Proc{WritesBehind: c.writesBehind}}, Args: []*ir.Expr{s.p, c.result}, Results: []*ir.Expr{c.result}}
		if got := changesOnlyScalars(call); got != c.can {
			t.Errorf("%s: cancelled %v", name, got)
		}
	}
}
