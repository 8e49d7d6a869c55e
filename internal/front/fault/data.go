package fault

import (
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// The failures of floats, text, maps, refs and splice.

// Misfit is a cast of a float to an integer type that cannot hold it. It takes the float.
func Misfit(e *core.Convert) Fault {
	return at(runtime.KindArithmetic, e.Pos(), quoteBare(e)+" does not fit: the value is %v").labelled("cast")
}

// ByteIndex is an index beyond a text. It takes the index and the size.
func ByteIndex(e *core.Byte) Fault {
	return at(runtime.KindIndex, e.Pos(), quoteBare(e)+outOfRange)
}

// NilRef is a place behind a ref that is nil.
func NilRef(place *core.Place) Fault {
	problem := quoteBare(place) + " follows " + quoteBare(place.Via) + ", which is nil"
	if len(place.Steps) == 0 {
		problem = quoteBare(place.Via) + " is passed for a record, but is nil"
	}
	return at(runtime.KindNil, place.Pos(), problem)
}

// MissingKey is a key, at the given index of a place, that its map lacks. It takes the key.
func MissingKey(place *core.Place, dim int) Fault {
	return at(runtime.KindKey, place.Pos(), upToIndex(place, dim)+" is missing: the key is %v")
}

// ofInsert starts a message about an insert or a remove, which may be part of undoing := or delete.
func ofInsert(kind runtime.Kind, s *core.Insert, problem string) Fault {
	if _, isWritten := s.Syntax.(*ast.Insert); !isWritten {
		f := undoing(s, "it "+problem)
		f.Kind = kind
		return f
	}
	word := "insert("
	if s.Remove {
		word = "remove("
	}
	return at(kind, s.Pos(), word+quote(s.Key)+", "+quote(s.Value)+", "+quote(s.Map)+") "+problem)
}

// KeyPresent is an insert of a key that is there. It takes the key.
func KeyPresent(s *core.Insert) Fault {
	return ofInsert(runtime.KindKey, s, "finds the key %v there already")
}

// KeyAbsent is a remove of a key that is not there. It takes the key.
func KeyAbsent(s *core.Insert) Fault { return ofInsert(runtime.KindKey, s, "finds no key %v") }

// RemoveOverValue is a remove into a place that is not zero. It takes that place's value.
func RemoveOverValue(s *core.Insert) Fault {
	if _, isWritten := s.Syntax.(*ast.Insert); !isWritten {
		return undoing(s, "the trail has the value %v for a key that was missing")
	}
	return ofInsert(runtime.KindAssertion, s, "needs "+quote(s.Value)+" to be "+zeroWord(s.Value)+", but it is %v").labelled("remove")
}

// WrongEntry is a remove of an expression. It takes the map's value and the expression's.
func WrongEntry(s *core.Insert) Fault {
	return ofInsert(runtime.KindAssertion, s, "finds %v, not %v").labelled("entry")
}

// NotNew is a new that is undone while its ref is nil, or its record is not zero. It takes the ref.
func NotNew(s *core.Local) Fault {
	return undoing(s, "its record must be zero again, but the ref is %v").labelled("new")
}

func ofSplice(kind runtime.Kind, s *core.Splice, problem string) Fault {
	return at(kind, s.Pos(), Escape(format.Head(s.Syntax))+problem)
}

// SpliceRange is a splice of items that are not all there. It takes the start, the count and the size.
func SpliceRange(s *core.Splice) Fault {
	return ofSplice(runtime.KindIndex, s, " is out of range: it starts at %v, takes %v, and the size is %v")
}

// SpliceCount is a splice whose count cannot hold the number of new items. It takes that number.
func SpliceCount(s *core.Splice) Fault {
	return ofSplice(runtime.KindArithmetic, s, " puts in %v items, which "+quote(s.Count)+" cannot count").labelled("count")
}
