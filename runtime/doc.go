// Package runtime is all that janus2go's generated code imports. It uses only the
// standard library.
//
// # Names for your program
//
// Code that calls generated functions needs only these:
//
//   - Errors: a failed call returns an [*Error], which has a [Kind] and lists each [Call]
//     that led to it. [UserError] matches the failure of an error statement.
//   - Stacks: [Stack] and [StackOf], made by [NewStack] or [StackFrom].
//   - Undo: a [Trail] holds what a procedure overwrites. A [History] records calls, to undo
//     and redo them, and a [Mark] is a point in it.
//   - Exact integers, for --int=big: [BigInt], made by [Big] from any [Integer], or by [FromBig].
//   - Printing and reading: [SetOutput] and [SetInput].
//   - Limits: [MaxDepth], [MaxCells] and [MaxBits].
//
// With gen --standalone, the errors, stacks, trail, history, exact integers, SetOutput and
// SetInput are declared in your own package instead.
//
// # Names for generated code
//
// Every other name is exported only so that generated code can use it. Its comment ends
// with "For generated code", and it is declared in a file named support_*.go. Do not call
// these yourself: many rely on checks that the generated code has made before.
//
// Users commit generated code, so no exported name of either group may go or change.
package runtime
