// Package shapes writes valid programs that are large in one way each, so that
// tests and benchmarks can see how the compiler's work grows.
package shapes

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/base/source"
)

// Shape is a family of programs, whose text grows in proportion to n.
type Shape struct {
	Name string
	Most int // the largest n that a benchmark should try
	Text func(n int) string
}

// Files returns the program of size n.
func (s Shape) Files(n int) []source.File {
	return []source.File{{Name: "p.ja", Bytes: []byte(s.Text(n))}}
}

// each writes n copies of a pattern, with the copy's number for # and the next number for @.
func each(n int, pattern, separator string) string {
	copies := make([]string, n)
	for i := range copies {
		copies[i] = strings.ReplaceAll(strings.ReplaceAll(pattern, "#", strconv.Itoa(i)), "@", strconv.Itoa(i+1))
	}
	return strings.Join(copies, separator)
}

func lines(n int, pattern string) string { return each(n, pattern, "\n") + "\n" }
func list(n int, pattern string) string  { return each(n, pattern, ", ") }

const head = "procedure p(int x, int y, int a[], stack s)\n"

func body(pattern string) func(int) string {
	return func(n int) string { return head + lines(n, pattern) }
}

func nested(open, closing string) func(int) string {
	return func(n int) string { return head + lines(n, open) + "x += 1\n" + lines(n, closing) }
}

func call(param, update, arg string) func(int) string {
	return func(n int) string {
		return "procedure q(" + list(n, param) + ")\n" + lines(n, update) + head + "call q(" + list(n, arg) + ")\n"
	}
}

func params(param, update string) func(int) string {
	return func(n int) string { return "procedure p(int x, " + list(n, param) + ")\n" + lines(n, update) }
}

// failing is seven lines, nearly all of which can fail with something to undo.
const failing = "a[x] += y + #\nif a[y] > x then\npop(x, s)\nfi x > #\nlocal int t# = a[x]\ny ^= t#\ndelocal int t# = a[y]"

// Linear has a shape for each dimension of a program in which the work grows linearly.
var Linear = []Shape{
	{"procedures", 10_000, func(n int) string {
		return lines(n, "procedure p#(int x, int y, int a[])\nlocal int i = 0\nfrom i = 0 loop\na[i] += x\ni += 1\nuntil i = size(a)\ndelocal int i = size(a)\nif x > # then\ny += a[x]\nfi x > #")
	}},
	{"failing procedures", 3450, func(n int) string {
		return lines(n, "procedure p#(int x, int y, int a[], stack s)\n"+each(4, failing, "\n"))
	}},
	{"failing statements", 2500, body(failing)},
	{"updates", 20_000, body("x += y * #\ny ^= x")},
	{"checks", 10_000, body("a[x + #] += y")},
	{"pushes", 10_000, body("push(x, s)\nx += #")},
	{"branches", 10_000, body("if x > # then y += a[#] fi x > #")},
	{"loops", 4000, body("iterate int i = 0 to y a[i] += # end")},
	{"locals in a row", 10_000, body("local int t# = a[#] x += t# delocal int t# = a[#]")},
	{"locals of one name", 10_000, body("local int t = a[#] x += t delocal int t = a[#]")},
	{"locals at once", 4000, func(n int) string {
		return head + "local " + list(n, "int t# = a[#]") + "\n" + lines(n, "x += t#") + "delocal " + list(n, "int t# = a[#]")
	}},
	{"calls", 10_000, func(n int) string {
		return "procedure q(int x, int y) x += 1 / y\n" + head + lines(n, "call q(x, y) a[#] += x uncall q(x, y)")
	}},
	{"call depth", 10_000, func(n int) string {
		return lines(n, "procedure p#(int x, int a[]) a[x] += 1 call p@(x, a)") + fmt.Sprintf("procedure p%d(int x, int a[]) skip", n)
	}},
	{"written cells as arguments", 2000, call("int v#", "v# += 1", "a[y + #]")},
	{"fixed cells as arguments", 2000, call("int v#", "v# += 1", "a[#]")},
	{"read cells as arguments", 2000, call("int v#", "assert v# > 0", "a[y + #]")},
	{"values as arguments", 2000, call("int v#", "v# += 1", "y + #")},
	{"scalar parameters", 4000, params("int v#", "v# += x")},
	{"array parameters", 2000, params("int v#[]", "v#[0] += x")},
	{"read array parameters", 2000, params("int v#[]", "x += v#[0]")},
	{"fields", 10_000, func(n int) string {
		return "struct R { " + list(n, "int f#") + " }\nprocedure p(R r, int x)\n" + lines(n, "r.f# += x")
	}},
	{"records", 4000, func(n int) string { return lines(n, "struct R# { int f }\nprocedure p#(R# r) r.f += 1") }},
	{"constants", 10_000, func(n int) string {
		return strings.ReplaceAll(lines(n, "define C# #"), "define", "#define") + head + lines(n, "x += C#")
	}},
	{"sum", 50_000, func(n int) string { return head + "x += " + each(n, "y", " + ") }},
	{"sum of cells", 10_000, func(n int) string { return head + "x += " + each(n, "a[#]", " + ") }},
	{"conjunction", 4000, func(n int) string { return head + "assert " + each(n, "a[#] > y", " && ") }},
	{"initialiser", 50_000, func(n int) string {
		return head + "local int t[] = {" + list(n, "#") + "} x += t[y] delocal int t[] = {" + list(n, "#") + "}"
	}},
	{"name", 1_000_000, func(n int) string {
		return strings.ReplaceAll("procedure p(int N, int a[]) a[N] += 1", "N", strings.Repeat("v", n))
	}},
	{"comments on a line", 400_000, func(n int) string { return head + "x += 1" + strings.Repeat("/**/", n) }},
	{"classic globals", 10_000, func(n int) string { return lines(n, "g#") + "procedure p\n" + lines(n, "g# += 1") }},
	{"classic sums", 990, func(n int) string { return "x y\nprocedure p\n" + lines(20, "x += "+each(n, "y", "+")) }},
	{"classic conditions", 490, func(n int) string { return "x y\nprocedure p\n" + lines(20, "x += "+each(n, "y<#", "&")) }},
}

// Quadratic has the shapes whose Go grows with the square: each level indents the
// lines inside it, and each failure returns every written scalar.
var Quadratic = []Shape{
	{"nested branches", 490, nested("if y > # then a[#] += 1", "fi y > 0")},
	{"nested loops", 490, nested("iterate int k# = 0 to y a[k#] += 1", "end")},
	{"checked parameters", 1000, params("int v#", "v# += 1 / (x + #)")},
}
