package runtime

import (
	"strings"
	"unsafe"
)

// Span is a range of memory. Exported functions compare the spans of their arguments to
// refuse those that overlap. For generated code.
type Span struct {
	start unsafe.Pointer
	size  uintptr
}

// SpanOf returns the memory of a slice's elements. For generated code.
func SpanOf[E any](a []E) Span {
	return Span{unsafe.Pointer(unsafe.SliceData(a)), uintptr(len(a)) * unsafe.Sizeof(a[0])}
}

// SpanOfField is SpanOf for a field, which may have a named slice type. For generated code.
func SpanOfField[S ~[]E, E any](field *S) Span { return SpanOf([]E(*field)) }

// SpanAt returns the memory that p points to. For generated code.
func SpanAt[R any](p *R) Span { return Span{unsafe.Pointer(p), unsafe.Sizeof(*p)} }

// Room returns the memory of the stack's values and of its spare capacity. For generated code.
func (s *StackOf[T]) Room() Span { return SpanOf(s.items[:cap(s.items)]) }

// Meets reports whether two spans share a byte.
func (s Span) Meets(other Span) bool {
	return uintptr(s.start)-uintptr(other.start) < other.size && s.size > 0 ||
		uintptr(other.start)-uintptr(s.start) < s.size && other.size > 0
}

// Argument is the memory of a parameter. A procedure with many parameters looks for overlaps
// with [Clash], in place of a check for each pair. For generated code.
type Argument struct {
	name    string
	written bool
	span    Span
}

// Uses returns the Argument for a parameter, which the procedure writes or only reads.
// For generated code.
func Uses(name string, written bool, span Span) Argument { return Argument{name, written, span} }

// Arguments collects a list for [Clash]. For generated code.
func Arguments(list ...Argument) []Argument { return list }

// Clash returns the name of the first argument before list[j] that meets it, where
// one of them is written, or "". A record, "b", does not clash with its own part, "b.cells".
// For generated code.
func Clash(list []Argument, j int) string {
	for _, a := range list[:j] {
		if (a.written || list[j].written) && a.span.Meets(list[j].span) && !strings.HasPrefix(list[j].name, a.name+".") {
			return a.name
		}
	}
	return ""
}
