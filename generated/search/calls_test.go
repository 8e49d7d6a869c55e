package search_test

import (
	"maps"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/janus2go/janus2go/generated/search"
	"github.com/janus2go/janus2go/internal/dev/catalogue"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/runtime"
)

func pair[F, I any](forward F, inverse I) [2]reflect.Value {
	return [2]reflect.Value{reflect.ValueOf(forward), reflect.ValueOf(inverse)}
}

var functions = map[string][2]reflect.Value{
	"srch1":                       pair(search.Srch1, search.Srch1Inverse),
	"array_locate":                pair(search.ArrayLocate, search.ArrayLocateInverse),
	"array_count":                 pair(search.ArrayCount, search.ArrayCountInverse),
	"array_flag_unique":           pair(search.ArrayFlagUnique, search.ArrayFlagUniqueInverse),
	"array_flag_garbage":          pair(search.ArrayFlagGarbage, search.ArrayFlagGarbageInverse),
	"array_flag":                  pair(search.ArrayFlag, search.ArrayFlagInverse),
	"bsrch1":                      pair(search.Bsrch1, search.Bsrch1Inverse),
	"bsrch":                       pair(search.Bsrch, search.BsrchInverse),
	"bsrch_garbage":               pair(search.BsrchGarbage, search.BsrchGarbageInverse),
	"bsrch_copy_uncall":           pair(search.BsrchCopyUncall, search.BsrchCopyUncallInverse),
	"find":                        pair(search.Find, search.FindInverse),
	"srch2":                       pair(search.Srch2, search.Srch2Inverse),
	"dlist_locate_swapping":       pair(search.DlistLocateSwapping, search.DlistLocateSwappingInverse),
	"dlist_count":                 pair(search.DlistCount, search.DlistCountInverse),
	"dlist_flag_unique":           pair(search.DlistFlagUnique, search.DlistFlagUniqueInverse),
	"dlist_flag_garbage":          pair(search.DlistFlagGarbage, search.DlistFlagGarbageInverse),
	"srch3":                       pair(search.Srch3, search.Srch3Inverse),
	"list_locate_garbage":         pair(search.ListLocateGarbage, search.ListLocateGarbageInverse),
	"list_flag_garbage":           pair(search.ListFlagGarbage, search.ListFlagGarbageInverse),
	"list_count_garbage":          pair(search.ListCountGarbage, search.ListCountGarbageInverse),
	"sorted_list_count_garbage":   pair(search.SortedListCountGarbage, search.SortedListCountGarbageInverse),
	"list_count":                  pair(search.ListCount, search.ListCountInverse),
	"list_locate":                 pair(search.ListLocate, search.ListLocateInverse),
	"list_flag":                   pair(search.ListFlag, search.ListFlagInverse),
	"mutable_list_locate_garbage": pair(search.MutableListLocateGarbage, search.MutableListLocateGarbageInverse),
	"mutable_list_count_garbage":  pair(search.MutableListCountGarbage, search.MutableListCountGarbageInverse),
	"mutable_list_count":          pair(search.MutableListCount, search.MutableListCountInverse),
	"mutable_list_locate":         pair(search.MutableListLocate, search.MutableListLocateInverse),
	"mutable_list_flag":           pair(search.MutableListFlag, search.MutableListFlagInverse),
	"sorted_array_seek":           pair(search.SortedArraySeek, search.SortedArraySeekInverse),
	"sorted_array_count_garbage":  pair(search.SortedArrayCountGarbage, search.SortedArrayCountGarbageInverse),
	"sorted_array_count":          pair(search.SortedArrayCount, search.SortedArrayCountInverse),
	"sorted_array_locate":         pair(search.SortedArrayLocate, search.SortedArrayLocateInverse),
	"sorted_array_flag":           pair(search.SortedArrayFlag, search.SortedArrayFlagInverse),
	"sorted_dlist_seek":           pair(search.SortedDlistSeek, search.SortedDlistSeekInverse),
	"sorted_dlist_count_garbage":  pair(search.SortedDlistCountGarbage, search.SortedDlistCountGarbageInverse),
	"sorted_dlist_count":          pair(search.SortedDlistCount, search.SortedDlistCountInverse),
	"sorted_dlist_locate":         pair(search.SortedDlistLocate, search.SortedDlistLocateInverse),
	"sorted_dlist_flag":           pair(search.SortedDlistFlag, search.SortedDlistFlagInverse),
}

var loadProgram = sync.OnceValues(func() (*check.Program, error) { return catalogue.Load("../../programs/search") })

// eachSearch runs a subtest for every search in the catalogue.
func eachSearch(t *testing.T, test func(*testing.T, subject)) {
	program, err := loadProgram()
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range catalogue.All() {
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			test(t, subject{s, program.Proc(s.Name)})
		})
	}
}

// subject is a search under test. Its Janus gives the names of its parameters.
type subject struct {
	catalogue.Search
	proc *check.Proc
}

func (s subject) takes(name string) bool {
	return slices.ContainsFunc(s.proc.Params, func(v *check.Var) bool { return v.Name == name })
}

// state is the arguments of a call, by name.
type state struct {
	catalogue.Input
	stack *runtime.Stack
}

func (s subject) newState(keys, cells []int, k int) state {
	st := state{s.NewInput(keys, cells, k), new(runtime.Stack)}
	for _, param := range s.proc.Params {
		if param.Written && param.Type.IsScalar() {
			st.Scalars[param.Name] = 0
		}
	}
	return st
}

func (st state) equal(other state) bool {
	return maps.EqualFunc(st.Arrays, other.Arrays, slices.Equal) && maps.Equal(st.Scalars, other.Scalars) && st.stack.Equal(other.stack)
}

func (st state) clone() state {
	c := state{catalogue.Input{Arrays: map[string][]int{}, Scalars: maps.Clone(st.Scalars)}, st.stack.Clone()}
	for name, array := range st.Arrays {
		c.Arrays[name] = slices.Clone(array)
	}
	return c
}

const forward, inverse = 0, 1

// call runs one direction, and stores its results in st.
func (s subject) call(direction int, st state) error {
	var args []reflect.Value
	for _, param := range s.proc.Params {
		switch {
		case param.IsOut() && direction == forward:
		case param.Type.IsScalar():
			args = append(args, reflect.ValueOf(st.Scalars[param.Name]))
		case param.Type.IsArray():
			args = append(args, reflect.ValueOf(st.Arrays[param.Name]))
		default:
			args = append(args, reflect.ValueOf(st.stack))
		}
	}
	results := functions[s.Name][direction].Call(args)
	err, _ := reflect.TypeAssert[error](results[len(results)-1])
	for _, param := range s.proc.Params {
		switch {
		case param.IsOut() && direction == inverse:
			if err == nil {
				st.Scalars[param.Name] = 0
			}
		case param.Written && param.Type.IsScalar():
			st.Scalars[param.Name], results = int(results[0].Int()), results[1:]
		}
	}
	return err
}
