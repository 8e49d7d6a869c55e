package randprog

import (
	"fmt"
	"math/rand/v2"
	"strings"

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
	odd  bool // arrays may be empty or ragged
}

// Arguments returns random JSON values for a procedure's parameters, in order.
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
	case t.IsScalar():
		return a.scalar(t.String())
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
