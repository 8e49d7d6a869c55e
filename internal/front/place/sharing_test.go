package place

import (
	"testing"

	"github.com/janus2go/janus2go/internal/front/types"
)

func TestChanges(t *testing.T) {
	var (
		number = types.Of(types.Int)
		row    = types.ArrayOf(number, 1)
		stack  = types.StackOf(number)
		point  = types.RecordOf(&types.RecordType{Plain: true})
		box    = types.RecordOf(&types.RecordType{}) // with slices in it
		param  = types.ParamOf(&types.TypeParam{})
	)
	at := func(path string, t types.Type) Access {
		a := Access{Path: parse(path)}
		a.End = t
		return a
	}
	borrowed := func(a Access) Access { a.Borrowed = true; return a }
	reshaped := func(a Access) Access { a.Reshapes = true; return a }
	for name, c := range map[string]struct {
		written, read Access
		want          bool
	}{
		"one field of two elements":             {at("a*x", number), at("a*x", number), true},
		"two fields":                            {at("a*x", number), at("a*y", number), false},
		"a field and its array's size":          {at("a*x", number), at("#a", types.ArrayOf(point, 1)), false},
		"one field in two arrays":               {at("a*x", number), at("b*x", number), false},
		"two arrays":                            {at("a", row), at("b*", number), false},
		"two plain records":                     {at("a", point), at("bx", number), false},
		"an array and a record's slice":         {at("a*x", number), at("by*x", number), true},
		"another field behind that slice":       {at("a*y", number), at("by*x", number), false},
		"a record behind that slice":            {at("by*", point), at("a*x", number), true},
		"a field of a record behind that slice": {at("a*x", number), at("by*", point), true},
		"two slices of a record":                {at("ax*", number), at("ay*", number), true},
		"a slice and a field":                   {at("ax", row), at("ay", number), false},
		"a stack and a field":                   {at("ax", stack), at("ay", number), false},
		"a stack and an array":                  {at("ax", stack), at("b*", number), true},
		"rows and an array":                     {at("a", types.ArrayOf(number, 2)), at("b*", number), true},
		"a cell and a row's size":               {at("a**", number), at("#a*", row), false},
		"moved rows and a row's size":           {reshaped(at("a", types.ArrayOf(number, 2))), at("#b*", row), true},
		"moved rows and their number":           {reshaped(at("a", types.ArrayOf(number, 2))), at("#a", types.ArrayOf(number, 2)), false},
		"a new slice and its size":              {reshaped(at("ax", row)), at("#ax", row), true},
		"a record with slices and a size":       {at("a", box), at("#bx", row), true},
		"a record with slices and an array":     {at("a", box), at("b*", number), true},
		"a plain record and a size":             {at("ay*", point), at("#ax", row), false},
		"a hoisted row and an array":            {borrowed(at("a*", number)), at("b*", number), true},
		"a type parameter and a field":          {at("a**", param), at("bx", number), true},
	} {
		if got := Changes(c.written, c.read); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
