package interp

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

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
	return func(yield func(string) bool) {
		w := writer{yield: yield}
		w.write(v, (&janusNotation{writer: &w}).begin)
	}
}

// writer writes nested values. It keeps its own stack, since a list of refs may be of any length.
type writer struct {
	yield   func(string) bool
	stopped bool // no more is wanted
	open    []openValue
}

// openValue is a record or a container whose parts are being written.
type openValue struct {
	next, size int
	part       func(i int) (before string, _ Variable)
	closing    string
	refs       int // those followed on the way to it
}

func (w *writer) put(piece string) bool {
	w.stopped = w.stopped || piece != "" && !w.yield(piece)
	return !w.stopped
}

// write has begin write a scalar, or enter any other value.
func (w *writer) write(v Variable, begin func(Variable)) {
	for begin(v); len(w.open) > 0 && !w.stopped; {
		top := &w.open[len(w.open)-1]
		if top.next == top.size {
			w.put(top.closing)
			w.open = w.open[:len(w.open)-1]
			continue
		}
		before, part := top.part(top.next)
		top.next++
		w.put(before)
		begin(part)
	}
}

func (w *writer) refsFollowed() int {
	if len(w.open) == 0 {
		return 0
	}
	return w.open[len(w.open)-1].refs
}

func (w *writer) enter(opening, closing string, size int, part func(i int) (string, Variable)) {
	w.put(opening)
	w.open = append(w.open, openValue{size: size, part: part, closing: closing, refs: w.refsFollowed()})
}

// enterList enters an array, a stack or a trail.
func (w *writer) enterList(v Variable, opening, separator, closing string) {
	if v.Type.Kind == types.Trail {
		saved := slices.Collect(v.Saved())
		w.enter(opening, closing, len(saved), func(i int) (string, Variable) { return unlessFirst(i, separator), saved[i] })
		return
	}
	elem := v.Type.Elem()
	w.enter(opening, closing, v.Len(), func(i int) (string, Variable) { return unlessFirst(i, separator), v.with(elem, v.listed(i)) })
}

// enterRecord writes label's text before each field.
func (w *writer) enterRecord(v Variable, opening string, label func(i int, name string) string) {
	fields := v.Type.Record().Fields
	w.enter(opening, "}", len(fields), func(i int) (string, Variable) {
		return label(i, fields[i].Name), v.machine.variable("", fields[i].Type, v.node.field(v.Type, fields[i]))
	})
}

// enterPairs enters a map, and writes its keys as values. Those of two entries have separator between them.
func (w *writer) enterPairs(v Variable, opening, between, separator, closing string) {
	sorted := v.node.entries.sorted(v.Type.Key())
	w.enter(opening, closing, 2*len(sorted), func(i int) (string, Variable) {
		if i%2 == 0 {
			return unlessFirst(i, separator), v.machine.variable("", v.Type.Key(), keyValue(sorted[i/2].key))
		}
		return between, v.with(v.Type.Elem(), sorted[i/2].value)
	})
}

// with returns an element of v, without the cost of a name.
func (v Variable) with(t types.Type, r ref) Variable {
	v.Type, v.ref = t, r
	return v
}

func unlessFirst(i int, separator string) string {
	if i == 0 {
		return ""
	}
	return separator
}

// inChunks yields a text in short pieces, and splits no character.
func inChunks(text string, yield func(string) bool) {
	const longest = 256
	for text != "" {
		end := min(len(text), longest)
		for limit := min(len(text), end+utf8.UTFMax-1); end < limit && !utf8.RuneStart(text[end]); {
			end++
		}
		if !yield(text[:end]) {
			return
		}
		text = text[end:]
	}
}

// putQuoted writes a text as quote does, a piece at a time.
func (w *writer) putQuoted(text string, quote func(string) string) {
	w.put(`"`)
	inChunks(text, func(chunk string) bool {
		quoted := quote(chunk)
		return w.put(quoted[1 : len(quoted)-1])
	})
	w.put(`"`)
}

// deepestPrinted is how many refs in a row are followed.
const deepestPrinted = 10_000

// janusNotation writes values as show does.
type janusNotation struct {
	*writer
	printed map[Address]bool
}

func (w *janusNotation) begin(v Variable) {
	switch v.Type.Kind {
	case types.Bool:
		w.put(strconv.FormatBool(!v.cell.isZero()))
	case types.Func:
		w.put(fault.Opaque)
	case types.F64, types.F32:
		w.put(floatText(*v.cell, v.Type.Kind.Bits()))
	case types.Text:
		if v.generic { // generated code cannot tell it from any other value of a type parameter
			inChunks(v.cell.text(), w.put)
		} else {
			w.putQuoted(v.cell.text(), strconv.Quote)
		}
	case types.Foreign:
		inChunks(foreignJSON(*v.cell), w.put)
	case types.Ref:
		w.follow(v)
	case types.Record:
		w.enterRecord(v, "{", janusLabel)
	case types.Map:
		v.generic = false // here generated code quotes any text
		w.enterPairs(v, "{", ": ", ", ", "}")
	case types.Array:
		w.enterList(v, "{", ", ", "}")
	case types.Stack, types.Trail:
		if v.Type.Kind == types.Stack && v.Len() == 0 {
			w.put("nil")
		} else {
			w.enterList(v, "<", ", ", "]")
		}
	default:
		requireInteger(v.Type)
		w.put(v.cell.String())
	}
}

func janusLabel(i int, name string) string { return unlessFirst(i, ", ") + name + " = " }

func (w *janusNotation) follow(v Variable) {
	switch record, address, ok := v.Follow(); {
	case !ok:
		w.put("nil")
	case w.printed[address] || w.refsFollowed() >= deepestPrinted:
		w.put("&…")
	default:
		if w.printed == nil {
			w.printed = map[Address]bool{}
		}
		w.printed[address] = true
		w.enterRecord(record, "&{", janusLabel)
		w.open[len(w.open)-1].refs++
	}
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
