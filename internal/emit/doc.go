package emit

import (
	doc "go/doc/comment"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
)

// plainText makes users' text safe for one line of a Go comment.
func plainText(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, strings.ToValidUTF8(text, string(unicode.ReplacementChar)))
}

// documented puts a declaration under its comment. Each line of that starts with
// a space or a tab, which no directive does.
func documented(decl jen.Code, comment ...string) jen.Code {
	var code []jen.Code
	for _, line := range comment {
		if line != "" && line[0] != '\t' {
			line = " " + line
		}
		code = append(code, jen.Comment("//"+line))
	}
	return lines(append(code, decl)...)
}

// safeComment makes lines of users' text fit for a doc comment. It quotes the two kinds of
// directive that tools accept even after a space.
func safeComment(comment []string) []string {
	for i, line := range comment {
		comment[i] = strings.TrimRightFunc(plainText(line), unicode.IsSpace)
		if text := strings.TrimSpace(comment[i]); strings.HasPrefix(text, "+build") || strings.HasPrefix(text, "go:") {
			comment[i] = `"` + text + `"`
		}
	}
	// gofmt rearranges lists, code and headings, and one pass can change what the next takes
	// the text for. Settle that here, so that a user's own gofmt leaves the file alone.
	const mostPasses = 4
	text := strings.Join(comment, "\n") + "\n"
	for previous, passes := "", 0; text != previous && passes < mostPasses; passes++ {
		previous, text = text, string(new(doc.Printer).Comment(new(doc.Parser).Parse(text)))
	}
	return strings.Split(strings.TrimSuffix(text, "\n"), "\n")
}

// janusDoc returns the text of the comments directly above a declaration.
func janusDoc(clause *ast.Clause) (lines []string) {
	for _, c := range clause.Above {
		if text, ok := strings.CutPrefix(c.Text, "//"); ok {
			lines = append(lines, strings.TrimPrefix(text, " "))
		} else if strings.HasPrefix(c.Text, "/*") {
			lines = append(lines, blockLines(c.Text)...)
		} else {
			lines = append(lines, strings.TrimPrefix(strings.TrimLeft(c.Text, ";"), " "))
		}
		if c.GapBelow {
			lines = nil
		}
	}
	for len(lines) > 0 && strings.TrimSpace(lines[0]) == "" {
		lines = lines[1:]
	}
	return lines
}

// blockLines strips a block comment of its delimiters and its margin of stars.
// Later lines keep their indentation, less what they all have.
func blockLines(text string) []string {
	lines := strings.Split(text[len("/*"):len(text)-len("*/")], "\n")
	lines[0] = strings.TrimLeft(lines[0], "* \t")
	margin := len(text)
	for i := 1; i < len(lines); i++ {
		if starred := strings.TrimSpace(lines[i]); starred == "" || starred[0] == '*' {
			lines[i] = strings.TrimLeft(starred, "*")
		}
		if lines[i] != "" {
			margin = min(margin, len(lines[i])-len(strings.TrimLeft(lines[i], " \t")))
		}
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = lines[i][min(margin, len(lines[i])):]
	}
	return lines
}

// aboutLines returns a declaration's comment, starting with its Go name.
func aboutLines(name, role string, janus *ast.Ident, clause *ast.Clause) []string {
	lines := janusDoc(clause)
	if len(lines) > 0 && strings.HasPrefix(lines[0], janus.Name+" ") {
		lines[0] = name + strings.TrimPrefix(lines[0], janus.Name)
		return lines
	}
	return slices.Insert(lines, 0, name+" "+role+" "+janus.Name+".", "")
}

// about puts a declaration under the comment that it has in the Janus.
func about(decl jen.Code, name, role string, janus *ast.Ident, clause *ast.Clause) jen.Code {
	return documented(decl, safeComment(aboutLines(name, role, janus, clause))...)
}

// doc returns the doc comment of an exported function.
func (e *emitter) doc() []string {
	proc, name := e.f.Proc, e.own.exported
	var lines []string
	if e.f.Inverse {
		lines = []string{name + " undoes [" + e.names.funcs[direction{proc, false}].exported + "]."}
		outs := slices.DeleteFunc(slices.Clone(e.f.Params), func(v *ir.Var) bool { return !e.isOut(v) })
		if len(outs) > 0 && proc.Exported {
			lines[0] += " It must be given the " + e.listed(outs, "") + " of that call."
		}
	} else {
		lines = aboutLines(name, "runs the procedure", proc.Syntax.Name, &proc.Syntax.Clause)
		lines = append(lines, "", "In Janus:", "", "\t"+format.Signature(proc.Syntax))
	}
	results := e.exportedResults()
	if slices.ContainsFunc(results, e.isOut) {
		lines = append(lines, "", "It returns "+e.listed(results, "the new ")+".")
	} else if len(results) > 0 {
		lines = append(lines, "", "It returns the new "+e.listed(results, "")+".")
	}
	if e.f.Inverse {
		return lines
	}
	return safeComment(lines)
}

// listed names variables in a sentence: "a, b and c". All but the out parameters get a prefix.
func (e *emitter) listed(vars []*ir.Var, prefix string) string {
	var names []string
	for _, v := range vars {
		if e.isOut(v) {
			names = append(names, e.local.of(v))
		} else {
			names = append(names, prefix+e.local.of(v))
		}
	}
	if n := len(names); n > 1 {
		names = append(names[:n-2], names[n-2]+" and "+names[n-1])
	}
	return strings.Join(names, ", ")
}
