package runtime

import (
	"math"
	"math/big"
	"testing"
)

var negativeZero = math.Copysign(0, -1)

// edgeFloats lie on and around the limits of every integer type.
func edgeFloats() []float64 {
	edges := []float64{0, negativeZero, math.NaN(), math.Inf(1), math.Inf(-1), math.MaxFloat64}
	for _, bits := range []int{0, 7, 8, 15, 16, 31, 32, 63, 64, 100} {
		for _, offset := range []float64{-1, -0.5, 0, 0.5, 1} {
			x := math.Ldexp(1, bits) + offset
			for _, near := range []float64{x, math.Nextafter(x, 0), math.Nextafter(x, math.Inf(1))} {
				edges = append(edges, near, -near)
			}
		}
	}
	return edges
}

func fitsLikeBig[T Integer](t *testing.T, least, most T) {
	for _, x := range edgeFloats() {
		want := !math.IsNaN(x) && !math.IsInf(x, 0)
		if IsFinite(x) != want {
			t.Errorf("IsFinite(%v) is not %v", x, want)
		}
		if want {
			exact := new(big.Rat).SetFloat64(x)
			whole := new(big.Int).Quo(exact.Num(), exact.Denom())
			want = Big(least).ToBig().Cmp(whole) <= 0 && whole.Cmp(Big(most).ToBig()) <= 0
			if got := BigOfFloat(x); got != FromBig(whole) || got.Float64() != math.Trunc(x) {
				t.Errorf("BigOfFloat(%v) = %v", x, got)
			}
		}
		if Fits[T](x) != want {
			t.Errorf("Fits[%T](%v) is not %v", least, x, want)
		}
	}
}

func TestFits(t *testing.T) {
	fitsLikeBig[int](t, math.MinInt, math.MaxInt)
	fitsLikeBig[int8](t, math.MinInt8, math.MaxInt8)
	fitsLikeBig[int16](t, math.MinInt16, math.MaxInt16)
	fitsLikeBig[int32](t, math.MinInt32, math.MaxInt32)
	fitsLikeBig[int64](t, math.MinInt64, math.MaxInt64)
	fitsLikeBig[uint8](t, 0, math.MaxUint8)
	fitsLikeBig[uint16](t, 0, math.MaxUint16)
	fitsLikeBig[uint32](t, 0, math.MaxUint32)
	fitsLikeBig[uint64](t, 0, math.MaxUint64)
}

// Just above the middle of two float32s is the middle itself as a float64, which would round down.
func TestAnExactIntegerRoundsOnce(t *testing.T) {
	for _, bits := range []uint64{60, 100} {
		x := Big(1<<24 + 1).Lsh(bits - 24).Add(Big(1))
		if want := float32(math.Ldexp(1<<23+1, int(bits)-23)); x.Float32() != want || x.Neg().Float32() != -want {
			t.Errorf("%v became %v, want %v", x, x.Float32(), want)
		}
	}
	if huge := Big(1).Lsh(2000); !math.IsInf(huge.Float64(), 1) || huge.Neg().Abs() != huge || huge.Min(Big(1)) != Big(1) || Big(1).Max(huge) != huge {
		t.Error("2^2000 is mistaken")
	}
}

func TestSignsAndNaNs(t *testing.T) {
	type celsius float32
	nan, otherNaN := math.NaN(), math.Float64frombits(math.Float64bits(math.NaN())^2)
	for name, holds := range map[string]bool{
		"abs of -0":                !math.Signbit(Abs(negativeZero)),
		"abs of an f32":            Abs(float32(-1.5)) == 1.5,
		"abs of the least integer": Abs(int8(-128)) == -128 && Abs(int64(-math.MaxInt64)) == math.MaxInt64,
		"min and max of zeros":     math.Signbit(Min(0, negativeZero)) && !math.Signbit(Max(negativeZero, 0)),
		"a NaN wins":               math.IsNaN(Min(math.Inf(-1), nan)) && math.IsNaN(Max(nan, math.Inf(1))),
		"zeros differ":             !SameFloat(0, negativeZero) && !Identical(0, negativeZero),
		"NaNs are alike":           SameFloat(nan, otherNaN) && Identical(nan, otherNaN) && Identical(celsius(nan), -celsius(nan)),
		"a NaN is no number":       !SameFloat(nan, 1) && !Identical(1, nan),
	} {
		if !holds {
			t.Error(name)
		}
	}
}
