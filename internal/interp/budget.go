package interp

import (
	"math/bits"
	goruntime "runtime"
	"runtime/metrics"
	"unsafe"

	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/interp/memory"
	"github.com/janus2go/janus2go/parser/ast"
)

// budget keeps Go's heap within a limit. Whatever can grow announces its size
// first, and every so many bytes the heap itself is measured. So nothing has to
// be given back, and a rough size is enough.
type budget struct {
	limit  memory.Size // 0 for none
	base   memory.Size // the heap before the machine had any values
	credit memory.Size // what may be taken before the next measurement
}

func newBudget(limit memory.Size) budget {
	if limit == 0 {
		return budget{}
	}
	goruntime.GC()
	return budget{limit: limit, base: heapSize()}
}

func heapSize() memory.Size {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return memory.Size(sample[0].Value.Uint64())
}

// admits reports whether there is room for size more bytes.
func (m *Machine) admits(size memory.Size) bool {
	b := &m.budget
	if b.credit -= size; b.credit >= 0 || b.limit == 0 {
		return true
	}
	// Without room for garbage, a run near the limit would do nothing but collect.
	spare := b.limit / 16
	b.credit = min(spare, memory.MiB)
	if heapSize()-b.base+size <= b.limit {
		return true
	}
	if m.frame != nil {
		m.frame.callee = nil // the frames kept for reuse
	}
	goruntime.GC()
	return heapSize()-b.base+size <= b.limit-spare
}

// reserve ends the run unless there is room for size more bytes.
func (m *Machine) reserve(pos ast.Pos, size memory.Size, what, name string) {
	if !m.admits(size) {
		m.fail(m.frame, fault.OutOfMemory(pos, what+name, m.Memory))
	}
}

// keep accounts for an integer beyond 64 bits that was just computed. That can
// take long with no loop or call, so it also polls.
func (m *Machine) keep(pos ast.Pos, n number) {
	m.poll(m.frame, pos)
	m.reserve(pos, n.bytes(), "this integer", "")
}

// makeRoom lets a list take one more cell, or one more part, if the budget admits that.
func (m *Machine) makeRoom(list *node, forCell bool) (ok bool) {
	switch {
	case !forCell:
		list.parts, ok = withRoom(m, list.parts)
	case len(list.cells) == cap(list.cells):
		list.cells, ok = withRoom(m, list.cells)
	default:
		return true
	}
	return ok
}

// withRoom returns items with room for one more, if the budget admits that.
// Doubling keeps the address space of all the outgrown copies below the last.
func withRoom[T number | node](m *Machine, items []T) (_ []T, ok bool) {
	if len(items) < cap(items) {
		return items, true
	}
	capacity := max(2, 2*len(items))
	if !m.admits(memory.Size(capacity) * memory.Size(unsafe.Sizeof(items[0]))) {
		return items, false
	}
	return append(make([]T, 0, capacity), items...), true
}

const (
	cellBytes = memory.Size(unsafe.Sizeof(number{}))
	nodeBytes = memory.Size(unsafe.Sizeof(node{}))
	boxBytes  = memory.Size(unsafe.Sizeof(box{}) + unsafe.Sizeof(object{}))

	// entryBytes leaves out the value. A Go map is about half full.
	entryBytes = 2 * memory.Size(unsafe.Sizeof(hashKey{})+unsafe.Sizeof(entry{}))
)

// bytes is what an integer takes besides its cell.
func (n number) bytes() memory.Size {
	if n.large == nil {
		return 0
	}
	return memory.Size(unsafe.Sizeof(*n.large)) + memory.Size(cap(n.large.integer.Bits()))*bits.UintSize/8
}

// bytes is what a clone of r takes.
func (r ref) bytes() (size memory.Size) {
	if r.cell != nil {
		return cellBytes
	}
	r.node.each(func(n *node) {
		size += nodeBytes + memory.Size(len(n.cells))*cellBytes + memory.Size(len(n.entries))*(entryBytes+cellBytes)
	})
	return size
}

func frameBytes(c *code) memory.Size {
	return memory.Size(unsafe.Sizeof(frame{})) + memory.Size(c.slots)*(memory.Size(unsafe.Sizeof(ref{}))+cellBytes)
}
