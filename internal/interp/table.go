package interp

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
)

// table numbers the strings or the floats that a run is given for a type
// parameter. A program can only move and compare them, and make a zero, so
// numbers in the same order, with 0 for the zero, behave just as they do.
type table struct {
	entries []entry // in order
	zero    int     // its index
	indices map[foreign]int
}

// foreign is a string or a float; the other field is zero.
type foreign struct {
	text     string
	float    float64
	negative bool // which tells -0 from 0
}

// negativeZero numbers the float -0. It compares as 0 does, but is not equal to it.
var negativeZero = number{large: new(big.Int)}

// entry is how a value is written.
type entry struct{ text, json string }

func foreignOf(token json.Token) (value foreign, err error) {
	switch token := token.(type) {
	case string:
		value.text = token
	case json.Number:
		value.float, err = token.Float64()
		value.negative = math.Signbit(value.float)
		if err != nil {
			err = fmt.Errorf("%s is outside the range of a float", token)
		}
	default:
		err = fmt.Errorf("expected a string or a float, found %s", describe(token))
	}
	return value, err
}

// newTable numbers the values, and their zero, which is written so unless it is among them.
func newTable(values map[foreign]entry, zero entry) *table {
	if _, given := values[foreign{}]; !given {
		values[foreign{}] = zero
	}
	delete(values, foreign{negative: true})
	t := &table{indices: map[foreign]int{}}
	for i, value := range slices.SortedFunc(maps.Keys(values), func(a, b foreign) int {
		return cmp.Or(cmp.Compare(a.text, b.text), cmp.Compare(a.float, b.float))
	}) {
		t.entries, t.indices[value] = append(t.entries, values[value]), i
	}
	t.zero = t.indices[foreign{}]
	return t
}

func (t *table) number(token json.Token) (number, error) {
	value, err := foreignOf(token)
	if value == (foreign{negative: true}) {
		return negativeZero, err
	}
	return small(int64(t.indices[value] - t.zero)), err
}

func (t *table) entry(n number) entry {
	if n == negativeZero {
		return entry{"-0", "-0.0"}
	}
	return t.entries[int(n.small)+t.zero]
}
