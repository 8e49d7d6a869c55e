package studio

import (
	"cmp"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp"
)

const (
	mostDrawn    = 400 // parts of one variable
	deepestDrawn = 16  // refs in a row
	longestCell  = 60
)

type variable struct {
	Name  string `json:"name"`
	Alias string `json:"alias"` // the outermost call's name for it, which is drawn in its place
	Value value  `json:"value"`
}

type value struct {
	Kind    string  `json:"kind"` // cell, array, stack or record; a map is a record whose fields are its keys
	Text    string  `json:"text,omitempty"`
	Field   string  `json:"field,omitempty"`
	Mark    string  `json:"mark,omitempty"`
	Parts   []value `json:"parts,omitempty"`
	Omitted int     `json:"omitted,omitempty"`
}

var (
	markNames = map[interp.Mark]string{interp.Read: "read", interp.Written: "written"}
	kindNames = map[types.Kind]string{types.Array: "array", types.Stack: "stack", types.Trail: "stack", types.Record: "record", types.Map: "record"}
)

func (r *run) draw(c interp.Call, drawn []interp.Variable) call {
	out := call{Proc: c.Proc().Name, Inverse: c.Inverse(), Depth: c.Depth(), Variables: []variable{}}
	for _, v := range c.Variables() {
		d := drawing{stepper: r.stepper, room: mostDrawn, drawn: map[interp.Address]bool{}}
		switch i := slices.IndexFunc(drawn, v.Is); {
		case i < 0:
			out.Variables = append(out.Variables, variable{Name: v.Name, Value: d.value(v)})
		case drawn[i].Name != v.Name:
			out.Variables = append(out.Variables, variable{Name: v.Name, Alias: drawn[i].Name, Value: value{Kind: "cell"}})
		}
	}
	return out
}

// drawing is that of one variable.
type drawing struct {
	stepper *interp.Stepper
	room    int
	drawn   map[interp.Address]bool // the records behind refs
	refs    int                     // those followed on the way here
}

func (d *drawing) value(v interp.Variable) value {
	out := value{Kind: kindNames[v.Type.Kind], Mark: markNames[d.stepper.Mark(v)]}
	switch d.room--; v.Type.Kind {
	case types.Record:
		for i, field := range v.Type.Record().Fields {
			out.Parts = append(out.Parts, d.value(v.Field(i)))
			out.Parts[i].Field = field.Name
		}
	case types.Array, types.Stack:
		for len(out.Parts) < v.Len() && d.room > 0 {
			out.Parts = append(out.Parts, d.value(v.At(len(out.Parts))))
		}
		out.Omitted = v.Len() - len(out.Parts)
	case types.Trail:
		for saved := range v.Saved() {
			if d.room <= 0 {
				break
			}
			out.Parts = append(out.Parts, d.value(saved))
		}
		out.Omitted = v.Len() - len(out.Parts)
	case types.Map:
		for key, held := range v.Entries() {
			if d.room <= 0 {
				break
			}
			part := d.value(held)
			part.Field = cellText(key)
			out.Parts = append(out.Parts, part)
		}
		out.Omitted = v.Len() - len(out.Parts)
	case types.Ref:
		return d.follow(v, out.Mark)
	default:
		out.Kind, out.Text = "cell", cellText(v)
	}
	return out
}

// follow draws the record behind a ref in the ref's place, the first time that it is met.
func (d *drawing) follow(v interp.Variable, mark string) value {
	record, address, ok := v.Follow()
	if !ok {
		return value{Kind: "cell", Text: "nil", Mark: mark}
	} else if d.drawn[address] || d.room <= 0 || d.refs == deepestDrawn {
		return value{Kind: "cell", Text: "&…", Mark: mark}
	}
	d.drawn[address] = true
	d.refs++
	out := d.value(record)
	d.refs--
	out.Text, out.Mark = "&", cmp.Or(mark, out.Mark)
	return out
}

func cellText(v interp.Variable) string {
	text := v.TextPieces().Head(longestCell)
	if len(text) > longestCell {
		return strings.ToValidUTF8(text[:longestCell], "") + "…"
	}
	return text
}
