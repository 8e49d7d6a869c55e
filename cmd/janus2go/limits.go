package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"sync"
	"time"

	"github.com/janus2go/janus2go/internal/interp/memory"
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
// for the gaps in Go's heap, and the collector is told to stay within it.
func (f memoryFlag) budget() memory.Size {
	available := memory.Available()
	if ceiling := int64(max(available/4*3, f.Memory)); ceiling < debug.SetMemoryLimit(-1) {
		debug.SetMemoryLimit(ceiling)
	}
	if f.Memory == 0 {
		return available / 2
	}
	return f.Memory
}

var errInterrupted = errors.New("interrupted")

// context ends at the timeout or at Ctrl-C. The interpreter notices in any loop
// or call, and says where it was. One operation on huge exact integers has
// neither, so a second later the process just ends.
func (f limitFlags) context(c *console) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(context.Background())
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
