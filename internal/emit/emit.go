// Package emit turns a checked program into Go source, with jennifer.
//
// Each procedure is lowered, optimised and written on its own, in parallel. Each
// Janus file gives a file of readable functions, a file that words their checks,
// and, if any can fail with a caller's data changed, a file of undo code.
//
// All Go is built as jennifer trees, and jennifer has gofmt format it. tree.go adds
// parentheses and width.go breaks long lines, since neither of those tools does.
// expr.go has a case for each operation, stmt.go for each statement and types.go for
// each kind. One that has none is an internal error. named.go adds the conversions
// that named types and the rounding of floats need.
//
// Users commit the output, so a small edit must make a small diff. Only the checks file
// holds positions, and a procedure's Go depends on no other body than those that it inlines.
package emit

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/dave/jennifer/jen"
	"golang.org/x/sync/errgroup"

	"github.com/janus2go/janus2go/internal/back"
	"github.com/janus2go/janus2go/internal/back/lower"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// generator holds what the functions of one package share.
type generator struct {
	gocode.Options
	program *check.Program
	lowerer *lower.Program
	names   *packageNames
	origins map[string]gocode.Origin // by the Janus file's name
	printed sync.Map                 // the records and foreign types whose layouts are needed

	records         map[*types.RecordType]bool // those to declare
	neededConstants sync.Map                   // the names of those that the code has
}

// Generate returns the package for a program without errors.
func Generate(program *check.Program, options gocode.Options) (*gocode.Package, error) {
	g := &generator{Options: options, program: program, lowerer: lower.NewProgram(program, !options.NoRollback)}
	g.lowerer.ForGo = true
	if missing := g.missingGo(); len(missing) > 0 && !options.Annotate { // code that is only shown need not compile
		return nil, missing
	}
	isRoot := func(proc *check.Proc) bool {
		return proc.Exported || proc.IsMain() && options.Executable || !proc.IsMain() && options.Annotate
	}
	called := check.CalledFrom(slices.DeleteFunc(slices.Clone(program.Procs), func(proc *check.Proc) bool { return !isRoot(proc) }))
	procs := slices.DeleteFunc(slices.Clone(program.Procs), func(proc *check.Proc) bool { return !isRoot(proc) && !called[proc] })
	g.origins = g.nameOutputs()
	funcs := g.usedFuncs(procs)
	g.records = g.neededRecords(procs, funcs)
	g.names = newPackageNames(g, procs, funcs)

	pieces := make([]piece, len(procs)+len(funcs))
	var workers errgroup.Group
	var next atomic.Int64
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() (err error) {
			// A panic here would pass by the command's own guard.
			defer func() {
				if r := recover(); r != nil {
					err = fmt.Errorf("internal error: %v", r)
				}
			}()
			for i := int(next.Add(1)) - 1; i < len(pieces) && err == nil; i = int(next.Add(1)) - 1 {
				if i < len(procs) {
					pieces[i], err = g.piece(procs[i])
				} else {
					pieces[i], err = g.funcPiece(funcs[i-len(procs)])
				}
			}
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	return g.assemble(stillCalled(pieces, isRoot))
}

// piece is the Go for one procedure or func.
type piece struct {
	proc               *check.Proc
	code, undo, checks []fragment
	declared           []string
	isFunc             bool
	calls              []*check.Proc // those that its Go calls
	functions          []gocode.Function
}

func (g *generator) piece(proc *check.Proc) (piece, error) {
	p, passes := piece{proc: proc}, g.passes()
	if err := lower.Oversized(proc); err != nil {
		return p, err
	}
	w, sites := &writer{generator: g}, newSites(g.names, proc)
	forward := back.Compile(g.lowerer, proc, false, passes)
	err := p.add(newEmitter(w, forward, sites))
	if err == nil && !proc.IsMain() {
		inverse := back.Compile(g.lowerer, proc, true, passes)
		err = p.add(newEmitter(w, inverse, sites))
		if err == nil && g.History && proc.Exported {
			err = p.addHistory(w, forward, inverse, sites)
		}
	}
	if err != nil {
		return p, err
	}
	checks, err := w.render(sites.declarations(w)...)
	p.checks, p.declared = append(p.checks, checks), append(p.declared, sites.all...)
	return p, err
}

// addCode renders functions, and ties their lines to the Janus if that is asked for.
func (p *piece) addCode(e *emitter, functions ...jen.Code) error {
	code, err := e.render(functions...)
	if err := cmp.Or(err, e.refusal); err != nil {
		return err
	}
	if e.Annotate || e.LineDirectives {
		list := e.unmark(code.text)
		if e.Annotate && !e.f.Pure {
			p.functions = append(p.functions, gocode.Function{Proc: p.proc.Name, Inverse: e.f.Inverse, Lines: list[1:]})
		}
		if e.LineDirectives && !p.proc.InLibrary() {
			source := e.sourceOf(p.proc.File)
			if source != plainText(source) {
				return fmt.Errorf("a line directive cannot name the file %q", source)
			}
			list = withDirectives(list, source, p.proc, e.f.Inverse, e.f.End)
		}
		code.text = joinLines(list)
	}
	p.code = append(p.code, code)
	return nil
}

// add writes one direction: its functions, and their undo code if they have any.
func (p *piece) add(e *emitter) error {
	if err := p.addCode(e, e.functions()...); err != nil {
		return err
	}
	p.declared = append(p.declared, slices.Compact([]string{e.own.exported, e.own.body})...)
	if err := p.addChecked(e); err != nil {
		return err
	}
	failures, err := e.renderOutlined()
	if e.f.Undo == nil {
		p.checks = append(p.checks, failures)
	} else {
		err = cmp.Or(err, p.addUndo(e))
		p.undo, p.declared = append(p.undo, failures), append(p.declared, e.own.undo)
	}
	for _, callee := range e.f.Callees {
		if inlined := e.inlined[callee]; inlined != nil {
			err = cmp.Or(err, p.addUndo(inlined))
			p.calls = append(p.calls, inlined.callees...)
		}
	}
	p.calls = append(p.calls, e.callees...)
	return err
}

func (p *piece) addUndo(e *emitter) error {
	undo, err := e.render(e.undoDeclarations()...)
	p.undo = append(p.undo, undo)
	return err
}

// outputs are the fragments of one Janus file's three Go files.
type outputs struct{ code, undo, checks []fragment }

func (g *generator) assemble(pieces []piece) (*gocode.Package, error) {
	pkg := &gocode.Package{}
	declared := 0
	for _, p := range pieces {
		declared += len(p.declared)
	}
	pkg.Names = make([]gocode.Name, 0, declared+len(g.program.Procs))
	if g.LineDirectives {
		// A library has no file for a directive to name, and one holds until the next. So its code goes above them all.
		slices.SortStableFunc(pieces, func(a, b piece) int { return libraryLast(b.proc, a.proc) })
	}
	byFile := map[string]outputs{}
	for _, p := range pieces {
		host := g.hostOf(p.proc.File)
		o := byFile[host]
		byFile[host] = outputs{append(o.code, p.code...), append(o.undo, p.undo...), append(o.checks, p.checks...)}
		for _, name := range p.declared {
			pkg.Names = append(pkg.Names, nameFrom(name, p.proc.File, p.proc.Syntax.Name, ""))
		}
		pkg.Functions = append(pkg.Functions, p.functions...)
	}
	clear(pieces)
	for _, file := range g.program.Files {
		if g.hostOf(file.Name) != file.Name {
			continue
		}
		o := byFile[file.Name]
		delete(byFile, file.Name)
		if err := g.addOutputs(pkg, file.Name, o); err != nil {
			return nil, err
		}
	}
	return pkg, g.addSupport(pkg)
}

// nameFrom ties a Go name to the Janus name that it comes from. For what, see gocode.Name.
func nameFrom(name, file string, janus *ast.Ident, what string) gocode.Name {
	return gocode.Name{Go: name, File: file, Pos: janus.Pos, End: janus.Range().End, What: what}
}

// addOutputs adds the Go files for a Janus file, with its types and constants.
func (g *generator) addOutputs(pkg *gocode.Package, file string, o outputs) error {
	w, origin := &writer{generator: g}, g.origins[file]
	if g.program.Int == check.Int64 && len(o.code) > 0 {
		guard, err := w.render(wordSizeGuard())
		if err != nil {
			return err
		}
		o.code = append(o.code, guard)
	}
	code, names := w.declarations(file)
	declarations, err := w.render(code...)
	code, layoutNames := w.layouts(file)
	layouts, layoutErr := w.render(code...)
	pkg.Names = append(append(pkg.Names, names...), layoutNames...)
	o.code, o.checks = slices.Insert(o.code, 0, declarations), append(o.checks, layouts)
	return cmp.Or(err, layoutErr,
		g.addFile(pkg, origin, gocode.CodeSuffix, o.code),
		g.addFile(pkg, origin, gocode.ChecksSuffix, o.checks),
		g.addFile(pkg, origin, gocode.UndoSuffix, o.undo))
}

// sourceOf returns the path from the outputs to a Janus file.
func (g *generator) sourceOf(file string) string {
	host := g.hostOf(file)
	fromHost, err := filepath.Rel(filepath.Dir(host), file)
	if err != nil {
		return filepath.ToSlash(file)
	}
	return path.Join(path.Dir(g.origins[host].Source), filepath.ToSlash(fromHost))
}

// unknown is what a switch panics with when it has no case for an operation, a kind or a statement.
func unknown(what string) string { return "cannot write Go for " + what }
