package runtime

import "math"

// Trail holds what a procedure has overwritten, until its inverse puts that back.
// Its zero value is empty. It allocates only to grow, and keeps nothing alive that
// has been taken off it. Do not copy one that has been used.
type Trail struct {
	// words has an entry for each value: the number itself, the bits of a float or, for anything
	// else, a blank. That value lies on the shelf of its type, and so needs no box.
	words   []int64
	runs    queue[run]
	shelves []shelf

	base  int // the words before this belong to earlier calls of a History
	floor int // base or, if higher, the end of the last run: only numbers follow
}

// run says that words[start:end] stand for values of one type, which are not numbers.
type run struct {
	start, end int
	shelf      int // an index into shelves, or one of the constants below
}

// Floats need no shelf.
const (
	float64Bits = -1 - iota
	float32Bits
)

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
	for t.runs.len() > 0 && t.runs.last().end > t.base {
		last := t.runs.last()
		end := max(last.start, t.base)
		if last.shelf >= 0 {
			t.shelves[last.shelf].dropLast(last.end - end)
		}
		last.end = end
		if last.start == end {
			t.runs.dropLast(1)
		}
	}
	t.words, t.floor = t.words[:t.base], t.base
}

// setBase hides the words before a position.
func (t *Trail) setBase(base int) {
	t.base, t.floor = base, base
	if t.runs.len() > 0 {
		t.floor = max(base, t.runs.last().end)
	}
}

// forget frees the values before a position, which is not above base. It returns how far
// it has moved the rest towards the front.
func (t *Trail) forget(before int) (moved int) {
	for t.runs.len() > 0 && t.runs.at(0).start < before {
		first := t.runs.at(0)
		start := min(first.end, before)
		if first.shelf >= 0 {
			t.shelves[first.shelf].dropFirst(start - first.start)
		}
		first.start = start
		if first.end == start {
			t.runs.dropFirst(1)
		}
	}
	if !worthSliding(t.words, before) {
		return 0
	}
	t.words = slide(t.words, before)
	for i := range t.runs.len() {
		t.runs.at(i).start -= before
		t.runs.at(i).end -= before
	}
	t.setBase(t.base - before)
	return before
}

// addToRun adds the word of a value that is no number.
func (t *Trail) addToRun(shelf int, word int64) {
	at, runs := len(t.words), t.runs.items
	if last := len(runs) - 1; last >= t.runs.first && runs[last].end == at && runs[last].shelf == shelf {
		runs[last].end++
	} else {
		t.runs.items = append(runs, run{at, at + 1, shelf})
	}
	t.words, t.floor = append(t.words, word), at+1
}

// endsInRun reports whether there is a top value, and it is no number.
func (t *Trail) endsInRun() bool { return len(t.words) == t.floor && t.floor > t.base }

// takeFromRun removes the top word, which is in a run. TakeFloat does that for a run of any type.
func (t *Trail) takeFromRun() uint64 { return math.Float64bits(TakeFloat(t)) }

// shelve adds a value of type T, and returns its place for the caller to fill.
func shelve[T any](t *Trail) *T {
	for i, s := range t.shelves {
		if typed, ok := s.(*queue[T]); ok {
			t.addToRun(i, 0)
			return typed.add()
		}
	}
	t.shelves = append(t.shelves, new(queue[T]))
	return shelve[T](t)
}

// unshelve removes the top value, which lies on the shelf of T, and moves it to *to if that is not nil.
func unshelve[T any](t *Trail, to *T) {
	s := t.shelves[t.runs.last().shelf].(*queue[T])
	if to != nil {
		*to = *s.last()
	}
	s.dropOne()
	t.takeFromRun()
}

// shelved returns the top value if it lies on the shelf of T, and otherwise nil.
func shelved[T any](t *Trail) *T {
	if !t.endsInRun() || t.runs.last().shelf < 0 {
		return nil
	}
	if s, ok := t.shelves[t.runs.last().shelf].(*queue[T]); ok {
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

// dropNumber drops the top value, which is a number of any size.
func (t *Trail) dropNumber() {
	if len(t.words) > t.floor {
		t.words = t.words[:len(t.words)-1]
		return
	}
	t.shelves[t.runs.last().shelf].dropLast(1)
	t.takeFromRun()
}
