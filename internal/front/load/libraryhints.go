package load

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file words what diagnostics say of libraries.

// includeHint returns the end of the message for an include that names nothing.
func includeHint(include *ast.Include) string {
	name := include.Path.Value
	stem := strings.TrimSuffix(name, path.Ext(name))
	switch {
	case slices.Contains(source.Libraries(), stem):
		return "; for the library, write #include <" + stem + ">"
	case !include.Library:
		return ""
	case source.IsJanus(name) || strings.Contains(name, "/"):
		return fmt.Sprintf("; for a file of your own, write #include %q", name)
	}
	return diag.DidYouMean(name, slices.Values(source.Libraries()))
}

// libraryHints has the end of the message for each name that a library declares, and a program lacks.
var libraryHints = sync.OnceValue(func() map[name]string {
	hints := map[name]string{}
	for _, file := range source.LibraryFiles() {
		library, _, _ := strings.Cut(strings.Trim(file.Name, "<>"), "/") // <search/find> is a part of <search>
		for _, s := range names.Scan(file).Symbols {
			hint := "; write #include <" + library + "> to use the library's"
			if s.Private {
				hint = "; the one in <" + library + "> is private"
			}
			hints[name{spaceOfKind(s.Kind), s.Name}] = hint
		}
	}
	return hints
})

func procedureHint(text string) string { return libraryHints()[name{procedures, text}] }
func typeHint(text string) string      { return libraryHints()[name{typeNames, text}] }

// traceToIncludes drops the warnings about a library's code, which the user cannot mend. It gives each
// error there a note at the include, unless it has one.
func (g *graph) traceToIncludes(list diag.List) diag.List {
	list = slices.DeleteFunc(list, func(d diag.Diagnostic) bool { return d.Warning && source.InLibrary(d.File) })
	for i, d := range list {
		if d.Note == nil && source.InLibrary(d.File) {
			list[i].Note = g.includedAt(d.File)
		}
	}
	return list
}

// includedAt returns a note at the program's first include that leads to a library's file.
func (g *graph) includedAt(file string) *diag.Diagnostic {
	for _, u := range g.units {
		for i, include := range u.tree.Includes { // all were read, or nothing would have been checked
			leadsThere := slices.ContainsFunc(visited{}.spread(includesOf, u.includes[i]), func(inner *unit) bool { return inner.Name == file })
			if include.Library && !u.inLibrary() && leadsThere {
				return new(diag.At(u.Name, include.Path.Range(), "the library is included here"))
			}
		}
	}
	return nil
}
