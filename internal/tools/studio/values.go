package studio

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp"
)

const (
	mostDrawn   = 400 // parts of one variable, and of all the records behind refs together
	longestCell = 60
)

type variable struct {
	Name  string `json:"name"`
	Alias string `json:"alias"` // the outermost call's name for it, which is drawn in its place
	Value value  `json:"value"`
}

// value is explained in protocol.ts, as Value.
type value struct {
	Kind    string  `json:"kind"`
	Text    string  `json:"text,omitempty"`
	Field   string  `json:"field,omitempty"`
	Mark    string  `json:"mark,omitempty"`
	Record  int     `json:"record,omitempty"`
	Cycle   bool    `json:"cycle,omitempty"`
	Parts   []value `json:"parts,omitempty"`
	Omitted int     `json:"omitted,omitempty"`
	Touched []value `json:"touched,omitempty"`
}

var (
	markNames = map[interp.Mark]string{interp.Read: "read", interp.Written: "written"}
	kindNames = map[types.Kind]string{
		types.Array: "array", types.Stack: "stack", types.Trail: "trail", types.Record: "record", types.Map: "map",
		types.Ref: "ref", types.F32: "float", types.F64: "float", types.Text: "text",
	}
)

// draw gives the outermost call, the innermost if that is another, and the records behind their refs.
func (r *run) draw() ([]call, []record) {
	behind := newHeap(r.stepper, r.numbers)
	outer, _ := r.stepper.CallAt(0)
	calls := []call{behind.call(outer, nil)}
	if inner := r.stepper.Call(); inner != outer {
		calls = append(calls, behind.call(inner, outer.Variables()))
	}
	r.numbers = behind.numbers
	return calls, behind.records
}

// call draws the variables of c, but for those that are drawn already.
func (h *heap) call(c interp.Call, drawn []interp.Variable) call {
	out := call{Proc: c.Proc().Name, Inverse: c.Inverse(), Depth: c.Depth(), Variables: []variable{}}
	for _, v := range trailsLast(c.Variables()) {
		d := drawing{heap: h, room: mostDrawn, onTrail: v.Type.Kind == types.Trail}
		switch i := slices.IndexFunc(drawn, v.Is); {
		case i < 0:
			out.Variables = append(out.Variables, variable{Name: v.Name, Value: d.value(v, isCharVariable(c, v.Name))})
		case drawn[i].Name != v.Name:
			out.Variables = append(out.Variables, variable{Name: v.Name, Alias: drawn[i].Name, Value: value{Kind: "cell"}})
		}
	}
	return out
}

// trailsLast keeps a growing trail from pushing the other variables down the page.
func trailsLast(vars []interp.Variable) []interp.Variable {
	var others, trails []interp.Variable
	for _, v := range vars {
		if v.Type.Kind == types.Trail {
			trails = append(trails, v)
		} else {
			others = append(others, v)
		}
	}
	return append(others, trails...)
}

// drawing is that of one variable, or of the records behind refs.
type drawing struct {
	heap    *heap
	room    int
	onTrail bool
}

// value draws v. If chars is set, its bytes were declared as chars.
func (d *drawing) value(v interp.Variable, chars bool) value {
	out := value{Kind: kindNames[v.Type.Kind], Mark: markNames[d.heap.stepper.Mark(v)]}
	switch d.room--; v.Type.Kind {
	case types.Record:
		for i, field := range v.Type.Record().Fields {
			out.Parts = append(out.Parts, d.field(field.Name, v.Field(i), isCharField(d.heap.stepper.Program(), field)))
		}
	case types.Array, types.Stack:
		out.Parts, out.Omitted = d.parts(items(v), v.Len(), chars)
		for i := range d.heap.stepper.TouchedFrom(v, len(out.Parts)) {
			out.Touched = append(out.Touched, d.field(strconv.Itoa(i), v.At(i), chars))
		}
		if chars && v.Type.IsArray() && v.Type.Elem().Kind == types.U8 {
			out.Kind = "string"
		}
	case types.Trail:
		out.Parts, out.Omitted = d.parts(v.Saved(), v.Len(), false)
	case types.Map:
		for key, held := range v.Entries() {
			if d.room > 0 {
				out.Parts = append(out.Parts, d.field(cellText(key), held, false))
			} else if d.heap.stepper.Touches(held) {
				out.Touched = append(out.Touched, d.field(cellText(key), held, false))
			}
		}
		out.Omitted = v.Len() - len(out.Parts)
	case types.Ref:
		d.heap.follow(v, &out, d.onTrail)
	default:
		out.Text = cellText(v)
		if chars && v.Type.Kind == types.U8 {
			out.Kind = "char"
		} else if out.Kind == "" {
			out.Kind = "cell"
		}
	}
	return out
}

func (d *drawing) field(name string, v interp.Variable, chars bool) value {
	out := d.value(v, chars)
	out.Field = name
	return out
}

func (d *drawing) parts(all iter.Seq[interp.Variable], size int, chars bool) (parts []value, omitted int) {
	for part := range all {
		if d.room <= 0 {
			break
		}
		parts = append(parts, d.value(part, chars))
	}
	return parts, size - len(parts)
}

func items(v interp.Variable) iter.Seq[interp.Variable] {
	return func(yield func(interp.Variable) bool) {
		for i := range v.Len() {
			if !yield(v.At(i)) {
				return
			}
		}
	}
}

func cellText(v interp.Variable) string {
	text := v.TextPieces().Head(longestCell)
	if len(text) > longestCell {
		return strings.ToValidUTF8(text[:longestCell], "") + "…"
	}
	return text
}
