package ir

import (
	"reflect"
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/front/types"
)

// filled returns a statement of each kind, with a constant of its own wherever reflection
// finds room for an expression. So a field that is added to a statement is tested too.
func filled() (block []Stmt, count int64) {
	var fill func(v reflect.Value)
	fill = func(v reflect.Value) {
		switch v.Interface().(type) {
		case *Expr:
			count++
			v.Set(reflect.ValueOf(Const(types.Int, count)))
		case []*Expr, []Saved, []Store:
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
			fill(v.Index(0))
		case *Assign, *Count:
			v.Set(reflect.New(v.Type().Elem()))
			fill(v.Elem())
		case *Failure:
			f := &Failure{}
			v.Set(reflect.ValueOf(f))
			for _, list := range []any{&f.Values, &f.Results, &f.State} {
				fill(reflect.ValueOf(list).Elem())
			}
		default:
			for i := 0; v.Kind() == reflect.Struct && i < v.NumField(); i++ {
				fill(v.Field(i))
			}
		}
	}
	loop := &Loop{Body: []Stmt{&Assign{}, &Swap{}, &Do{}, &Call{}, &Check{}, &Break{}}}
	block = []Stmt{&If{Else: []Stmt{loop}}}
	Walk(block, func(s Stmt) { fill(reflect.ValueOf(s).Elem()) })
	return block, count
}

// operandsOf returns the values of the operands in a block, sorted.
func operandsOf(block []Stmt) (values []int64) {
	Walk(block, func(s Stmt) { EachOperand(s, func(e *Expr, _ Role) { values = append(values, e.Value) }) })
	slices.Sort(values)
	return values
}

func span(first, count int64) (values []int64) {
	for i := range count {
		values = append(values, first+i)
	}
	return values
}

func TestEveryOperandIsVisitedAndMapped(t *testing.T) {
	block, count := filled()
	mapped := MapBlock(block, func(e *Expr, _ Role) *Expr { return Const(types.Int, e.Value+100) })
	if got := operandsOf(block); !slices.Equal(got, span(1, count)) {
		t.Errorf("of %d operands, the original has %v", count, got)
	}
	if got := operandsOf(mapped); !slices.Equal(got, span(101, count)) {
		t.Errorf("of %d operands, the mapped block has %v", count, got)
	}
}

func TestChangingACloneLeavesTheOriginal(t *testing.T) {
	block, count := filled()
	f := &Func{Entry: block, Body: block, Undo: &Undo{Body: block}}
	clone := f.Clone()
	clone.NewVar("x", boolType)
	Walk(slices.Concat(clone.Entry, clone.Body, clone.Undo.Body), func(s Stmt) {
		eachSlot(s, func(slot **Expr, _ Role) { *slot = False })
		if failure := FailureOf(s); failure != nil {
			failure.Values[0] = False
		}
	})
	if got := operandsOf(block); !slices.Equal(got, span(1, count)) || len(f.Vars) > 0 {
		t.Errorf("the original now has the operands %v and %d variables", got, len(f.Vars))
	}
}
