package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Go's compiler refuses a function whose frame passes 1 GB.
const largestFrame = 256 << 20

// Oversized refuses a procedure that needs a record by value when no frame of Go's could
// hold the copies. Those are the records that go to a func, for a type parameter, or onto
// a stack, whose methods take values.
func Oversized(proc *check.Proc) error {
	known, copies := map[types.Type]int64{}, copiesIn(proc)
	seen := map[types.Type]bool{}
	var addStacked func(t types.Type)
	addStacked = func(t types.Type) {
		leaf := t.Leaf()
		if t.Kind == types.Stack {
			copies.add(leaf, 0)
		}
		if leaf.Kind == types.Record && !seen[leaf] {
			seen[leaf] = true
			for _, field := range leaf.Record().Fields {
				addStacked(field.Type)
			}
		}
	}
	for _, v := range proc.Vars {
		addStacked(v.Type)
	}
	for _, t := range copies.types {
		if t.Kind == types.Record && bytesOf(t, known)*int64(copies.count[t]) > largestFrame {
			return diag.List{{
				File: proc.File, Pos: proc.Syntax.Name.Pos, End: proc.Syntax.Name.Range().End,
				Message: proc.Name + " needs a " + t.String() + " by value, for a stack, a func or a type parameter, and the copies go past " +
					"the limit of 256 MiB for a frame; use its index in an array",
			}}
		}
	}
	return nil
}

// bytesOf returns the size of a record or a field's cell in Go, less any padding.
func bytesOf(t types.Type, known map[types.Type]int64) int64 {
	switch {
	case t.Kind.IsMachine():
		return int64(t.Kind.Bits() / 8)
	case t.Kind != types.Record:
		return 1
	case known[t] > 0 || t.Words() == 0:
		return known[t]
	}
	size := t.Record().UnlistedBytes
	for _, field := range t.Record().Fields {
		cells := bytesOf(field.Type.Cell(), known)
		for _, length := range slices.Backward(field.Fixed) {
			if length == types.AnySize {
				cells = 24 // a slice
			} else {
				cells *= int64(length)
			}
		}
		size += cells
	}
	known[t] = size
	return size
}
