package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/interp/memory"
)

func (c *compiler) splice(s *core.Splice) {
	targets, recheck := c.beginWriting(s.Into, s.With, s.Count)
	checks := slices.Concat(c.apart(targets[0], targets[1]), c.apart(targets[0], targets[2]), c.apart(targets[1], targets[2]))
	m, start, w, itemBytes := c.Machine, c.scalar(s.At), c.widthOf(s.Count), nodeBytes
	if c.typeOf(s.Into).Elem().IsScalar() {
		itemBytes = cellBytes
	}
	c.emit(func(f *frame) {
		into, with, count := targets[0].find(f).node, targets[1].find(f).node, targets[2].find(f).cell
		recheck(f)
		checks.run(f)
		at, size, added := start(f), small(int64(into.size())), small(int64(with.size()))
		if at.sign() < 0 || count.sign() < 0 || add(at, *count).compare(size) > 0 {
			m.fail(f, fault.SpliceRange(s), at, *count, size)
		}
		if !w.holds(added) {
			m.fail(f, fault.SpliceCount(s), added)
		}
		first, taken := at.saturated(), count.saturated()
		items := taken
		if grown := into.size() - taken + with.size(); grown > cap(into.cells)+cap(into.parts) {
			items += 2 * grown
		}
		m.reserve(s.Pos(), memory.Size(items)*itemBytes, "splicing into ", s.Into.Var.Name)
		m.touch(into.given || with.given)
		if itemBytes == cellBytes {
			into.cells, with.cells = spliced(into.cells, first, taken, with.cells)
		} else {
			into.parts, with.parts = spliced(into.parts, first, taken, with.parts)
		}
		*count = added
	})
}

func spliced[T number | node](items []T, first, count int, with []T) (result, taken []T) {
	taken = slices.Clone(items[first : first+count])
	return slices.Replace(items, first, first+count, with...), taken
}
