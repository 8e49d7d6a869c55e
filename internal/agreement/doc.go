// Package agreement holds the tests in which the engines check each other: the
// interpreter, optimised Go and unoptimised Go run the same programs, the
// conformance cases and seeded random ones, and must agree to the letter.
package agreement
