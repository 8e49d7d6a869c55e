package interp

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// A float of either width is kept as the bits of a float64, and every NaN as the same bits. So
// number.equal is the language's own check, and only +0 is zero.
//
// An f32 is computed as an f64 and rounded again. With more than twice the digits in between,
// that gives the same as rounding once for + - * / and sqrt.

// fromFloat rounds x to a float of so many bits.
func fromFloat(x float64, bits int) number {
	if math.IsNaN(x) {
		x = math.NaN()
	} else if bits == 32 {
		x = float64(float32(x))
	}
	return small(int64(math.Float64bits(x)))
}

func (n number) float() float64 { return math.Float64frombits(uint64(n.small)) }

// floatText writes a float as Go's %v does.
func floatText(n number, bits int) string {
	return strconv.FormatFloat(n.float(), 'g', -1, bits)
}

var floatOperators = map[ops.Op]func(x, y float64) float64{
	ops.Add: func(x, y float64) float64 { return x + y },
	ops.Sub: func(x, y float64) float64 { return x - y },
	ops.Mul: func(x, y float64) float64 { return x * y },
	ops.Div: func(x, y float64) float64 { return x / y },
}

func (c *compiler) floatArithmetic(e *core.Binary) evaluator {
	x, y, apply, bits := c.scalar(e.X), c.scalar(e.Y), floatOperators[e.Op], e.Type().Kind.Bits()
	return func(f *frame) number { return fromFloat(apply(x(f).float(), y(f).float()), bits) }
}

// convert compiles a cast.
func (c *compiler) convert(e *core.Convert) evaluator {
	x, from, to := c.scalar(e.X), e.X.Type(), e.Type()
	switch {
	case to.IsFloat() && from.IsFloat():
		return func(f *frame) number { return fromFloat(x(f).float(), to.Kind.Bits()) }
	case to.IsFloat():
		return func(f *frame) number { return nearestFloat(x(f), to.Kind.Bits()) }
	}
	w, keep := c.widthOf(e), c.wrapper(e, e.Pos())
	if !from.IsFloat() {
		return func(f *frame) number { return keep(w.wrap(x(f))) } // a cast wraps without a warning
	}
	return func(f *frame) number {
		value := x(f)
		whole, finite := truncated(value.float())
		if !finite || !w.holds(whole) {
			c.fail(f, fault.Misfit(e), c.scalarText(from, value))
		}
		return keep(whole)
	}
}

// nearestFloat rounds an integer, once.
func nearestFloat(n number, bits int) number {
	if within(53, n, n) { // a float64 holds it exactly
		return fromFloat(float64(n.small), bits)
	}
	exact := new(big.Float).SetInt(n.big())
	if bits == 32 {
		x, _ := exact.Float32()
		return fromFloat(float64(x), bits)
	}
	x, _ := exact.Float64()
	return fromFloat(x, bits)
}

func truncated(x float64) (_ number, finite bool) {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return number{}, false
	case math.Abs(x) < 1<<63:
		return small(int64(x)), true
	}
	exact, _ := big.NewFloat(x).Int(nil)
	return fromBig(exact), true
}

var floatFunctions = map[check.Math]func(float64) float64{check.Abs: math.Abs, check.Sqrt: math.Sqrt, check.Floor: math.Floor}

// math compiles a built-in function of numbers.
func (c *compiler) math(e *core.Math) evaluator {
	x, t := c.scalar(e.Args[0]), e.Type()
	switch {
	case e.Func == check.Cmp:
		y, order := c.scalar(e.Args[1]), orderOf(c.typeOf(e.Args[0]))
		return func(f *frame) number { return small(int64(order(x(f), y(f)))) }
	case e.Func == check.MulHi:
		y := c.scalar(e.Args[1])
		return func(f *frame) number {
			product := new(big.Int).Mul(x(f).big(), y(f).big())
			return fromBig(product.Rsh(product, 64))
		}
	case e.Func == check.Min || e.Func == check.Max:
		pick := extreme(e.Func, t)
		for _, arg := range e.Args[1:] {
			earlier, next := x, c.scalar(arg)
			x = func(f *frame) number { return pick(earlier(f), next(f)) }
		}
		return x
	case t.IsFloat():
		apply := floatFunctions[e.Func]
		return func(f *frame) number { return fromFloat(apply(x(f).float()), t.Kind.Bits()) }
	}
	wrap := c.wrapper(e, e.Pos())
	return func(f *frame) number { // abs
		n := x(f)
		if n.sign() < 0 {
			return wrap(subtract(number{}, n))
		}
		return n
	}
}

// orderOf returns cmp for a type. Among floats a NaN comes first, and -0 equals 0.
func orderOf(t types.Type) func(n, m number) int {
	switch {
	case t.IsFloat():
		return func(n, m number) int { return cmp.Compare(n.float(), m.float()) }
	case t.Kind == types.Text:
		return func(n, m number) int { return strings.Compare(n.text(), m.text()) }
	}
	return number.compare
}

// extreme returns min or max for a type. Among floats a NaN wins, and -0 is less than 0.
func extreme(which check.Math, t types.Type) func(n, m number) number {
	switch {
	case t.IsFloat() && which == check.Min:
		return func(n, m number) number { return fromFloat(min(n.float(), m.float()), 64) }
	case t.IsFloat():
		return func(n, m number) number { return fromFloat(max(n.float(), m.float()), 64) }
	}
	return func(n, m number) number {
		if (n.compare(m) < 0) == (which == check.Min) {
			return n
		}
		return m
	}
}
