package jobs

import (
	"math/rand/v2"
	"slices"

	"github.com/janus2go/janus2go/runtime"
)

// This file has the workloads whose indices are read from the data.

// Edge is the record of graph.ja.
type Edge struct{ Source, Target, Weight int }

const graphNodes = 4_000

func randomEdges() (edges []Edge) {
	for n := range slices.Chunk(randomInts(35, 3*5*graphNodes, graphNodes), 3) {
		edges = append(edges, Edge{n[0], n[1], 1 + n[2]%100})
	}
	return edges
}

//go:noinline
func spread(edges []Edge, rank, inflow []int) {
	for _, e := range edges {
		inflow[e.Target] += e.Weight * rank[e.Source]
	}
}

func spreadJob(v Variants) job {
	edges, rank, inflow := randomEdges(), randomInts(36, graphNodes, 1_000), make([]int, graphNodes)
	j := inPlace("edge list: 20,000 edges", func() { spread(edges, rank, inflow) }, cellsOf(inflow))
	return workload(v, "Spread", j, func(f func(edges []Edge, rank, inflow []int) error) error { return f(edges, rank, inflow) })
}

//go:noinline
func relax(edges []Edge, distance []int) {
	for _, e := range edges {
		if through := distance[e.Source] + e.Weight; through < distance[e.Target] {
			distance[e.Target] = through
		}
	}
}

// relaxJob times the fourth pass of a search from node 0, when most nodes have been reached.
func relaxJob(v Variants) job {
	edges, distance := randomEdges(), slices.Repeat([]int{1 << 30}, graphNodes)
	distance[0] = 0
	for range 3 {
		relax(edges, distance)
	}
	var trail runtime.Trail
	j := inPlace("shortest paths on a trail: 20,000 edges", func() { relax(edges, distance) }, cellsOf(distance))
	return workload(v, "Relax", j, func(f func(*runtime.Trail, []Edge, []int) error) error { return f(&trail, edges, distance) })
}

//go:noinline
func applyCycles(a, members, starts []int) {
	for c := range len(starts) - 1 {
		for k := starts[c] + 1; k < starts[c+1]; k++ {
			a[members[k-1]], a[members[k]] = a[members[k]], a[members[k-1]]
		}
	}
}

// The cycles are as long as those of a random permutation.
func cyclesJob(v Variants) job {
	random := rand.New(rand.NewPCG(37, 0))
	a, members, starts := randomInts(38, loopCells, 1_000), random.Perm(loopCells), []int{0}
	for end := 0; end < loopCells; {
		end += 1 + random.IntN(loopCells-end)
		starts = append(starts, end)
	}
	j := inPlace("permutation by cycles", func() { applyCycles(a, members, starts) }, cellsOf(a))
	return workload(v, "ApplyCycles", j, func(f func(a, members, starts []int) error) error { return f(a, members, starts) })
}
