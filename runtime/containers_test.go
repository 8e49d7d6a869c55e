package runtime

import (
	"maps"
	"slices"
	"strconv"
	"testing"
)

func spliceLikeConcat[T comparable](t *testing.T, item func(int) T) {
	items := func(from, n, spare int) (list []T) {
		if n+spare > 0 {
			list = make([]T, n, n+spare)
		}
		for i := range list {
			list[i] = item(from + i)
		}
		return list
	}
	sizes := []int{0, 1, 3, 40, 1500}
	for _, before := range sizes[:3] {
		for _, count := range sizes {
			for _, in := range sizes {
				for _, spare := range []int{0, 2000} {
					a, b := items(1, 2*before+count, spare), items(7, in, spare)
					wantA, wantB := slices.Concat(a[:before], b, a[before+count:]), slices.Clone(a[before:before+count])
					Splice(AsStack(&a), before, count, AsStack(&b))
					if !slices.Equal(a, wantA) || !slices.Equal(b, wantB) {
						t.Fatalf("%T: %d items at %d for %d are wrong", a, count, before, in)
					}
					if !HoldsCells(a[len(a):cap(a)], nil) || !HoldsCells(b[len(b):cap(b)], nil) {
						t.Fatalf("%T: %d items at %d for %d stay in the spare room", a, count, before, in)
					}
				}
			}
		}
	}
}

func TestSplice(t *testing.T) {
	spliceLikeConcat(t, func(i int) byte { return byte(i) })
	spliceLikeConcat(t, func(i int) float64 { return float64(i) })
	spliceLikeConcat(t, strconv.Itoa)

	a, b := make([]byte, 1000, 2000), make([]byte, 100)
	if n := testing.AllocsPerRun(5, func() {
		Splice(AsStack(&a), 5, 50, AsStack(&b))
		Splice(AsStack(&a), 5, 100, AsStack(&b))
	}); n != 0 {
		t.Errorf("Splice allocates %v times", n)
	}
}

func TestMapsAreToldApartAndSwapped(t *testing.T) {
	type named map[int]int
	a, b := named{1: 1, 2: 2}, map[int]int{}
	for i := range 20 {
		b[2+i] = -i
	}
	wantA, wantB := maps.Clone(b), maps.Clone(a)
	SwapMaps(a, b)
	SwapMaps(a, map[int]int(a))
	if !maps.Equal(a, wantA) || !maps.Equal(b, wantB) {
		t.Errorf("the maps became %v and %v", a, b)
	}
	if !SameMap(a, map[int]int(a)) || SameMap(a, wantA) || SameMap(named(nil), named(nil)) {
		t.Error("SameMap is mistaken")
	}
	if own, none := SpanOfMap(a), SpanOfMap(named(nil)); !own.Meets(SpanOfMap(a)) || own.Meets(SpanOfMap(b)) || none.Meets(none) {
		t.Error("SpanOfMap is mistaken")
	}
}
