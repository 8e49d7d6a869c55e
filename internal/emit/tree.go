package emit

import (
	"go/token"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"
)

// tree is a Go expression, type or simple statement as jennifer holds it, with the two things
// that jennifer and gofmt leave to their caller: where it needs parentheses, and where its line may end.
//
// As with jennifer's own methods, what extends a tree uses it up. To write something twice, build it twice.
type tree struct {
	code  *jen.Statement
	level int   // the precedence of its outermost operator, as go/token counts it
	width int   // in columns, with a space on each side of every binary operator
	gaps  []gap // from left to right

	// untyped says that it takes its type from its context, as 5 and 1 << i do.
	untyped bool
}

// gap is a place where a long line may be broken, by adding a jen.Line to the empty statement there.
type gap struct {
	column int
	code   *jen.Statement
}

// Go's levels of precedence that the emitter asks about.
var compareLevel = token.EQL.Precedence()

const (
	unaryLevel   = token.UnaryPrec
	primaryLevel = token.HighestPrec
)

// levels holds the precedence of each of Go's binary operators, by its spelling.
var levels = func() map[string]int {
	levels := map[string]int{}
	for t := token.ADD; t.IsOperator(); t++ {
		levels[t.String()] = t.Precedence()
	}
	return levels
}()

func primary(code *jen.Statement, width int) tree {
	return tree{code: code, level: primaryLevel, width: width}
}

func columns(text string) int { return utf8.RuneCountInString(text) }

// id is one identifier.
func id(name string) tree { return primary(jen.Id(name), columns(name)) }

func quoted(text string) tree { return primary(jen.Lit(text), columns(text)+len(`""`)) }

func boolean(b bool) tree { return primary(jen.Lit(b), len(strconv.FormatBool(b))) }

// numeral is an untyped integer in decimal.
func numeral(n int64) tree {
	digits := strconv.FormatInt(n, 10)
	switch {
	case n < 0:
		return unary("-", literal(digits[1:]))
	case n > math.MaxInt32:
		return literal(digits)
	}
	return tree{code: jen.Lit(int(n)), level: primaryLevel, width: len(digits), untyped: true}
}

// literal is an untyped number that jen.Lit cannot spell: one in hexadecimal, or too large for an int.
func literal(digits string) tree {
	return tree{code: jen.Op(digits), level: primaryLevel, width: len(digits), untyped: true}
}

// untyped marks t as taking its type from its context.
func untyped(t tree) tree {
	t.untyped = true
	return t
}

func unary(operator string, x tree) tree {
	x = x.atLeast(unaryLevel)
	return tree{code: jen.Op(operator).Add(x.code), level: unaryLevel, width: len(operator) + x.width, untyped: x.untyped}
}

// binary puts parentheses round each operand that needs them. A chain such as a && b && c may
// break after any of its operators, and x != (a && b) only inside the parentheses.
func binary(x tree, operator string, y tree) tree {
	level := levels[operator]
	if level == token.LowestPrec {
		panic(unknown("the binary operator " + strconv.Quote(operator)))
	}
	if x.level != level {
		x = x.atLeast(level)
		x.gaps = nil
	}
	x.code.Op(operator)
	x.level, x.width, x.untyped = level, x.width+len(operator)+2, false
	if y.level <= level && level >= compareLevel {
		return x.then(y.parenthesised())
	}
	y = y.atLeast(level + 1)
	x.gaps = append(x.gaps, gap{x.width, new(jen.Statement)})
	x.code.Add(x.gaps[len(x.gaps)-1].code, y.code)
	x.width += y.width
	return x
}

// then puts next after t, with its gaps.
func (t tree) then(next tree) tree {
	for _, g := range next.gaps {
		t.gaps = append(t.gaps, gap{t.width + g.column, g.code})
	}
	t.code.Add(next.code)
	t.width += next.width
	return t
}

func (t tree) atLeast(level int) tree {
	if t.level < level {
		return t.parenthesised()
	}
	return t
}

func (t tree) parenthesised() tree {
	t.code, t.level, t.width = jen.Parens(t.code), primaryLevel, t.width+len("()")
	return t
}

func (t tree) dot(name string) tree {
	t = t.atLeast(primaryLevel)
	return primary(t.code.Dot(name), t.width+1+columns(name))
}

func (t tree) index(i tree) tree {
	t = t.atLeast(primaryLevel)
	return primary(t.code.Index(i.code), t.width+i.width+len("[]"))
}

// instance gives t its type arguments or parameters, if there are any.
func (t tree) instance(types ...tree) tree {
	if len(types) == 0 {
		return t
	}
	return t.enclose((*jen.Statement).Types, types).whole()
}

func (t tree) call(args ...tree) tree {
	return t.atLeast(primaryLevel).enclose((*jen.Statement).Call, args)
}

func (t tree) params(list ...tree) tree { return t.enclose((*jen.Statement).Params, list) }

// values makes a composite literal of the type t.
func (t tree) values(items ...tree) tree { return t.enclose((*jen.Statement).Values, items) }

// enclose adds a list in the brackets of one of jennifer's groups. The line may
// break after each comma or, if there is only one item, wherever that item may.
func (t tree) enclose(group func(*jen.Statement, ...jen.Code) *jen.Statement, items []tree) tree {
	t = primary(t.code, t.width+1)
	codes := make([]jen.Code, len(items))
	for i, item := range items {
		codes[i] = item.code
		if i > 0 {
			t.width += len(", ")
			t.gaps = append(t.gaps, gap{t.width, new(jen.Statement)})
			codes[i] = jen.Add(t.gaps[i-1].code, item.code)
		} else if len(items) == 1 {
			for _, g := range item.gaps {
				t.gaps = append(t.gaps, gap{t.width + g.column, g.code})
			}
		}
		t.width += item.width
	}
	group(t.code, codes...)
	t.width++
	return t
}

// nothing is the start of a tree that has no first part, such as a literal without its type.
func nothing() tree { return primary(new(jen.Statement), 0) }

// list is items with commas between them, as on one side of an assignment.
func list(items ...tree) tree {
	t := nothing().enclose((*jen.Statement).List, items)
	t.width -= len("()")
	return t
}

// whole keeps t on one line.
func (t tree) whole() tree {
	t.gaps = nil
	return t
}

// gets is the statement "t = value", or one with another operator such as := or +=.
func (t tree) gets(operator string, value tree) tree {
	t.code.Op(operator)
	t.width += len(operator) + 2
	return t.then(value)
}

// declared is "name typ", as in a list of parameters or fields.
func declared(name string, typ tree) tree {
	t := id(name)
	t.width++
	return t.then(typ.whole())
}
