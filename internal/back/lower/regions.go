package lower

import (
	"slices"
	"strconv"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// region is memory that a Go caller passes: an argument, or an array, a stack or a map that a
// record argument leads to in constant time.
type region struct {
	types.Type
	name     string // as in "b" or "b.cells"
	owner    *check.Var
	value    *ir.Expr
	written  bool
	embedded bool // a Go array, which lies inside its record
}

func (r region) isArgument() bool { return r.name == r.owner.Name }

// spans returns the region's memory. That of a stack itself matters only
// beside something that may hold it.
func (r region) spans(withStack bool) []*ir.Expr {
	span := func(h *helper.Helper, of *ir.Expr) []*ir.Expr { return []*ir.Expr{ir.Use(h, types.Type{}, of)} }
	switch {
	case r.embedded:
		return span(helper.SpanAt, ir.Addr(r.value))
	case r.Kind == types.Map:
		return span(helper.SpanOfMap, r.value)
	case r.Kind == types.Record:
		return span(helper.SpanAt, r.value)
	case r.IsArray() && r.isArgument():
		return span(helper.SpanOf, r.value)
	case r.IsArray():
		return span(helper.SpanOfField, ir.Addr(r.value))
	}
	room := ir.Use(helper.Room, types.Type{}, r.value)
	if withStack && r.isArgument() {
		return append(span(helper.SpanAt, r.value), room)
	}
	return []*ir.Expr{room}
}

// wholeArguments returns a region, without its value, for each argument that Go passes by reference.
func (p *Program) wholeArguments(proc *check.Proc) (regions []region) {
	for _, v := range proc.Params {
		if !v.Type.IsScalar() && v.Type.Kind != types.Trail { // a trail shares its memory with nothing
			regions = append(regions, region{Type: p.Int.Resolve(v.Type), name: v.Name, owner: v, written: v.Written})
		}
	}
	return regions
}

// regions returns each argument, followed by its parts.
func (l *Lowering) regions() (regions []region) {
	for _, argument := range l.wholeArguments(l.proc.Proc) {
		argument.value = ir.Ref(l.varOf(argument.owner))
		regions = append(regions, argument)
		if argument.Kind != types.Record {
			continue
		}
		w := partWalker{Lowering: l, owner: argument.owner, room: mostParts}
		w.record(ir.Deref(argument.value), argument.name)
		// An embedded array can meet only the record's own slices: others meet the whole record.
		if slices.ContainsFunc(w.parts, func(r region) bool { return !r.embedded }) {
			regions = append(regions, w.parts...)
		}
	}
	return regions
}

// These bound the time of a check that every call from Go makes.
const (
	mostParts    = 256 // slices, stacks, arrays and inner records of one argument
	mostElements = 16  // of a Go array whose elements are looked into
)

// partWalker finds the regions that one record argument leads to.
type partWalker struct {
	*Lowering
	owner *check.Var
	parts []region
	room  int
}

func (w *partWalker) record(record *ir.Expr, name string) {
	for _, field := range record.Type.Record().Fields {
		w.part(w.field(record, field), name+"."+field.Name, field)
	}
}

// part adds a value that is, or is an element of, field.
func (w *partWalker) part(value *ir.Expr, name string, field *types.Field) {
	if value.Type.IsScalar() || w.room == 0 {
		return
	}
	w.room--
	if value.Type.Kind == types.Record {
		w.record(value, name)
		return
	}
	size := value.FixedSize()
	if size != types.AnySize && size <= mostElements && leadsOutside(value, field) {
		for i := range size {
			w.part(ir.Index(value, ir.Const(types.Int, int64(i))), name+"["+strconv.Itoa(i)+"]", field)
		}
		return
	}
	// Moving a record overwrites the Go arrays in it, but not the cells of its slices.
	embedded, moved := size != types.AnySize, w.writes.known[fieldWrite{w.proc.Proc, w.owner, wholeRecord}]
	written := w.writes.has(w.proc.Proc, w.owner, field) || embedded && moved
	w.parts = append(w.parts, region{value.Type, name, w.owner, value, written, embedded})
}

// leadsOutside reports whether the elements of a Go array, in field, may hold slices or stacks.
func leadsOutside(array *ir.Expr, field *types.Field) bool {
	_, indices := array.Owner()
	return !array.Type.Cell().IsPlain() || slices.Contains(field.Fixed[indices:], types.AnySize)
}
