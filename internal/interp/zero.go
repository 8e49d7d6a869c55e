package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp/memory"
)

// layout is a type with the sizes of its levels of array, as far as they are fixed.
// It decides what the zero value is.
type layout struct {
	types.Type
	sizes []int
}

func layoutOf(field *types.Field) layout { return layout{field.Type, field.Fixed} }

func (l layout) isFixed() bool { return len(l.sizes) > 0 && l.sizes[0] != types.AnySize }

// length counts the elements of a zero array or stack.
func (l layout) length() int {
	if l.isFixed() {
		return l.sizes[0]
	}
	return 0
}

func (l layout) elem() layout { return layout{l.Elem(), l.sizes[min(1, len(l.sizes)):]} }

func (l layout) zero() ref {
	if l.IsScalar() {
		return ref{cell: new(number)}
	}
	return ref{node: new(l.zeroNode(l.length()))}
}

// zeroNode makes a zero record, or an array or a stack of so many zeros.
func (l layout) zeroNode(length int) node {
	n := node{kind: l.Kind}
	switch {
	case l.Kind == types.Trail || l.Kind == types.Map:
	case l.Kind == types.Record:
		for _, field := range l.Record().Fields {
			n.add(layoutOf(field).zero())
		}
	case l.Elem().IsScalar():
		n.cells = make([]number, length)
	default:
		n.parts = make([]node, length)
		for i := range n.parts {
			n.parts[i] = l.elem().zeroNode(l.elem().length())
		}
	}
	return n
}

func (l layout) isZero(r ref) bool {
	switch {
	case r.cell != nil:
		return r.cell.isZero()
	case l.Kind == types.Record:
		return !slices.ContainsFunc(l.Record().Fields, func(field *types.Field) bool {
			return !layoutOf(field).isZero(r.node.field(l.Type, field))
		})
	}
	zero := r.node.size() == l.length()
	for i := 0; zero && i < l.length(); i++ {
		zero = l.elem().isZero(r.node.at(i))
	}
	return zero
}

// beyondAnyBudget caps sizes, so that their sums and products cannot overflow.
const beyondAnyBudget = 1 << 56

// zeroBytes is what l.zero takes.
func (m *Machine) zeroBytes(l layout) memory.Size {
	if l.IsScalar() || l.Kind == types.Trail {
		return cellBytes
	} else if l.Kind == types.Map {
		return nodeBytes
	} else if l.Kind != types.Record {
		return m.listBytes(l, l.length())
	}
	size, known := m.recordBytes[l.Record()]
	if !known {
		size = nodeBytes
		for _, field := range l.Record().Fields {
			size = min(size+m.zeroBytes(layoutOf(field)), beyondAnyBudget)
		}
		m.recordBytes[l.Record()] = size
	}
	return size
}

// listBytes is what an array or a stack of so many zeros takes.
func (m *Machine) listBytes(l layout, length int) memory.Size {
	return nodeBytes + memory.Size(min(float64(length)*float64(m.zeroBytes(l.elem())), beyondAnyBudget))
}
