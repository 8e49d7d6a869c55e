package stdlib

import (
	"cmp"
	"container/heap"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/janus2go/janus2go/runtime"
)

type goHeap[T any] struct {
	items   []T
	compare func(a, b T) int
}

func (h *goHeap[T]) Len() int           { return len(h.items) }
func (h *goHeap[T]) Less(i, j int) bool { return h.compare(h.items[i], h.items[j]) < 0 }
func (h *goHeap[T]) Swap(i, j int)      { h.items[i], h.items[j] = h.items[j], h.items[i] }
func (h *goHeap[T]) Push(x any)         { h.items = append(h.items, x.(T)) }
func (h *goHeap[T]) Pop() any {
	last := h.items[len(h.items)-1]
	h.items = h.items[:len(h.items)-1]
	return last
}

// alike compares by text, which tells -0 from 0 and takes a NaN for itself.
func alike[T any](a, b T) bool { return fmt.Sprint(a) == fmt.Sprint(b) }

// keyed has many ties, which its serial number tells apart.
type keyed struct{ key, serial int }

func byKey(a, b keyed) int { return cmp.Compare(a.key, b.key) }

var awkwardFloats = []float64{math.NaN(), math.Inf(-1), math.Inf(1), 0, math.Copysign(0, -1), 1.5, -1.5}

type (
	pusher[T any] = func(*runtime.Trail, *runtime.StackOf[T], T) error
	popper[T any] = func(*runtime.Trail, *runtime.StackOf[T], T) (T, error)
)

// walkHeap pushes and pops at random beside container/heap, and then goes all the way back.
func walkHeap[T any](t *testing.T, compare func(a, b T) int, draw func(*rand.Rand) T, push, unpush pusher[T], pop, unpop popper[T]) {
	random, theirs := rand.New(rand.NewPCG(3, 3)), &goHeap[T]{compare: compare}
	var trail runtime.Trail
	var ours runtime.StackOf[T]
	var zero T
	var inverses []func() error
	var past [][]T
	for step := range 800 {
		past = append(past, slices.Clone(theirs.items))
		if theirs.Len() == 0 || random.IntN(800) > step { // it grows, and then shrinks
			x := draw(random)
			heap.Push(theirs, x)
			must(t, push(&trail, &ours, x))
			inverses = append(inverses, func() error { return unpush(&trail, &ours, x) })
		} else {
			x, err := pop(&trail, &ours, zero)
			if want := heap.Pop(theirs).(T); err != nil || !alike(x, want) {
				t.Fatalf("step %d: got %v, %v, want %v", step, x, err, want)
			}
			inverses = append(inverses, func() error { _, err := unpop(&trail, &ours, x); return err })
		}
		if !alike(ours.Slice(), theirs.items) || trail.Len() != step+1 {
			t.Fatalf("step %d: got %v and %d saved values, want %v", step, ours.Slice(), trail.Len(), theirs.items)
		}
	}
	for step, inverse := range slices.Backward(inverses) {
		must(t, inverse())
		if !alike(ours.Slice(), past[step]) {
			t.Fatalf("back at step %d: got %v, want %v", step, ours.Slice(), past[step])
		}
	}
}

func walkOrderedHeap[T cmp.Ordered](t *testing.T, draw func(*rand.Rand) T) {
	walkHeap(t, cmp.Compare[T], draw, HeapPush[T], HeapPushInverse[T], HeapPop[T], HeapPopInverse[T])
}

func TestHeapLiesAsGosDoes(t *testing.T) {
	walkOrderedHeap(t, func(r *rand.Rand) int { return r.IntN(100) - 50 })
	walkOrderedHeap(t, func(r *rand.Rand) string { return fmt.Sprint(r.IntN(500)) })
	walkOrderedHeap(t, func(r *rand.Rand) float64 { return awkwardFloats[r.IntN(len(awkwardFloats))] })

	type stack = runtime.StackOf[keyed]
	walkHeap(t, byKey, func(r *rand.Rand) keyed { return keyed{r.IntN(8), r.IntN(1000)} },
		func(t *runtime.Trail, h *stack, x keyed) error { return HeapPushFunc(t, h, x, byKey) },
		func(t *runtime.Trail, h *stack, x keyed) error { return HeapPushFuncInverse(t, h, x, byKey) },
		func(t *runtime.Trail, h *stack, x keyed) (keyed, error) { return HeapPopFunc(t, h, x, byKey) },
		func(t *runtime.Trail, h *stack, x keyed) (keyed, error) { return HeapPopFuncInverse(t, h, x, byKey) })
}

func TestAdmitAndReleaseLieAsGosDoes(t *testing.T) {
	type (
		item  = []int // which == cannot compare
		stack = runtime.StackOf[item]
	)
	compare := func(a, b item) int { return cmp.Compare(a[0], b[0]) }
	push := func(h *stack, x item) { *h = *runtime.StackFrom(append(h.Slice(), x)) }
	pop := func(h *stack) item {
		items := h.Slice()
		*h = *runtime.StackFrom(items[:len(items)-1])
		return items[len(items)-1]
	}
	walkHeap(t, compare, func(r *rand.Rand) item { return item{r.IntN(8), r.IntN(1000)} },
		func(t *runtime.Trail, h *stack, x item) error {
			push(h, x)
			return HeapAdmitFunc(t, h.Slice(), compare)
		},
		func(t *runtime.Trail, h *stack, _ item) error {
			defer pop(h)
			return HeapAdmitFuncInverse(t, h.Slice(), compare)
		},
		func(t *runtime.Trail, h *stack, _ item) (item, error) {
			err := HeapReleaseFunc(t, h.Slice(), compare)
			return pop(h), err
		},
		func(t *runtime.Trail, h *stack, x item) (item, error) {
			push(h, x)
			return nil, HeapReleaseFuncInverse(t, h.Slice(), compare)
		})
	wantFailure(t, HeapReleaseFunc(new(runtime.Trail), nil, compare), "the heap is empty")
}

func TestHeapRefusesAndStaysAsItWas(t *testing.T) {
	var trail runtime.Trail
	var h runtime.Stack
	_, err := HeapPop(&trail, &h, 0)
	wantFailure(t, err, "the heap is empty")
	for _, x := range []int{5, 7, 2} {
		must(t, HeapPush(&trail, &h, x))
	}
	_, err = HeapPop(&trail, &h, 1)
	wantFailure(t, err, "pop")
	wantFailure(t, HeapPushInverse(&trail, &h, 7), "copy") // 2 came last
	if !slices.Equal(h.Slice(), []int{2, 7, 5}) || trail.Len() != 3 {
		t.Errorf("failed calls left %v and %d saved values", h.Slice(), trail.Len())
	}
}
