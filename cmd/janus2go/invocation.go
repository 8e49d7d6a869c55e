package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/janus2go/janus2go/internal/diag"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/internal/source"
	"github.com/janus2go/janus2go/parser/ast"
)

// timeoutFlag is shared by the commands that interpret.
type timeoutFlag struct {
	Timeout time.Duration `placeholder:"D" help:"Fail after this long, such as 500ms or 2m."`
}

func (f timeoutFlag) Validate() error {
	if f.Timeout < 0 {
		return fmt.Errorf("--timeout %v is negative", f.Timeout)
	}
	return nil
}

// context ends at the timeout. The interpreter notices in any loop or call, and
// says where it was. Arithmetic on huge exact integers has neither, so a second
// later the process just ends.
func (f timeoutFlag) context(c *console) (context.Context, context.CancelFunc) {
	if f.Timeout == 0 {
		return context.WithCancel(context.Background())
	}
	cause := fmt.Errorf("still running at the timeout of %v", f.Timeout)
	ctx, cancel := context.WithTimeoutCause(context.Background(), f.Timeout, cause)
	watchdog := time.AfterFunc(max(f.Timeout, f.Timeout+time.Second), func() {
		c.report(errors.Join(cause, c.flush()))
		os.Exit(exitFailed)
	})
	return ctx, func() {
		watchdog.Stop()
		cancel()
	}
}

// parseValues reads NAME=JSON and NAME=@FILE arguments.
func parseValues(args []string) (map[string][]byte, error) {
	values := map[string][]byte{}
	for _, arg := range args {
		name, value, ok := strings.Cut(arg, "=")
		if !ok {
			return nil, usagef("%q is not NAME=VALUE; write a list without spaces, as in a=[1,3,7]", arg)
		} else if _, twice := values[name]; twice {
			return nil, usagef("%s is given twice", name)
		}
		if path, fromFile := strings.CutPrefix(value, "@"); fromFile {
			content, err := os.ReadFile(path)
			if err == nil {
				value, err = source.DecodeData(content)
			}
			if err != nil {
				return nil, usagef("value of %s: %w", name, err)
			}
		}
		values[name] = []byte(value)
	}
	return values, nil
}

// interpreterOptions sends what the program prints to out.
func (c *console) interpreterOptions(out io.Writer) interp.Options {
	options := interp.Options{Out: out}
	if !c.intChosen {
		options.Wrapped = func(file string, pos ast.Pos) {
			c.diagnostics.Print(diag.List{{
				File: file, Pos: pos, Warning: true,
				Message: "this int wraps around at 64 bits; use --int=big for exact integers, or --int=64 to accept wrapping",
			}})
		}
	}
	return options
}
