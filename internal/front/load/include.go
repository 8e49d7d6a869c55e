package load

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/parser/ast"
)

// unit is one file of a program.
type unit struct {
	source.File
	tree                *ast.File
	errors              diag.List // of syntax
	includes, includers []*unit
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
			identity := u.IdentityOf(include.Path.Value)
			if include.Library {
				identity = source.LibraryIdentity(include.Path.Value)
			}
			inner := known[identity]
			if inner == nil || inner.Identity() == "" || include.Path.Text == "" {
				file, ok := g.open(u, include)
				if !ok {
					g.unread = true
					continue
				}
				inner = g.add(file)
				known[file.Identity()] = inner
			}
			u.includes, inner.includers = append(u.includes, inner), append(inner.includers, u)
		}
	}
	g.chooseDialects()
	g.hideWords()
	for _, u := range g.units {
		g.errors = append(g.errors, u.errors...)
	}
	return g
}

func (g *graph) add(file source.File) *unit {
	tree, errs := g.cache.Syntax(file)
	u := &unit{File: file, tree: tree, errors: errs}
	g.units = append(g.units, u)
	g.unread = g.unread || len(errs) > 0 && declarations(tree) == 0
	return u
}

func (g *graph) open(from *unit, include *ast.Include) (source.File, bool) {
	if include.Path.Text == "" { // the parser has reported it
		return source.File{}, false
	}
	file, err := from.Included(include)
	if err != nil {
		g.errors = append(g.errors, diag.At(from.Name, include.Path.Range(), "cannot include %v%s", err, includeHint(include)))
	}
	return file, err == nil
}

// visited is a set of files.
type visited map[*unit]bool

func includesOf(u *unit) []*unit  { return u.includes }
func includersOf(u *unit) []*unit { return u.includers }

// spread adds the starts and all that follows from them, and returns the files that are new.
func (v visited) spread(next func(*unit) []*unit, starts ...*unit) (added []*unit) {
	for todo := slices.Clone(starts); len(todo) > 0; todo = todo[1:] {
		if u := todo[0]; !v[u] {
			v[u], added, todo = true, append(added, u), append(todo, next(u)...)
		}
	}
	return added
}

// link drops the main of each file that serves another, and returns the host of
// each file that is only included.
func (g *graph) link() (hosts map[string]string) {
	isListed := map[*unit]bool{}
	for _, u := range g.units[:g.listed] {
		isListed[u] = true
	}
	hosts = map[string]string{}
	var starts []*unit // none is included by an earlier one
	reached := visited{}
	for _, u := range g.units[:g.listed] {
		if !reached[u] {
			starts = append(starts, u)
		}
		for _, inner := range reached.spread(includesOf, u) {
			if !isListed[inner] {
				hosts[inner.Name] = u.Name
			}
		}
	}
	// A start that no later one includes serves nobody. Whatever includes it is in
	// a cycle with it, and of listed files in a cycle, neither serves the other.
	served, topmost := visited{}, visited{}
	for _, u := range slices.Backward(starts) {
		if !served[u] {
			served.spread(includesOf, u)
			topmost.spread(includersOf, u)
		}
	}
	for _, u := range g.units {
		if !isListed[u] || !topmost[u] {
			u.tree.Procs = slices.DeleteFunc(u.tree.Procs, isMain)
		}
	}
	return hosts
}

func isMain(proc *ast.Proc) bool { return proc.Name.Name == check.MainName }
