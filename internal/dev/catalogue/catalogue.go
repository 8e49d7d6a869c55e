// Package catalogue lists the searches in programs/search with what the paper
// says of each, and measures them. The tests and docs/search.md both use it.
package catalogue

// Answer is the kind of question that a search answers.
type Answer int

// The answers.
const (
	Count      Answer = iota
	Flag              // 1 or 0
	First             // the first match; on a miss the size, or the sentinel
	Last              // the last match; on a miss -1
	AtLeast           // the first key that is not smaller; else as First
	LastAtMost        // the last key that is not larger; else 0
)

// Needs is what a search requires of its keys.
type Needs int

// The requirements.
const (
	Nothing Needs = iota
	Sorted
	Unique
	Sentinel
)

// Search is a procedure of programs/search.
type Search struct {
	Name   string
	Output string // the parameter that receives the answer
	Answer Answer
	Needs  Needs
	Paper  string // its M, G and traversals there; empty for a building block
}

// Group is the searches under one of the paper's cases.
type Group struct {
	Title    string
	Searches []Search
}

// Groups holds every procedure but log2ceil, which searches nothing.
var Groups = []Group{
	{"Case 1: one traversal, no garbage", []Search{
		{"array_count", "c", Count, Nothing, "Θ(1), 0, 1"},
		{"srch1", "i", First, Sentinel, "Θ(1), 0, 1"},
		{"array_locate", "i", First, Nothing, "Θ(1), 0, 1"},
		{"array_flag_unique", "f", Flag, Unique, "Θ(1), 0, 1"},
		{"dlist_count", "c", Count, Nothing, "Θ(1), 0, 1"},
		{"srch2", "l", First, Nothing, "Θ(1), 0, 1"},
		{"dlist_locate_swapping", "l", First, Nothing, "Θ(1), 0, 1"},
		{"dlist_flag_unique", "f", Flag, Unique, "Θ(1), 0, 1"},
	}},
	{"Case 2: one traversal, garbage allowed", []Search{
		{"array_flag_garbage", "f", Flag, Nothing, "Θ(1), O(1), 1"},
		{"dlist_flag_garbage", "f", Flag, Nothing, "Θ(1), O(1), 1"},
		{"sorted_array_count_garbage", "c", Count, Sorted, "Θ(1), O(1), 1"},
		{"sorted_dlist_count_garbage", "c", Count, Sorted, "Θ(1), O(1), 1"},
		{"list_count_garbage", "c", Count, Nothing, "Θ(n), Θ(n), 1"},
		{"list_locate_garbage", "l", First, Nothing, "O(n), O(n), 1"},
		{"list_flag_garbage", "f", Flag, Nothing, "O(n), O(n), 1"},
		{"sorted_list_count_garbage", "c", Count, Sorted, "O(n), O(n), 1"},
		{"mutable_list_count_garbage", "c", Count, Nothing, "the input is consumed, 1"},
		{"mutable_list_locate_garbage", "l", First, Nothing, "the input is consumed, 1"},
	}},
	{"Case 3: up to two traversals, no garbage", []Search{
		{"array_flag", "f", Flag, Nothing, "Θ(1), 0, hit 2, miss 1"},
		{"srch3", "f", Flag, Nothing, "Θ(1), 0, hit 2, miss 1"},
		{"sorted_array_count", "c", Count, Sorted, "Θ(1), 0, 2"},
		{"sorted_array_locate", "i", First, Sorted, "Θ(1), 0, 2"},
		{"sorted_array_flag", "f", Flag, Sorted, "Θ(1), 0, 2"},
		{"sorted_dlist_count", "c", Count, Sorted, "Θ(1), 0, 2"},
		{"sorted_dlist_locate", "l", First, Sorted, "Θ(1), 0, 2"},
		{"sorted_dlist_flag", "f", Flag, Sorted, "Θ(1), 0, 2"},
		{"mutable_list_count", "c", Count, Nothing, "Θ(1), 0, 2"},
		{"mutable_list_locate", "l", First, Nothing, "Θ(1), 0, 2"},
		{"mutable_list_flag", "f", Flag, Nothing, "Θ(1), 0, 2"},
		{"list_count", "c", Count, Nothing, "Θ(n), 0, 2"},
		{"list_locate", "l", First, Nothing, "O(n), 0, 2"},
		{"list_flag", "f", Flag, Nothing, "Θ(1), 0, 2"},
	}},
	{"Binary search", []Search{
		{"bsrch", "u", Last, Sorted, "Θ(1), 0, hit 1, miss 2"},
		{"bsrch_garbage", "u", Last, Sorted, "O(log n), O(log n), 1"},
		{"bsrch_copy_uncall", "u", Last, Sorted, "not given, 0, 2"},
		{"find", "u", Last, Sorted, "as `bsrch_copy_uncall`"},
	}},
	{"Building blocks", []Search{
		{"bsrch1", "u", LastAtMost, Sorted, ""},
		{"sorted_array_seek", "i", AtLeast, Sorted, ""},
		{"sorted_dlist_seek", "l", AtLeast, Sorted, ""},
	}},
}

// All returns the searches of every group.
func All() (all []Search) {
	for _, group := range Groups {
		all = append(all, group.Searches...)
	}
	return all
}
