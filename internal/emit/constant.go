package emit

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

func (e *emitter) constant(x *ir.Expr) tree {
	switch k := x.Type.Kind; {
	case k == types.Bool:
		return boolean(x.Value != 0)
	case k == types.Big && x.Name != "":
		return e.runtime("BigLiteral").call(quoted(x.Name))
	case k == types.Big && math.MinInt32 <= x.Value && x.Value <= math.MaxInt32:
		return e.runtime("Big").call(numeral(x.Value))
	case k == types.Big:
		return e.runtime("Big").call(id("int64").call(numeral(x.Value)))
	case !k.IsMachine():
		panic(unknown("a constant of type " + x.Type.String()))
	case e.names.constants[x.Spelt] != "":
		return untyped(e.namedConstant(x.Spelt))
	case x.IsNegative():
		return numeral(x.Value)
	case isHex(x.Spelt):
		return literal("0x" + strings.ToUpper(strconv.FormatUint(uint64(x.Value), 16)))
	case x.Value < 0: // a u64 with its top bit set
		return literal(strconv.FormatUint(uint64(x.Value), 10))
	}
	return numeral(x.Value)
}

func (e *emitter) text(x *ir.Expr) tree {
	if e.names.constants[x.Spelt] != "" {
		return e.namedConstant(x.Spelt)
	}
	return quoted(x.Name)
}

// float writes a float exactly. Package ir has already done any arithmetic on constants,
// which Go would do at a higher precision.
func (e *emitter) float(x *ir.Expr, name typeName) tree {
	value := x.AsFloat()
	var special tree
	switch {
	case !needsMath(x) && e.names.constants[x.Spelt] != "":
		return untyped(e.namedConstant(x.Spelt))
	case !needsMath(x):
		return signed(floatDigits(value, x.Type.Kind.Bits()))
	case math.IsNaN(value):
		special = e.qual("math", "NaN").call()
	case value == 0:
		special = e.qual("math", "Copysign").call(numeral(0), numeral(-1))
	default:
		special = e.qual("math", "Inf").call(numeral(int64(math.Copysign(1, value))))
	}
	if name != nil || x.Type.Kind == types.F32 {
		return e.called(x.Type, name).call(special)
	}
	return special
}

// floatDigits returns the shortest literal that Go rounds to value, and takes for a float.
func floatDigits(value float64, bits int) string {
	if size := math.Abs(value); size != 0 && (size < 1e-4 || size >= 1e15) {
		return strconv.FormatFloat(value, 'e', -1, bits)
	}
	digits := strconv.FormatFloat(value, 'f', -1, bits)
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	return digits
}

// signed is a literal that may start with a minus.
func signed(digits string) tree {
	if rest, negative := strings.CutPrefix(digits, "-"); negative {
		return unary("-", literal(rest))
	}
	return literal(digits)
}

// needsMath reports whether x has a float in it that no Go constant can hold: NaN, an infinity or -0.
func needsMath(x *ir.Expr) bool {
	if x.Op != ops.Float {
		return slices.ContainsFunc(x.Args, needsMath)
	}
	value := x.AsFloat()
	return math.IsNaN(value) || math.IsInf(value, 0) || value == 0 && math.Signbit(value)
}

// usesMath reports whether f's Go refers to package math.
func usesMath(f *ir.Func) (uses bool) {
	blocks := [][]ir.Stmt{f.Entry, f.Bodies()}
	if f.Undo != nil {
		blocks = append(blocks, f.Undo.Body)
	}
	for _, block := range blocks {
		ir.Walk(block, func(s ir.Stmt) {
			ir.EachOperand(s, func(x *ir.Expr, _ ir.Role) { uses = uses || needsMath(x) })
		})
	}
	return uses
}
