// Package emit turns a checked program into Go source, with jennifer.
//
// Each direction of each procedure is lowered, optimised and written on its
// own, in parallel. The emitter knows a direction only by its names. Each Janus
// file gives a file of readable functions and, if any of them can fail with a
// caller's data changed, a file of undo code.
package emit

import (
	"bytes"
	"cmp"
	"fmt"
	"runtime"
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
}

// Generate returns the package for a program without errors.
func Generate(program *check.Program, options gocode.Options) (*gocode.Package, error) {
	g := &generator{Options: options, program: program, lowerer: lower.NewProgram(program, !options.NoRollback)}
	var procs []*check.Proc
	for _, proc := range program.Procs {
		if !proc.IsMain() || options.Executable {
			procs = append(procs, proc)
		}
	}
	g.names = newPackageNames(g, procs)

	passes := optimize.Passes
	if options.NoOptimize {
		passes = nil
	}
	pieces := make([]piece, 2*len(procs))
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
				if proc, inverse := procs[i/2], i%2 == 1; !proc.IsMain() || !inverse {
					pieces[i], err = g.piece(back.Compile(g.lowerer, proc, inverse, passes))
				}
			}
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	return g.assemble(pieces)
}

// piece is the formatted Go for one direction of a procedure.
type piece struct {
	proc       *check.Proc
	code, undo fragment
	site       string // the name of its runtime.Proc, if it can fail
	inverse    bool
	declared   []string
}

type fragment struct {
	text        []byte
	usesRuntime bool
}

func (f *fragment) append(other fragment) {
	f.text, f.usesRuntime = append(f.text, other.text...), f.usesRuntime || other.usesRuntime
}

func (g *generator) assemble(pieces []piece) (*gocode.Package, error) {
	pkg := &gocode.Package{}
	byFile := map[string][]piece{}
	for _, p := range pieces {
		if p.proc == nil {
			continue
		}
		byFile[p.proc.File] = append(byFile[p.proc.File], p)
		for _, name := range p.declared {
			pkg.Names = append(pkg.Names, gocode.Name{Go: name, File: p.proc.File, Pos: p.proc.Syntax.Name.Pos})
		}
		if g.Annotate {
			pkg.Functions = append(pkg.Functions, gocode.Function{Proc: p.proc.Name, Inverse: p.inverse, Text: string(bytes.TrimSpace(p.code.text))})
		}
	}
	origins := g.origins()
	for _, file := range g.program.Files {
		var code, undo fragment
		for _, p := range byFile[file.Name] {
			code.append(p.code)
			undo.append(p.undo)
		}
		footer, err := g.footer(byFile[file.Name])
		code.append(footer)
		codeFile, codeErr := g.file(origins[file.Name], gocode.CodeSuffix, code)
		undoFile, undoErr := g.file(origins[file.Name], gocode.UndoSuffix, undo)
		if err := cmp.Or(err, codeErr, undoErr); err != nil {
			return nil, err
		}
		if pkg.Files = append(pkg.Files, codeFile); len(undo.text) > 0 {
			pkg.Files = append(pkg.Files, undoFile)
		}
	}
	return pkg, g.addSupport(pkg)
}
