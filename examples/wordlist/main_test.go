package main

func Example() {
	lookUp("undo", "random")
	// Output:
	// undo is at 38; the inverse takes that back to 0
	// random is at -1; the inverse takes that back to 0
}
