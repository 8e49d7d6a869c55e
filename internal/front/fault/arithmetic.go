package fault

import (
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/runtime"
)

// The failures of operators and updates.

// ZeroDivisor is a division or a remainder by zero.
func ZeroDivisor(e *core.Binary) Fault {
	return at(runtime.KindArithmetic, e.Pos(), "division by zero in "+quoteBare(e)).involving(e.Y)
}

// NegativeCount is a negative exponent or shift count. It takes that count.
func NegativeCount(e *core.Binary) Fault {
	what := "shift count"
	if e.Op == ops.Pow {
		what = "exponent"
	}
	return at(runtime.KindArithmetic, e.Pos(), "negative "+what+" %v in "+quoteBare(e))
}

// TooManyBits is an exact result that would not fit in memory.
func TooManyBits(e *core.Binary) Fault {
	return at(runtime.KindLimit, e.Pos(), quoteBare(e)+" is larger than the limit of 2^24 bits")
}

// Incomparable is a comparison on which Go's == would panic.
func Incomparable(e *core.Binary) Fault {
	return at(runtime.KindArgument, e.Pos(), quoteBare(e)+" compares values that Go cannot compare, such as slices in an interface").labelled("compare")
}

func scaling(s *core.Update, problem string) Fault {
	return at(runtime.KindArithmetic, s.Pos(), quote(s.Target)+" "+s.Op.Row().Janus+"= "+quote(s.Value)+" "+problem)
}

// ZeroFactor is *= or /= by zero.
func ZeroFactor(s *core.Update) Fault { return scaling(s, "cannot be undone: the value is 0") }

// Overflow is *= or /= whose result does not fit. It takes both operands.
func Overflow(s *core.Update) Fault { return scaling(s, "overflows: %v "+s.Op.Row().Janus+" %v") }

// Remainder is an inexact /=. It takes both operands.
func Remainder(s *core.Update) Fault { return scaling(s, "leaves a remainder: %v / %v") }
