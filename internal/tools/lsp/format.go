package lsp

import (
	"strings"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/load"
)

// formatting gives what fmt does, with the buffer's own line ends.
func (s *server) formatting(f *file, _ documentParams) ([]textEdit, error) {
	if f.foreign {
		return nil, f.mustBeOpened()
	}
	content := strings.TrimPrefix(f.content, byteOrderMark)
	text, ok := formatted(content)
	if !ok {
		text = f.formattedInParts()
	}
	text = strings.ReplaceAll(text, "\n", f.lineEnd())
	if text == content {
		return []textEdit{}, nil
	}
	return []textEdit{{textRange{position{Character: f.hidden(0)}, f.end()}, text}}, nil
}

// formatted gives text as it is, but for its line ends, if it has a syntax error.
func formatted(text string) (_ string, ok bool) {
	tree, list := load.Syntax(source.File{Bytes: []byte(text)})
	if len(list) > 0 {
		return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), false
	}
	return string(format.File(tree)), true
}

// formattedInParts formats each procedure that has no syntax error.
func (f *file) formattedInParts() string {
	cuts := []int{len(byteOrderMark) * f.hidden(0)}
	for _, symbol := range f.names.Symbols {
		start := f.position(symbol.Extent.Start)
		if line := f.starts[start.Line]; symbol.Kind != syntax.GlobalDecl && line > cuts[0] && strings.TrimSpace(f.content[line:f.offset(start)]) == "" {
			cuts = append(cuts, line)
		}
	}
	var text strings.Builder
	for i, end := range append(cuts[1:], len(f.content)) {
		part := f.content[cuts[i]:end]
		tidy, ok := formatted(part)
		// Whether a blank line comes before the next part is not this one's to change.
		if space := part[len(strings.TrimRight(part, " \t\r\n")):]; ok && tidy != "" && i+1 < len(cuts) && len(newText(space).starts) > 2 {
			tidy += "\n"
		}
		text.WriteString(tidy)
	}
	return text.String()
}
