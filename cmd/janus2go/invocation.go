package main

import (
	"io"
	"os"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/parser/ast"
)

// splitPaths takes the further Janus files of a program from the front of args.
func splitPaths(first string, args []string) (paths, rest []string) {
	n := 0
	for n < len(args) && source.IsJanus(args[n]) && !strings.Contains(args[n], "=") {
		n++
	}
	return append([]string{first}, args[:n]...), args[n:]
}

// invocation is a procedure to interpret, and its values.
type invocation struct {
	program *check.Program
	proc    *check.Proc
	values  map[string][]byte
}

// invoke loads what "FILE... [PROC] [NAME=VALUE...]" stands for.
func (c *console) invoke(file string, args ...string) (in invocation, err error) {
	paths, args := splitPaths(file, args)
	name := check.MainName
	if len(args) > 0 && !strings.Contains(args[0], "=") {
		name, args = args[0], args[1:]
	}
	if in.values, err = parseValues(args); err == nil {
		in.program, in.proc, err = c.loadProc(paths, name, nil)
	}
	return in, err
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
func (c *console) interpreterOptions(program *check.Program, out io.Writer, limit memoryFlag) interp.Options {
	options := interp.Options{Out: out, In: interp.NewInput(os.Stdin), Memory: limit.budget()}
	if c.intMode == "" && program.Int == check.Int64 {
		options.Wrapped = func(file string, pos ast.Pos) {
			c.diagnostics.Print(diag.List{{
				File: file, Pos: pos, Warning: true,
				Message: "this int wraps around at 64 bits; use --int=big for exact integers, or --int=64 to accept wrapping",
			}})
		}
	}
	return options
}
