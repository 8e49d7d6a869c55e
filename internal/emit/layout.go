package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file writes the runtime.Layouts, which tell the runtime how to print, copy and compare
// a value. Each record and foreign type that needs one has a variable in the checks file.

// nameForeignLayouts does for the foreign types what nameRecords does for the records.
func (n *packageNames) nameForeignLayouts(g *generator) {
	n.foreignLayouts = map[*types.Declared]string{}
	for _, named := range g.program.Named {
		if d := named.Type.Declared(); named.Type.Kind == types.Foreign {
			name := numbered("layout"+gocode.Exported(d.Name), n.isTaken)
			n.foreignLayouts[d], n.taken[name] = name, true
		}
	}
}

// layout writes the layout of a type, and notes the variables that it needs.
func (w *writer) layout(t types.Type) tree {
	w.needLayout(t)
	return w.layoutOf(t)
}

func (w *writer) needLayout(t types.Type) {
	switch r := recordIn(t); {
	case t.IsContainer():
		if t.Kind == types.Map {
			w.needLayout(t.Key())
		}
		w.needLayout(t.Elem())
	case t.Kind == types.Foreign:
		w.printed.Store(t.Declared(), true)
	case r != nil:
		if _, known := w.printed.LoadOrStore(r, true); !known {
			for _, field := range r.Fields {
				w.needLayout(field.Type)
			}
		}
	}
}

// recordIn returns the record that lies below t's containers or that a ref there points to, or nil.
func recordIn(t types.Type) *types.RecordType {
	switch t = t.Innermost(); t.Kind {
	case types.Record:
		return t.Record()
	case types.Ref:
		return t.Pointee()
	default:
		return nil
	}
}

func hasLayout(t types.Type) bool {
	return recordIn(t) != nil || t.Holds(types.Map, types.Foreign)
}

func (w *writer) layoutOf(t types.Type) tree {
	switch {
	case !hasLayout(t):
		return id("nil")
	case t.Kind == types.Map:
		return w.runtime("MapLayout").call(w.layoutOf(t.Key()), w.layoutOf(t.Elem()), boolean(t.Elem().Kind == types.Stack))
	case t.IsContainer():
		return w.layoutOf(t.Elem())
	case t.Kind == types.Foreign:
		return id(w.names.foreignLayouts[t.Declared()])
	}
	return id(w.names.layouts[recordIn(t)])
}

// layouts declares those that are used, of the types that belong in a file.
func (w *writer) layouts(file string) (code []jen.Code, names []gocode.Name) {
	for _, named := range w.program.Named {
		d := named.Type.Declared()
		if _, used := w.printed.Load(d); used && w.hostOf(named.File) == file {
			name := w.names.foreignLayouts[d]
			decl := jen.Var().Id(name).Op("=").Add(w.foreignLayout(named.Type).code)
			code = append(code, documented(decl, name+" is how Janus compares the type "+d.Name+"."))
			names = append(names, nameFrom(name, named.File, named.Syntax.Name, "type"))
		}
	}
	for _, r := range w.program.Records {
		if _, used := w.printed.Load(r.RecordType); used && w.hostOf(r.File) == file {
			name := w.names.layouts[r.RecordType]
			decl := jen.Var().Id(name).Op("=").Add(w.recordLayout(r.RecordType))
			code = append(code, documented(decl, name+" is how Janus prints the record "+r.Name+"."))
			names = append(names, nameFrom(name, r.File, r.Syntax.Name, "struct"))
		}
	}
	return code, names
}

func (w *writer) foreignLayout(t types.Type) tree {
	by := func(equal tree) tree {
		literal := jen.Func().Params(jen.List(jen.Id("a"), jen.Id("b")).Add(w.valueType(t).code)).Bool().Block(jen.Return(equal.code))
		return w.runtime("ForeignLayout").call(primary(literal, 0))
	}
	switch t.Declared().Equality {
	case types.ByOperator:
		return w.runtime("ComparableLayout").instance(w.valueType(t)).call()
	case types.ByEqual:
		return by(id("a").dot("Equal").call(id("b")))
	case types.ByCmp:
		return by(binary(id("a").dot("Cmp").call(id("b")), "==", numeral(0)))
	case types.Incomparable:
	}
	return w.runtime("ForeignLayout").instance(w.valueType(t)).call(id("nil"))
}

// recordLayout writes the value of a record's variable. Go refuses variables that refer to
// each other, so where refs lead round in a circle, the first of its records makes all their
// layouts and ties them together. The others find theirs in that one:
//
//	var layoutList = func() runtime.Layout {
//		layoutList := runtime.Layout{{Janus: "head", Go: "Head"}}
//		layoutNode := runtime.Layout{{Janus: "key", Go: "Key"}, {Janus: "owner", Go: "Owner"}}
//		layoutList[0].Of = layoutNode
//		layoutNode[1].Of = layoutList
//		return layoutList
//	}()
//	var layoutNode = layoutList[0].Of
func (w *writer) recordLayout(r *types.RecordType) jen.Code {
	circle := w.circleOf(r)
	if len(circle) == 0 {
		return w.layoutRows(r, nil)
	}
	if circle[0] != r {
		return w.pathTo(r, routesFrom(circle[0]), circle[0]).code
	}
	var rows, ties []jen.Code
	for _, member := range circle {
		name := w.names.layouts[member]
		rows = append(rows, jen.Id(name).Op(":=").Add(w.layoutRows(member, circle)))
		for i, f := range member.Fields {
			if slices.Contains(circle, recordIn(f.Type)) {
				ties = append(ties, id(name).index(numeral(int64(i))).dot("Of").gets("=", w.layoutOf(f.Type)).code)
			}
		}
	}
	body := append(append(rows, ties...), jen.Return(jen.Id(w.names.layouts[r])))
	return jen.Func().Params().Add(w.runtime("Layout").code).Block(body...).Call()
}

// layoutRows leaves out the layouts of the fields that lead into the circle.
func (w *writer) layoutRows(r *types.RecordType, circle []*types.RecordType) jen.Code {
	var rows []tree
	for i, f := range r.Fields {
		row := []tree{field("Janus", quoted(f.Name)), field("Go", quoted(w.names.structs[r].Fields[i].Name))}
		if f.Type.Kind == types.Stack {
			row = append(row, field("Stack", boolean(true)))
		}
		if hasLayout(f.Type) && !slices.Contains(circle, recordIn(f.Type)) {
			row = append(row, field("Of", w.layoutOf(f.Type)))
		}
		rows = append(rows, nothing().values(row...))
	}
	return tall(w.runtime("Layout"), rows)
}

// route is the last step of a way to a record: a field of another.
type route struct {
	from  *types.RecordType
	field int
}

// routesFrom finds a shortest way to each record that r's fields lead to, which may include r.
func routesFrom(r *types.RecordType) map[*types.RecordType]route {
	routes := map[*types.RecordType]route{}
	for next := []*types.RecordType{r}; len(next) > 0; next = next[1:] {
		for i, f := range next[0].Fields {
			to := recordIn(f.Type)
			if _, found := routes[to]; to != nil && !found {
				routes[to], next = route{next[0], i}, append(next, to)
			}
		}
	}
	return routes
}

// circleOf lists the records that r leads to and that lead back to it, in the program's order.
func (w *writer) circleOf(r *types.RecordType) (circle []*types.RecordType) {
	if !types.RecordOf(r).Holds(types.Ref) {
		return nil
	}
	ahead := routesFrom(r)
	for _, other := range w.program.Records {
		if ahead[other.RecordType].from != nil && routesFrom(other.RecordType)[r].from != nil {
			circle = append(circle, other.RecordType)
		}
	}
	return circle
}

// pathTo writes where r's layout lies inside that of first.
func (w *writer) pathTo(r *types.RecordType, routes map[*types.RecordType]route, first *types.RecordType) tree {
	if r == first {
		return id(w.names.layouts[first])
	}
	last := routes[r]
	path := w.pathTo(last.from, routes, first).index(numeral(int64(last.field))).dot("Of")
	for t := last.from.Fields[last.field].Type; t.IsContainer(); t = t.Elem() {
		if t.Kind == types.Map {
			path = path.index(numeral(0)).dot("Of")
		}
	}
	return path
}
