package load

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/diag"
	"github.com/janus2go/janus2go/internal/front/source"
	"github.com/janus2go/janus2go/parser/ast"
)

// unit is one file of a program.
type unit struct {
	source.File
	tree     *ast.File
	includes []*unit
}

// graph is the listed files and all that they include, each once.
type graph struct {
	units  []*unit // the listed ones first
	listed int
	cache  Cache
	errors diag.List
	unread bool // some file's declarations are unknown
}

func readGraph(files []source.File, cache Cache) *graph {
	g := &graph{listed: len(files), cache: cache}
	known := map[source.Identity]*unit{}
	for _, file := range files {
		known[file.Identity()] = g.add(file)
	}
	for i := 0; i < len(g.units); i++ { // which grows
		u := g.units[i]
		for _, include := range u.tree.Includes {
			file, ok := g.open(u, include.Path)
			if !ok {
				g.unread = true
				continue
			}
			if known[file.Identity()] == nil {
				known[file.Identity()] = g.add(file)
			}
			u.includes = append(u.includes, known[file.Identity()])
		}
	}
	return g
}

func (g *graph) add(file source.File) *unit {
	tree, errs := g.cache.Syntax(file)
	u := &unit{File: file, tree: tree}
	g.units, g.errors = append(g.units, u), append(g.errors, errs...)
	g.unread = g.unread || len(errs) > 0 && len(tree.Procs)+len(tree.Records)+len(tree.Defines)+len(tree.Includes)+len(tree.Globals) == 0
	return u
}

func (g *graph) open(from *unit, path *ast.String) (source.File, bool) {
	if path.Text == "" { // the parser has reported it
		return source.File{}, false
	}
	file, err := from.Open(path.Value)
	if err != nil {
		g.errors = append(g.errors, diag.Diagnostic{File: from.Name, Pos: path.Pos, End: path.Range().End, Message: "cannot include " + err.Error()})
	}
	return file, err == nil
}

// reach returns the files that u includes, directly or not.
func (u *unit) reach() map[*unit]bool {
	reached := map[*unit]bool{}
	for todo := slices.Clone(u.includes); len(todo) > 0; todo = todo[1:] {
		if next := todo[0]; !reached[next] {
			reached[next], todo = true, append(todo, next.includes...)
		}
	}
	return reached
}

// link drops the main of each file that serves another, and returns the host of
// each file that is only included.
func (g *graph) link() (hosts map[string]string) {
	listed := g.units[:g.listed]
	reach := map[*unit]map[*unit]bool{}
	for _, u := range listed {
		reach[u] = u.reach()
	}
	hosts = map[string]string{}
	for _, u := range listed {
		for inner := range reach[u] {
			if _, isListed := reach[inner]; !isListed && hosts[inner.Name] == "" {
				hosts[inner.Name] = u.Name
			}
			// Of listed files in a cycle, neither serves the other.
			if !reach[inner][u] {
				inner.tree.Procs = slices.DeleteFunc(inner.tree.Procs, isMain)
			}
		}
	}
	return hosts
}

func isMain(proc *ast.Proc) bool { return proc.Name.Name == check.MainName }
