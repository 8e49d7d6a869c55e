package evaluate

import (
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// Value is a Go value. Copies of an array or a stack share their contents.
type Value struct {
	set   bool
	n     int64 // a machine integer, or a bool
	big   runtime.BigInt
	text  string
	items []Value
	stack *[]Value // bottom first
}

// Len returns the length of an array.
func (v *Value) Len() int { return len(v.items) }

// At returns an element or a row.
func (v *Value) At(i int) *Value { return &v.items[i] }

// Exchange swaps two values, as Go does: rows change places, whatever their lengths.
func (v *Value) Exchange(other *Value) { *v, *other = *other, *v }

func number(n int64) Value             { return Value{set: true, n: n} }
func exact(n runtime.BigInt) Value     { return Value{set: true, big: n} }
func textValue(text string) Value      { return Value{set: true, text: text} }
func array(items []Value) Value        { return Value{set: true, items: items} }
func truth(b bool) Value               { return number(int64(runtime.Bit(b))) }
func stackFromTop(items []Value) Value { return Value{set: true, stack: new(reversed(items))} }

func reversed(items []Value) []Value {
	items = slices.Clone(items)
	slices.Reverse(items)
	return items
}

func zeros(sizes []Value) Value {
	if len(sizes) == 0 {
		return number(0)
	}
	items := make([]Value, sizes[0].n)
	for i := range items {
		items[i] = zeros(sizes[1:])
	}
	return array(items)
}

func (v Value) clone() Value {
	if v.stack != nil {
		v.stack = new(slices.Clone(*v.stack))
	}
	v.items = slices.Clone(v.items)
	for i, item := range v.items {
		v.items[i] = item.clone()
	}
	return v
}

func equal(a, b Value) bool {
	return a.n == b.n && a.big == b.big && slices.EqualFunc(a.items, b.items, equal) &&
		(a.stack == nil || slices.EqualFunc(*a.stack, *b.stack, equal))
}

// parse reads the compact JSON at the start of text.
func parse(text string, t types.Type) (v Value, rest string) {
	if t.IsScalar() {
		end := strings.IndexAny(text+",", ",]")
		switch word := text[:end]; {
		case t.Kind == types.Bool:
			return truth(word == "true"), text[end:]
		case t.Kind == types.Big:
			return exact(runtime.BigLiteral(word)), text[end:]
		default:
			return number(runtime.BigLiteral(word).Int64()), text[end:]
		}
	}
	var items []Value
	for rest = text[1:]; rest[0] != ']'; rest = strings.TrimPrefix(rest, ",") {
		v, rest = parse(rest, t.Elem())
		items = append(items, v)
	}
	if t.Kind == types.Stack {
		return stackFromTop(items), rest[1:]
	}
	return array(items), rest[1:]
}

func (v Value) json(t types.Type) string { return v.write(t, "[", ",", "]") }

// janus writes v as a program prints it.
func (v Value) janus(t types.Type) string {
	switch {
	case v.stack == nil:
		return v.write(t, "{", ", ", "}")
	case len(*v.stack) == 0:
		return "nil"
	}
	return v.write(t, "<", ", ", "]")
}

func (v Value) write(t types.Type, open, separator, close string) string {
	switch {
	case !t.IsScalar():
	case t.Kind == types.Text:
		return v.text
	case t.Kind == types.Bool:
		return strconv.FormatBool(v.n != 0)
	case t.Kind == types.Big:
		return v.big.String()
	case t.Kind == types.U64:
		return strconv.FormatUint(uint64(v.n), 10)
	default:
		return strconv.FormatInt(v.n, 10)
	}
	items := v.items
	if v.stack != nil {
		items = reversed(*v.stack)
	}
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.write(t.Elem(), open, separator, close)
	}
	return open + strings.Join(texts, separator) + close
}
