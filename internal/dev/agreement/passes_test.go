package agreement

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/front/check"
)

// The optimiser's own cases have the shapes that random programs seldom reach.
func TestOptimiserCasesInGo(t *testing.T) {
	t.Parallel()
	var text strings.Builder
	taken := map[string]bool{}
	const cases = "../../back/optimize/testdata/"
	for n, file := range append(golden.Inputs(t, cases+"*.txtar"), golden.Inputs(t, cases+"inlined/*.txtar")...) {
		callable := strings.ReplaceAll(string(file.Data), "private procedure", "procedure")
		text.WriteString(withFreshNames(callable, n, taken))
	}
	program := mustLoad(t, text.String(), check.Int64)
	compareWithGo(t, program, mustTry(t, program, 0, 20))
}

var declaration = regexp.MustCompile(`(?m)^(?:procedure|struct|type) (\w+)`)

// withFreshNames adds n to each name that an earlier case has taken, as in Box7. The cases
// are written apart, but are built as one program, which saves many runs of Go's compiler.
func withFreshNames(text string, n int, taken map[string]bool) string {
	for _, match := range declaration.FindAllStringSubmatch(text, -1) {
		name := match[1]
		key := strings.ToLower(name) // in Go, a procedure item and a struct Item both want one name
		if taken[key] {
			text = regexp.MustCompile(`\b`+name+`\b`).ReplaceAllString(text, fmt.Sprint(name, n))
		}
		taken[key] = true
	}
	return text
}
