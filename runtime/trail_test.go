package runtime

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// takesAs puts a value on the trail, and takes it off as a T if that can be.
func takesAs[T any](t *testing.T, save func(*Trail), fits bool, show func(T) string, want string) {
	t.Helper()
	var trail Trail
	SaveValue(&trail, "below")
	save(&trail)
	if CanTakeValue[T](&trail) != fits {
		t.Errorf("%s as a %T: fits is not %v", want, *new(T), fits)
	} else if !fits {
		if problem := TrailProblem(&trail); problem != "the trail has "+want+", which does not fit" {
			t.Error(problem)
		}
	} else if got := show(TakeValue[T](&trail)); got != want || TakeValue[string](&trail) != "below" || trail.Len() != 0 {
		t.Errorf("%s came off as the %T %s, and left %s", want, *new(T), got, TrailSize(&trail))
	}
}

func takesAsInteger[T Integer](t *testing.T, save func(*Trail), n *big.Int, least, most T) {
	t.Helper()
	fits := Big(least).ToBig().Cmp(n) <= 0 && n.Cmp(Big(most).ToBig()) <= 0
	takesAs(t, save, fits, func(x T) string { return Big(x).String() }, n.String())
}

func TestANumberComesOffWhereItFits(t *testing.T) {
	var numbers []*big.Int
	for _, bits := range []uint{0, 7, 8, 15, 16, 31, 32, 63, 64, 70} {
		power := new(big.Int).Lsh(big.NewInt(1), bits)
		for _, offset := range []int64{-1, 0, 1} {
			n := new(big.Int).Add(power, big.NewInt(offset))
			numbers = append(numbers, n, new(big.Int).Neg(n))
		}
	}
	for _, n := range numbers {
		saves := []func(*Trail){func(trail *Trail) { SaveValue(trail, FromBig(n)) }}
		if n.IsUint64() {
			saves = append(saves, func(trail *Trail) { SaveValue(trail, n.Uint64()) })
		}
		if n.IsInt64() {
			saves = append(saves, func(trail *Trail) { SaveValue(trail, n.Int64()) })
		}
		for _, save := range saves {
			takesAsInteger[int](t, save, n, math.MinInt, math.MaxInt)
			takesAsInteger[int8](t, save, n, math.MinInt8, math.MaxInt8)
			takesAsInteger[int16](t, save, n, math.MinInt16, math.MaxInt16)
			takesAsInteger[int32](t, save, n, math.MinInt32, math.MaxInt32)
			takesAsInteger[int64](t, save, n, math.MinInt64, math.MaxInt64)
			takesAsInteger[uint8](t, save, n, 0, math.MaxUint8)
			takesAsInteger[uint16](t, save, n, 0, math.MaxUint16)
			takesAsInteger[uint32](t, save, n, 0, math.MaxUint32)
			takesAsInteger[uint64](t, save, n, 0, math.MaxUint64)
			takesAs(t, save, true, BigInt.String, n.String())
			takesAs(t, save, n.Sign() >= 0 && n.BitLen() <= 1, func(b bool) string { return Big(Bit(b)).String() }, n.String())
		}
	}
}

func TestOtherValuesComeOffAsTheirOwnType(t *testing.T) {
	type id int
	var trail Trail
	Save(&trail, 1)
	if CanTakeValue[id](&trail) {
		t.Error("a number fits a named type")
	}
	SaveValue(&trail, id(2))
	if CanTake[int](&trail) || CanTakeBool(&trail) || CanTakeValue[BigInt](&trail) || CanTakeValue[string](&trail) || !CanTakeValue[id](&trail) {
		t.Error("a named type is mistaken")
	}
	if got := TrailProblem(&trail) + "; " + TrailSize(&trail); got != "the trail has a value of another type; 2 values" {
		t.Error(got)
	}
	trail.Reset()
	if trail.Len() != 0 || CanTakeValue[id](&trail) || CanTake[int](&trail) || TrailProblem(&trail) != "the trail is empty" {
		t.Error("Reset left something")
	}
}

func TestUserErrorKeepsItsValues(t *testing.T) {
	long := strings.Repeat("x", 200)
	check := Check{In: &Proc{}, Kind: KindUser, Text: "%v is %v", User: "%s is %d"}
	err := check.Fail(long, 5).(*Error)
	if !errors.Is(err, UserError("%s is %d")) || errors.Is(err, UserError("")) || err.Values[0] != long || err.Values[1] != 5 {
		t.Errorf("got %#v", err)
	}
}

// A plain list of boxed values says what the trail must hold, through runs of each type.
func TestTrailAgainstAList(t *testing.T) {
	type celsius float64
	random, record := rand.New(rand.NewPCG(1, 2)), new(int)
	var trail Trail
	var want []any
	kinds := []struct {
		save func(n int)
		take func()
	}{
		{saver(&trail, &want, func(n int) int { return n }), taker[int](t, &trail, &want)},
		{saver(&trail, &want, func(n int) float64 { return -float64(n) }), taker[float64](t, &trail, &want)},
		{saver(&trail, &want, func(n int) float32 { return -float32(n) }), taker[float32](t, &trail, &want)},
		{saver(&trail, &want, func(n int) celsius { return celsius(n) }), taker[celsius](t, &trail, &want)},
		{saver(&trail, &want, strconv.Itoa), taker[string](t, &trail, &want)},
		{saver(&trail, &want, func(int) *int { return record }), taker[*int](t, &trail, &want)},
	}
	var hidden []any // below the base, as a History has them
	for range 20_000 {
		kind := kinds[random.IntN(len(kinds))]
		switch n := random.IntN(40); {
		case n < 5:
			for range 1 + random.IntN(3) {
				kind.save(random.IntN(3))
			}
		case n == 5:
			all := slices.Concat(hidden, want)
			keep := len(all) - random.IntN(min(len(all), 6)+1)
			trail.setBase(trail.base + keep - len(hidden))
			hidden, want = all[:keep:keep], all[keep:]
		case n == 6:
			keep := random.IntN(len(hidden) + 1)
			trail.forget(trail.base - keep)
			hidden = hidden[len(hidden)-keep:]
		case n == 7:
			trail.Reset()
			want = nil
		default:
			kind.take()
		}
		if trail.Len() != len(want) {
			t.Fatalf("the trail has %d values, want %d", trail.Len(), len(want))
		}
	}
}

func saver[T any](trail *Trail, want *[]any, value func(int) T) func(int) {
	return func(n int) {
		SaveValue(trail, value(n))
		*want = append(*want, value(n))
	}
}

func taker[T any](t *testing.T, trail *Trail, want *[]any) func() {
	return func() {
		var top T
		fits := false
		if len(*want) > 0 {
			top, fits = (*want)[len(*want)-1].(T)
		}
		if CanTakeValue[T](trail) != fits {
			t.Fatalf("a %T from %v: fits is not %v", top, *want, fits)
		}
		if fits {
			if got := TakeValue[T](trail); !Identical(got, top) {
				t.Fatalf("got %v from %v", got, *want)
			}
			*want = (*want)[:len(*want)-1]
		}
	}
}

func TestTrailNeitherBoxesNorKeeps(t *testing.T) {
	var trail Trail
	record, table, now := new([64]int), map[int]int{}, time.Now()
	if n := testing.AllocsPerRun(5, func() {
		SaveValue(&trail, 1.5)
		SaveValue(&trail, "text")
		SaveValue(&trail, table)
		SaveValue(&trail, now)
		SaveValue(&trail, record)
		_, _, _ = TakeValue[*[64]int](&trail), TakeValue[time.Time](&trail), TakeValue[map[int]int](&trail)
		_, _ = TakeValue[string](&trail), TakeValue[float64](&trail)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
	for _, s := range trail.shelves {
		if pointers, ok := s.(*queue[*[64]int]); ok && pointers.items[:1][0] != nil {
			t.Error("a pointer stays on its shelf")
		}
	}
}
