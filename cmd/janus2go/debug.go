package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/internal/tools/debug"
)

type debugCommand struct {
	File    string   `arg:"" help:"A Janus program."`
	Args    []string `arg:"" optional:"" name:"proc name=value" help:"The procedure, if not main, and its values as JSON or @FILE."`
	Inverse bool     `help:"Run backwards."`
	Input   string   `placeholder:"FILE" type:"existingfile" help:"The numbers for read statements; standard input has the commands."`
	memoryFlag
}

func (d *debugCommand) Run(c *console) error {
	if d.File == source.StdinPath {
		return usagef("debug reads its commands from standard input, so the program must be in a file")
	}
	in, err := c.invoke(d.File, d.Args...)
	if err != nil {
		return err
	}
	options := c.interpreterOptions(in.program, c.out, d.memoryFlag)
	options.In = interp.NewInput(noInput{})
	if d.Input != "" {
		numbers, err := os.Open(d.Input)
		if err != nil {
			return usageError{err}
		}
		defer numbers.Close()
		options.In = interp.NewInput(numbers)
	}
	stepper, err := interp.NewStepper(in.program, options, in.proc, d.Inverse, in.values)
	if err != nil {
		return err
	}
	session := debug.New(in.program, c.diagnostics.Files, stepper, c.out)
	if isTerminal(os.Stdin) && isTerminal(os.Stdout) {
		return converse(c, session, newPrompt().line)
	}
	lines := bufio.NewReader(os.Stdin)
	return converse(c, session, func() (string, error) {
		line, err := lines.ReadString('\n')
		if line != "" {
			err = nil
		}
		return strings.TrimPrefix(line, "\ufeff"), err
	})
}

type noInput struct{}

func (noInput) Read([]byte) (int, error) { return 0, errors.New("give it with --input FILE") }

// converse runs commands until there are no more. Ctrl-C pauses the one that is running.
func converse(c *console, session *debug.Session, nextLine func() (string, error)) error {
	for {
		if err := c.flush(); err != nil {
			return err
		}
		line, err := nextLine()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		ctx, stop := signal.NotifyContext(c.writable, os.Interrupt)
		err = session.Do(ctx, line)
		if stop(); errors.Is(err, debug.ErrQuit) {
			return nil
		} else if err != nil {
			_ = c.flush() // the next round reports it
			fmt.Fprintln(os.Stderr, err)
		}
	}
}
