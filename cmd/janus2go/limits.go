package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"sync"
	"time"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/interp/memory"
	"github.com/janus2go/janus2go/parser/ast"
)

// limitFlags are shared by the commands that interpret.
type limitFlags struct {
	Timeout time.Duration `placeholder:"D" help:"Fail after this long, such as 500ms or 2m."`
	memoryFlag
}

type memoryFlag struct {
	Memory memory.Size `placeholder:"SIZE" help:"Fail if the program needs more memory, such as 512MiB. The default is half of what is available."`
}

func (f limitFlags) Validate() error {
	if f.Timeout < 0 {
		return fmt.Errorf("--timeout %v is negative", f.Timeout)
	}
	return nil
}

// budget returns the interpreter's share of memory. The rest is for garbage and
// for the gaps in Go's heap. A user who asks for more than that share is believed.
func (f memoryFlag) budget() memory.Size {
	share := memory.Available() / 2
	if f.Memory > share {
		memory.StopWatching()
		if os.Getenv("GOMEMLIMIT") == "" {
			debug.SetMemoryLimit(int64(max(f.Memory, share/2*3)))
		}
	}
	return cmp.Or(f.Memory, share)
}

// collectLessOften trades a little memory for time, unless the user has tuned the garbage
// collector. It is for a server, which should not hold as much garbage as memory.Pace allows.
func collectLessOften() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(150)
	}
}

// refuseForMemory ends a command that is about to run out of memory, which Go
// would answer with a stack trace. It runs beside the command, so it shares no printer with it.
func (c *console) refuseForMemory(available memory.Size) {
	message := fmt.Sprintf("this program needs more memory than the %v that is available; split it, or give janus2go more", available)
	if file := c.largestFile.Load(); file != nil {
		printer := diag.Printer{Out: os.Stderr, Colour: takesColour(os.Stderr)}
		printer.Print(diag.List{{File: *file, Pos: ast.Pos{Line: 1, Col: 1}, Message: message}})
	} else {
		fmt.Fprintln(os.Stderr, "janus2go:", message)
	}
	os.Exit(exitFailed)
}

var errInterrupted = errors.New("interrupted")

// context ends at the timeout, at Ctrl-C, or when output fails. The interpreter notices
// in any loop or call, and says where it was. One operation on huge exact integers has
// neither, so a second later the process just ends.
func (f limitFlags) context(c *console) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(c.writable)
	interrupts, finished := make(chan os.Signal, 1), make(chan struct{})
	if !signal.Ignored(os.Interrupt) { // as it is for a script's background job
		signal.Notify(interrupts, os.Interrupt)
	}
	var timeout <-chan time.Time
	if f.Timeout > 0 {
		timeout = time.After(f.Timeout)
	}
	go func() {
		select {
		case <-finished:
			return
		case <-timeout:
			cancel(fmt.Errorf("still running at the timeout of %v", f.Timeout))
		case <-interrupts:
			c.interrupted.Store(true)
			cancel(errInterrupted)
		}
		signal.Stop(interrupts) // the next Ctrl-C ends the process at once
		select {
		case <-finished:
		case <-time.After(time.Second):
			c.report(errors.Join(context.Cause(ctx), c.flush()))
			os.Exit(c.failureStatus())
		}
	}()
	return ctx, sync.OnceFunc(func() {
		signal.Stop(interrupts)
		close(finished)
		cancel(nil)
	})
}
