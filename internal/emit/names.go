package emit

import (
	"cmp"
	"go/doc"
	"go/token"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/emit/standalone"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// funcNames are the package-level names of one direction of a procedure.
type funcNames struct {
	exported string // or, if the procedure is not exported, its only name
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
	siblings    map[string]bool
	structs     map[*types.RecordType]gocode.Struct
	types       map[*types.Declared]gocode.Type
	topFuncs    map[string]string // the declared funcs, by the Janus name
	layouts     map[*types.RecordType]string
	constants   map[string]string      // by the Janus name
	prefixes    map[*check.Proc]string // of the names of its sites
	history     map[*check.Proc]historyNames
	runtime     *standalone.Runtime // nil if the runtime is imported
	rotates     bool                // some procedure does, so the package imports math/bits
	imports     map[string]string   // the name under which a package is imported, by its path

	foreignLayouts map[*types.Declared]string
}

// isReserved reports whether a name already means something in generated code.
func isReserved(name string) bool {
	return token.IsKeyword(name) || doc.IsPredeclared(name) || name == "runtime" || name == "_"
}

// newPackageNames names the declarations. The exported names depend only on the
// set of Janus names: records choose first, then type lines, then procedures, shorter ones first,
// then constants. One that is taken gets _2, _3 and so on, which no other name can end in.
func newPackageNames(g *generator, procs []*check.Proc, funcs []*check.Func) *packageNames {
	n := &packageNames{funcs: map[direction]funcNames{}, taken: map[string]bool{}, handWritten: g.HandWritten, siblings: g.Siblings}
	n.rotates = slices.ContainsFunc(procs, func(proc *check.Proc) bool { return proc.Rotates }) ||
		slices.ContainsFunc(funcs, func(f *check.Func) bool { return f.In.Rotates })
	n.nameImports()
	for _, bound := range g.Types {
		n.taken[bound.Name] = true
	}
	n.nameRecords(g)
	n.nameTypes(g)
	n.nameForeignLayouts(g)
	procs = slices.SortedFunc(slices.Values(procs), func(a, b *check.Proc) int {
		return cmp.Or(libraryLast(a, b), cmp.Compare(len(a.Name), len(b.Name)), cmp.Compare(a.Name, b.Name))
	})
	called := map[*check.Proc]bool{}
	for _, proc := range procs {
		for _, call := range proc.Calls {
			called[call.Callee] = true
		}
	}
	for _, proc := range procs {
		if proc.IsMain() {
			n.nameFuncs(proc, "Main_", "Main_", true)
		} else if proc.Exported {
			name := numbered(gocode.Exported(proc.Name), func(name string) bool { return n.taken[name] || n.taken[name+gocode.InverseSuffix] })
			n.nameFuncs(proc, name, n.stemFor(name), g.lowerer.HasInnerFunction(proc, called[proc]))
		}
	}
	n.constants = map[string]string{}
	n.nameConstants(g, false)
	if g.Standalone {
		n.runtime = standalone.New(func(name string) bool { return n.taken[name] || g.Taken[name] }, g.HandWritten)
		for old, name := range n.runtime.Names {
			n.taken[name], n.taken[old] = true, n.taken[old] || old == name || g.Taken[old]
		}
	}
	n.topFuncs = map[string]string{}
	for _, external := range g.program.Externals {
		name := cmp.Or(g.Funcs[external.Name], gocode.Exported(external.Name))
		n.topFuncs[external.Name], n.taken[name] = name, true
	}
	for _, proc := range procs {
		for _, call := range proc.Calls {
			if name := gocode.Exported(call.Name.Name); call.Callee == nil {
				n.taken[name], n.taken[name+gocode.InverseSuffix] = true, true
			}
		}
	}
	for _, proc := range procs {
		if !proc.Exported && !proc.IsMain() {
			stem := numbered(gocode.Exported(libraryPrefix(proc.File)+proc.Name), func(stem string) bool {
				return slices.ContainsFunc([]string{lowered(stem), "in" + stem, "undo" + stem}, func(name string) bool {
					return n.isTaken(name) || n.isTaken(name+gocode.InverseSuffix)
				})
			})
			n.nameFuncs(proc, lowered(stem), stem, false)
		}
	}
	n.nameConstants(g, true)
	if g.History {
		n.nameHistory(procs)
	}
	for _, f := range funcs {
		name := numbered(unexported(libraryPrefix(f.File)+f.Name), n.isTaken)
		n.topFuncs[f.Name], n.taken[name] = name, true
	}
	n.choosePrefixes(procs)
	// Only lowered code shows whether package math is needed, so that import gives way to a procedure.
	if n.imports["math"] == "math" && (n.taken["math"] || n.siblings["math"]) {
		n.imports["math"] = numbered("janusmath", n.isTaken)
		n.taken[n.imports["math"]] = true
	}
	return n
}

// libraryPrefix starts the Go names of a library's procedures, funcs and constants, as in libSort.
// They then stay clear of Go that is written after gen has run, such as an import of package sort.
func libraryPrefix(file string) string {
	if source.InLibrary(file) {
		return "lib_"
	}
	return ""
}

// libraryLast orders the program's own procedures before those of libraries.
func libraryLast(a, b *check.Proc) int {
	return cmp.Compare(libraryPrefix(a.File), libraryPrefix(b.File))
}

// nameImports puts "janus" before a package's name if hand-written code declares that name.
func (n *packageNames) nameImports() {
	n.imports = map[string]string{}
	for _, importPath := range importPaths {
		name := path.Base(importPath)
		for n.handWritten.Declared[name] {
			name = "janus" + name
			n.taken[name] = true
		}
		n.imports[importPath] = name
	}
}

// stemFor returns what the helpers of an exported function are named after: that function, with
// an underscore if other code already has, say, runStep. For the test of inStep, see isTakenFrom.
func (n *packageNames) stemFor(exported string) string {
	inUse := func(name string) bool {
		return n.handWritten.Declared[name] || n.handWritten.Imported[name] || n.taken[name] || n.siblings[name] && !n.siblings["in"+exported]
	}
	stem := exported
	for slices.ContainsFunc([]string{"in" + stem, "run" + stem, "undo" + stem, "run" + stem + gocode.InverseSuffix, "undo" + stem + gocode.InverseSuffix}, inUse) {
		stem += "_"
	}
	return stem
}

func numbered(base string, taken func(name string) bool) string {
	name := base
	for i := 2; taken(name); i++ {
		name = base + "_" + strconv.Itoa(i)
	}
	return name
}

// nameFuncs names both directions. The prefixes before stem keep the other names
// apart from each other, and from Go's own.
func (n *packageNames) nameFuncs(proc *check.Proc, name, stem string, hasInner bool) {
	for _, suffix := range []string{"", gocode.InverseSuffix} {
		names := funcNames{exported: name + suffix, body: name + suffix, undo: "undo" + stem + suffix, site: "in" + stem}
		if hasInner {
			names.body = "run" + stem + suffix
		}
		n.taken[names.exported], n.taken[names.body], n.taken[names.undo], n.taken[names.site] = true, true, true, true
		n.funcs[direction{proc, suffix != ""}] = names
	}
}

func (n *packageNames) nameRecords(g *generator) {
	n.structs, n.layouts = map[*types.RecordType]gocode.Struct{}, map[*types.RecordType]string{}
	for _, bound := range g.Structs {
		n.taken[bound.Name] = true
		for _, field := range bound.Fields {
			n.taken[field.Spelling] = true
		}
	}
	for _, r := range g.program.Records {
		goStruct, bound := g.Structs[r.Name]
		if !bound {
			goStruct.Name = numbered(gocode.Exported(r.Name), func(name string) bool { return n.taken[name] })
			used := map[string]bool{}
			for _, field := range r.Fields {
				name := numbered(gocode.Exported(field.Name), func(name string) bool { return used[name] })
				goStruct.Fields, used[name] = append(goStruct.Fields, gocode.StructField{Name: name}), true
			}
		}
		layout := numbered("layout"+gocode.Exported(r.Name), n.isTaken)
		n.structs[r.RecordType], n.layouts[r.RecordType], n.taken[goStruct.Name], n.taken[layout] = goStruct, layout, true, true
	}
}

func (n *packageNames) nameTypes(g *generator) {
	n.types = map[*types.Declared]gocode.Type{}
	for _, named := range g.program.Named {
		d := named.Type.Declared()
		goType, bound := g.Types[d.Name]
		if !bound {
			goType.Name = numbered(gocode.Exported(d.Name), func(name string) bool { return n.taken[name] })
		}
		n.types[d], n.taken[goType.Name] = goType, true
	}
}

// nameConstants names either the libraries' constants or the program's own.
func (n *packageNames) nameConstants(g *generator, ofLibraries bool) {
	for _, c := range g.program.Constants {
		if source.InLibrary(c.File) != ofLibraries {
			continue
		}
		name := numbered(gocode.Exported(c.Syntax.Name.Name), func(name string) bool { return n.taken[name] })
		if g.hostOf(c.File) != c.File {
			name = numbered(unexported(libraryPrefix(c.File)+strings.ToLower(c.Syntax.Name.Name)), n.isTaken)
		}
		n.constants[c.Syntax.Name.Name], n.taken[name] = name, true
	}
}

// isTaken reports whether a name that may give way has to.
func (n *packageNames) isTaken(name string) bool { return n.siblings[name] || n.isTakenHere(name) }

// isTakenHere is isTaken without the other programs' output.
func (n *packageNames) isTakenHere(name string) bool {
	return n.taken[name] || n.handWritten.Declared[name] || n.handWritten.Imported[name] ||
		isReserved(name) || slices.Contains(specialNames, name) || name == "bits" && n.rotates || n.runtime != nil && slices.Contains(n.runtime.Imports, name)
}

// isTakenFrom is isTaken for the name of one of proc's sites. If another program's output declares
// proc's runtime.Proc, then proc has moved here from that program, whose next gen frees the names.
func (n *packageNames) isTakenFrom(proc *check.Proc, name string) bool {
	hasMoved := n.siblings[n.funcs[direction{proc, false}].site]
	return n.isTakenHere(name) || n.siblings[name] && !hasMoved
}

// specialNames mean something to Go, or are imported by some generated file.
var specialNames = []string{"init", "main", "cmp", "bufio", "errors", "fmt", "os"}

// choosePrefixes starts the names of each procedure's sites with its own. Procedures name their
// sites in parallel, so no two may arrive at one name: pay_at gets payAt_, or else its
// check of an update would be payAtUpdate, which is a point in the undo code of pay.
func (n *packageNames) choosePrefixes(procs []*check.Proc) {
	n.prefixes = map[*check.Proc]string{}
	used := map[string]bool{}
	for _, proc := range procs {
		prefix := lowered(strings.TrimPrefix(n.funcs[direction{proc, false}].site, "in"))
		for used[prefix] || strings.HasSuffix(prefix, "At") || strings.HasSuffix(prefix, "Back") {
			prefix += "_"
		}
		n.prefixes[proc], used[prefix] = prefix, true
	}
}

// unexported returns the Go name, in lower camel case, for a Janus name.
func unexported(name string) string { return lowered(gocode.Exported(name)) }

func lowered(name string) string {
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

// newLocalNames keeps clear of the given package-level names, as well as of those that pkg has.
func newLocalNames(pkg *packageNames, f *ir.Func, globals []string) *localNames {
	n := &localNames{pkg: pkg, used: map[string]bool{}, tried: map[string]int{}, vars: make([]string, len(f.Vars))}
	for _, name := range globals {
		n.used[name] = true
	}
	n.used["math"] = usesMath(f)
	for _, source := range append([]*ir.Func{f}, f.Callees...) {
		proc := source.Proc
		n.used["bits"] = n.used["bits"] || proc.Rotates
		n.used["cmp"] = n.used["cmp"] || len(proc.TypeParams) > 0 || slices.ContainsFunc(proc.Calls, func(c *check.Call) bool { return len(c.TypeArgs) > 0 })
	}
	janus := map[string]bool{}
	for _, v := range f.Proc.Vars {
		janus[v.Name] = true
	}
	// The variables of the source come first in f.Vars, and so have first choice.
	for _, v := range f.Vars {
		if janus[v.Name] && n.isFree(v.Name) && token.IsIdentifier(v.Name) {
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
	base = gocode.WithoutMarks(base)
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
		if _, given := origins[file.Name]; !given && g.hostOf(file.Name) == file.Name {
			origins[file.Name] = stems.New(filepath.Base(file.Name))
		}
	}
	return origins
}
