package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/types"
)

// layout names the variable that says how a record is printed.
func (w *writer) layout(r *types.RecordType) tree {
	if _, known := w.printed.LoadOrStore(r, true); !known {
		for _, field := range r.Fields {
			if leaf := field.Type.Leaf(); leaf.Kind == types.Record {
				w.layout(leaf.Record())
			}
		}
	}
	return id(w.names.layouts[r])
}

// layouts declares those that are used, of the records that belong in a file.
func (w *writer) layouts(file string) (code []jen.Code, names []gocode.Name) {
	for _, r := range w.program.Records {
		if _, used := w.printed.Load(r.RecordType); !used || w.hostOf(r.File) != file {
			continue
		}
		var rows []tree
		for i, f := range r.Fields {
			row := []tree{field("Janus", quoted(f.Name)), field("Go", quoted(w.names.structs[r.RecordType].Fields[i].Name))}
			if f.Type.Kind == types.Stack {
				row = append(row, field("Stack", boolean(true)))
			}
			if leaf := f.Type.Leaf(); leaf.Kind == types.Record {
				row = append(row, field("Of", id(w.names.layouts[leaf.Record()])))
			}
			rows = append(rows, nothing().values(row...))
		}
		name := w.names.layouts[r.RecordType]
		decl := jen.Var().Id(name).Op("=").Add(tall(w.runtime("Layout"), rows))
		code = append(code, documented(decl, name+" is how Janus prints the record "+r.Name+"."))
		names = append(names, nameFrom(name, r.File, r.Syntax.Name, "struct"))
	}
	return code, names
}
