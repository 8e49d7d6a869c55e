package emit

import (
	"cmp"
	"go/token"
	gotypes "go/types"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/emit/standalone"
	"github.com/janus2go/janus2go/internal/front/check"
)

// funcNames are the package-level names of one direction of a procedure.
type funcNames struct {
	exported string
	body     string // what Janus callers call: exported, unless that needs a wrapper
	undo     string
	site     string // its runtime.Proc
}

type direction struct {
	proc    *check.Proc
	inverse bool
}

type packageNames struct {
	funcs       map[direction]funcNames
	taken       map[string]bool
	handWritten gocode.HandWritten
	prefixes    map[*check.Proc]string // of the names of its sites
	variables   map[string]bool        // the names of all Janus variables
	runtime     *standalone.Runtime    // nil if the runtime is imported
}

// isReserved reports whether a name already means something in generated code.
func isReserved(name string) bool {
	return token.IsKeyword(name) || gotypes.Universe.Lookup(name) != nil || name == "runtime" || name == "_"
}

// newPackageNames names the procedures. The exported names depend only on the
// set of Janus names: shorter ones choose first, and one whose name or inverse
// name is taken gets _2, _3 and so on, which no other name can end in.
func newPackageNames(g *generator, procs []*check.Proc) *packageNames {
	n := &packageNames{funcs: map[direction]funcNames{}, taken: map[string]bool{}, handWritten: g.HandWritten}
	n.choosePrefixes(g, procs)
	procs = slices.SortedFunc(slices.Values(procs), func(a, b *check.Proc) int {
		return cmp.Or(cmp.Compare(len(a.Name), len(b.Name)), cmp.Compare(a.Name, b.Name))
	})
	for _, proc := range procs {
		base := gocode.Exported(proc.Name)
		name := base
		for i := 2; n.taken[name] || n.taken[name+gocode.InverseSuffix]; i++ {
			name = base + "_" + strconv.Itoa(i)
		}
		if proc.IsMain() {
			name = "Main_"
		}
		n.taken[name], n.taken[name+gocode.InverseSuffix] = true, true
		n.funcs[direction{proc, false}] = funcNames{exported: name}
		n.funcs[direction{proc, true}] = funcNames{exported: name + gocode.InverseSuffix}
	}
	if g.Standalone {
		n.runtime = standalone.New(func(name string) bool { return n.taken[name] || g.Taken[name] }, g.HandWritten)
		for old, name := range n.runtime.Names {
			n.taken[name], n.taken[old] = true, n.taken[old] || old == name || g.Taken[old]
		}
	}
	called := map[*check.Proc]bool{}
	for _, proc := range procs {
		for _, call := range proc.Calls {
			called[call.Callee] = true
		}
	}
	for _, proc := range procs {
		wrapped := proc.Recurses || g.lowerer.TakesQuiet(proc) || called[proc] && g.lowerer.ChecksGoArguments(proc)
		for _, inverse := range []bool{false, true} {
			// The prefixes keep these apart from each other, and from Go's own names.
			names := n.funcs[direction{proc, inverse}]
			names.body, names.undo, names.site = names.exported, "undo"+names.exported, "in"+names.exported
			if wrapped || proc.IsMain() {
				names.body = "run" + names.exported
			}
			n.taken[names.body], n.taken[names.undo], n.taken[names.site] = true, true, true
			n.funcs[direction{proc, inverse}] = names
		}
	}
	for _, proc := range procs {
		for _, call := range proc.Calls {
			if name := gocode.Exported(call.Name.Name); call.Callee == nil {
				n.taken[name], n.taken[name+gocode.InverseSuffix] = true, true
			}
		}
	}
	return n
}

// isTaken reports whether a name that may give way has to.
func (n *packageNames) isTaken(name string) bool {
	return n.taken[name] || n.handWritten.Declared[name] || n.handWritten.Imported[name]
}

// choosePrefixes starts the names of a procedure's sites with that of its file.
// The line in each name does the rest, unless two procedures may share one.
func (n *packageNames) choosePrefixes(g *generator, procs []*check.Proc) {
	n.prefixes, n.variables = map[*check.Proc]string{}, map[string]bool{}
	chosen, used := map[string]string{}, map[string]bool{}
	for _, proc := range procs {
		owner := g.origins[proc.File].Stem
		if proc.Syntax.Pos.Col > 1 {
			owner += " " + proc.Name
		}
		if chosen[owner] == "" {
			prefix := unexported(strings.NewReplacer("-", "_", " ", "_").Replace(owner))
			for used[prefix] || strings.HasSuffix(prefix, "At") || strings.HasSuffix(prefix, "Back") {
				prefix += "_"
			}
			chosen[owner], used[prefix] = prefix, true
		}
		n.prefixes[proc] = chosen[owner]
		for _, v := range proc.Vars {
			n.variables[v.Name] = true
		}
	}
}

// unexported returns the Go name, in lower camel case, for a Janus name.
func unexported(name string) string {
	name = gocode.Exported(name)
	first, size := utf8.DecodeRuneInString(name)
	if lower := unicode.ToLower(first); lower != first {
		return string(lower) + name[size:]
	}
	return "x" + name
}

// localNames names a function's variables. A Janus name is kept unless it means
// something else in Go; temporaries take what is left.
type localNames struct {
	pkg   *packageNames
	used  map[string]bool
	tried map[string]int
	vars  []string // by ir.Var.ID; empty until a variable is first written out
}

func newLocalNames(pkg *packageNames, f *ir.Func) *localNames {
	n := &localNames{pkg: pkg, used: map[string]bool{}, tried: map[string]int{}, vars: make([]string, len(f.Vars))}
	janus := map[string]bool{}
	for _, v := range f.Proc.Vars {
		janus[v.Name] = true
	}
	// The variables of the source come first in f.Vars, and so have first choice.
	for _, v := range f.Vars {
		if janus[v.Name] && n.isFree(v.Name) && !strings.Contains(v.Name, "'") {
			n.vars[v.ID], n.used[v.Name] = v.Name, true
		}
	}
	return n
}

func (n *localNames) isFree(name string) bool {
	return !n.used[name] && !n.pkg.taken[name] && !isReserved(name)
}

func (n *localNames) of(v *ir.Var) string {
	if n.vars[v.ID] == "" {
		n.vars[v.ID] = n.fresh(strings.ReplaceAll(v.Name, "'", "Prime"))
	}
	return n.vars[v.ID]
}

// Go programmers have their own spellings for the commonest clashes.
var respelt = map[string]string{"len": "length", "type": "typ", "func": "fn", "cap": "capacity", "min": "minimum", "max": "maximum"}

// fresh returns an unused name that is like the given one.
func (n *localNames) fresh(base string) string {
	if isReserved(base) {
		base = cmp.Or(respelt[base], base+"_")
	}
	name := base
	for !n.isFree(name) {
		n.tried[base]++
		name = base + strconv.Itoa(n.tried[base]+1)
	}
	n.used[name] = true
	return name
}

// nameOutputs names the output of each Janus file.
func (g *generator) nameOutputs() map[string]gocode.Origin {
	origins, stems := map[string]gocode.Origin{}, gocode.Stems{}
	for name, origin := range g.Origins {
		origins[name] = origin
		stems.Reserve(origin.Stem)
	}
	for _, file := range g.program.Files {
		if _, given := origins[file.Name]; !given {
			origins[file.Name] = stems.New(filepath.Base(file.Name))
		}
	}
	return origins
}
