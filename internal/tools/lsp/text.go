package lsp

import (
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf16"

	"github.com/janus2go/janus2go/parser/ast"
)

const byteOrderMark = "\ufeff"

// text converts between the protocol's positions, which count UTF-16 units from 0,
// and the front end's, which count characters from 1 and leave out a byte-order mark.
type text struct {
	content string
	starts  []int // of the lines
}

func newText(content string) text {
	t := text{content, []int{0}}
	for i := range len(content) {
		if content[i] == '\n' || content[i] == '\r' && !strings.HasPrefix(content[i+1:], "\n") {
			t.starts = append(t.starts, i+1)
		}
	}
	return t
}

// line returns a line without its end.
func (t text) line(n int) string {
	end := len(t.content)
	if n+1 < len(t.starts) {
		end = t.starts[n+1]
	}
	return strings.TrimRight(t.content[t.starts[n]:end], "\r\n")
}

func (t text) lineEnd() string {
	if len(t.starts) == 1 {
		return "\n"
	}
	return t.content[len(t.line(0)):t.starts[1]]
}

func units(s string) (n int) {
	for _, r := range s {
		n += utf16.RuneLen(r)
	}
	return n
}

func (t text) end() position {
	last := len(t.starts) - 1
	return position{last, units(t.line(last))}
}

// offset takes a position beyond a line, or the text, for its end.
func (t text) offset(p position) int {
	if p.Line >= len(t.starts) {
		return len(t.content)
	}
	line, n := t.line(max(p.Line, 0)), 0
	for i, r := range line {
		if n += utf16.RuneLen(r); n > p.Character {
			line = line[:i]
			break
		}
	}
	return t.starts[max(p.Line, 0)] + len(line)
}

// hidden counts the characters of a line that the front end does not see.
func (t text) hidden(line int) int {
	if line == 0 && strings.HasPrefix(t.content, byteOrderMark) {
		return 1
	}
	return 0
}

func (t text) pos(p position) ast.Pos {
	line := min(p.Line, len(t.starts)-1)
	return ast.Pos{Line: line + 1, Col: 1 + len([]rune(t.content[t.starts[line]:t.offset(p)])) - t.hidden(line)}
}

func (t text) position(pos ast.Pos) position {
	if pos.Line > len(t.starts) {
		return t.end()
	}
	p := position{Line: max(pos.Line-1, 0)}
	left := pos.Col - 1 + t.hidden(p.Line)
	for _, r := range t.line(p.Line) {
		if left--; left < 0 {
			break
		}
		p.Character += utf16.RuneLen(r)
	}
	return p
}

func (t text) span(r ast.Range) textRange { return textRange{t.position(r.Start), t.position(r.End)} }

// pathOf returns the path of a file's URI. Any other URI stands for itself, in no folder.
func pathOf(uri string) string {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" || parsed.Path == "" {
		return uri
	}
	path := parsed.Path
	if parsed.Host != "" && parsed.Host != "localhost" {
		path = "//" + parsed.Host + path
	} else if filepath.VolumeName(path[1:]) != "" {
		path = path[1:]
	}
	return filepath.Clean(filepath.FromSlash(path))
}

func uriOf(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
