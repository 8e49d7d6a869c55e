package compat

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	old32 "github.com/janus2go/janus2go/internal/dev/compat/testdata/2d9d56b/int32"
	old64 "github.com/janus2go/janus2go/internal/dev/compat/testdata/2d9d56b/int64"
	oldBig "github.com/janus2go/janus2go/internal/dev/compat/testdata/2d9d56b/intbig"
	"github.com/janus2go/janus2go/runtime"
)

// The names that the sample's Go does not mention.
var (
	_ = runtime.Error{File: "", Line: 0, Col: 0, Proc: "", Inverse: false, Kind: runtime.KindExternal, Message: "", Calls: []runtime.Call{}, Omitted: 0, Cause: nil, Rollback: nil}
	_ = runtime.Call{File: "", Line: 0, Col: 0, Proc: "", Inverse: false}
	_ = []int{runtime.MaxBits, runtime.Pick(true, 1, 0), runtime.MaxCells, runtime.MaxDepth}

	_ runtime.Kind = runtime.KindExternal
	_ *big.Int     = runtime.FromBig(new(big.Int)).ToBig()
)

func machine[T runtime.Integer](n int) T { return T(n) }

// sample is the released Go for one --int mode.
type sample[T comparable] struct {
	of                            func(int) T
	arithmetic, arithmeticInverse func(x, y T, w uint64, out T) (uint64, T, error)
	grids                         func(a, b [][]T, n uint64) error
	move, moveInverse             func(a, kept []T, s *runtime.StackOf[T], i T) error
	searches                      [4]func(a []T, key, i T) (T, error)
	huge                          func(T) (T, error)
	nest                          func(a, b []T, n T) error
	refuse                        func([]T) error
	failure                       *error
}

func TestGoFrom2d9d56bRuns(t *testing.T) {
	sample[int]{
		machine[int], old64.Arithmetic, old64.ArithmeticInverse, old64.Grids, old64.Move, old64.MoveInverse,
		[...]func([]int, int, int) (int, error){old64.Find, old64.FindInverse, old64.Choose, old64.ChooseInverse},
		old64.Huge, old64.Nest, old64.Refuse, &old64.Failure,
	}.check(t, "1")
	sample[int32]{
		machine[int32], old32.Arithmetic, old32.ArithmeticInverse, old32.Grids, old32.Move, old32.MoveInverse,
		[...]func([]int32, int32, int32) (int32, error){old32.Find, old32.FindInverse, old32.Choose, old32.ChooseInverse},
		old32.Huge, old32.Nest, old32.Refuse, &old32.Failure,
	}.check(t, "1")
	type exact = runtime.BigInt
	sample[exact]{
		runtime.Big[int], oldBig.Arithmetic, oldBig.ArithmeticInverse, oldBig.Grids, oldBig.Move, oldBig.MoveInverse,
		[...]func([]exact, exact, exact) (exact, error){oldBig.Find, oldBig.FindInverse, oldBig.Choose, oldBig.ChooseInverse},
		oldBig.Huge, oldBig.Nest, oldBig.Refuse, &oldBig.Failure,
	}.check(t, "18446744073709551617")
}

func (s sample[T]) check(t *testing.T, huge string) {
	var out strings.Builder
	defer runtime.SetOutput(runtime.SetOutput(&out))
	row := func(values ...int) (cells []T) {
		for _, value := range values {
			cells = append(cells, s.of(value))
		}
		return cells
	}
	// expect compares what was printed, then the values, with want.
	expect := func(want string, values ...any) {
		t.Helper()
		if fmt.Fprintln(&out, values...); out.String() != want+"\n" {
			t.Errorf("with %T, got\n%swant\n%s", s.of(0), &out, want)
		}
		out.Reset()
	}
	zero := s.of(0)

	w, sum, err := s.arithmetic(s.of(-7), s.of(2), 0, zero)
	expect("49 12 <nil>", w, sum, err)
	w, sum, err = s.arithmeticInverse(s.of(-7), s.of(2), w, sum)
	expect("0 0 <nil>", w, sum, err)
	sum, err = s.huge(zero)
	expect(huge+" <nil>", sum, err)

	a, b := [][]T{row(1, 2), row(3, 4)}, [][]T{row(10, 20)}
	expect("m[2][2] = {{1, 2}, {0, 0}}\n<nil> [[1 2] [3 4]] [[13 24]]", s.grids(a, b, 2), a, b)

	cells, stack := row(5, 6), runtime.NewStack(row(9)...)
	expect("<6, 9] {0} 6\n<nil> [5 0]", s.move(cells, row(0), stack, s.of(1)), cells)
	expect("<6, 9] {0} 6\n<nil> [5 6]", s.moveInverse(cells, row(0), stack, s.of(1)), cells)
	expect("[9]", stack.Values())
	expect("sample.ja:26:14: move (forward): a[i] is out of range: the index is 2 and the size is 2", s.move(cells, row(0), stack, s.of(2)))

	at := zero
	for i, search := range s.searches {
		at, err = search(row(1, 3, 5, 7), s.of(5), at)
		expect([]string{"2 <nil>", "0 <nil>"}[i%2], at, err)
	}

	expect("sample.ja:57:5: refuse (forward): refused [5 6]", s.refuse(cells), cells)
	*s.failure = errors.New("no")
	err = s.nest(cells, row(1), s.of(1))
	failure, _ := errors.AsType[*runtime.Error](err)
	expect("external 1 true <nil> [5 6]", failure.Kind, len(failure.Calls), errors.Is(err, *s.failure), failure.Rollback, cells)
}
