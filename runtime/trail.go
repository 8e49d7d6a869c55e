package runtime

// Trail holds what a procedure has overwritten, until its inverse puts that back.
// Its zero value is empty. It allocates only to grow, and keeps nothing alive that
// has been taken off it. Do not copy one that has been used.
type Trail struct {
	// words has an entry for each value: the number itself or, for what is no int64,
	// a gap. That value lies on the shelf of its type, and so needs no box.
	words   []int64
	gaps    queue[gap]
	shelves []shelf

	base  int // the words before this belong to earlier calls of a History
	floor int // base or, if higher, the position after the last gap: only numbers follow
}

// gap says which shelf holds the value for words[at].
type gap struct {
	at    int
	shelf shelf
}

// shelf is a *queue of some type.
type shelf interface {
	dropFirst(n int)
	dropLast(n int)
}

// Len returns the number of values.
func (t *Trail) Len() int {
	if t == nil {
		return 0
	}
	return len(t.words) - t.base
}

// Reset drops the values, and keeps the room that they took.
func (t *Trail) Reset() {
	if t == nil {
		return
	}
	for t.gaps.len() > 0 && t.gaps.last().at >= t.base {
		t.dropShelved()
	}
	t.words = t.words[:t.base]
}

// setBase hides the words before a position.
func (t *Trail) setBase(base int) {
	t.base, t.floor = base, base
	if t.gaps.len() > 0 {
		t.floor = max(base, t.gaps.last().at+1)
	}
}

// dropShelved drops the last value that lies on a shelf, and all after it.
func (t *Trail) dropShelved() {
	last := *t.gaps.last()
	last.shelf.dropLast(1)
	t.gaps.dropLast(1)
	t.words = t.words[:last.at]
	t.setBase(t.base)
}

// forget frees the values before a position, which is not above base. It returns how far
// it has moved the rest towards the front.
func (t *Trail) forget(before int) (moved int) {
	for t.gaps.len() > 0 && t.gaps.at(0).at < before {
		t.gaps.at(0).shelf.dropFirst(1)
		t.gaps.dropFirst(1)
	}
	if !worthSliding(t.words, before) {
		return 0
	}
	t.words = slide(t.words, before)
	for i := range t.gaps.len() {
		t.gaps.at(i).at -= before
	}
	t.setBase(t.base - before)
	return before
}

// shelve adds a value of type T, and returns its place for the caller to fill.
func shelve[T any](t *Trail) *T {
	s := shelfOf[T](t)
	*t.gaps.add() = gap{len(t.words), s}
	t.words = append(t.words, 0)
	t.floor = len(t.words)
	return s.add()
}

func shelfOf[T any](t *Trail) *queue[T] {
	for _, s := range t.shelves {
		if typed, ok := s.(*queue[T]); ok {
			return typed
		}
	}
	s := new(queue[T])
	t.shelves = append(t.shelves, s)
	return s
}

// shelved returns the top value if it lies on the shelf of T, and otherwise nil.
func shelved[T any](t *Trail) *T {
	if len(t.words) > t.floor || len(t.words) == t.base {
		return nil
	}
	if s, ok := t.gaps.last().shelf.(*queue[T]); ok {
		return s.last()
	}
	return nil
}

// topNumber returns the top value, if it is a number.
func (t *Trail) topNumber() (BigInt, bool) {
	if len(t.words) > t.floor {
		return BigInt{small: t.words[len(t.words)-1]}, true
	}
	if x := shelved[uint64](t); x != nil {
		return Big(*x), true
	}
	if x := shelved[BigInt](t); x != nil {
		return *x, true
	}
	return BigInt{}, false
}

// topUnsigned returns the top value, if it is a number that fits a uint64.
func (t *Trail) topUnsigned() (uint64, bool) {
	if len(t.words) > t.floor {
		word := t.words[len(t.words)-1]
		return uint64(word), word >= 0
	}
	if x := shelved[uint64](t); x != nil {
		return *x, true
	}
	if x := shelved[BigInt](t); x != nil && x.small > 0 && len(x.magnitude) == 8 {
		return uint64(x.Int64()), true
	}
	return 0, false
}

// dropTop drops the top value, of whatever type.
func (t *Trail) dropTop() {
	if len(t.words) > t.floor {
		t.words = t.words[:len(t.words)-1]
	} else {
		t.dropShelved()
	}
}
