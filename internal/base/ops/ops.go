// Package ops is the one table of operations: Janus's operators, and the further ones that
// lowered code is built from. Every stage asks it what an operation is, so the order of the
// constants means nothing.
package ops

// Op is an operation.
type Op uint8

// The operations.
const (
	None Op = iota

	Add
	Sub
	Mul
	Div // Janus's, which rounds down
	Mod
	Quo // Go's, which rounds toward zero
	Rem
	FracMul // X * Y / 2**31, in the classic dialect
	And
	Or
	Xor
	Pow
	Shl
	Shr
	ShrZero // Shr that fills with zeros, in the classic dialect
	Rotl    // rotation by a count modulo the width
	Rotr

	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	Inside  // 0 <= X < Y, where Y is a length
	Outside // its negation

	AndAlso
	OrElse

	Neg
	Complement
	Not

	// Only lowered code has the rest.

	Const  // Value, or for a large exact integer the digits in Name
	Text   // Name
	Float  // Value has its bits as a float64, even if its type is f32
	Ref    // a variable
	Extern // the func Name, which the program declares
	Index
	Entry  // the value that a map has for a key. A missing one reads as zero, and is never written
	Cells  // the items of a stack, as an array
	Follow // the record that a ref points to
	Field
	Deref // a variable of a record or a stack is a pointer; this is what it points to
	Addr
	Len // of a slice, a stack, a map or a text
	Convert
	Use    // a call of one of the functions that package helper describes
	Apply  // the first argument is a func
	Order  // the func that compares two values of a type
	Layout // the runtime.Layout of Type, which is a record, a map, a ref or foreign
	Type   // Type itself, as a type argument of the helper that takes it
	Make   // a zero: an array of the sizes in Args, a new stack, map or record, a type parameter's or a foreign one
	List   // a slice of Args

	count
)

// Class groups the operations that are typed alike.
type Class uint8

// The classes.
const (
	Arithmetic Class = iota + 1 // two integers of one type give that type
	Counted                     // an integer and a count of any integer type give the first's type
	Comparison                  // two values of one type give a condition
	Bounds                      // an index and a length give a condition
	Logical                     // two conditions; the second is evaluated only if it matters
	Prefix                      // one operand gives its own type
	Leaf                        // no operands
	Part                        // a step from a variable towards a place
	Measure                     // one operand gives another type
	Invocation                  // a call or a construction, with any operands
)

// Properties is one row of the table.
type Properties struct {
	Name  string // for dumps of lowered code
	Class Class

	Janus string // how ast.Op spells it, if Janus has it
	Level int    // Janus's precedence of a binary operator, from 2, the tightest, to 8

	Go     string // Go's operator for machine integers, if it has one
	Helper string // the method of runtime.BigInt, and without Go the function of package runtime

	Undo     Op // what undoes the update "x op= e", if there is such an update
	Negated  Op // gives the opposite condition
	Mirrored Op // gives the same with its operands exchanged

	Bitwise bool
	Partial bool // some right operands make it fail, such as a zero divisor or a negative count
}

var table = [count]Properties{
	Add:     {Name: "+", Class: Arithmetic, Janus: "+", Level: 4, Go: "+", Helper: "Add", Undo: Sub},
	Sub:     {Name: "-", Class: Arithmetic, Janus: "-", Level: 4, Go: "-", Helper: "Sub", Undo: Add},
	Mul:     {Name: "*", Class: Arithmetic, Janus: "*", Level: 3, Go: "*", Helper: "Mul", Undo: Div},
	Div:     {Name: "div", Class: Arithmetic, Janus: "/", Level: 3, Helper: "Div", Undo: Mul, Partial: true},
	Mod:     {Name: "mod", Class: Arithmetic, Janus: "%", Level: 3, Helper: "Mod", Partial: true},
	Quo:     {Name: "quo", Class: Arithmetic, Go: "/", Partial: true},
	Rem:     {Name: "rem", Class: Arithmetic, Go: "%", Partial: true},
	FracMul: {Name: "*/", Class: Arithmetic, Janus: "*/", Level: 3},
	And:     {Name: "&", Class: Arithmetic, Janus: "&", Level: 7, Go: "&", Helper: "And", Bitwise: true},
	Or:      {Name: "|", Class: Arithmetic, Janus: "|", Level: 7, Go: "|", Helper: "Or", Bitwise: true},
	Xor:     {Name: "^", Class: Arithmetic, Janus: "^", Level: 7, Go: "^", Helper: "Xor", Undo: Xor, Bitwise: true},

	Pow:     {Name: "**", Class: Counted, Janus: "**", Level: 2, Helper: "Pow", Partial: true},
	Shl:     {Name: "<<", Class: Counted, Janus: "<<", Level: 5, Go: "<<", Helper: "Lsh", Bitwise: true, Partial: true},
	Shr:     {Name: ">>", Class: Counted, Janus: ">>", Level: 5, Go: ">>", Helper: "Rsh", Bitwise: true, Partial: true},
	ShrZero: {Name: "shrZero", Class: Counted, Janus: ">>0", Level: 5, Bitwise: true, Partial: true}, // no source spells it so
	Rotl:    {Name: "<<<", Class: Counted, Janus: "<<<", Level: 5, Undo: Rotr, Bitwise: true},
	Rotr:    {Name: ">>>", Class: Counted, Janus: ">>>", Level: 5, Undo: Rotl, Bitwise: true},

	Eq:      {Name: "==", Class: Comparison, Janus: "=", Level: 6, Go: "==", Negated: Ne, Mirrored: Eq},
	Ne:      {Name: "!=", Class: Comparison, Janus: "!=", Level: 6, Go: "!=", Negated: Eq, Mirrored: Ne},
	Lt:      {Name: "<", Class: Comparison, Janus: "<", Level: 6, Go: "<", Negated: Ge, Mirrored: Gt},
	Le:      {Name: "<=", Class: Comparison, Janus: "<=", Level: 6, Go: "<=", Negated: Gt, Mirrored: Ge},
	Gt:      {Name: ">", Class: Comparison, Janus: ">", Level: 6, Go: ">", Negated: Le, Mirrored: Lt},
	Ge:      {Name: ">=", Class: Comparison, Janus: ">=", Level: 6, Go: ">=", Negated: Lt, Mirrored: Le},
	Inside:  {Name: "inside", Class: Bounds, Negated: Outside},
	Outside: {Name: "outside", Class: Bounds, Negated: Inside},

	AndAlso: {Name: "&&", Class: Logical, Janus: "&&", Level: 8, Go: "&&", Negated: OrElse},
	OrElse:  {Name: "||", Class: Logical, Janus: "||", Level: 8, Go: "||", Negated: AndAlso},

	Neg:        {Name: "-", Class: Prefix, Janus: "-", Go: "-", Helper: "Neg"},
	Complement: {Name: "~", Class: Prefix, Janus: "~", Go: "^", Helper: "Not"},
	Not:        {Name: "!", Class: Prefix, Janus: "!", Go: "!"},

	Const:   {Name: "const", Class: Leaf},
	Text:    {Name: "text", Class: Leaf},
	Ref:     {Name: "ref", Class: Leaf},
	Float:   {Name: "float", Class: Leaf},
	Extern:  {Name: "extern", Class: Leaf},
	Entry:   {Name: "entry", Class: Part},
	Cells:   {Name: "cells", Class: Part},
	Follow:  {Name: "follow", Class: Part},
	Index:   {Name: "index", Class: Part},
	Field:   {Name: "field", Class: Part},
	Deref:   {Name: "deref", Class: Part},
	Addr:    {Name: "addr", Class: Part},
	Len:     {Name: "len", Class: Measure},
	Convert: {Name: "convert", Class: Measure},
	Use:     {Name: "use", Class: Invocation},
	Apply:   {Name: "apply", Class: Invocation},
	Order:   {Name: "order", Class: Invocation},
	Layout:  {Name: "layout", Class: Invocation},
	Type:    {Name: "type", Class: Invocation},
	Make:    {Name: "make", Class: Invocation},
	List:    {Name: "list", Class: Invocation},
}

// Row returns op's properties, which must not be changed.
func (op Op) Row() *Properties { return &table[op] }

// Is reports whether op is of the class.
func (op Op) Is(class Class) bool { return table[op].Class == class }

// Computes reports whether op makes a number of two numbers.
func (op Op) Computes() bool { return op.Is(Arithmetic) || op.Is(Counted) }

// Relates reports whether op makes a condition of two values that are not its clauses.
func (op Op) Relates() bool { return op.Is(Comparison) || op.Is(Bounds) }

// Divides reports whether op is a quotient or a remainder.
func (op Op) Divides() bool { return op.Is(Arithmetic) && op.Row().Partial }

// Rotates reports whether op is <<< or >>>.
func (op Op) Rotates() bool { return op == Rotl || op == Rotr }

// Orders reports whether op is one of <, <=, > and >=.
func (op Op) Orders() bool { return op.Is(Comparison) && op.Row().Mirrored != op }

// AnyNumber is what Operands returns for an invocation.
const AnyNumber = -1

// Operands returns how many operands op takes.
func (op Op) Operands() int {
	switch op.Row().Class {
	case Leaf:
		return 0
	case Prefix, Measure:
		return 1
	case Part:
		if op == Index || op == Entry {
			return 2
		}
		return 1
	case Arithmetic, Counted, Comparison, Bounds, Logical:
		return 2
	case Invocation:
	}
	return AnyNumber
}

// All returns every operation.
func All() (all []Op) {
	for op := None + 1; op < count; op++ {
		all = append(all, op)
	}
	return all
}

func (op Op) String() string { return table[op].Name }

var binaries, prefixes = func() (binaries, prefixes map[string]Op) {
	binaries, prefixes = map[string]Op{}, map[string]Op{}
	for op, row := range table {
		if row.Class == Prefix {
			prefixes[row.Janus] = Op(op)
		} else if row.Janus != "" {
			binaries[row.Janus] = Op(op)
		}
	}
	return binaries, prefixes
}()

// Binary returns the binary operator that an ast.Op spells, or None.
func Binary[S ~string](spelling S) Op { return binaries[string(spelling)] }

// Unary is Binary for an operator that stands before its one operand.
func Unary[S ~string](spelling S) Op { return prefixes[string(spelling)] }
