package search_test

import (
	"fmt"

	"github.com/janus2go/janus2go/generated/search"
	"github.com/janus2go/janus2go/runtime"
)

func ExampleBsrch() {
	keys := []int{2, 3, 5, 7, 11}
	u, err := search.Bsrch(keys, 7, 0)
	fmt.Println(u, err)
	fmt.Println(search.BsrchInverse(keys, 7, u))
	fmt.Println(search.Bsrch(keys, 8, 0))
	// Output:
	// 3 <nil>
	// 0 <nil>
	// -1 <nil>
}

func ExampleFind() {
	keys := []int{2, 3, 3, 7, 11}
	u, err := search.Find(keys, 3)
	fmt.Println(u, err)
	fmt.Println(search.FindInverse(keys, 3, u))
	fmt.Println(search.Find(keys, 8))
	// Output:
	// 2 <nil>
	// <nil>
	// -1 <nil>
}

func ExampleSrch1() {
	keys := []int{8, 3, 9}
	fmt.Println(search.Srch1(search.WithSentinel(keys, 9), len(keys), 9, 0))
	fmt.Println(search.Srch1(search.WithSentinel(keys, 4), len(keys), 4, 0))
	// Output:
	// 2 <nil>
	// 3 <nil>
}

func ExampleSrch3() {
	list := search.NewDList([]int{8, 3, 9})
	fmt.Println(search.Srch3(list.Head, list.Next, list.Prev, 3, 0))
	// Output: 1 <nil>
}

func ExampleListLocateGarbage() {
	list := search.NewList([]int{8, 3, 9})
	var path runtime.Stack
	cell, err := search.ListLocateGarbage(list.Head, list.Next, 9, 0, &path)
	fmt.Println(cell, path.Values(), err)
	cell, err = search.ListLocateGarbageInverse(list.Head, list.Next, 9, cell, &path)
	fmt.Println(cell, path.Values(), err)
	// Output:
	// 2 [1 0] <nil>
	// 0 [] <nil>
}

// The search has reversed two links when it meets the bad one, and turns them back.
func ExampleMutableListFlag_brokenList() {
	list := search.NewList([]int{8, 3, 9})
	list.Next[1] = 77
	_, err := search.MutableListFlag(list.Head, list.Next, 9, 0)
	fmt.Println(err != nil, list.Next)
	// Output: true [1 77 3 -1]
}
