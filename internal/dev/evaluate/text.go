package evaluate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/front/types"
)

// printer writes one value as a program prints it.
type printer struct {
	*Machine
	bare     bool // a text has no quotes, as with Go's %v
	followed map[*Value]bool
}

// format is the runtime's Format.
func (m *Machine) format(v Value, t types.Type) string { return (&printer{Machine: m}).print(v, t) }

// sprint is Go's %v, or for a container the runtime's helpers that use it on each cell.
func (m *Machine) sprint(v Value, t types.Type) string {
	return (&printer{Machine: m, bare: true}).print(v, t)
}

func (m *Machine) partType(t types.Type, i int) types.Type {
	if t.Kind == types.Record {
		return m.lowerer.Int.Resolve(t.Record().Fields[i].Type)
	}
	return t.Elem()
}

func (p *printer) print(v Value, t types.Type) string {
	switch t.Kind {
	case types.Array, types.Stack, types.Record:
		return p.parts(v, t)
	case types.Map:
		return p.entries(v, t)
	case types.Ref:
		return p.ref(v, t)
	case types.Text:
		if p.bare {
			return v.text
		}
		return strconv.Quote(v.text)
	case types.F64:
		return fmt.Sprint(v.float)
	case types.F32:
		return fmt.Sprint(float32(v.float))
	default:
		return p.spell(v, t)
	}
}

func (p *printer) parts(v Value, t types.Type) string {
	items := v.listed()
	p.bare = p.bare && t.Kind != types.Record
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = p.print(item, p.partType(t, i))
		if t.Kind == types.Record {
			texts[i] = t.Record().Fields[i].Name + " = " + texts[i]
		}
	}
	switch {
	case v.stack == nil:
		return "{" + strings.Join(texts, ", ") + "}"
	case len(texts) == 0:
		return "nil"
	}
	return "<" + strings.Join(texts, ", ") + "]"
}

func (p *printer) entries(m Value, t types.Type) string {
	p.bare = false
	var texts []string
	for _, e := range p.sorted(m, t) {
		texts = append(texts, p.print(e.key, t.Key())+": "+p.print(e.value, t.Elem()))
	}
	return "{" + strings.Join(texts, ", ") + "}"
}

func (p *printer) ref(v Value, t types.Type) string {
	switch {
	case v.pointer == nil:
		return "nil"
	case p.followed[v.pointer]:
		return "&…"
	case p.followed == nil:
		p.followed = map[*Value]bool{}
	}
	p.followed[v.pointer] = true
	return "&" + p.print(*v.pointer, types.RecordOf(t.Pointee()))
}

func bytesOf(text string) (bytes []Value) {
	for _, b := range []byte(text) {
		bytes = append(bytes, number(int64(b)))
	}
	return bytes
}

func (u use) holdsText() Value {
	same := func(a, b Value) bool { return integerOf(types.U8, a).Cmp(integerOf(types.U8, b)) == 0 }
	return truth(slices.EqualFunc(u.args[0].items, bytesOf(u.args[1].text), same))
}
