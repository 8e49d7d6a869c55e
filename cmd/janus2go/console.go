package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/term"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// console is what every command reads its program through and prints to.
type console struct {
	out         io.Writer
	errOut      io.Writer // for what a program prints when out is taken
	flush       func() error
	writable    context.Context        // ends when a write to either fails
	largestFile atomic.Pointer[string] // of those that the command line names
	diagnostics diag.Printer
	intMode     check.IntMode // empty unless the user chose
	interrupted atomic.Bool   // by Ctrl-C, while interpreting
}

func (c *console) failureStatus() int {
	if c.interrupted.Load() {
		return exitInterrupted
	}
	return exitFailed
}

func newConsole(mode *check.IntMode) *console {
	writable, cancel := context.WithCancelCause(context.Background())
	stdout := watchedWriter{os.Stdout, cancel}
	buffer := &sharedBuffer{writer: bufio.NewWriter(stdout)}
	c := &console{
		out: buffer, errOut: watchedWriter{os.Stderr, cancel}, flush: buffer.Flush, writable: writable,
		diagnostics: diag.Printer{Out: os.Stderr, Colour: takesColour(os.Stderr)},
	}
	if isTerminal(os.Stdout) {
		c.out = stdout
	}
	if mode != nil {
		c.intMode = *mode
	}
	return c
}

// watchedWriter tells of a failed write, so that a program does not print for ever into a full disk.
type watchedWriter struct {
	file   *os.File
	failed func(error)
}

func (w watchedWriter) Write(text []byte) (int, error) {
	n, err := w.file.Write(text)
	if err != nil {
		w.failed(err)
	}
	return n, err
}

// sharedBuffer is a buffer that the timeout or Ctrl-C may flush from another goroutine.
type sharedBuffer struct {
	lock   sync.Mutex
	writer *bufio.Writer
}

func (b *sharedBuffer) Write(text []byte) (int, error) {
	b.lock.Lock()
	defer b.lock.Unlock()
	return b.writer.Write(text)
}

func (b *sharedBuffer) Flush() error {
	b.lock.Lock()
	defer b.lock.Unlock()
	return b.writer.Flush()
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func takesColour(file *os.File) bool {
	return isTerminal(file) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

func (c *console) read(paths ...string) ([]source.File, error) {
	files, err := source.Read(paths, os.Stdin)
	if err != nil {
		return nil, usageError{err}
	}
	c.diagnostics.Files = files
	if len(files) > 0 {
		c.largestFile.Store(new(slices.MaxFunc(files, func(a, b source.File) int { return len(a.Bytes) - len(b.Bytes) }).Name))
	}
	return files, nil
}

// parse reads the syntax of one file.
func (c *console) parse(path string) (*ast.File, error) {
	files, err := c.read(path)
	if err != nil {
		return nil, err
	} else if len(files) > 1 {
		return nil, usagef("%s holds %d Janus files; name one", path, len(files))
	}
	tree, list := load.Syntax(files[0])
	return tree, list.Err()
}

// load reads and checks a program, and prints its warnings.
func (c *console) load(options check.Options, paths ...string) (*check.Program, error) {
	files, err := c.read(paths...)
	if err != nil {
		return nil, err
	}
	options.Int = c.intMode
	program, sources, list := load.WithSources(files, options)
	c.diagnostics.Files = sources
	if err := list.Err(); err != nil {
		return nil, err
	}
	c.diagnostics.Print(list)
	return program, nil
}

// loadProc loads the part of a program that one procedure reaches.
func (c *console) loadProc(paths []string, name string, externals check.Externals) (*check.Program, *check.Proc, error) {
	if strings.ContainsAny(name, "./") {
		return nil, nil, usagef("%s is neither a procedure's name nor a Janus file", name)
	}
	program, err := c.load(check.Options{Root: name, Externals: externals}, paths...)
	if err != nil {
		return nil, nil, err
	}
	proc := program.Proc(name)
	if proc == nil {
		return nil, nil, noSuchProc(program.Files, name)
	}
	return program, proc, nil
}

func noSuchProc(files []*ast.File, name string) error {
	const mostListed = 12
	var names []string
	for _, file := range files {
		for _, proc := range file.Procs {
			if !source.InLibrary(file.Name) {
				names = append(names, proc.Name.Name)
			}
		}
	}
	hint := diag.DidYouMean(name, slices.Values(names))
	if hint == "" && len(names) > mostListed {
		hint = "; it has " + strings.Join(names[:mostListed], ", ") + " and more"
	} else if hint == "" && len(names) > 0 {
		hint = "; it has " + strings.Join(names, ", ")
	}
	message := fmt.Sprintf("the program has no procedure %s%s", name, hint)
	if name == check.MainName { // the user did not ask for it, so the program is at fault
		return diag.List{{File: files[0].Name, Pos: ast.Pos{Line: 1, Col: 1}, Message: message}}
	}
	return usageError{errors.New(message)}
}

// report prints an error, with its source line if it has one.
func (c *console) report(err error) {
	if list, ok := errors.AsType[diag.List](err); ok {
		c.diagnostics.Print(list)
	} else if failure, ok := errors.AsType[*runtime.Error](err); ok {
		position := fmt.Sprintf("%s:%d:%d: ", failure.File, failure.Line, failure.Col)
		c.diagnostics.Print(diag.List{{
			File: failure.File, Pos: ast.Pos{Line: failure.Line, Col: failure.Col}, Message: strings.TrimPrefix(failure.Error(), position),
		}})
	} else {
		fmt.Fprintf(os.Stderr, "janus2go: %v\n", err)
	}
}
