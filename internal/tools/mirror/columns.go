package mirror

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/janus2go/janus2go/parser/ast"
)

const (
	divider         = " | "
	narrowestColumn = 12
)

// layout is how both columns are drawn.
type layout struct {
	labels     map[ast.Pos]int
	labelWidth int
	textWidth  int
	colour     bool
}

// SideBySide returns the two directions in columns that fit width. Each reads
// in the order in which it runs; lines that undo each other share a number and,
// if asked, a colour.
func (p Pair) SideBySide(width int, colour bool) string {
	l := layout{labels: map[ast.Pos]int{}, colour: colour}
	longest := len(p.name + " (forward)")
	for _, line := range slices.Concat(p.forward, p.inverse) {
		if line.clause != (ast.Pos{}) && l.labels[line.clause] == 0 {
			l.labels[line.clause] = len(l.labels) + 1
		}
		longest = max(longest, runewidth.StringWidth(line.text))
	}
	l.labelWidth = len(strconv.Itoa(len(l.labels)))
	l.textWidth = min(longest, max((width-len(divider))/2-l.labelWidth-1, narrowestColumn))

	left, right := l.column(p.name+" (forward)", p.forward), l.column(p.name+" (inverse)", p.inverse)
	for len(left) < len(right) {
		left = append(left, l.cell(0, ""))
	}
	var text strings.Builder
	for i, row := range left {
		if row += divider; i < len(right) {
			row += right[i]
		}
		text.WriteString(strings.TrimRight(row, " ") + "\n")
	}
	return text.String()
}

func (l layout) column(title string, lines []line) (cells []string) {
	for _, line := range slices.Concat([]line{{text: title}, {text: strings.Repeat("-", l.textWidth)}}, lines) {
		label, text := l.labels[line.clause], strings.ReplaceAll(line.text, "\t", " ")
		if line.minor {
			text = runewidth.Truncate(text, l.textWidth, "…")
		}
		for _, part := range wrap(text, l.textWidth) {
			cells, label = append(cells, l.cell(label, part)), 0
		}
	}
	return cells
}

func (l layout) cell(label int, text string) string {
	padding := strings.Repeat(" ", max(0, l.textWidth-runewidth.StringWidth(text)))
	if label == 0 {
		return strings.Repeat(" ", l.labelWidth+1) + text + padding
	}
	text = fmt.Sprintf("%*d %s", l.labelWidth, label, text)
	if l.colour {
		const red, colours = 31, 6
		text = fmt.Sprintf("\x1b[%dm%s\x1b[0m", red+label%colours, text)
	}
	return text + padding
}

// wrap breaks a line, at a space where it can, and indents the rest below it.
func wrap(text string, width int) (parts []string) {
	rest := strings.TrimLeft(text, " ")
	margin := min(len(text)-len(rest), width/2)
	for indent := margin; ; indent = margin + 2 {
		part := runewidth.Truncate(rest, width-indent, "")
		if space := strings.LastIndex(part, " "); part != rest && space > 0 {
			part = part[:space]
		}
		parts, rest = append(parts, strings.Repeat(" ", indent)+part), strings.TrimLeft(rest[len(part):], " ")
		if rest == "" || part == "" {
			return parts
		}
	}
}
