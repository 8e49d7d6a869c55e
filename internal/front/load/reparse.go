package load

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/classic"
	"github.com/janus2go/janus2go/parser/ast"
)

// The parser sees one file. This file parses again those whose meaning depends on the others.

// chooseDialects reads a file of nothing but type lines as classic globals, unless the
// program's other files are all modern or it has an error when read so.
func (g *graph) chooseDialects() {
	isTypeLines := func(u *unit) bool {
		return len(u.errors) == 0 && len(u.tree.Types) > 0 && declarations(u.tree) == len(u.tree.Types)
	}
	isClassic := func(u *unit) bool { return u.tree.Classic }
	isModern := func(u *unit) bool { return !isClassic(u) && !isTypeLines(u) && declarations(u.tree) > 0 }
	if slices.ContainsFunc(g.units, isModern) && !slices.ContainsFunc(g.units, isClassic) {
		return
	}
	for _, u := range g.units {
		if !isTypeLines(u) {
			continue
		}
		text, _ := source.Decode(u.Bytes) // it has been parsed
		tree, errors := classic.Parse(u.Name, text)
		if _, untranslated := classic.Translate([]*ast.File{tree}); len(errors)+len(untranslated) == 0 {
			u.tree = tree
		}
	}
}

// declarations counts those of a file.
func declarations(f *ast.File) int {
	return len(f.Procs) + len(f.Records) + len(f.Types) + len(f.Funcs) + len(f.PureFuncs) + len(f.Defines) + len(f.Includes) + len(f.Globals)
}

// hideWords parses a file again where the parser may have guessed wrong whether a
// declaration hides a word, as "struct undo { … }" does.
func (g *graph) hideWords() {
	hiders := g.hiders()
	guessed := func(v *ast.DeclClause) bool {
		return v.Decl != nil && v.Decl.Of == nil && syntax.CanHide(string(v.Decl.Type))
	}
	unsure := func(proc *ast.Proc) bool { return len(hiders) > 0 || slices.ContainsFunc(proc.Vars, guessed) }
	for _, u := range g.units {
		if !u.tree.Classic && !u.inLibrary() && (slices.ContainsFunc(u.tree.Procs, unsure) || len(hiders) > 0 && len(u.tree.PureFuncs) > 0) {
			u.tree, u.errors = syntax.ParseAmong(u.Name, u.Bytes, hiders)
		}
	}
}

// hiders returns the names of the declarations that hide words.
func (g *graph) hiders() []string {
	var hiders, named []string
	for _, u := range g.units {
		for _, record := range u.tree.Records {
			if syntax.CanHide(record.Name.Name) {
				hiders = append(hiders, record.Name.Name)
			}
		}
		for _, define := range u.tree.Defines {
			if syntax.ValueCanHide(define.Name.Name) {
				hiders = append(hiders, define.Name.Name)
			}
		}
		for _, t := range u.tree.Types {
			if syntax.CanHide(t.Name.Name) {
				named = append(named, t.Name.Name)
			}
		}
	}
	if slices.Contains(hiders, "type") { // then "type undo" may really be one of main's variables
		return hiders
	}
	return append(hiders, named...)
}
