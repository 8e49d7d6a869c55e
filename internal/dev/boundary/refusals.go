package boundary

import (
	"regexp"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/emit/gocode"
)

// reasons are the refusals that a case may meet. holds is given the pattern's
// groups, and says whether the reason is true of what was made up.
var reasons = []struct {
	pattern *regexp.Regexp
	holds   func(c *testCase, groups []string) bool
}{
	{regexp.MustCompile(`has to compare whole (\w+) records, but the Go field (\w+)\.(\w+)\S* is in the way`), func(c *testCase, g []string) bool {
		return c.record(g[0]).traits&c.record(g[1]).goFields[g[2]]&opaque != 0
	}},
	{regexp.MustCompile(`needs a zero (\w+), but field (\w+) of (\w+) is in the way`), func(c *testCase, g []string) bool {
		isSized := func(field place) bool { return field.text == g[1] && field.size != "" }
		return c.record(g[0]).traits&c.record(g[2]).traits&unsized != 0 && slices.ContainsFunc(c.record(g[2]).fields, isSized)
	}},
	{regexp.MustCompile(`(\w+)\.(\w+)\S*, of type (?:sync.Mutex|atomic.Int64), which must not be copied`), func(c *testCase, g []string) bool {
		return c.record(g[0]).goFields[g[1]]&locked != 0
	}},
	{regexp.MustCompile(`copies, but .* holds (\w+)\.\w+, which has no fixed size`), func(c *testCase, g []string) bool {
		return c.record(g[0]).traits&(growing|unsized) != 0
	}},
	{regexp.MustCompile(`copies, but .* is a (map<.*>); swap it`), func(c *testCase, g []string) bool {
		return c.built[strings.ReplaceAll(g[0], "stack>", "stack<int>>")] != nil
	}},
	{regexp.MustCompile(`declare it as comparable T|would be T, which is not comparable`), func(c *testCase, _ []string) bool {
		return c.subject.traits&unbounded != 0
	}},
	{regexp.MustCompile(`would be (\w+), which Go's == cannot compare`), func(c *testCase, g []string) bool {
		return c.record(g[0]).traits&(inexact|opaque) != 0
	}},
}

// record returns the record of that name, or one without traits.
func (c *testCase) record(name string) *cell {
	for _, r := range c.records {
		if r.name == name {
			return r
		}
	}
	return &cell{}
}

// deserves reports whether message is a true reason to refuse the case. One that is
// not daring keeps to what the manual allows, so there is no reason to refuse it.
func (c *testCase) deserves(message string) bool {
	for _, reason := range reasons {
		if match := reason.pattern.FindStringSubmatch(message); match != nil {
			return c.daring && reason.holds(c, match[1:])
		}
	}
	return false
}

var (
	hidesBuiltin = regexp.MustCompile(`^(\w+) hides Go's own`)
	needsName    = regexp.MustCompile(`needs the (?:Go )?name (\w+)`)
)

// blamedName returns the hand-written name that message complains of, if any. That is fair
// if it hides one of Go's own, or if the manual gives it to a procedure: all others give way.
func (w *world) blamedName(message string) (name string, fair bool) {
	if match := hidesBuiltin.FindStringSubmatch(message); match != nil {
		return match[1], slices.Contains(builtins, match[1])
	}
	match := needsName.FindStringSubmatch(message)
	if match == nil {
		return "", false
	}
	stem := strings.TrimSuffix(match[1], "Inverse")
	for _, c := range w.cases {
		for _, procedure := range c.exported {
			prefix, found := strings.CutSuffix(stem, gocode.Exported(procedure))
			fair = fair || found && slices.Contains([]string{"", "run", "undo", "in"}, prefix)
		}
	}
	return match[1], fair
}
