package runtime

import "slices"

// queue is a list that grows at its end and shrinks at either. What it drops is
// zeroed, so that the collector can have it, and its room is used again.
type queue[T any] struct {
	items []T
	first int // the items before this have been dropped
}

func (q *queue[T]) len() int { return len(q.items) - q.first }

func (q *queue[T]) at(i int) *T { return &q.items[q.first+i] }

func (q *queue[T]) last() *T { return &q.items[len(q.items)-1] }

func (q *queue[T]) isFull() bool { return len(q.items) == cap(q.items) }

// add adds a zero item, and returns it.
func (q *queue[T]) add() *T {
	if q.isFull() {
		q.items = slices.Grow(q.items, 1)
	}
	return q.extend()
}

// extend is add for a queue that is not full. The spare room is zero already.
func (q *queue[T]) extend() *T {
	n := len(q.items)
	q.items = q.items[:n+1]
	return &q.items[n]
}

func (q *queue[T]) dropLast(n int) {
	rest := len(q.items) - n
	clear(q.items[rest:])
	q.items = q.items[:rest]
}

// dropOne is dropLast(1) without the call that clear makes.
func (q *queue[T]) dropOne() {
	var zero T
	*q.last() = zero
	q.items = q.items[:len(q.items)-1]
}

// dropBefore drops n items from just before the last few, which it keeps.
func (q *queue[T]) dropBefore(kept, n int) {
	from := len(q.items) - kept
	copy(q.items[from-n:], q.items[from:])
	q.dropLast(n)
}

func (q *queue[T]) dropFirst(n int) {
	clear(q.items[q.first : q.first+n])
	q.first += n
	if worthSliding(q.items, q.first) {
		q.items, q.first = slide(q.items, q.first), 0
	}
}

// worthSliding reports whether as many items have been dropped as are left, so that
// each drop pays for one move.
func worthSliding[T any](items []T, first int) bool { return first > 0 && first >= len(items)-first }

// slide moves items[first:] to the front. It gives up a large array of which little was in use.
func slide[T any](items []T, first int) []T {
	const large, little = 4096, 8
	if cap(items) > large && len(items) < cap(items)/little {
		return append(make([]T, 0, 2*len(items)), items[first:]...)
	}
	left := copy(items, items[first:])
	clear(items[first:])
	return items[:left]
}
