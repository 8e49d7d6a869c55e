package check

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/rewrite"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// Go's constants have at most this many bits.
const mostConstantBits = 512

// Constant is a #define. Its uses are literals that are spelt with its name, so
// no later stage has to know of it.
type Constant struct {
	File   string
	Syntax *ast.Define
	Value  ast.Expr // a number, a boolean, a float or a text, or nil if it is wrong

	state progress
}

// progress finds the declarations that are defined in terms of themselves.
type progress int

const (
	untouched progress = iota
	underway
	settled
)

func (c *checker) declareConstants(files []*ast.File) (list []*Constant) {
	for _, file := range files {
		for _, define := range file.Defines {
			if name := define.Name; c.constants[name.Name] != nil {
				earlier := c.constants[name.Name]
				c.definedTwice("constant", file.Name, name, earlier.File, earlier.Syntax.Name)
			} else {
				c.constants[name.Name] = &Constant{File: file.Name, Syntax: define}
				list = append(list, c.constants[name.Name])
			}
		}
	}
	for _, constant := range list {
		c.settleConstant(constant)
	}
	return list
}

func (c *checker) settleConstant(constant *Constant) ast.Expr {
	switch name := constant.Syntax.Name; constant.state {
	case underway:
		c.declarationErrorf(constant.File, name.Range(), "%s is defined in terms of itself", name.Name)
	case untouched:
		constant.state = underway
		constant.Value = floatOrText(constant.Syntax.Value)
		if constant.Value == nil {
			constant.Value = c.evaluate(constant.File, constant.Syntax.Value)
		}
	case settled:
	}
	constant.state = settled
	return constant.Value
}

// floatOrText returns a literal of those types, with its sign, or nil if e is none. There is no
// arithmetic on them, since its rounding would depend on the type that they meet.
func floatOrText(e ast.Expr) ast.Expr {
	switch e := ast.Unparen(e).(type) {
	case *ast.Float, *ast.Chars:
		return e
	case *ast.Unary:
		if x, ok := e.X.(*ast.Float); ok && e.Op == ast.Sub {
			return &ast.Float{Pos: e.Pos, Text: "-" + x.Text, Value: "-" + x.Value}
		}
	default: // it is computed
	}
	return nil
}

// withConstants returns the procedure with a literal in the place of each constant.
func (c *checker) withConstants(proc *ast.Proc) *ast.Proc {
	if len(c.constants) == 0 {
		return proc
	}
	return rewrite.Rules{Expr: func(e ast.Expr) ast.Expr {
		place, ok := e.(*ast.Place)
		if !ok || len(place.Indices)+len(place.Fields) > 0 || c.constants[place.Name.Name] == nil {
			return e
		}
		switch value := c.constants[place.Name.Name].Value.(type) {
		case *ast.Number:
			return &ast.Number{Pos: place.Pos, Text: place.Name.Name, Value: value.Value}
		case *ast.Boolean:
			return &ast.Boolean{Pos: place.Pos, Value: value.Value, End: place.End}
		case *ast.Float:
			return &ast.Float{Pos: place.Pos, Text: place.Name.Name, Value: value.Value}
		case *ast.Chars:
			return &ast.Chars{Pos: place.Pos, Text: &ast.String{Pos: place.Pos, Text: place.Name.Name, Value: value.Text.Value}, End: place.End}
		default: // the constant is wrong, which has been reported
			return e
		}
	}}.Proc(proc)
}

// evaluate computes a constant expression exactly. After an error it returns nil.
func (c *checker) evaluate(file string, e ast.Expr) ast.Expr {
	problem := "%s is not constant: only numbers, true, false, operators and other constants may stand here"
	switch e := e.(type) {
	case nil:
		return nil
	case *ast.Number:
		if e.Value.BitLen() < mostConstantBits {
			return e
		}
		problem = tooLarge
	case *ast.Boolean:
		return e
	case *ast.Paren:
		return c.evaluate(file, e.X)
	case *ast.Place:
		if constant := c.constants[e.Name.Name]; constant != nil && len(e.Indices)+len(e.Fields) == 0 {
			if value := c.settleConstant(constant); floatOrText(value) == nil {
				return value
			}
			problem = noArithmetic
		}
	case *ast.Float, *ast.Chars:
		problem = noArithmetic
	case *ast.Unary:
		left, op := asBinary(e.Op)
		return c.operate(file, e, left, op, c.evaluate(file, e.X))
	case *ast.Conditional:
		switch cond := c.evaluate(file, e.Cond).(type) {
		case nil:
			return nil
		case *ast.Boolean:
			if cond.Value {
				return c.evaluate(file, e.Then)
			}
			return c.evaluate(file, e.Else)
		default: // a number
			problem = "%s mixes conditions and integers"
		}
	case *ast.Binary:
		return c.operate(file, e, c.evaluate(file, e.X), e.Op, c.evaluate(file, e.Y))
	case *ast.Apply, *ast.Cast, *ast.New, *ast.List, *ast.Nil, *ast.Query:
	default:
		panic(fmt.Sprintf("check: unknown expression %T", e))
	}
	c.declarationErrorf(file, ast.RangeOf(e), problem, format.Quote(e))
	return nil
}

const noArithmetic = "%s is a float or a text, which can only be the whole of a constant"

const tooLarge = "%s is larger than the limit of 512 bits for a constant"

func exact(n int64) *ast.Number { return &ast.Number{Value: big.NewInt(n)} }

// asBinary writes a prefix as a binary operation: -x is 0 - x, ~x is -1 - x, and !x is false = x.
func asBinary(prefix ast.Op) (left ast.Expr, op ast.Op) {
	switch prefix {
	case ast.Sub:
		return exact(0), ast.Sub
	case ast.Complement:
		return exact(-1), ast.Sub
	case ast.Not:
		return &ast.Boolean{}, ast.Eq
	default:
		panic("check: unknown prefix " + prefix)
	}
}

var (
	// onConditions has the operators that take two conditions.
	onConditions = map[ast.Op]func(p, q bool) bool{
		ast.AndAlso: func(p, q bool) bool { return p && q },
		ast.OrElse:  func(p, q bool) bool { return p || q },
		ast.Eq:      func(p, q bool) bool { return p == q },
		ast.Ne:      func(p, q bool) bool { return p != q },
	}
	// trueSigns gives the signs of x - y for which a comparison of x with y holds.
	trueSigns = map[ast.Op][]int{ast.Eq: {0}, ast.Ne: {-1, 1}, ast.Lt: {-1}, ast.Le: {-1, 0}, ast.Gt: {1}, ast.Ge: {0, 1}}
)

// operate computes "left op right", whose text is whole. After an error it returns nil.
func (c *checker) operate(file string, whole, left ast.Expr, op ast.Op, right ast.Expr) ast.Expr {
	if left == nil || right == nil {
		return nil
	}
	problem := "%s mixes conditions and integers"
	x, xIsNumber := left.(*ast.Number)
	y, yIsNumber := right.(*ast.Number)
	switch {
	case !xIsNumber && !yIsNumber:
		if operation := onConditions[op]; operation != nil {
			return &ast.Boolean{Value: operation(left.(*ast.Boolean).Value, right.(*ast.Boolean).Value)}
		}
	case !xIsNumber || !yIsNumber || op.ShortCircuits():
	case op.Compares():
		return &ast.Boolean{Value: slices.Contains(trueSigns[op], x.Value.Cmp(y.Value))}
	default:
		var value *big.Int
		value, problem = arithmetic(runtime.FromBig(x.Value), op, runtime.FromBig(y.Value))
		if value != nil {
			return &ast.Number{Value: value}
		}
	}
	c.declarationErrorf(file, ast.RangeOf(whole), problem, format.Quote(whole))
	return nil
}

var (
	exactOperations = map[ast.Op]func(x, y runtime.BigInt) runtime.BigInt{
		ast.Add: runtime.BigInt.Add, ast.Sub: runtime.BigInt.Sub, ast.Mul: runtime.BigInt.Mul, ast.Div: runtime.BigInt.Div,
		ast.Mod: runtime.BigInt.Mod, ast.And: runtime.BigInt.And, ast.Or: runtime.BigInt.Or, ast.Xor: runtime.BigInt.Xor,
	}
	exactCounts = map[ast.Op]func(x runtime.BigInt, n uint64) runtime.BigInt{
		ast.Pow: runtime.BigInt.Pow, ast.Shl: runtime.BigInt.Lsh, ast.Shr: runtime.BigInt.Rsh,
	}
)

// arithmetic returns x op y, or a format that says why there is no such constant.
func arithmetic(x runtime.BigInt, op ast.Op, y runtime.BigInt) (value *big.Int, problem string) {
	switch count := y.Clamp(); {
	case count == 0 && (op == ast.Div || op == ast.Mod):
		return nil, "%s divides by zero"
	case exactOperations[op] != nil:
		value = exactOperations[op](x, y).ToBig()
	case ops.Binary(op).Rotates():
		return nil, "%s rotates a constant, which has no width"
	case count < 0:
		return nil, "%s has a negative exponent or shift count"
	case count <= mostConstantBits:
		value = exactCounts[op](x, uint64(count)).ToBig()
	}
	if value == nil || value.BitLen() >= mostConstantBits {
		return nil, tooLarge
	}
	return value, ""
}
