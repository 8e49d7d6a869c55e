package runtime

import "testing"

func TestScansAgreeWithALoop(t *testing.T) {
	for size := range 20 {
		for at := -1; at < size; at++ {
			a := make([]int, size)
			if at >= 0 {
				a[at] = 1
			}
			for start := -2; start <= size+1; start++ {
				for stop := -2; stop <= size+1; stop++ {
					walk := func(step int) int {
						i := start
						for i != stop && 0 <= i && i < size && a[i] != 1 {
							i += step
						}
						return i
					}
					if up, down := Scan(a, start, 1, stop), ScanBack(a, start, 1, stop); up != walk(1) || down != walk(-1) {
						t.Fatalf("%v from %d, stopping at %d: %d and %d, want %d and %d", a, start, stop, up, down, walk(1), walk(-1))
					}
				}
			}
		}
	}
}

func TestPickInEitherSize(t *testing.T) {
	for _, cells := range []int{1, 1 << 20} {
		if yes, no := PickIn(cells, true, -5, 9), PickIn(cells, false, -5, 9); yes != -5 || no != 9 {
			t.Errorf("%d cells: %d and %d", cells, yes, no)
		}
	}
}

func TestGuessIsBit(t *testing.T) {
	if yes, no := Guess(true), Guess(false); yes != 1 || no != 0 {
		t.Errorf("%d and %d", yes, no)
	}
}

func TestCachesCountBytes(t *testing.T) {
	bytes, words, nothing := make([]byte, 1<<20), make([]int64, 1<<18), make([]struct{}, 1<<10)
	if !FitsInnerCache(bytes) || FitsInnerCache(words) || !FitsCache(words) || FitsCache(make([][4]int64, 1<<18)) || !FitsCache(nothing) {
		t.Error("an array is on the wrong side of a cache's size")
	}
}

func TestLogarithmsCountPowersOfTwo(t *testing.T) {
	for n := -128; n <= 255; n++ {
		atMost, below := 0, 0
		for power := 1; power <= n; power *= 2 {
			atMost, below = atMost+1, below+Bit(power < n)
		}
		if BitLen(n) != atMost || CeilLog2(n) != below {
			t.Errorf("%d: got %d and %d, want %d and %d", n, BitLen(n), CeilLog2(n), atMost, below)
		}
	}
	if BitLen(^uint64(0)) != 64 || CeilLog2(^uint64(0)) != 64 || CeilLog2(int8(-128)) != 0 {
		t.Error("wrong at the end of a type")
	}
}

func TestOverlap(t *testing.T) {
	const n = 5
	cells := make([]int, n)
	for i := range n * n * n * n {
		a, b, c, d := i%n, i/n%n, i/n/n%n, i/n/n/n
		if a <= b && c <= d && Overlap(cells[a:b], cells[c:d]) != (max(a, c) < min(b, d)) {
			t.Errorf("[%d:%d] and [%d:%d]", a, b, c, d)
		}
	}
}
