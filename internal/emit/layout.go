package emit

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/parser/ast"
)

// Lines are broken to fit this many columns, where a tab counts as four.
const (
	lineWidth = 100
	tabWidth  = 4
)

// markByte encloses the number of a mark in rendered text. Users' text has none:
// it is quoted in strings, and made plain in comments.
const markByte = "\x01"

// writer makes the declarations of one fragment. jennifer arranges them in lines
// and blocks, and render indents those.
type writer struct {
	*generator
	imports
	typeParams []string // of the procedure being written
	depth      int      // of the block being written
	marks      []ast.Pos
}

// fragment is part of a file.
type fragment struct {
	text []byte
	imports
}

type imports struct{ usesRuntime, usesCmp bool }

func (f *fragment) append(other fragment) {
	f.text = append(f.text, other.text...)
	f.imports.add(other.imports)
}

func (i *imports) add(other imports) {
	*i = imports{i.usesRuntime || other.usesRuntime, i.usesCmp || other.usesCmp}
}

func (w *writer) cmp(name string) *term {
	w.usesCmp = true
	return atom(w.names.cmpImport + "." + name)
}

// runtime refers to a name of package runtime.
func (w *writer) runtime(name string) *term {
	if w.names.runtime != nil {
		return atom(w.names.runtime.Names[name])
	}
	w.usesRuntime = true
	return atom(w.names.runtimeImport + "." + name)
}

// mark ties the line that it is put in to a Janus clause.
func (w *writer) mark(pos ast.Pos) string {
	if !w.Annotate && !w.LineDirectives {
		return ""
	}
	w.marks = append(w.marks, pos)
	return markByte + strconv.Itoa(len(w.marks)-1) + markByte
}

// fill joins pieces into as few lines as fit. Other text takes so many columns of the first and last.
func (w *writer) fill(before int, pieces []string, after int) string {
	if len(pieces) == 1 {
		return pieces[0]
	}
	var out strings.Builder
	column := w.depth*tabWidth + before
	for i, piece := range pieces {
		width := utf8.RuneCountInString(piece)
		if i == len(pieces)-1 {
			width += after
		}
		if i > 0 && column+1+width > lineWidth {
			out.WriteString("\n\t")
			column = (w.depth + 1) * tabWidth
		} else if i > 0 {
			out.WriteByte(' ')
			column++
		}
		out.WriteString(piece)
		column += width
	}
	return out.String()
}

// line is a simple statement that ends in t.
func (w *writer) line(start string, t *term) string {
	return w.fill(0, enclosed(start, t.pieces(1), ""), 0)
}

// lines lays declarations out, each after a blank line.
func (w *writer) lines(decls ...jen.Code) (lines []gocode.Line, err error) {
	if len(decls) == 0 {
		return nil, nil
	}
	file := jen.NewFile("p")
	file.NoFormat = true
	for _, decl := range decls {
		file.Add(decl).Line()
	}
	var source bytes.Buffer
	err = file.Render(&source)
	depth := 0
	for text := range strings.SplitSeq("\n"+strings.Trim(strings.TrimPrefix(source.String(), "package p"), " \n"), "\n") {
		var line gocode.Line
		if before, rest, marked := strings.Cut(text, markByte); marked {
			number, after, _ := strings.Cut(rest, markByte)
			i, _ := strconv.Atoi(number)
			text, line.Clause = before+after, w.marks[i]
		}
		if line.Text = strings.Trim(text, " "); line.Text != "" {
			if line.Text[0] == '}' || line.Text[0] == ')' {
				depth--
			}
			line.Depth = depth
			if last := line.Text[len(line.Text)-1]; (last == '{' || last == '(') && !line.IsComment() {
				depth++
			}
		}
		lines = append(lines, line)
	}
	return lines, err
}

// text joins lines.
func (w *writer) text(lines []gocode.Line) fragment {
	var text []byte
	for _, line := range lines {
		for range line.Depth {
			text = append(text, '\t')
		}
		text = append(append(text, line.Text...), '\n')
	}
	f := fragment{text, w.imports}
	w.imports = imports{}
	return f
}

func (w *writer) render(decls ...jen.Code) (fragment, error) {
	lines, err := w.lines(decls...)
	return w.text(lines), err
}

// braces is a block, which gofmt opens up even if it is empty.
func braces(code []jen.Code) *jen.Statement {
	if len(code) == 0 {
		return jen.Op("{").Line().Op("}")
	}
	return jen.Block(code...)
}
