package types

import "math"

// Kind is what a type is at its root. All that is known of a kind stands in its row of the
// table below, so the order of the constants means nothing.
type Kind uint8

// The kinds. In a checked program Int is Janus's int; in lowered code it is Go's, and
// Janus's has become what the mode makes of it.
const (
	Invalid Kind = iota // of what has been reported, and of what has no value
	Int
	I8
	I16
	I32
	I64
	U8
	U16
	U32
	U64
	Big     // an exact integer
	Untyped // a literal or a size, until it meets another integer
	Bool
	Text
	Tape  // of lowered code: a *runtime.Tape
	Param // a type parameter
	Func
	Array
	Stack
	Record
	Trail
	F64
	F32
	Fraction // a literal with a point, until it meets a float
	Foreign  // a Go type that Janus never looks into
	Map
	Ref

	kindCount
)

// Laws is a set of algebraic laws. A rewrite must ask Type.Obeys for those that it relies
// on, and a kind obeys only those that its row lists.
type Laws uint8

// The laws. Floats obey none of them.
const (
	// Ring says that the values are integers, so x - x = 0, x * 0 = 0, (x + a) + b = x + (a + b),
	// and the bitwise operators act on two's complement.
	Ring Laws = 1 << iota

	// Wrapping says that arithmetic is modulo 2**Bits, so x + 1 may be less than x.
	Wrapping

	// Exact says that arithmetic never wraps or rounds, so x + 1 is greater than x.
	Exact

	// TotalOrder says that just one of x < y, x = y and x > y holds, so !(x < y) is x >= y.
	TotalOrder

	// Reflexive says that x = x, which is false of a NaN.
	Reflexive

	// Substitutable says that if x = y, then either may stand for the other. The floats 0 and
	// -0 are equal, but print differently.
	Substitutable
)

const (
	equality = Reflexive | Substitutable
	machine  = Ring | Wrapping | TotalOrder | equality
	exact    = Ring | Exact | TotalOrder | equality
)

// Properties is one row of the table of kinds.
type Properties struct {
	Janus   string // the name in programs and messages, unless each type of the kind has its own
	Keyword bool   // a program names this kind by that word
	Go      string // the type that Go declares for it, if there is one

	Bits     int // the width of a number, if it is fixed
	Unsigned bool
	Scalar   bool // a value is copied when it is passed, not shared
	Laws     Laws
}

var kinds = [kindCount]Properties{
	Invalid: {Janus: "invalid", Scalar: true},

	Int: {Janus: "int", Keyword: true, Go: "int", Bits: 64, Scalar: true, Laws: machine},
	I8:  {Janus: "i8", Keyword: true, Go: "int8", Bits: 8, Scalar: true, Laws: machine},
	I16: {Janus: "i16", Keyword: true, Go: "int16", Bits: 16, Scalar: true, Laws: machine},
	I32: {Janus: "i32", Keyword: true, Go: "int32", Bits: 32, Scalar: true, Laws: machine},
	I64: {Janus: "i64", Keyword: true, Go: "int64", Bits: 64, Scalar: true, Laws: machine},
	U8:  {Janus: "u8", Keyword: true, Go: "uint8", Bits: 8, Unsigned: true, Scalar: true, Laws: machine},
	U16: {Janus: "u16", Keyword: true, Go: "uint16", Bits: 16, Unsigned: true, Scalar: true, Laws: machine},
	U32: {Janus: "u32", Keyword: true, Go: "uint32", Bits: 32, Unsigned: true, Scalar: true, Laws: machine},
	U64: {Janus: "u64", Keyword: true, Go: "uint64", Bits: 64, Unsigned: true, Scalar: true, Laws: machine},

	Big:     {Janus: "int", Scalar: true, Laws: exact},
	Untyped: {Janus: "number", Scalar: true, Laws: exact},

	Bool:  {Janus: "bool", Keyword: true, Go: "bool", Scalar: true, Laws: equality},
	Text:  {Janus: "text", Go: "string", Scalar: true, Laws: TotalOrder | equality},
	Tape:  {Janus: "tape", Scalar: true},
	Param: {Scalar: true}, // its laws come from its bound
	Func:  {Scalar: true},

	Array:  {Janus: "array"},
	Stack:  {Janus: "stack", Keyword: true},
	Record: {},
	Trail:  {Janus: "trail"},
	Map:    {Janus: "map"},

	F64:      {Janus: "f64", Go: "float64", Bits: 64, Scalar: true},
	F32:      {Janus: "f32", Go: "float32", Bits: 32, Scalar: true},
	Fraction: {Janus: "float", Scalar: true},
	Foreign:  {Scalar: true},
	Ref:      {Janus: "ref", Scalar: true, Laws: equality},
}

// Kinds returns every kind but Invalid.
func Kinds() (all []Kind) {
	for k := range kindCount {
		if k != Invalid {
			all = append(all, k)
		}
	}
	return all
}

// Row returns k's properties, which must not be changed.
func (k Kind) Row() *Properties { return &kinds[k] }

// Obeys reports whether all of the laws hold for every type of the kind.
func (k Kind) Obeys(laws Laws) bool { return kinds[k].Laws&laws == laws }

// IsMachine reports whether k is an integer that wraps.
func (k Kind) IsMachine() bool { return k.Obeys(Ring | Wrapping) }

// IsUnsigned reports whether k is an integer with no negative values.
func (k Kind) IsUnsigned() bool { return kinds[k].Unsigned }

// Bits returns the width of a machine integer.
func (k Kind) Bits() int {
	if kinds[k].Bits == 0 {
		panic("types: " + kinds[k].Janus + " has no width")
	}
	return kinds[k].Bits
}

// Limits returns the least and greatest values of a machine integer. Those of
// U64 are bit patterns.
func (k Kind) Limits() (least, most int64) {
	if k.IsUnsigned() {
		return 0, int64(uint64(math.MaxUint64) >> (64 - k.Bits()))
	}
	return math.MinInt64 >> (64 - k.Bits()), math.MaxInt64 >> (64 - k.Bits())
}
