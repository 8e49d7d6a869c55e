package randprog

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"
)

// Classic is a program in the classic dialect, with the value that its procedure
// p leaves in the global out, computed here in plain Go.
type Classic struct {
	Text  string
	Out   int32
	Fails bool // an operation in p has no value
}

// term is an expression of the classic dialect, and its value.
type term struct {
	text  string
	level int // of its loosest operator
	value int32
	fails bool
}

func truth(holds bool) int32 {
	if holds {
		return -1
	}
	return 0
}

func floored(x, y int32) (quotient, remainder int32) {
	quotient, remainder = x/y, x%y
	if remainder != 0 && (remainder < 0) != (y < 0) {
		return quotient - 1, remainder + y
	}
	return quotient, remainder
}

var classicOperators = []struct {
	spellings string
	level     int
	apply     func(x, y int32) int32 // it panics where there is no value
}{
	{"<<", 1, func(x, y int32) int32 { return x << y }},
	{">>", 1, func(x, y int32) int32 { return int32(uint32(x) >> y) }},
	{"*", 2, func(x, y int32) int32 { return x * y }},
	{"/", 2, func(x, y int32) int32 { q, _ := floored(x, y); return q }},
	{`% \ ¥`, 2, func(x, y int32) int32 { _, r := floored(x, y); return r }},
	{"*/", 2, func(x, y int32) int32 { return int32(int64(x) * int64(y) / (1 << 31)) }},
	{"+", 3, func(x, y int32) int32 { return x + y }},
	{"-", 3, func(x, y int32) int32 { return x - y }},
	{"=", 4, func(x, y int32) int32 { return truth(x == y) }},
	{"!= #", 4, func(x, y int32) int32 { return truth(x != y) }},
	{"<", 4, func(x, y int32) int32 { return truth(x < y) }},
	{"<=", 4, func(x, y int32) int32 { return truth(x <= y) }},
	{">", 4, func(x, y int32) int32 { return truth(x > y) }},
	{">=", 4, func(x, y int32) int32 { return truth(x >= y) }},
	{"&", 5, func(x, y int32) int32 { return x & y }},
	{"&&", 5, func(x, y int32) int32 { return truth(x != 0 && y != 0) }},
	{"|", 6, func(x, y int32) int32 { return x | y }},
	{"||", 6, func(x, y int32) int32 { return truth(x != 0 || y != 0) }},
	{"^", 6, func(x, y int32) int32 { return x ^ y }},
}

var classicValues = rapid.OneOf(rapid.Int32Range(0, 4), rapid.Int32Range(-3, 33), rapid.Int32())

// Classics makes such programs.
var Classics = rapid.Custom(func(t *rapid.T) Classic {
	cells := rapid.SliceOfN(classicValues, 4, 4).Draw(t, "cells")
	var text strings.Builder
	text.WriteString("out int s ; a comment\nlocal[3]\nprocedure p\n")
	for i, place := range []string{"s", "local", "local[1]", "local[2]"} {
		fmt.Fprintf(&text, "%s %s %d\n", place, rapid.SampledFrom([]string{"+=", "^=", "!="}).Draw(t, "update"), cells[i])
	}
	e := classicTerm(t, cells, 4)
	if rapid.Bool().Draw(t, "as a condition") {
		fmt.Fprintf(&text, "if %s then out -= 1 fi out\n", e.text)
		e.value = truth(e.value != 0)
	} else {
		fmt.Fprintf(&text, "out += %s\n", e.text)
	}
	text.WriteString("call local\nprocedure local\nfrom s = s until 1 s : local[1] write s\n")
	return Classic{text.String(), e.value, e.fails}
})

func (e term) within(level int) string {
	if e.level > level {
		return "(" + e.text + ")"
	}
	return e.text
}

func classicTerm(t *rapid.T, cells []int32, depth int) term {
	switch kind := rapid.IntRange(0, min(depth*5+2, 11)).Draw(t, "term"); kind {
	case 0:
		n := classicValues.Draw(t, "number")
		return term{text: fmt.Sprint(uint32(n)), value: n}
	case 1:
		return term{text: rapid.SampledFrom([]string{"s", "s[0]"}).Draw(t, "scalar"), value: cells[0]}
	case 2:
		return term{text: "local", value: cells[1]}
	case 3:
		i := classicTerm(t, cells, depth/3)
		fails := i.fails || i.value < 0 || i.value > 2
		return term{text: "local[" + i.text + "]", value: cells[1+uint32(i.value)%3], fails: fails}
	case 4:
		x, op := classicTerm(t, cells, depth-1), rapid.SampledFrom([]string{"-", "~", "!"}).Draw(t, "prefix")
		value := truth(x.value == 0)
		switch op {
		case "-":
			value = -x.value
		case "~":
			value = ^x.value
		}
		return term{op + " " + x.within(0), 0, value, x.fails}
	}
	x, y := classicTerm(t, cells, depth-1), classicTerm(t, cells, depth-1)
	op := rapid.SampledFrom(classicOperators).Draw(t, "operator")
	spelling := rapid.SampledFrom(strings.Fields(op.spellings)).Draw(t, "spelling")
	decided := spelling == "&&" && x.value == 0 || spelling == "||" && x.value != 0
	e := term{text: x.within(op.level) + " " + spelling + " " + y.within(op.level-1), level: op.level, fails: x.fails || y.fails && !decided}
	func() {
		defer func() { e.fails = recover() != nil || e.fails }()
		e.value = op.apply(x.value, y.value)
	}()
	return e
}
