package load

import (
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/dev/diagtest"
	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/parser/ast"
)

func diagnose(text []byte) diag.List {
	_, list := Program([]source.File{{Name: "case.ja", Bytes: text}}, check.Options{})
	return list
}

func TestDiagnostics(t *testing.T) {
	golden.Run(t, "testdata/diagnostics.txtar", func(t *testing.T, text string) string {
		return diagtest.Report(t, text, diagnose([]byte(text)))
	})
}

// The checker adds nothing to a syntax error.
func TestNoEchoes(t *testing.T) {
	for _, file := range golden.Inputs(t, "../../../parser/testdata/errors.txtar") {
		t.Run(file.Name, func(t *testing.T) { diagtest.Report(t, string(file.Data), diagnose(file.Data)) })
	}
}

// Many sums start at y, but the error is about the name.
func TestEndInLongSum(t *testing.T) {
	list := diagnose([]byte("procedure p(int x)\nx += y" + strings.Repeat("+1", 20_000)))
	if len(list) != 1 || list[0].End != (ast.Pos{Line: 2, Col: 7}) {
		t.Errorf("got %#v", list)
	}
}
