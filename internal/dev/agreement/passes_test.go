package agreement

import (
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/front/check"
)

// The optimiser's own cases have the shapes that random programs seldom reach.
func TestOptimiserCasesInGo(t *testing.T) {
	t.Parallel()
	var text strings.Builder
	for _, file := range golden.Inputs(t, "../../back/optimize/testdata/*.txtar") {
		text.Write(file.Data)
	}
	program := mustLoad(t, text.String(), check.Int64)
	compareWithGo(t, program, mustTry(t, program, 0, 20))
}
