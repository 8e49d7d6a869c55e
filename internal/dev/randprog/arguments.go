package randprog

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/dev/notation"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// extremes are the least and greatest values of each type.
var extremes = map[string][]string{
	"i8": {"-128", "127"}, "i16": {"-32768", "32767"}, "i32": {"-2147483648", "2147483647"},
	"i64": {"-9223372036854775808", "9223372036854775807"},
	"u8":  {"0", "255"}, "u16": {"0", "65535"}, "u32": {"0", "4294967295"}, "u64": {"0", "18446744073709551615"},
}

type arguments struct {
	*rand.Rand
	mode check.IntMode
	odd  bool // arrays may be empty or ragged, and keys and refs are often missing

	heap []*types.RecordType // the records behind the refs so far
}

// Arguments returns random values for a procedure's parameters, as package notation has them. Refs
// often share a record, also between arguments, and form cycles.
func Arguments(proc *check.Proc, mode check.IntMode, seed uint64) (values []string) {
	a := &arguments{Rand: rand.New(rand.NewPCG(seed, 1)), mode: mode}
	a.odd = a.IntN(3) == 0
	for _, v := range proc.Params {
		values = append(values, a.value(v.Type, nil))
	}
	return values
}

func (a *arguments) oneOf(choices ...int) int { return choices[a.IntN(len(choices))] }

// value draws a value of t. An array has the sizes, as far as they are fixed.
func (a *arguments) value(t types.Type, sizes []int) string {
	size := 4
	switch {
	case t.Kind == types.Func:
		return "null"
	case t.Kind == types.Trail:
		return "[]"
	case t.Kind == types.Ref:
		return a.ref(t.Pointee())
	case t.Kind == types.Map:
		return a.entries(t)
	case t.Kind == types.Text:
		return notation.Text(texts[a.IntN(len(texts))])
	case t.Kind == types.F32:
		return notation.Float(float64(float32(a.float())), 32)
	case t.Kind == types.F64:
		return notation.Float(a.float(), 64)
	case t.IsScalar():
		return a.scalar(t.Bare().String())
	case t.Kind == types.Record:
		var fields []string
		for _, field := range t.Record().Fields {
			fields = append(fields, `"`+field.Name+`":`+a.value(field.Type, field.Fixed))
		}
		return "{" + strings.Join(fields, ",") + "}"
	case len(sizes) > 0 && sizes[0] != types.AnySize:
		size = sizes[0]
	case t.Kind == types.Stack:
		size = a.IntN(4)
	case !t.Elem().IsScalar():
		size = a.oneOf(2, 2, 2, 2, 2, 3, 4, 1, a.IntN(2))
	case a.odd:
		size = a.oneOf(0, 1, 2, 3, 4, 4, 5, 7, 19)
	}
	items := make([]string, size)
	for i := range items {
		items[i] = a.value(t.Elem(), sizes[min(1, len(sizes)):])
	}
	return "[" + strings.Join(items, ",") + "]"
}

// texts are in order.
var texts = []string{"", "a", "b", "é\"%d", "\xff"}

var floats = []float64{
	0, math.Copysign(0, -1), math.NaN(), math.Inf(1), math.Inf(-1), 1, 0.1, -1.5, 2, 1.0 / 3, -0.75, 255.5, 256, -128.9,
	1 << 24, 1<<24 + 1, 1 << 31, 1 << 63, -1 << 63, 1 << 64, 1e-45, 5e-324, 3e38, 1e308,
}

func (a *arguments) float() float64 {
	return floats[a.oneOf(a.IntN(3), a.IntN(11), a.IntN(len(floats)))]
}

func (a *arguments) ref(to *types.RecordType) string {
	const mostRecords = 5
	id := a.IntN(len(a.heap) + 2)
	switch {
	case a.odd && a.IntN(4) == 0:
		return "null"
	case len(a.heap) >= mostRecords && (id >= len(a.heap) || a.heap[id] != to):
		id = slices.Index(a.heap, to)
	}
	if 0 <= id && id < len(a.heap) && a.heap[id] == to {
		return fmt.Sprintf(`{"$ref":%d}`, id+1)
	}
	a.heap = append(a.heap, to)
	label := fmt.Sprintf(`{"$id":%d,`, len(a.heap))
	return label + a.value(types.RecordOf(to), nil)[1:]
}

// keys returns, in order, the few keys of a type that the programs mostly use.
func keys(t types.Type) (all []string) {
	switch t.Kind {
	case types.Bool:
		return []string{"false", "true"}
	case types.Text:
		for _, text := range texts {
			all = append(all, notation.Text(text))
		}
		return all
	case types.Record:
		fields := t.Record().Fields
		for i := range 1 << len(fields) {
			all = append(all, notation.Record(len(fields), func(f int) (name, value string) {
				return fields[f].Name, keys(fields[f].Type)[i>>(len(fields)-1-f)&1]
			}))
		}
		return all
	default: // an integer
		return []string{"0", "1", "2"}
	}
}

func (a *arguments) entries(t types.Type) string {
	if a.IntN(8) == 0 { // inside another value, Go then has a nil map
		return "[]"
	}
	var pairs []string
	for i, key := range keys(t.Key()) {
		if a.IntN(3) == 0 || i < 2 && !a.odd {
			pairs = append(pairs, notation.Pair(key, a.value(t.Elem(), nil)))
		}
	}
	return "[" + strings.Join(pairs, ",") + "]"
}

func (a *arguments) scalar(base string) string {
	switch {
	case base == "bool":
		return fmt.Sprint(a.IntN(2) == 0)
	case a.IntN(10) > 0 && base[0] == 'u':
		return fmt.Sprint(a.oneOf(a.IntN(5), a.IntN(256)))
	case a.IntN(10) > 0 && base[0] == 'i':
		return fmt.Sprint(a.oneOf(a.IntN(4), a.IntN(4), a.IntN(9)-4, a.IntN(256)-128))
	case base == "int" && a.mode == check.Int32:
		base = "i32"
	case base == "int":
		base = "i64"
	}
	return extremes[base][a.IntN(2)]
}
