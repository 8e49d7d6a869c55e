package runtime

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"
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
