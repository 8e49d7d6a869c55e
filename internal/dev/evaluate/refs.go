package evaluate

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
)

// freed is a record whose new has been undone.
type freed struct {
	record *Value
	t      types.Type
}

// allocate gives a fresh record, or in a rollback the one that was freed last.
func (u use) allocate() Value {
	t := types.RecordOf(u.typeOf(u.call).Pointee())
	if !u.flag(2) {
		return pointerTo(new(zero(t, nil)))
	}
	last := len(u.freed) - 1
	if last < 0 || u.freed[last].t != t {
		panic("a rollback needs a " + t.String() + " that was not the last to be freed")
	}
	record := u.freed[last].record
	u.freed = u.freed[:last]
	return pointerTo(record)
}

func (u use) free() {
	if !u.flag(1) {
		u.freed = append(u.freed, freed{u.args[2].pointer, types.RecordOf(u.typeOf(u.call.Args[2]).Pointee())})
	}
}

// span stands for memory by the values that lie in it.
func (u use) span() Value {
	whole, cells := u.args[0], []*Value{u.args[0].pointer}
	if whole.pointer != nil {
		whole = *whole.pointer
	}
	var visit func(v Value)
	visit = func(v Value) {
		for i := range v.cells() {
			cells = append(cells, &v.cells()[i])
			visit(v.cells()[i])
		}
	}
	visit(whole)
	return token(cells)
}

func (u use) meets() Value {
	a, b := u.args[0].token.([]*Value), u.args[1].token.([]*Value)
	return truth(slices.ContainsFunc(a, func(cell *Value) bool { return cell != nil && slices.Contains(b, cell) }))
}
