package load

import (
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/parser/ast"
)

// mistakenTypes reports and removes the variables of main that are mistaken
// statements, such as "let x = 1". The parser cannot tell, since any file may
// declare a record with that name.
func mistakenTypes(trees []*ast.File) (list diag.List) {
	records := map[string]bool{}
	for _, tree := range trees {
		for _, record := range tree.Records {
			records[record.Name.Name] = true
		}
		for _, named := range tree.Types {
			records[named.Name.Name] = true
		}
	}
	for _, tree := range trees {
		for _, proc := range tree.Procs {
			proc.Vars = slices.DeleteFunc(proc.Vars, func(v *ast.DeclClause) bool {
				if v.Decl == nil || v.Decl.Mode != ast.Plain {
					return false
				}
				word := &ast.Ident{Pos: v.Decl.TypePos, Name: string(v.Decl.Type)}
				if records[word.Name] || words.Lookup(word.Name).Role == words.Type {
					return false
				}
				hint := diag.NotAType(word.Name)
				if hint == "" || diag.DidYouMean(word.Name, maps.Keys(records)) != "" {
					return false
				}
				list = append(list, diag.At(tree.Name, word.Range(), "%s", hint))
				proc.BadBody = true
				return true
			})
		}
	}
	return list
}
