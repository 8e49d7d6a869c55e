package runtime

import (
	"cmp"
	"reflect"
)

// compareKeys orders the keys of a map for printing. Records go by the fields that Janus
// lists, in its order. Both keys have addresses.
func compareKeys(a, b reflect.Value, layout Layout) int {
	switch t := a.Type(); {
	case layout.isRecord(t):
		for i, field := range fieldsOf(t, layout).listed {
			x, y := valueAt(field.Type, field.in(addressOf(a))), valueAt(field.Type, field.in(addressOf(b)))
			if order := compareKeys(x, y, layout[i].Of); order != 0 {
				return order
			}
		}
	case layout.isRow(t):
		return compareInTurn(a.Len(), func(i int) int { return compareKeys(a.Index(i), b.Index(i), layout) })
	case t == reflect.TypeFor[BigInt]():
		return (*BigInt)(addressOf(a)).Cmp(*(*BigInt)(addressOf(b)))
	}
	return compareGoValues(a, b)
}

// compareGoValues orders two values of any comparable type, so that a map always prints alike.
func compareGoValues(a, b reflect.Value) int {
	switch kind := a.Kind(); {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.CanComplex():
		return cmp.Or(cmp.Compare(real(a.Complex()), real(b.Complex())), cmp.Compare(imag(a.Complex()), imag(b.Complex())))
	case kind == reflect.String:
		return cmp.Compare(a.String(), b.String())
	case kind == reflect.Bool:
		return Bit(a.Bool()) - Bit(b.Bool())
	case kind == reflect.Struct:
		return compareInTurn(a.NumField(), func(i int) int { return compareGoValues(a.Field(i), b.Field(i)) })
	case kind == reflect.Array:
		return compareInTurn(a.Len(), func(i int) int { return compareGoValues(a.Index(i), b.Index(i)) })
	case kind != reflect.Interface:
		return cmp.Compare(a.Pointer(), b.Pointer())
	case a.IsNil() || b.IsNil():
		return Bit(b.IsNil()) - Bit(a.IsNil())
	case a.Elem().Type() != b.Elem().Type():
		return cmp.Compare(a.Elem().Type().String(), b.Elem().Type().String())
	}
	return compareGoValues(a.Elem(), b.Elem())
}

// compareInTurn returns the first of n orders that is not a tie.
func compareInTurn(n int, order func(i int) int) int {
	for i := range n {
		if result := order(i); result != 0 {
			return result
		}
	}
	return 0
}
