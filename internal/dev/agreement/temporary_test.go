package agreement

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/dev/evaluate"
	"github.com/janus2go/janus2go/internal/front/check"
)

// The callee cuts the way to what the temporary was made from, so undo code cannot make it again.
func TestRollbackDoesNotRemakeARecordTemporary(t *testing.T) {
	program := mustLoad(t, `
		struct Link { int key, ref Link next }
		procedure exchange(Link y, Link z) y <=> z
		procedure p(ref Link a) call exchange(a.next, {a.next.next.key})`, check.Int64)
	args := []string{`{"$id":1,"key":1,"next":{"$id":2,"key":2,"next":{"$id":3,"key":3,"next":{"$ref":1}}}}`}
	for _, passes := range [][]optimize.Pass{nil, optimize.Passes} {
		after, err := evaluate.New(program, passes).Run(program.Proc("p"), false, args, io.Discard, 100)
		if err == nil || !strings.Contains(err.Error(), "is passed as a temporary") || !slices.Equal(after, args) {
			t.Errorf("with %d passes: got %v and %v", len(passes), after, err)
		}
	}
}
