package emit

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/parser/ast"
)

// writer builds declarations and has jennifer render them, a fragment at a time.
// A whole file at once would take one core, and hold the trees of all its procedures.
type writer struct {
	*generator
	imports    []string  // the paths that the fragment being built refers to
	marks      []ast.Pos // by the number in each mark
	typeParams []string  // of the procedure being written
}

// fragment is a run of formatted declarations, each after a blank line.
type fragment struct {
	text    []byte
	imports []string
}

// qual refers to a name in one of the packages of importPaths.
func (w *writer) qual(path, name string) tree {
	if path == gocode.RuntimePath && w.names.runtime != nil {
		return id(w.names.runtime.Names[name])
	}
	if !slices.Contains(w.imports, path) {
		w.imports = append(w.imports, path)
	}
	return primary(jen.Qual(path, name), len(w.names.imports[path])+len(".")+len(name))
}

func (w *writer) runtime(name string) tree { return w.qual(gocode.RuntimePath, name) }

// lines puts each piece of code on a line of its own.
func lines(code ...jen.Code) *jen.Statement { return jen.Custom(jen.Options{Multi: true}, code...) }

// render formats declarations, each of which is made by documented.
func (w *writer) render(decls ...jen.Code) (fragment, error) {
	f := fragment{imports: w.imports}
	w.imports = nil
	if len(decls) == 0 {
		return f, nil
	}
	var source bytes.Buffer
	if err := lines(decls...).RenderWithFile(&source, w.newFile()); err != nil {
		return f, err
	}
	// The fragments are much of a large program's memory, so they keep no spare room.
	f.text = slices.Concat([]byte("\n"), bytes.TrimSpace(source.Bytes()), []byte("\n"))
	return f, nil
}

// A mark is a comment that carries a Janus position through formatting, such as
// /*␁7*/ for writer.marks[7]. Users' text cannot pass for one, because control
// characters are escaped in strings and replaced in comments.
const markStart, markEnd = "/*\x01", "*/"

// mark ties the line that it is put in to a Janus clause, if anything will ask.
func (w *writer) mark(pos ast.Pos) *jen.Statement {
	if !w.Annotate && !w.LineDirectives {
		return new(jen.Statement)
	}
	w.marks = append(w.marks, pos)
	return jen.Comment(markStart + strconv.Itoa(len(w.marks)-1) + markEnd)
}

// markAbove is mark on a line of its own, for the line below. At the start of
// a statement's own line, a comment could change how gofmt indents that.
func (w *writer) markAbove(pos ast.Pos) *jen.Statement {
	mark := w.mark(pos)
	if len(*mark) > 0 {
		mark.Line()
	}
	return mark
}

// unmark splits formatted text into lines, and moves each mark out of the text and into its line's Clause.
func (w *writer) unmark(text []byte) (list []gocode.Line) {
	var clause ast.Pos
	for line := range strings.Lines(string(text)) {
		code := strings.TrimLeft(line, "\t")
		depth := len(line) - len(code)
		if before, rest, marked := strings.Cut(code, markStart); marked {
			number, after, _ := strings.Cut(rest, markEnd)
			i, _ := strconv.Atoi(number)
			code, clause = before+strings.TrimPrefix(after, " "), w.marks[i]
			if code == "\n" {
				continue
			}
		}
		list = append(list, gocode.Line{Depth: depth, Text: strings.TrimSuffix(code, "\n"), Clause: clause})
		clause = ast.Pos{}
	}
	return list
}

func joinLines(list []gocode.Line) (text []byte) {
	for _, line := range list {
		for range line.Depth {
			text = append(text, '\t')
		}
		text = append(append(text, line.Text...), '\n')
	}
	return text
}

// spelling returns a type as text, for a message.
func (w *writer) spelling(typ tree) string {
	var text strings.Builder
	if err := typ.code.RenderWithFile(&text, w.newFile()); err != nil {
		panic(err)
	}
	return text.String()
}
