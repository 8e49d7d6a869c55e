// Package diagtest holds a test's diagnostics against the source that gave them.
package diagtest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/parser/ast"
)

var mark = regexp.MustCompile(`// (want (.+)|note)$`)

// Report checks the list against the marks in text, which no -update can change,
// and returns it with each range and the text that it covers.
func Report(t *testing.T, text string, list diag.List) string {
	t.Helper()
	checkMarks(t, text, list)
	CheckRanges(t, text, list)
	var report strings.Builder
	for _, d := range list {
		label := ""
		if d.Warning {
			label = "warning: "
		}
		fmt.Fprintf(&report, "%s %s%s\n", Show(text, d.Range()), label, d.Message)
		if d.Note != nil {
			fmt.Fprintf(&report, "%s note: %s\n", Show(text, d.Note.Range()), d.Note.Message)
		}
	}
	return report.String()
}

// checkMarks wants a diagnostic on each line with "// want TEXT" and no other,
// and a note on each line with "// note".
func checkMarks(t *testing.T, text string, list diag.List) {
	t.Helper()
	unexpected := slices.Clone(list)
	for i, line := range strings.Split(text, "\n") {
		switch want := mark.FindStringSubmatch(line); {
		case want == nil:
		case want[1] == "note":
			if !slices.ContainsFunc(list, func(d diag.Diagnostic) bool { return d.Note != nil && d.Note.Pos.Line == i+1 }) {
				t.Errorf("nothing points to line %d", i+1)
			}
		default:
			at := slices.IndexFunc(unexpected, func(d diag.Diagnostic) bool {
				return d.Pos.Line == i+1 && strings.Contains(d.String()[len(d.File):], want[2])
			})
			if at < 0 {
				t.Errorf("line %d lacks %q", i+1, want[2])
				continue
			}
			unexpected = slices.Delete(unexpected, at, at+1)
		}
	}
	if len(unexpected) > 0 {
		t.Errorf("unexpected:\n%v", unexpected)
	}
}

// CheckRanges wants every range to be non-empty and within the file. What is
// missing at the end of a line takes the column after it.
func CheckRanges(t *testing.T, saved string, list diag.List) {
	t.Helper()
	text, _ := source.Decode([]byte(saved))
	lines := strings.Split(text, "\n")
	within := func(p ast.Pos, beyond int) bool {
		return 1 <= p.Line && p.Line <= len(lines) && 1 <= p.Col && p.Col <= utf8.RuneCountInString(lines[p.Line-1])+beyond
	}
	for _, first := range list {
		for d := &first; d != nil; d = d.Note {
			if !d.Pos.Before(d.End) || !within(d.Pos, 1) || !within(d.End, 2) {
				t.Errorf("bad range %v to %v: %v", d.Pos, d.End, d)
			}
		}
	}
}

// Show writes a range and the text that it covers: 2:5-2:9 «a[i]».
func Show(text string, r ast.Range) string {
	var covered strings.Builder
	at := ast.Pos{Line: 1, Col: 1}
	for _, c := range text {
		if !at.Before(r.Start) && at.Before(r.End) {
			covered.WriteRune(c)
		}
		if at.Col++; c == '\n' {
			at = ast.Pos{Line: at.Line + 1, Col: 1}
		}
	}
	return fmt.Sprintf("%d:%d-%d:%d «%s»", r.Start.Line, r.Start.Col, r.End.Line, r.End.Col, strings.ReplaceAll(covered.String(), "\n", "⏎"))
}
