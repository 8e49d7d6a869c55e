package interp

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Pieces is a text that is made as it is read, since the whole of a large
// value's might not fit in memory.
type Pieces iter.Seq[string]

// Print writes the text. As in generated code, the writer's owner sees its errors.
func (p Pieces) Print(out io.Writer) {
	buffer := bufio.NewWriter(out)
	p.printTo(buffer)
	_ = buffer.Flush()
}

func (p Pieces) printTo(buffer *bufio.Writer) {
	p(func(piece string) bool {
		_, err := buffer.WriteString(piece)
		return err == nil
	})
}

// Head returns the whole text, or a start of it that is longer than length.
func (p Pieces) Head(length int) string {
	var text strings.Builder
	p(func(piece string) bool {
		text.WriteString(piece)
		return text.Len() <= length
	})
	return text.String()
}

func (p Pieces) String() string { return strings.Join(slices.Collect(iter.Seq[string](p)), "") }

// String writes v as show does: "a[2] = {1, 2}".
func (v Variable) String() string { return v.ShownPieces().String() }

// Text writes v's value as Janus prints it.
func (v Variable) Text() string { return v.TextPieces().String() }

// JSON writes v's value as JSON, a stack top first.
func (v Variable) JSON() string { return v.JSONPieces().String() }

// ShownPieces is String in pieces.
func (v Variable) ShownPieces() Pieces {
	return func(yield func(string) bool) {
		if yield(v.Name + v.shape() + " = ") {
			v.TextPieces()(yield)
		}
	}
}

// TextPieces is Text in pieces.
func (v Variable) TextPieces() Pieces { return v.pieces(&janusNotation) }

// JSONPieces is JSON in pieces.
func (v Variable) JSONPieces() Pieces { return v.pieces(&jsonNotation) }

// notation is a way to write values.
type notation struct {
	array, stack, field      [2]string // what stands before and after one, or a field's name
	separator, empty, goFunc string    // empty is a stack
	foreign                  func(entry) string
}

var (
	janusNotation = notation{
		array: [2]string{"{", "}"}, stack: [2]string{"<", "]"}, field: [2]string{"", " = "},
		separator: ", ", empty: "nil", goFunc: fault.Opaque, foreign: func(e entry) string { return e.text },
	}
	jsonNotation = notation{ // no character of a name needs escaping
		array: [2]string{"[", "]"}, stack: [2]string{"[", "]"}, field: [2]string{`"`, `":`},
		separator: ",", empty: "[]", goFunc: "null", foreign: func(e entry) string { return e.json },
	}
)

func (v Variable) pieces(in *notation) Pieces {
	return func(yield func(string) bool) { writer{in, v.machine, yield}.value(v.Type, v.ref) }
}

// writer's methods report whether more is wanted.
type writer struct {
	*notation
	machine *Machine
	yield   func(string) bool
}

func (w writer) value(t types.Type, r ref) bool {
	brackets := w.array
	switch t.Kind {
	case types.Bool:
		return w.yield(strconv.FormatBool(!r.cell.isZero()))
	case types.Func:
		return w.yield(w.goFunc)
	case types.Param:
		return w.yield(w.foreign(w.machine.tables[t.Param()].entry(*r.cell)))
	case types.Record:
		fields := t.Record().Fields
		return w.list([2]string{"{", "}"}, len(fields), func(i int) bool {
			return w.yield(w.field[0]+fields[i].Name+w.field[1]) && w.value(fields[i].Type, r.node.field(t, fields[i]))
		})
	case types.Trail:
		saved := slices.Collect(Variable{ref: r, machine: w.machine}.Saved())
		return w.list(w.stack, len(saved), func(i int) bool { return w.value(saved[i].Type, saved[i].ref) })
	case types.Stack:
		if brackets = w.stack; r.node.size() == 0 {
			return w.yield(w.empty)
		}
		fallthrough
	case types.Array:
		return w.list(brackets, r.node.size(), func(i int) bool { return w.value(t.Elem(), r.listed(i)) })
	default:
		requireInteger(t)
		return w.yield(r.cell.String())
	}
}

func (w writer) list(brackets [2]string, n int, item func(i int) bool) bool {
	more := w.yield(brackets[0])
	for i := 0; i < n && more; i++ {
		more = (i == 0 || w.yield(w.separator)) && item(i)
	}
	return more && w.yield(brackets[1])
}

// shape writes the sizes of an array, following its first rows.
func (v Variable) shape() string {
	var text strings.Builder
	row := v.node
	for range v.Type.Rank() {
		fmt.Fprintf(&text, "[%d]", row.size())
		if len(row.parts) > 0 {
			row = &row.parts[0]
		} else {
			row = &node{}
		}
	}
	return text.String()
}
