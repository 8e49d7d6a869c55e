package probe

import (
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"time"
)

// This file fills the floats, foreign values, refs and maps that Janus lists.

func (f *filler) float(v reflect.Value, random *rand.Rand) {
	// Its payload survives in a float32, and is not the one that arithmetic gives.
	nan := math.Float64frombits(0x7ffc_0000_0000_0000)
	if f.alike && f.random.IntN(2) == 0 {
		nan = math.NaN()
	}
	v.SetFloat(pick(random, 0, 0, 0, math.Copysign(0, -1), 0.1, nan, nan, math.Inf(1), math.Inf(-1)))
}

// The foreign values. No two are equal.
var (
	moments  = []time.Time{{}, time.Unix(1, 0).UTC(), time.Unix(2, 0).In(time.FixedZone("east", 3600))}
	numbers  = []*big.Int{nil, new(big.Int), new(big.Int).Lsh(big.NewInt(1), 100)}
	channels = []chan int{nil, make(chan int), make(chan int)}
	boxes    = []any{nil, 1, []int{1}} // Go's == panics on the last
)

func (f *filler) foreign(v reflect.Value, random *rand.Rand) {
	which := pick(random, 0, 0, 1, 2)
	onlyEqual := f.alike && which > 0 && f.random.IntN(2) == 0
	switch p := v.Addr().Interface().(type) {
	case *time.Time:
		*p = moments[which]
		if onlyEqual {
			*p = p.In(time.FixedZone("west", -3600))
		}
	case **big.Int:
		*p = numbers[which]
		if onlyEqual {
			*p = new(big.Int).Set(*p)
		}
	case *chan int:
		*p = channels[which]
	case *any:
		*p = boxes[which]
	}
}

// pointee gives a parameter a record, a stack or a trail of its own.
func (f *filler) pointee(arg reflect.Value) {
	arg.Set(reflect.New(arg.Type().Elem()))
	if !isTrail(arg.Type()) {
		f.listed(arg.Elem(), f.random, false)
	}
}

// ref draws from so few records that many refs are one, and most lead into a cycle.
func (f *filler) ref(v reflect.Value, random *rand.Rand) {
	record := v.Type().Elem()
	if f.records[record] == nil {
		f.records[record] = []reflect.Value{reflect.New(record), reflect.New(record), reflect.New(record)}
		for _, made := range f.records[record] {
			f.fields(made.Elem(), f.random)
		}
	}
	f.refs = append(f.refs, v)
	if random.IntN(8) > 0 {
		v.Set(pick(random, f.records[record]...))
	}
}

// entries leaves a map nil, or gives it some of the keys that procedures use: 0, 1 and 2, or "", "a" and "b".
func (f *filler) entries(v reflect.Value, random *rand.Rand, inRecord bool) {
	size := pick(random, -1, 0, 1, 2, 2, 2, 2, 2, 2, 2, 2, 3)
	if size >= 0 {
		v.Set(reflect.MakeMap(v.Type()))
	}
	for i := range size {
		key, value := reflect.ValueOf(i), reflect.New(v.Type().Elem()).Elem()
		if v.Type().Key().Kind() == reflect.String {
			key = reflect.ValueOf([]string{"", "a", "b"}[i])
		}
		f.listed(value, random, inRecord)
		v.SetMapIndex(key.Convert(v.Type().Key()), value)
	}
}
