// Package emit turns a checked program into Go source, with jennifer.
//
// Each procedure is lowered, optimised and written on its own, in parallel. Each
// Janus file gives a file of readable functions, a file that words their checks,
// and, if any can fail with a caller's data changed, a file of undo code.
//
// The text is as gofmt would leave it, but does not go through gofmt; the random
// programs hold it to that.
package emit

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/janus2go/janus2go/internal/back"
	"github.com/janus2go/janus2go/internal/back/lower"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
)

// generator holds what the functions of one package share.
type generator struct {
	gocode.Options
	program *check.Program
	lowerer *lower.Program
	names   *packageNames
	origins map[string]gocode.Origin // by the Janus file's name
	printed sync.Map                 // the records whose layouts are needed
}

// Generate returns the package for a program without errors.
func Generate(program *check.Program, options gocode.Options) (*gocode.Package, error) {
	g := &generator{Options: options, program: program, lowerer: lower.NewProgram(program, !options.NoRollback)}
	isRoot := func(proc *check.Proc) bool {
		return proc.Exported || proc.IsMain() && options.Executable || !proc.IsMain() && options.Annotate
	}
	called := check.CalledFrom(slices.DeleteFunc(slices.Clone(program.Procs), func(proc *check.Proc) bool { return !isRoot(proc) }))
	procs := slices.DeleteFunc(slices.Clone(program.Procs), func(proc *check.Proc) bool { return !isRoot(proc) && !called[proc] })
	g.origins = g.nameOutputs()
	g.names = newPackageNames(g, procs)

	pieces := make([]piece, len(procs))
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
				pieces[i], err = g.piece(procs[i])
			}
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	return g.assemble(pieces)
}

// piece is the Go for one procedure.
type piece struct {
	proc               *check.Proc
	code, undo, checks fragment
	declared           []string
	functions          []gocode.Function
}

func (g *generator) piece(proc *check.Proc) (p piece, err error) {
	passes, source := optimize.Passes, ""
	if g.NoOptimize {
		passes = nil
	}
	if g.LineDirectives {
		if source = g.sourceOf(proc.File); source != plainText(source) {
			return p, fmt.Errorf("a line directive cannot name the file %q", source)
		}
	}
	p.proc = proc
	w, sites := &writer{generator: g}, newSites(g.names, proc)
	for _, inverse := range []bool{false, true} {
		if inverse && proc.IsMain() {
			break
		}
		e := newEmitter(w, back.Compile(g.lowerer, proc, inverse, passes), sites)
		lines, err := w.lines(e.functions()...)
		if err := cmp.Or(err, e.refusal); err != nil {
			return p, err
		}
		p.declared = append(p.declared, slices.Compact([]string{e.own.exported, e.own.body})...)
		if g.Annotate {
			p.functions = append(p.functions, gocode.Function{Proc: proc.Name, Inverse: inverse, Lines: lines[1:]})
		}
		if g.LineDirectives {
			lines = withDirectives(lines, source, proc, inverse, e.f.End)
		}
		p.code.append(w.text(lines))
		if e.f.Undo != nil {
			undo, err := w.render(e.undoDeclarations()...)
			if err != nil {
				return p, err
			}
			p.undo.append(undo)
			p.declared = append(p.declared, e.own.undo)
		}
	}
	p.checks, err = w.render(sites.declarations(w)...)
	p.declared = append(p.declared, sites.all...)
	// The pieces are most of a large program's memory, so they keep no spare room.
	p.code.text, p.undo.text, p.checks.text = bytes.Clone(p.code.text), bytes.Clone(p.undo.text), bytes.Clone(p.checks.text)
	return p, err
}

func (g *generator) assemble(pieces []piece) (*gocode.Package, error) {
	pkg := &gocode.Package{}
	declared := 0
	for _, p := range pieces {
		declared += len(p.declared)
	}
	pkg.Names = make([]gocode.Name, 0, declared+len(g.program.Procs))
	type outputs struct{ code, undo, checks []fragment }
	byFile := map[string]outputs{}
	for _, p := range pieces {
		host := g.hostOf(p.proc.File)
		o := byFile[host]
		byFile[host] = outputs{append(o.code, p.code), append(o.undo, p.undo), append(o.checks, p.checks)}
		for _, name := range p.declared {
			pkg.Names = append(pkg.Names, gocode.Name{Go: name, File: p.proc.File, Pos: p.proc.Syntax.Name.Pos})
		}
		pkg.Functions = append(pkg.Functions, p.functions...)
	}
	clear(pieces)
	w := &writer{generator: g}
	for _, file := range g.program.Files {
		if g.hostOf(file.Name) != file.Name {
			continue
		}
		o, origin := byFile[file.Name], g.origins[file.Name]
		if g.program.Int == check.Int64 && len(o.code) > 0 {
			o.code = append(o.code, fragment{text: []byte(wordSizeGuard)})
		}
		code, names := w.declarations(file.Name)
		declarations, err := w.render(code...)
		code, layoutNames := w.layouts(file.Name)
		layouts, layoutErr := w.render(code...)
		if err := cmp.Or(err, layoutErr); err != nil {
			return nil, err
		}
		pkg.Names = append(append(pkg.Names, names...), layoutNames...)
		g.addFile(pkg, origin, gocode.CodeSuffix, slices.Insert(o.code, 0, declarations))
		g.addFile(pkg, origin, gocode.ChecksSuffix, append(o.checks, layouts))
		g.addFile(pkg, origin, gocode.UndoSuffix, o.undo)
	}
	return pkg, g.addSupport(pkg)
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
