package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
)

// checkPointees refuses a Go call such as Merge(p.Index, p), which passes a container beside a ref
// to the record that holds it. The checker refuses the same of a Janus call.
func (l *Lowering) checkPointees(regions []region) {
	containers := slices.DeleteFunc(slices.Clone(regions), func(r region) bool { return !r.isArgument() || !r.IsContainer() })
	for _, v := range l.proc.Params {
		if v.Type.Kind != types.Ref || len(containers) == 0 {
			continue
		}
		ref := ir.Ref(l.varOf(v))
		for _, part := range l.partsBehind(v) {
			for _, arg := range containers {
				if arg.written || part.written {
					shared := ir.Binary(ops.AndAlso, ir.Not(isZero(ref)), sameContainer(arg, part))
					l.failIf(shared, func() fault.Fault { return fault.SharedMemory(arg.name, part.name, v) })
				}
			}
		}
	}
}

// partsBehind returns the regions, in the record behind a ref parameter, that the procedure reaches.
func (l *Lowering) partsBehind(v *check.Var) (parts []region) {
	record, room := ir.Follow(ir.Ref(l.varOf(v))), mostParts
	for _, field := range v.Type.Pointee().Fields {
		inField := func(path place.Path) bool {
			return path.Behind == field.Owner && (len(path.Steps) == 0 || path.Steps[0].Field == field)
		}
		if !slices.ContainsFunc(l.proc.ReadsBehind, inField) {
			continue
		}
		w := partWalker{Lowering: l, owner: v, room: room}
		w.part(l.field(record, field), v.Name+"."+field.Name, field)
		for _, part := range w.parts {
			part.written = slices.ContainsFunc(l.proc.WritesBehind, inField)
			parts = append(parts, part)
		}
		room = w.room
	}
	return parts
}

// sameContainer is the condition that an argument is a part of a record, or a slice of it.
func sameContainer(arg, part region) *ir.Expr {
	switch {
	case arg.Innermost() != part.Innermost() && (arg.Innermost().Kind != types.Param || part.embedded):
		return ir.False
	case arg.Kind == types.Map || part.Kind == types.Map:
		if !canOverlap(arg, part) {
			return ir.False
		}
		return overlap(arg, part)
	}
	meet := ir.Use(helper.Meets, boolType, arg.spans(false)[0], part.spans(false)[0])
	if arg.Kind == types.Stack && arg.Type == part.Type { // it may have no items yet
		return ir.Binary(ops.OrElse, ir.Binary(ops.Eq, arg.value, part.value), meet)
	}
	return meet
}
