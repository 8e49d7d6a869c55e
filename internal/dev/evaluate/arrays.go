package evaluate

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
)

// This file does for a Value what the runtime's helpers do for arrays and stacks.

func push(stack, item Value) { *stack.stack = append(*stack.stack, item) }

func top(stack Value) Value { return (*stack.stack)[len(*stack.stack)-1] }

func pop(stack Value) Value {
	item := top(stack)
	*stack.stack = (*stack.stack)[:len(*stack.stack)-1]
	return item
}

func (u use) splice() {
	a, b, at, count := u.args[0].stack, u.args[3].stack, u.int(1), u.int(2)
	if a == b {
		panic("a stack is spliced with itself")
	}
	old := slices.Clip(*a)
	*a, *b = slices.Concat(old[:at], *b, old[at+count:]), slices.Clone(old[at:at+count])
}

func inside(a, index Value) bool { return 0 <= index.n && index.n < int64(a.Len()) }

func (same equality) scan(args []Value, step int64) Value {
	a, i, key, stops := args[0].items, args[1].n, args[2], args[3:]
	for 0 <= i && i < int64(len(a)) && !same.holds(a[i], key) && !slices.ContainsFunc(stops, func(stop Value) bool { return stop.n == i }) {
		i += step
	}
	return number(i)
}

func shape(a Value, rank int) (text string) {
	for range rank {
		text += fmt.Sprintf("[%d]", a.Len())
		if a.Len() > 0 {
			a = a.items[0]
		}
	}
	return text
}

func sameShape(a, b Value, rank int) bool {
	return rank == 0 || slices.EqualFunc(a.items, b.items, func(x, y Value) bool { return sameShape(x, y, rank-1) })
}

func rowSize(a Value, depth, want int64) int64 {
	if depth == 0 {
		return int64(a.Len())
	}
	for _, row := range a.items {
		if size := rowSize(row, depth-1, want); size != want {
			return size
		}
	}
	return want
}

func (same equality) holdsPadded(a, head Value, t types.Type) bool {
	if !t.IsArray() {
		return same.holds(a, head)
	}
	for i, item := range a.items {
		want := zero(t.Elem(), nil)
		if i < head.Len() {
			want = head.items[i]
		}
		if !same.holdsPadded(item, want, t.Elem()) {
			return false
		}
	}
	return true
}

// eachCell visits the cells of a, each with the one at the same indices of b.
func eachCell(a, b Value, rank int, visit func(x, y *Value)) {
	for i := range a.items {
		if rank == 1 {
			visit(a.At(i), b.At(i))
		} else {
			eachCell(a.items[i], b.items[i], rank-1, visit)
		}
	}
}
