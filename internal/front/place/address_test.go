package place

import (
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/front/types"
)

// The records are struct Pos { int x, int y } and struct Node { int key, Pos at, stack s }.
func records() (pos, node *types.RecordType) {
	integer := types.Of(types.Int)
	pos, node = &types.RecordType{Name: "Pos"}, &types.RecordType{Name: "Node"}
	pos.Add(&types.Field{Name: "x", Type: integer})
	pos.Add(&types.Field{Name: "y", Type: integer})
	node.Add(&types.Field{Name: "key", Type: integer})
	node.Add(&types.Field{Name: "at", Type: types.RecordOf(pos)})
	node.Add(&types.Field{Name: "s", Type: types.StackOf(integer)})
	return pos, node
}

func TestMeetBehindRefs(t *testing.T) {
	pos, node := records()
	starts := map[string]Path{
		"*Node": {Root: NoRoot, Behind: node, End: types.RecordOf(node)},
		"*Pos":  {Root: NoRoot, Behind: pos, End: types.RecordOf(pos)},
		"node":  {Root: 0, End: types.RecordOf(node)},
		"pos":   {Root: 1, End: types.RecordOf(pos)},
		"nodes": {Root: 2, End: types.ArrayOf(types.RecordOf(node), 1)},
		"ref":   {Root: 3, End: types.RefTo(node)},
		"t":     {Root: 4, End: types.ParamOf(&types.TypeParam{Name: "T"})},
		"ts":    {Root: 5, End: types.ArrayOf(types.ParamOf(&types.TypeParam{Name: "T"}), 1)},
	}
	// A path is a start, then fields and indices: "nodes i key". "#" ends one of which only the size is read.
	path := func(text string) Path {
		words := strings.Fields(text)
		p := starts[words[0]]
		for _, word := range words[1:] {
			switch word {
			case "#":
				p.OnlySize = true
			case "i":
				p.Steps, p.End = append(p.Steps, Step{}), p.End.Elem()
			default:
				field := p.End.Record().Field(word)
				p.Steps, p.End = append(p.Steps, Step{field}), field.Type
			}
		}
		return p
	}
	never := Meeting{Indices: -1}
	for _, c := range []struct {
		written, other string
		want           Meeting
	}{
		{"*Node key", "*Node key", Meeting{ByAddress: true}},
		{"*Node key", "*Node at x", never},
		{"*Node key", "node key", Meeting{ByAddress: true}},
		{"*Node key", "nodes i key", Meeting{ByAddress: true, Other: 1}},
		{"nodes i", "*Node at y", Meeting{ByAddress: true, Written: 1}},
		{"*Pos x", "*Node at x", Meeting{ByAddress: true, Other: 1}},
		{"*Node at x", "pos x", Meeting{ByAddress: true, Written: 1}},
		{"*Node at x", "pos y", never},
		{"*Node s i", "*Node s i", Meeting{ByAddress: true, Indices: 1}},
		{"*Node s i", "*Node s #", never},
		{"*Node s", "*Node s #", Meeting{ByAddress: true}},
		{"*Node", "node s #", Meeting{ByAddress: true}},
		{"*Pos x", "nodes", Meeting{ByAddress: true, Inside: true}},
		{"nodes i", "*Pos x", Meeting{ByAddress: true, Inside: true, Written: 1}},
		{"*Node key", "nodes #", never},
		{"*Node key", "ref", never},
		{"*Node key", "t", never},
		{"*Node key", "ts i", Meeting{ByAddress: true, Inside: true, Other: 1}},
	} {
		got, can := Meet(path(c.written), path(c.other))
		if !can {
			got = never
		}
		if got != c.want {
			t.Errorf("%s against %s: got %+v, want %+v", c.written, c.other, got, c.want)
		}
	}
}
