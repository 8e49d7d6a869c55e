package runtime

// queue is a list that grows at its end and shrinks at either. What it drops is
// zeroed, so that the collector can have it, and its room is used again.
type queue[T any] struct {
	items []T
	first int // the items before this have been dropped
}

func (q *queue[T]) len() int { return len(q.items) - q.first }

func (q *queue[T]) last() *T { return &q.items[len(q.items)-1] }

// add adds a zero item, and returns it.
func (q *queue[T]) add() *T {
	q.items = append(q.items, *new(T))
	return q.last()
}

func (q *queue[T]) dropLast(n int) {
	rest := len(q.items) - n
	wipe(q.items[rest:])
	q.items = q.items[:rest]
}

// dropFirst moves the rest to the front once as many have been dropped as are left,
// so each drop pays for one move.
func (q *queue[T]) dropFirst(n int) {
	wipe(q.items[q.first : q.first+n])
	q.first += n
	if q.first >= q.len() {
		left := copy(q.items, q.items[q.first:])
		wipe(q.items[q.first:])
		q.items, q.first = q.items[:left], 0
	}
}

// wipe is the built-in clear, whose name a standalone package may have taken.
func wipe[T any](items []T) {
	var zero T
	for i := range items {
		items[i] = zero
	}
}
