// Package search holds the reversible linear and binary searches of Masuda and
// Yokoyama, "Analyzing Trade-offs in Reversible Linear and Binary Search
// Algorithms" (arXiv:1910.10406), compiled from Janus by janus2go.
//
// Each of the paper's searches takes its answer as an argument that must be 0, and
// returns the answer. Its inverse takes the answer and returns 0. [Find], which gives
// the answer of [Bsrch] from ordinary code, needs no such argument. Most callers want
// [Find] for a sorted slice, [ArrayLocate] for any other, and [Srch2] for a [DList].
// As in package slices, a name that ends in Of takes keys of any type, and one
// that ends in Func a function that compares an element with the key.
//
// A name gives the kind of file, then the kind of answer: Count, Locate or Flag.
// A search whose name ends in Garbage never needs a second traversal, but leaves
// something behind that only its inverse can erase. Each comment lists:
//
//   - M, the peak memory beyond the input and the answer;
//   - G, the garbage that is left;
//   - the traversals of the file.
//
// These are for the Janus as written. Where a traversal only takes scalars back
// to earlier values, the Go restores them at once. So the Go of [Find] makes one
// traversal, in constant memory.
//
// A search that meets a broken list, or whose other preconditions it finds
// unmet, returns a *runtime.Error and changes nothing. Order is not checked. The
// MutableList searches and [DlistLocateSwapping] write to the list as they run,
// so they cannot share it with other goroutines.
package search

//go:generate go run ../../cmd/janus2go gen ../../programs/search
