package diag

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/parser/ast"
)

// A long source line is cut to this many characters on each side of the caret.
const excerptReach = 80

// Printer writes diagnostics with an excerpt of their source.
type Printer struct {
	Out    io.Writer
	Colour bool
	Files  []source.File

	lines map[string][]string
}

// Print writes every diagnostic of the list.
func (p *Printer) Print(list List) {
	for _, d := range list {
		colour := "1;31"
		if d.Warning {
			colour = "1;33"
		}
		p.printOne(d, colour)
		if d.Note != nil {
			note := *d.Note
			note.Message = "note: " + note.Message
			p.printOne(note, "1;36")
		}
	}
}

// printOne puts the excerpt after the message's first line.
func (p *Printer) printOne(d Diagnostic, colour string) {
	first, rest, more := strings.Cut(d.Message, "\n")
	fmt.Fprintf(p.Out, "%s %s\n", p.paint("1", fmt.Sprintf("%s:%d:%d:", d.File, d.Pos.Line, d.Pos.Col)), p.paint(colour, d.label()+first))
	if line, indent, ok := p.excerpt(d.File, d.Pos); ok {
		fmt.Fprintf(p.Out, "    %s\n    %s%s\n", line, indent, p.paint(colour, "^"))
	}
	if more {
		fmt.Fprintln(p.Out, rest)
	}
}

func (p *Printer) paint(code, text string) string {
	if !p.Colour {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// excerpt returns the source line, safe for a terminal, and the blanks that put
// a caret under pos.
func (p *Printer) excerpt(file string, pos ast.Pos) (line, indent string, ok bool) {
	lines := p.linesOf(file)
	if pos.Line < 1 || pos.Line > len(lines) || lines[pos.Line-1] == "" {
		return "", "", false
	}
	var shown, blanks strings.Builder
	col := 0
	for _, r := range lines[pos.Line-1] {
		col++
		switch {
		case col < pos.Col-excerptReach:
			continue
		case col > pos.Col+excerptReach:
			return shown.String() + "…", blanks.String(), true
		case col == pos.Col-excerptReach && col > 1:
			r = '…'
		case r != '\t' && !unicode.IsGraphic(r):
			r = unicode.ReplacementChar
		}
		shown.WriteRune(r)
		if col < pos.Col && r == '\t' {
			blanks.WriteByte('\t')
		} else if col < pos.Col {
			blanks.WriteString(strings.Repeat(" ", runewidth.RuneWidth(r)))
		}
	}
	return shown.String(), blanks.String(), true
}

func (p *Printer) linesOf(name string) []string {
	if lines, ok := p.lines[name]; ok {
		return lines
	}
	if p.lines == nil {
		p.lines = map[string][]string{}
	}
	for _, file := range p.Files {
		if file.Name == name {
			// A file that cannot be decoded has no lines to show.
			text, _ := source.Decode(file.Bytes)
			p.lines[name] = strings.Split(text, "\n")
		}
	}
	return p.lines[name]
}
