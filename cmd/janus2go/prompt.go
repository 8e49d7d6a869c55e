package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/janus2go/janus2go/internal/tools/debug"
)

// prompt reads the debugger's commands from a terminal, with editing and history.
type prompt struct {
	terminal *term.Terminal
	repeated string // by an empty line
}

func newPrompt() *prompt {
	t := term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{keys{}, os.Stdout}, "(janus) ")
	t.History = &history{t.History}
	t.AutoCompleteCallback = func(line string, _ int, key rune) (string, int, bool) {
		if names := debug.Names(line); key == '\t' && len(names) == 1 {
			return names[0] + " ", len(names[0]) + 1, true
		}
		return "", 0, false
	}
	return &prompt{terminal: t}
}

// line keeps the terminal raw only while it reads, so that Ctrl-C is a signal during a run.
func (p *prompt) line() (string, error) {
	fd := int(os.Stdin.Fd())
	cooked, err := term.MakeRaw(fd)
	if err != nil {
		return "", err
	}
	if width, height, err := term.GetSize(fd); err == nil && width > 0 {
		_ = p.terminal.SetSize(width, height) // it only redraws
	}
	line, err := p.terminal.ReadLine()
	if restoring := term.Restore(fd, cooked); err == nil {
		err = restoring
	} else {
		fmt.Println()
	}
	if strings.TrimSpace(line) == "" {
		line = p.repeated
	}
	p.repeated = debug.Repeat(line)
	return line, err
}

// keys is the keyboard, with what the library does not know put into keys that it does.
type keys struct{}

// Ctrl-C clears the line, where it would end the session. The others are Home and End in tmux.
var translation = strings.NewReplacer("\x03", "\x05\x15", "\x1b[1~", "\x01", "\x1bOH", "\x01", "\x1b[4~", "\x05", "\x1bOF", "\x05")

func (keys) Read(typed []byte) (int, error) {
	n, err := os.Stdin.Read(typed[:max(1, len(typed)/2)])
	return copy(typed, translation.Replace(string(typed[:n]))), err
}

// history leaves out empty lines.
type history struct{ term.History }

func (h *history) Add(line string) {
	if strings.TrimSpace(line) != "" {
		h.History.Add(line)
	}
}
