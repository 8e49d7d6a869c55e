// Package debug is a debugger with gdb's commands, over the interpreter's Stepper.
// It takes lines and writes text; the terminal is the caller's business.
package debug

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/interp"
)

// ErrQuit is what Do returns for the command quit.
var ErrQuit = errors.New("quit")

// Session is one run under the debugger.
type Session struct {
	program *check.Program
	stepper *interp.Stepper
	lines   map[string][]string // by file
	out     io.Writer

	traps      []*trap
	numbered   int // traps so far
	shallowest int // the least depth of calls during this command
	listedFile string
	listed     int // the last line that list has shown, or 0
}

// New shows where the stepper stands.
func New(program *check.Program, files []source.File, stepper *interp.Stepper, out io.Writer) *Session {
	s := &Session{program: program, stepper: stepper, lines: map[string][]string{}, out: out}
	for _, file := range files {
		text, _ := source.Decode(file.Bytes) // the program was read from it
		s.lines[file.Name] = strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	}
	s.printf("%s\n", describe(stepper.Call()))
	s.showNext()
	return s
}

type command struct {
	name, short, operand, help string
	run                        func(s *Session, ctx context.Context, operand string) error
}

func commands() []command {
	return []command{
		{"step", "s", "[N]", "Run one clause, going into calls", moving(ahead, always)},
		{"next", "n", "[N]", "Run one clause, going over calls", moving(ahead, noDeeper)},
		{"finish", "fin", "", "Run until this call returns", moving(ahead, shallower)},
		{"continue", "c", "[N]", "Run to a breakpoint, a watched change, a failure or the end", moving(ahead, never)},
		{"reverse-step", "rs", "[N]", "Undo one clause, going into calls", moving(back, always)},
		{"reverse-next", "rn", "[N]", "Undo one clause, going over calls", moving(back, noDeeper)},
		{"reverse-finish", "rf", "", "Go back to before this call", moving(back, shallower)},
		{"reverse-continue", "rc", "[N]", "Go back to a breakpoint, a watched change or the start", moving(back, never)},
		{"break", "b", "[LINE|FILE:LINE|PROC]", "Stop there; without a place, at this line", (*Session).setBreak},
		{"watch", "wa", "PLACE", "Stop when its value changes", (*Session).setWatch},
		{"delete", "d", "[N...]", "Remove these breakpoints and watches, or all", (*Session).delete},
		{"print", "p", "EXPR", "Show a value", (*Session).print},
		{"locals", "", "", "Show the visible variables", (*Session).locals},
		{"backtrace", "bt", "", "Show the running calls", (*Session).backtrace},
		{"list", "l", "[LINE|PROC]", "Show the source", (*Session).list},
		{"info", "i", "breakpoints|locals", "Show those", (*Session).info},
		{"help", "h", "", "Show the commands", (*Session).help},
		{"quit", "q", "", "Leave", func(*Session, context.Context, string) error { return ErrQuit }},
	}
}

// Names returns the commands that start with prefix.
func Names(prefix string) (names []string) {
	for _, c := range commands() {
		if strings.HasPrefix(c.name, prefix) {
			names = append(names, c.name)
		}
	}
	return names
}

// Do runs a line. When ctx ends, a running program pauses. An error is a mistake
// in the line; a failure of the program is only shown.
func (s *Session) Do(ctx context.Context, line string) error {
	words := strings.Fields(line)
	if len(words) == 0 || strings.HasPrefix(words[0], "#") {
		return nil
	}
	word := words[0]
	operand := strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(line), word)) // the spaces in a text matter
	names := Names(word)
	for _, c := range commands() {
		if word != c.short && !slices.Equal(names, []string{c.name}) && (word != "where" || c.name != "backtrace") {
			continue
		}
		if c.operand == "" && operand != "" && c.name != "help" {
			return fmt.Errorf("%s takes nothing after it", c.name)
		} else if operand == "" && c.operand != "" && c.operand[0] != '[' {
			return fmt.Errorf("write %s %s", c.name, c.operand)
		}
		return c.run(s, ctx, operand)
	}
	if len(names) > 1 {
		return fmt.Errorf("%s could be %s", word, strings.Join(names, ", "))
	}
	return fmt.Errorf("there is no command %.40q%s", word, cmp.Or(diag.DidYouMean(word, slices.Values(Names(""))), "; try help"))
}

// Repeat returns what an empty line after this one does, as in gdb.
func Repeat(line string) string {
	words := strings.Fields(line)
	for _, c := range commands() {
		if len(words) > 0 && (words[0] == c.short || slices.Equal(Names(words[0]), []string{c.name})) {
			switch c.name {
			case "break", "watch", "delete":
				return ""
			case "list":
				return c.name
			}
		}
	}
	return line
}

func (s *Session) help(context.Context, string) error {
	for _, c := range commands() {
		s.printf("%-28s %-4s %s\n", c.name+" "+c.operand, c.short, c.help)
	}
	return nil
}

func (s *Session) info(ctx context.Context, what string) error {
	switch {
	case strings.HasPrefix("locals", what), strings.HasPrefix("args", what):
		return s.locals(ctx, "")
	case !strings.HasPrefix("breakpoints", what) && !strings.HasPrefix("watchpoints", what):
		return errors.New("write info breakpoints or info locals")
	case len(s.traps) == 0:
		s.printf("No breakpoints or watches.\n")
	}
	for _, t := range s.traps {
		s.printf("%s\n", t)
	}
	return nil
}

func (s *Session) printf(format string, args ...any) { fmt.Fprintf(s.out, format, args...) }

func positive(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return 0, fmt.Errorf("%.40q is not a number from 1 up", text)
	}
	return n, nil
}
