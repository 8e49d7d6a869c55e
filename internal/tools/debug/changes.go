package debug

import (
	"fmt"
	"strings"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp"
)

// appendChanges names the cells, fields and entries that differ, also behind refs.
func appendChanges(changes []string, was, now interp.Variable) []string {
	c := comparison{changes: changes, seen: map[interp.Address]bool{}}
	c.compare(was, now)
	for i := 0; i < len(c.behind) && !c.full(); i++ {
		c.compare(c.behind[i].was, c.behind[i].now)
	}
	return c.changes
}

type comparison struct {
	changes []string
	behind  []versions // the records behind refs wait here, since a list may be too long to recurse on
	seen    map[interp.Address]bool
}

type versions struct{ was, now interp.Variable }

func (c *comparison) full() bool { return len(c.changes) > mostChanges }

func (c *comparison) note(format string, args ...any) {
	c.changes = append(c.changes, fmt.Sprintf(format, args...))
}

func (c *comparison) compare(was, now interp.Variable) {
	switch t := now.Type; {
	case c.full() || !t.Holds(types.Ref) && now.EqualHere(was):
	case t.Kind == types.Record:
		for i := range t.Record().Fields {
			c.compare(was.Field(i), now.Field(i))
		}
	case t.IsArray() && was.Len() == now.Len():
		for i := 0; i < now.Len() && !c.full(); i++ {
			c.compare(was.At(i), now.At(i))
		}
	case t.Kind == types.Map:
		c.compareEntries(was, now)
	case t.Kind == types.Ref && now.EqualHere(was):
		c.follow(was, now)
	case !now.Equal(was):
		c.note("%s = %s (was %s)", now.Name, brief(now), brief(was))
	}
}

func (c *comparison) compareEntries(was, now interp.Variable) {
	for key, value := range now.Entries() {
		if old, present := was.Lookup(key); present {
			c.compare(old, value)
		} else if !c.full() {
			c.note("%s = %s (was missing)", value.Name, brief(value))
		}
	}
	for key, old := range was.Entries() {
		if _, present := now.Lookup(key); !present && !c.full() {
			c.note("%s is missing (was %s)", old.Name, brief(old))
		}
	}
}

// follow queues the record behind a ref that has kept its address.
func (c *comparison) follow(was, now interp.Variable) {
	record, address, ok := now.Follow()
	if !ok || c.seen[address] {
		return
	}
	if len(record.Name) > longestValue { // as in head.next.next…
		record.Name = strings.ToValidUTF8(record.Name[:longestValue/2], "") + "…"
	}
	old, _, _ := was.Follow()
	old.Name = record.Name
	c.seen[address], c.behind = true, append(c.behind, versions{old, record})
}
