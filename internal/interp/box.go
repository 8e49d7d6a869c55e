package interp

import (
	"math/big"
	"strconv"
)

// box is the part of a scalar that does not fit in a word. It is never changed, so copies share it.
type box struct {
	integer big.Int
	*object // nil for an integer
}

// object is a scalar that is no number. A text has only text, and so do a foreign value, for
// its JSON, and an external func, for its name. A ref has no text. A record that serves as a
// map's key has a text that no other key has, and a copy of itself.
type object struct {
	text   string
	record *node
	// address is the record that a ref points to in the run. In a snapshot, record is a copy of that.
	address *node
}

func boxed(o object) number {
	both := &struct {
		box
		o object
	}{o: o}
	both.object = &both.o
	return number{large: &both.box}
}

func fromText(s string) number {
	if s == "" {
		return number{}
	}
	return boxed(object{text: s})
}

func (n number) text() string {
	if n.large == nil {
		return ""
	}
	return n.large.text
}

func refTo(record *node) number { return boxed(object{record: record, address: record}) }

// isRef reports whether n, of any type, is a ref that is not nil.
func (n number) isRef() bool {
	return n.large != nil && n.large.object != nil && n.large.address != nil
}

func (b *box) equal(other *box) bool {
	if b.object == nil || other.object == nil {
		return b.object == other.object && b.integer.Cmp(&other.integer) == 0
	}
	return b.address == other.address && b.text == other.text
}

func (b *box) String() string {
	if b.object != nil {
		return strconv.Quote(b.text)
	}
	return b.integer.String()
}
