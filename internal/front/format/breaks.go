package format

import (
	"strings"

	"github.com/janus2go/janus2go/parser/ast"
)

// withBreaks puts a clause's inner comments and line ends back into its text.
// Later lines start at margin if they close a bracket, and otherwise hang further in.
func withBreaks(text string, breaks []ast.Break, margin, hang string) string {
	if len(breaks) == 0 {
		return text
	}
	var out strings.Builder
	joints, done, separator := findJoints(text), 0, ""
	padded := strings.HasSuffix(text, " }") // as a record's brace is
	write := func(piece string) {
		piece = strings.Trim(piece, " ")
		if piece == "" {
			return
		}
		switch closes := strings.ContainsAny(piece[:1], ")}"); {
		case separator == "\n" && closes:
			separator += margin
		case separator == "\n":
			separator += margin + hang
		case closes && (!padded || piece != "}") || piece[0] == ',':
			separator = ""
		}
		out.WriteString(separator + piece)
		separator = " "
	}
	for _, b := range breaks {
		var at int
		if b.BeforeNext {
			at = joints[b.Joints].start
		} else {
			at = joints[b.Joints-1].end
		}
		write(text[done:at])
		done = at
		if b.Comment == "" {
			separator = "\n"
		}
		write(b.Comment)
	}
	write(text[done:])
	return out.String()
}

type span struct{ start, end int }

// findJoints locates the joints of a printed clause, outside its strings.
func findJoints(text string) (joints []span) {
	quoted := false
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == '"':
			quoted = !quoted
		case quoted && text[i] == '\\':
			i++
		case !quoted:
			for _, joint := range ast.Joints {
				if strings.HasPrefix(text[i:], joint) {
					joints = append(joints, span{i, i + len(joint)})
				}
			}
		}
	}
	return joints
}
