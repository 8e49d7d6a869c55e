package check

import (
	"cmp"
	"slices"

	"github.com/janus2go/janus2go/internal/front/place"
)

// argTree sorts the arguments of a call that are parts of variables by their variable and then by
// each step of their path. [place.Meet] holds of two exactly if one's node is at or
// above the other's, so a long list needs no comparison of every pair.
type argTree struct {
	children    map[branch]*argTree
	here, below argSet
}

// branch leads from the top of an argTree to a variable, or from there on by a step.
type branch struct {
	root int
	step place.Step
}

// argSet holds positions of arguments, in order.
type argSet struct{ all, written []int }

func (s *argSet) add(position int, arg Arg) {
	s.all = append(s.all, position)
	if arg.Written {
		s.written = append(s.written, position)
	}
}

// rivalsOf returns those that must not meet arg.
func (s *argSet) rivalsOf(arg Arg) []int {
	if arg.Written {
		return s.all
	}
	return s.written
}

// route returns the nodes of a path's variable and steps, and makes those that are missing.
func (t *argTree) route(path place.Path) (nodes []*argTree) {
	descend := func(b branch) {
		if t.children == nil {
			t.children = map[branch]*argTree{}
		}
		if t.children[b] == nil {
			t.children[b] = &argTree{}
		}
		t = t.children[b]
		nodes = append(nodes, t)
	}
	descend(branch{root: path.Root})
	for _, step := range path.Steps {
		descend(branch{step: step})
	}
	return nodes
}

// With more pairs than this for each argument, a call is crowded.
const mostRivalsEach = 16

// Rivals returns the pairs of arguments that can meet and must not, since the
// callee writes one of them. They are in the order of the second, then the first.
func (p *Proc) Rivals(call *Call) (pairs [][2]int) {
	call.eachWithRivals(func(second int, groups [][]int) {
		for _, first := range slices.Sorted(slices.Values(slices.Concat(groups...))) {
			pairs = append(pairs, [2]int{first, second})
		}
	})
	if more := call.rivalsByAddress(); more != nil {
		pairs = append(pairs, more...)
		slices.SortFunc(pairs, func(a, b [2]int) int { return cmp.Or(a[1]-b[1], a[0]-b[0]) })
	}
	return pairs
}

// Crowd returns nil if a call's Rivals are few enough to check in pairs, or have keys or refs. Otherwise it
// returns the positions of the arguments with indices, for runtime.FirstMeeting.
func (call *Call) Crowd() (positions []int) {
	if len(call.Args) <= mostRivalsEach || slices.ContainsFunc(call.Args, func(arg Arg) bool { return arg.inMap || arg.path.Behind != nil }) {
		return nil
	}
	pairs := 0
	call.eachWithRivals(func(position int, groups [][]int) {
		for _, group := range groups {
			pairs += len(group)
		}
		if len(call.Args[position].Place.Indices) > 0 {
			positions = append(positions, position)
		}
	})
	if pairs <= mostRivalsEach*len(call.Args) {
		return nil
	}
	return positions
}

// eachWithRivals visits each argument that is a place, with groups of its earlier rivals.
func (call *Call) eachWithRivals(visit func(position int, groups [][]int)) {
	var tree argTree
	for position, arg := range call.Args {
		if arg.Place == nil || arg.path.Behind != nil {
			continue
		}
		route := tree.route(arg.path)
		own := route[len(route)-1]
		groups := [][]int{own.below.rivalsOf(arg)}
		for _, node := range route {
			groups = append(groups, node.here.rivalsOf(arg))
		}
		visit(position, groups)
		own.here.add(position, arg)
		for _, node := range route[:len(route)-1] {
			node.below.add(position, arg)
		}
	}
}

// eachWithHolders visits each argument that is a place, with those that may hold it or
// be it, in order. Of arguments that differ only in the values of their indices,
// two stand for all: the first, and the next in case the first is the one visited.
func (call *Call) eachWithHolders(visit func(arg *Arg, holders []*Arg)) {
	type kind struct {
		node    *argTree
		written bool
	}
	var tree argTree
	seen, routes := map[kind]int{}, make([][]*argTree, len(call.Args))
	for position, arg := range call.Args {
		if arg.Place == nil || arg.path.Behind != nil {
			continue
		}
		routes[position] = tree.route(arg.path)
		k := kind{routes[position][len(arg.path.Steps)], arg.Written}
		seen[k]++
		if seen[k] <= 2 {
			k.node.here.add(position, arg)
		}
	}
	for position, route := range routes {
		if route == nil {
			continue
		}
		positions := []int{position}
		for _, node := range route {
			positions = append(positions, node.here.all...)
		}
		slices.Sort(positions)
		var holders []*Arg
		for _, i := range slices.Compact(positions) {
			holders = append(holders, &call.Args[i])
		}
		visit(&call.Args[position], holders)
	}
}
