package runtime

import (
	"strings"
	"unsafe"
)

// Span is the memory of an argument.
type Span struct {
	start unsafe.Pointer
	size  uintptr
}

// SpanOf returns the memory of a slice's elements.
func SpanOf[E any](a []E) Span {
	return Span{unsafe.Pointer(unsafe.SliceData(a)), uintptr(len(a)) * unsafe.Sizeof(a[0])}
}

// SpanOfField is SpanOf for a field, whose type may have a name.
func SpanOfField[S ~[]E, E any](field *S) Span { return SpanOf([]E(*field)) }

// SpanAt returns the memory that p points to.
func SpanAt[R any](p *R) Span { return Span{unsafe.Pointer(p), unsafe.Sizeof(*p)} }

// Room returns the memory that holds the stack's values, or would after a push.
func (s *StackOf[T]) Room() Span { return SpanOf(s.items[:cap(s.items)]) }

// Meets reports whether two spans share a byte.
func (s Span) Meets(other Span) bool {
	return uintptr(s.start)-uintptr(other.start) < other.size && s.size > 0 ||
		uintptr(other.start)-uintptr(s.start) < s.size && other.size > 0
}

// Argument is the memory of a parameter, for procedures with too many to check in pairs.
type Argument struct {
	name    string
	written bool
	span    Span
}

// Uses returns an Argument.
func Uses(name string, written bool, span Span) Argument { return Argument{name, written, span} }

// Arguments returns its arguments.
func Arguments(list ...Argument) []Argument { return list }

// Clash returns the name of the first argument before list[j] that meets it, where
// one of them is written, or "". A record, "b", does not clash with its own part, "b.cells".
func Clash(list []Argument, j int) string {
	for _, a := range list[:j] {
		if (a.written || list[j].written) && a.span.Meets(list[j].span) && !strings.HasPrefix(list[j].name, a.name+".") {
			return a.name
		}
	}
	return ""
}
