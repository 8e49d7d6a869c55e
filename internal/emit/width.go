package emit

import "github.com/dave/jennifer/jen"

// gofmt never breaks a line, so the emitter does. A tab counts as four columns.
const (
	lineWidth = 100
	tabWidth  = 4
)

// fits reports whether t fits on one line of the current block, beside so many other columns.
func (e *emitter) fits(t tree, others int) bool {
	return e.depth*tabWidth+others+t.width <= lineWidth
}

// wrap breaks t at as few of its gaps as make it fit. Other text takes so many
// columns before it on its first line, and after it on its last.
func (e *emitter) wrap(before int, t tree, after int) *jen.Statement {
	return wrapAt(e.depth, before, t, after)
}

// wrapAt is wrap for a line that is indented by so many tabs.
func wrapAt(depth, before int, t tree, after int) *jen.Statement {
	offset := depth*tabWidth + before // from a column of t to that on its line
	for i, g := range t.gaps {
		end := t.width + after
		if i+1 < len(t.gaps) {
			end = t.gaps[i+1].column - len(" ")
		}
		if offset+end > lineWidth {
			g.code.Line()
			offset = (depth+1)*tabWidth - g.column
		}
	}
	return t.code
}

// line is t as a statement of its own.
func (e *emitter) line(t tree) *jen.Statement { return e.wrap(0, t, 0) }

// field is one "Name: value" of a struct literal.
func field(name string, value tree) tree {
	return primary(jen.Id(name).Op(":").Add(value.code), columns(name)+len(": ")+value.width)
}

// tall is a composite literal with one item to a line.
func tall(typ tree, items []tree) *jen.Statement {
	return typ.code.CustomFunc(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, func(g *jen.Group) {
		for _, item := range items {
			g.Add(item.code)
		}
	})
}

// variable declares a package-level struct, with one field to a line if one line would be long.
func variable(name string, typ tree, fields ...tree) *jen.Statement {
	width := len("var  = ") + columns(name) + typ.width
	for _, f := range fields {
		width += f.width + len(", ")
	}
	if width > lineWidth {
		return jen.Var().Id(name).Op("=").Add(tall(typ, fields))
	}
	return jen.Var().Id(name).Op("=").Add(typ.values(fields...).code)
}
