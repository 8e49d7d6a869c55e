package studio

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp"
)

const (
	mostDrawn   = 400 // parts of one variable
	longestCell = 60
)

type variable struct {
	Name  string `json:"name"`
	Alias string `json:"alias"` // the outermost call's name for it, which is drawn in its place
	Value value  `json:"value"`
}

type value struct {
	Kind    string  `json:"kind"` // cell, array, stack or record
	Text    string  `json:"text,omitempty"`
	Field   string  `json:"field,omitempty"`
	Mark    string  `json:"mark,omitempty"`
	Parts   []value `json:"parts,omitempty"`
	Omitted int     `json:"omitted,omitempty"`
}

var (
	markNames = map[interp.Mark]string{interp.Read: "read", interp.Written: "written"}
	kindNames = map[types.Kind]string{types.Array: "array", types.Stack: "stack", types.Trail: "stack", types.Record: "record"}
)

func (r *run) draw(c interp.Call, drawn []interp.Variable) call {
	out := call{Proc: c.Proc().Name, Inverse: c.Inverse(), Depth: c.Depth(), Variables: []variable{}}
	for _, v := range c.Variables() {
		room := mostDrawn
		switch i := slices.IndexFunc(drawn, v.Is); {
		case i < 0:
			out.Variables = append(out.Variables, variable{Name: v.Name, Value: r.value(v, &room)})
		case drawn[i].Name != v.Name:
			out.Variables = append(out.Variables, variable{Name: v.Name, Alias: drawn[i].Name, Value: value{Kind: "cell"}})
		}
	}
	return out
}

func (r *run) value(v interp.Variable, room *int) value {
	out := value{Kind: kindNames[v.Type.Kind], Mark: markNames[r.stepper.Mark(v)]}
	switch *room--; v.Type.Kind {
	case types.Record:
		for i, field := range v.Type.Record().Fields {
			out.Parts = append(out.Parts, r.value(v.Field(i), room))
			out.Parts[i].Field = field.Name
		}
	case types.Array, types.Stack:
		for len(out.Parts) < v.Len() && *room > 0 {
			out.Parts = append(out.Parts, r.value(v.At(len(out.Parts)), room))
		}
		out.Omitted = v.Len() - len(out.Parts)
	case types.Trail:
		for saved := range v.Saved() {
			if *room <= 0 {
				break
			}
			out.Parts = append(out.Parts, r.value(saved, room))
		}
		out.Omitted = v.Len() - len(out.Parts)
	default:
		if out.Kind, out.Text = "cell", v.TextPieces().Head(longestCell); len(out.Text) > longestCell {
			out.Text = out.Text[:longestCell] + "…"
		}
	}
	return out
}
