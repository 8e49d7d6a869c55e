package catalogue

import (
	"math/bits"
	"slices"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// Load reads the searches from the directory programs/search.
func Load(dir string) (*check.Program, error) {
	files, err := source.Read([]string{dir}, nil)
	if err != nil {
		return nil, err
	}
	program, list := load.Program(files, check.Options{})
	return program, list.Err()
}

// Input is a file and a key, under the parameter names that the searches share.
type Input struct {
	Arrays  map[string][]int
	Scalars map[string]int
}

// NewInput lays keys out in every form. As a list, key i goes in cells[i];
// cells starts with 0, and ends with the sentinel, len(keys).
func (s Search) NewInput(keys, cells []int, k int) Input {
	n := len(keys)
	head, next, prev := make([]int, n+1), make([]int, n+1), make([]int, n+1)
	for i, key := range keys {
		head[cells[i]], next[cells[i]], prev[cells[i+1]] = key, cells[i+1], cells[i]
	}
	next[n], prev[0] = -1, -1
	array := slices.Clone(keys)
	if s.Needs == Sentinel {
		array = append(array, k)
	}
	return Input{
		map[string][]int{"r": array, "in": array, "head": head, "next": next, "prev": prev},
		map[string]int{"n": n, "k": k, "len": bits.Len(uint(max(n, 1) - 1))},
	}
}

// InOrder returns the cells of a list of n keys that lies in the order of its arrays.
func InOrder(n int) []int {
	cells := make([]int, n+1)
	for i := range cells {
		cells[i] = i
	}
	return cells
}
