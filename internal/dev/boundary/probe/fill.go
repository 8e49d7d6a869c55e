package probe

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"sync"
	"time"
)

// Ring is a slice that may hold itself.
type Ring []Ring

// Link is a list that may lead back to itself.
type Link struct {
	Next *Link
	Load float64
}

// Namesakes has unexported fields of the names that listed fields take. Beside it,
// the compiler finds a promoted listed field, but reflect's FieldByName does not.
//
//lint:ignore U1000 only the names matter
type Namesakes struct{ off, buf, items, state, runtime, x, y, balance uint8 }

// errorList is an error on which Go's == panics.
type errorList []error

func (l errorList) Error() string { return errors.Join(l...).Error() }

// A filler makes up the values of one trial. Random values would seldom pass a pop or a
// delocal, so it draws them from a few seeds, and many are zero, equal or nearly so.
type filler struct {
	random       *rand.Rand
	typeArgument reflect.Type
	seeds        []uint64
	made         map[recipe]reflect.Value         // unlisted values, for records to share
	alive        []reflect.Value                  // so that no address in a snapshot is used again
	records      map[reflect.Type][]reflect.Value // what refs point to
	refs         []reflect.Value                  // all that have been filled

	// alike allows values that Janus takes for one another, though they are not identical: two
	// NaNs, or one moment in two zones. Otherwise every bit of a float or a foreign value must come back.
	alike bool
}

type recipe struct {
	of   reflect.Type
	seed uint64
	look look
}

// A look says how an unlisted value is filled.
type look int

const (
	zero   look = iota
	hollow      // easily taken for zero: empty but not nil, or -0
	full
)

func newFiller(random *rand.Rand, typeArgument reflect.Type) *filler {
	seeds := []uint64{random.Uint64(), random.Uint64()}
	return &filler{
		random: random, typeArgument: typeArgument, seeds: seeds[:1+random.IntN(2)], alike: random.IntN(4) == 0,
		made: map[recipe]reflect.Value{}, records: map[reflect.Type][]reflect.Value{},
	}
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// listed fills an argument, or a part of one that Janus lists.
func (f *filler) listed(v reflect.Value, random *rand.Rand, inRecord bool) {
	switch t := v.Type(); {
	case t == f.typeArgument:
		f.shared(v, pick(random, f.seeds...), pick(random, zero, hollow, full, full))
	case isStack(t):
		items := addressable(itemsOf(v))
		f.listed(items, random, inRecord)
		setItems(v, items)
	case isForeign(t):
		f.foreign(v, random)
	case isFloat(t):
		f.float(v, random)
	case t.Kind() == reflect.String:
		v.SetString(pick(random, "", "", "a", "b", "\xff"))
	case t.Kind() == reflect.Pointer:
		f.ref(v, random)
	case t.Kind() == reflect.Map:
		f.entries(v, random, inRecord)
	case t.Kind() == reflect.Slice || t.Kind() == reflect.Array:
		if t.Kind() == reflect.Slice {
			size := pick(random, 0, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3)
			v.Set(reflect.MakeSlice(t, size, size+random.IntN(3)))
		}
		for i := range v.Len() {
			f.listed(v.Index(i), random, inRecord)
		}
	case t.Kind() == reflect.Struct && inRecord:
		f.fields(v, random)
	case t.Kind() == reflect.Struct:
		switch pick(random, zero, zero, hollow, full, full, full, full) {
		case zero:
		case hollow:
			f.hollowRecord(v, random)
		case full:
			f.fields(v, rand.New(rand.NewPCG(pick(random, f.seeds...), 0)))
		}
	case t.Kind() == reflect.Bool:
		v.SetBool(random.IntN(2) == 0)
	default:
		v.Set(reflect.ValueOf(random.IntN(4)).Convert(t))
	}
}

func (f *filler) fields(record reflect.Value, random *rand.Rand) {
	eachField(record, func(_ string, unlisted bool, field reflect.Value) {
		if unlisted {
			f.shared(field, random.Uint64(), pick(random, zero, hollow, full, full))
		} else {
			f.listed(field, random, true)
		}
	})
}

// hollowRecord makes a record that is zero, or is easily taken for zero.
func (f *filler) hollowRecord(v reflect.Value, random *rand.Rand) {
	switch {
	case v.Kind() == reflect.Array:
		f.hollowRecord(v.Index(random.IntN(v.Len())), random)
	case v.Kind() == reflect.Slice && random.IntN(2) == 0:
		v.Set(reflect.MakeSlice(v.Type(), 0, 1))
	case v.Kind() == reflect.Map && random.IntN(2) == 0:
		v.Set(reflect.MakeMap(v.Type()))
	case isFloat(v.Type()) && random.IntN(2) == 0:
		v.SetFloat(math.Copysign(0, -1))
	case v.Kind() == reflect.Struct && !isStack(v.Type()) && !isForeign(v.Type()):
		eachField(v, func(_ string, unlisted bool, field reflect.Value) {
			if unlisted {
				f.shared(field, random.Uint64(), pick(random, zero, zero, hollow, hollow, hollow, full))
			} else {
				f.hollowRecord(field, random)
			}
		})
	}
}

// shared fills an unlisted value. With the same seed it is now a copy of an
// earlier one, pointers and all, and now only its like.
func (f *filler) shared(v reflect.Value, seed uint64, look look) {
	key := recipe{v.Type(), seed, look}
	if _, made := f.made[key]; !made || f.random.IntN(4) == 0 {
		f.made[key] = reflect.New(v.Type()).Elem()
		f.unlisted(f.made[key], rand.New(rand.NewPCG(seed, 0)), look)
		f.alive = append(f.alive, f.made[key])
	}
	v.Set(f.made[key])
}

func (f *filler) unlisted(v reflect.Value, random *rand.Rand, look look) {
	if look == zero || fillKnown(v, random, look) {
		return
	}
	part := func(v reflect.Value) { f.unlisted(v, random, pick(random, zero, look, look, look)) }
	switch t := v.Type(); t.Kind() {
	case reflect.Struct:
		eachField(v, func(_ string, _ bool, field reflect.Value) { part(field) })
	case reflect.Array:
		for i := max(0, v.Len()-3); i < v.Len(); i++ { // of a large one, the far end
			part(v.Index(i))
		}
	case reflect.Slice:
		room := reflect.MakeSlice(t, 3, 3)
		for i := range room.Len() {
			part(room.Index(i))
		}
		v.Set(room.Slice(0, 1+random.IntN(3)))
		if look == hollow {
			v.Set(room.Slice3(0, 0, random.IntN(3)))
		}
	case reflect.Map:
		v.Set(reflect.MakeMap(t))
		if look == full {
			value := reflect.New(t.Elem()).Elem()
			part(value)
			v.SetMapIndex(reflect.ValueOf("key"), value)
		}
	case reflect.Pointer:
		v.Set(reflect.New(t.Elem()))
		part(v.Elem())
	case reflect.Chan:
		v.Set(reflect.MakeChan(t, 1))
	case reflect.Func:
		v.Set(reflect.MakeFunc(t, func([]reflect.Value) []reflect.Value { panic("an unlisted func was called") }))
	case reflect.Interface:
		if t.NumMethod() > 0 {
			v.Set(reflect.ValueOf(pick(random, io.EOF, errors.New("made up"), error(errorList{io.EOF}))))
			return
		}
		held := reflect.New(pick(random, heldTypes...)).Elem()
		part(held)
		v.Set(held)
	case reflect.Float32, reflect.Float64, reflect.Complex64, reflect.Complex128:
		fillFloats(v, random, look)
	default:
		if look == full {
			fillPlain(v, random)
		}
	}
}

// heldTypes are what an interface may hold. Go's == panics on some.
var heldTypes = []reflect.Type{
	reflect.TypeFor[int](), reflect.TypeFor[string](), reflect.TypeFor[float64](), reflect.TypeFor[*int](), reflect.TypeFor[Ring](),
	reflect.TypeFor[[]int](), reflect.TypeFor[map[string]int](), reflect.TypeFor[func()](), reflect.TypeFor[struct{ cells []byte }](),
}

// fillKnown fills the types that cannot take just any bits, and reports whether v has one.
func fillKnown(v reflect.Value, random *rand.Rand, look look) bool {
	switch p := v.Addr().Interface().(type) {
	case *Ring:
		*p = Ring{}
		if look == full {
			*p = make(Ring, 2)
			(*p)[1] = *p
		}
	case *Link:
		*p = Link{Next: &Link{}, Load: 1}
		p.Next.Next = p.Next
	case *time.Time:
		*p = time.Unix(random.Int64N(1e9), 0).In(time.FixedZone("made up", 3600))
	case *bytes.Buffer:
		p.WriteString("text")
		if look == hollow {
			p.Reset()
		}
	case *sync.Mutex:
		p.TryLock()
	default:
		return false
	}
	return true
}

// fillFloats writes bits, because a conversion would make a signalling NaN quiet.
func fillFloats(v reflect.Value, random *rand.Rand, look look) {
	values := []uint64{math.Float64bits(1.5), 0x7ff8_0000_0000_0001, 0x7ff0_0000_0000_0002, 1 << 63, 0}
	width := 8
	if v.Kind() == reflect.Float32 || v.Kind() == reflect.Complex64 {
		values, width = []uint64{uint64(math.Float32bits(1.5)), 0x7fc0_0001, 0x7f80_0001, 1 << 31, 0}, 4
	}
	if look == hollow {
		values = values[3:4]
	}
	for memory := memoryOf(v); len(memory) > 0; memory = memory[width:] {
		bits := pick(random, values...)
		if width == 4 {
			binary.NativeEndian.PutUint32(memory, uint32(bits))
		} else {
			binary.NativeEndian.PutUint64(memory, bits)
		}
	}
}

func fillPlain(v reflect.Value, random *rand.Rand) {
	switch v.Kind() {
	case reflect.String:
		v.SetString(pick(random, "one", "two"))
	case reflect.Bool:
		v.SetBool(true)
	default:
		v.Set(reflect.ValueOf(1 + random.IntN(100)).Convert(v.Type()))
	}
}
