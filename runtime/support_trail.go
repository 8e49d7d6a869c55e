package runtime

import (
	"math"
	"strconv"
	"unsafe"
)

// Integers of every type, and bools as 0 and 1, are just numbers on a trail: one comes off
// into any place that it fits exactly. Anything else comes off only as the type that it has.

// Save puts x, which is no uint64, on the trail. For generated code.
func Save[T Integer](t *Trail, x T) { t.words = append(t.words, int64(x)) }

// SavePair is Save of x and then of y, with one test for room. For generated code.
func SavePair[T Integer](t *Trail, x, y T) { t.words = append(t.words, int64(x), int64(y)) }

// CanTake reports whether the top of the trail is a number that fits T, which is no uint64.
// For generated code.
func CanTake[T Integer](t *Trail) bool {
	top := len(t.words) - 1
	return top >= t.floor && int64(T(t.words[top])) == t.words[top]
}

// Take removes the number that CanTake has found. For generated code.
func Take[T Integer](t *Trail) T {
	top := len(t.words) - 1
	word := t.words[top]
	t.words = t.words[:top]
	return T(word)
}

// SaveBool is Save for a bool. For generated code.
func SaveBool(t *Trail, b bool) { t.words = append(t.words, int64(Bit(b))) }

// CanTakeBool is CanTake for a bool. For generated code.
func CanTakeBool(t *Trail) bool {
	top := len(t.words) - 1
	return top >= t.floor && uint64(t.words[top]) <= 1
}

// TakeBool is Take for a bool. For generated code.
func TakeBool(t *Trail) bool {
	top := len(t.words) - 1
	word := t.words[top]
	t.words = t.words[:top]
	return word != 0
}

// The helpers for floats only just fit what Go inlines, which with package math's conversions they would not.

// SaveFloat is Save for a float64. For generated code.
func SaveFloat(t *Trail, x float64) { t.addToRun(float64Bits, *(*int64)(unsafe.Pointer(&x))) }

// CanTakeFloat is CanTake for a float64. For generated code.
func CanTakeFloat(t *Trail) bool { return t.endsInRun() && t.runs.last().shelf == float64Bits }

// TakeFloat is Take for a float64. For generated code.
func TakeFloat(t *Trail) (x float64) {
	top, runs := t.floor-1, t.runs.items
	last := len(runs) - 1
	x = *(*float64)(unsafe.Pointer(&t.words[top]))
	t.words = t.words[:top]
	runs[last].end--
	if runs[last].start == top {
		t.runs.items = runs[:last]
		top = t.base
		if last > 0 { // a run that has been forgotten ends at 0
			top = max(top, runs[last-1].end)
		}
	}
	t.floor = top
	return
}

// SaveFloat32 is Save for a float32. For generated code.
func SaveFloat32(t *Trail, x float32) { t.addToRun(float32Bits, int64(*(*uint32)(unsafe.Pointer(&x)))) }

// CanTakeFloat32 is CanTake for a float32. For generated code.
func CanTakeFloat32(t *Trail) bool { return t.endsInRun() && t.runs.last().shelf == float32Bits }

// TakeFloat32 is Take for a float32. For generated code.
func TakeFloat32(t *Trail) float32 { return math.Float32frombits(uint32(t.takeFromRun())) }

// SaveValue is Save for any type. For generated code.
func SaveValue[T any](t *Trail, x T) {
	switch p := any(&x).(type) {
	case *float64:
		SaveFloat(t, *p)
	case *float32:
		SaveFloat32(t, *p)
	case *bool:
		SaveBool(t, *p)
	case *int:
		Save(t, *p)
	case *int8:
		Save(t, *p)
	case *int16:
		Save(t, *p)
	case *int32:
		Save(t, *p)
	case *int64:
		Save(t, *p)
	case *uint8:
		Save(t, *p)
	case *uint16:
		Save(t, *p)
	case *uint32:
		Save(t, *p)
	case *uint64:
		if *p <= math.MaxInt64 {
			Save(t, int64(*p))
		} else {
			*shelve[uint64](t) = *p
		}
	case *BigInt:
		if p.magnitude == "" {
			Save(t, p.small)
		} else {
			*shelve[BigInt](t) = *p
		}
	default:
		*shelve[T](t) = x
	}
}

// CanTakeValue is CanTake for any type. For generated code.
func CanTakeValue[T any](t *Trail) (can bool) {
	switch any((*T)(nil)).(type) {
	case *float64:
		can = CanTakeFloat(t)
	case *float32:
		can = CanTakeFloat32(t)
	case *bool:
		can = CanTakeBool(t)
	case *int:
		can = CanTake[int](t)
	case *int8:
		can = CanTake[int8](t)
	case *int16:
		can = CanTake[int16](t)
	case *int32:
		can = CanTake[int32](t)
	case *int64:
		can = CanTake[int64](t)
	case *uint8:
		can = CanTake[uint8](t)
	case *uint16:
		can = CanTake[uint16](t)
	case *uint32:
		can = CanTake[uint32](t)
	case *uint64:
		_, can = t.topUnsigned()
	case *BigInt:
		_, can = t.topNumber()
	default:
		can = shelved[T](t) != nil
	}
	return can
}

// TakeValue is Take for any type. For generated code.
func TakeValue[T any](t *Trail) (x T) {
	switch p := any(&x).(type) {
	case *float64:
		*p = TakeFloat(t)
	case *float32:
		*p = TakeFloat32(t)
	case *bool:
		*p = TakeBool(t)
	case *int:
		*p = Take[int](t)
	case *int8:
		*p = Take[int8](t)
	case *int16:
		*p = Take[int16](t)
	case *int32:
		*p = Take[int32](t)
	case *int64:
		*p = Take[int64](t)
	case *uint8:
		*p = Take[uint8](t)
	case *uint16:
		*p = Take[uint16](t)
	case *uint32:
		*p = Take[uint32](t)
	case *uint64:
		*p, _ = t.topUnsigned()
		t.dropNumber()
	case *BigInt:
		*p, _ = t.topNumber()
		t.dropNumber()
	default:
		unshelve(t, &x)
	}
	return x
}

// SaveRecord puts a copy of *r on the trail. Like [PushRecord], it keeps that copy out of
// the caller's frame. For generated code.
//
//go:noinline
func SaveRecord[R any](t *Trail, r *R) { *shelve[R](t) = *r }

// TakeRecord moves the record that CanTakeValue has found into *r. If r is nil, it drops it.
// For generated code.
//
//go:noinline
func TakeRecord[R any](t *Trail, r *R) { unshelve(t, r) }

// TrailProblem says why the top of the trail cannot be taken. For generated code.
func TrailProblem(t *Trail) string {
	if t.Len() == 0 {
		return "the trail is empty"
	}
	if number, ok := t.topNumber(); ok {
		return "the trail has " + number.String() + ", which does not fit"
	}
	return "the trail has a value of another type"
}

// TrailSize returns "1 value" or, say, "3 values". For generated code.
func TrailSize(t *Trail) string {
	if t.Len() == 1 {
		return "1 value"
	}
	return strconv.Itoa(t.Len()) + " values"
}
