// Command editor is a text buffer with undo and redo. The edits are in buffer.ja, and
// editor.go joins them to a History. Neither says how to undo anything.
//
// Usage: go run ./examples/editor [-]
//
// With "-" it reads commands from standard input, and without it runs a demonstration.
// After each command it shows the text, with | for the cursor or [ ] round the selection.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"strings"

	"github.com/janus2go/janus2go/runtime"
)

const commands = `type "TEXT", backspace, select START STOP, copy, cut, paste, ` +
	`paste START STOP, replace "OLD" "NEW", undo, redo`

const demo = `type "naïve café"
select 0 3
select 0 7
cut
select 5 5
type ", "
paste
backspace
select 3 7
paste 0 5
replace "caf" "☕"
undo
undo
redo
`

// execute runs one line. Positions count bytes, and texts are quoted as in Go.
func execute(e *Editor, line string) error {
	// is reports whether the whole line has this format, and reads its values.
	is := func(format string, values ...any) bool {
		_, err := fmt.Sscanf(line+"\n", format+"\n", values...)
		return err == nil
	}
	var start, stop int
	var old, s string
	switch {
	case is("type %q", &s):
		return e.Type(s)
	case is("backspace"):
		return e.Backspace()
	case is("select %d %d", &start, &stop):
		return e.Select(start, stop)
	case is("copy"):
		return e.Copy()
	case is("cut"):
		return e.Cut()
	case is("paste"):
		return e.Paste()
	case is("paste %d %d", &start, &stop):
		return e.PasteRange(start, stop)
	case is("replace %q %q", &old, &s):
		return e.ReplaceAll(old, s)
	case is("undo"):
		return e.Undo()
	case is("redo"):
		return e.Redo()
	}
	return errors.New("the commands are " + commands)
}

func show(b *Buffer) string {
	before, selected, after := b.Bytes[:b.Start], b.Bytes[b.Start:b.Cursor], b.Bytes[b.Cursor:]
	if len(selected) == 0 {
		return fmt.Sprintf("%s|%s", before, after)
	}
	return fmt.Sprintf("%s[%s]%s", before, selected, after)
}

// message words an error for the person who types, to whom a place in buffer.ja means nothing.
func message(err error) string {
	if failure, ok := errors.AsType[*runtime.Error](err); ok && failure.Kind == runtime.KindUser {
		return failure.Message
	}
	return err.Error()
}

// run reports a command that fails, and goes on to the next.
func run(script io.Reader, out io.Writer) error {
	var e Editor
	lines := bufio.NewScanner(script)
	lines.Buffer(nil, math.MaxInt)
	for lines.Scan() {
		line := strings.TrimSpace(lines.Text())
		if line == "" {
			continue
		}
		if err := execute(&e, line); err != nil {
			fmt.Fprintf(out, "%-20s error: %s\n", line, message(err))
		} else {
			fmt.Fprintf(out, "%-20s %s\n", line, show(&e.Buffer))
		}
	}
	return lines.Err()
}

func main() {
	log.SetFlags(0)
	var script io.Reader = strings.NewReader(demo)
	if len(os.Args) == 2 && os.Args[1] == "-" {
		script = os.Stdin
	} else if len(os.Args) > 1 {
		log.Fatal("usage: editor [-]\nWith -, it reads these commands, one to a line: " + commands)
	}
	if err := run(script, os.Stdout); err != nil {
		log.Fatal(err)
	}
}
