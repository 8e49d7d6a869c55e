package interp

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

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
func (v Variable) TextPieces() Pieces {
	switch {
	case v.stack == nil:
		return v.list("{", ", ", "}")
	case len(v.stack.items) == 0:
		return func(yield func(string) bool) { yield("nil") }
	}
	return v.list("<", ", ", "]")
}

// JSONPieces is JSON in pieces.
func (v Variable) JSONPieces() Pieces { return v.list("[", ",", "]") }

func (v Variable) list(open, separator, close string) Pieces {
	return func(yield func(string) bool) {
		items := func(n int, item func(i int) bool) bool {
			more := yield(open)
			for i := 0; i < n && more; i++ {
				more = (i == 0 || yield(separator)) && item(i)
			}
			return more && yield(close)
		}
		var rows func(a *array) bool
		rows = func(a *array) bool {
			if len(a.rows) > 0 {
				return items(len(a.rows), func(i int) bool { return rows(&a.rows[i]) })
			}
			return items(len(a.cells), func(i int) bool { return yield(a.cells[i].String()) })
		}
		switch {
		case v.array != nil:
			rows(v.array)
		case v.stack != nil:
			n := len(v.stack.items)
			items(n, func(i int) bool { return yield(v.stack.items[n-1-i].String()) })
		case v.Type.Kind == types.Bool:
			yield(strconv.FormatBool(!v.cell.isZero()))
		default:
			yield(v.cell.String())
		}
	}
}

// shape writes the sizes of an array, following its first rows.
func (v Variable) shape() string {
	var text strings.Builder
	row := v.array
	for range v.Type.Rank() {
		fmt.Fprintf(&text, "[%d]", row.size())
		if len(row.rows) > 0 {
			row = &row.rows[0]
		} else {
			row = &array{}
		}
	}
	return text.String()
}
