package search

import "slices"

// WithSentinel returns a copy of keys with k after them, for [Srch1].
func WithSentinel(keys []int, k int) []int { return slices.Concat(keys, []int{k}) }

// List is a singly linked list. Cell i has the key Head[i] and the successor
// Next[i]. The list runs from cell 0 to a sentinel, which is the last cell of
// the slices and has the successor -1.
type List struct{ Head, Next []int }

// NewList returns the list in which cell i has keys[i]. Its sentinel, where a
// search that misses ends, is cell len(keys).
func NewList(keys []int) List {
	list := List{WithSentinel(keys, 0), make([]int, len(keys)+1)}
	for i := range keys {
		list.Next[i] = i + 1
	}
	list.Next[len(keys)] = -1
	return list
}

// DList is a doubly linked list: a [List] in which cell i also has the
// predecessor Prev[i], or -1 for cell 0.
type DList struct{ Head, Next, Prev []int }

// NewDList is [NewList] for a doubly linked list.
func NewDList(keys []int) DList {
	list, prev := NewList(keys), make([]int, len(keys)+1)
	for i := range prev {
		prev[i] = i - 1
	}
	return DList{list.Head, list.Next, prev}
}
