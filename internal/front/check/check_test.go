package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/dev/diagtest"
	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

func TestDiagnostics(t *testing.T) {
	golden.Run(t, "testdata/[dgt]*.txtar", func(t *testing.T, text string) string {
		_, list := load.Program([]source.File{{Name: "case.ja", Bytes: []byte(text)}}, check.Options{})
		return diagtest.Report(t, text, list)
	})
}

func TestInferred(t *testing.T) {
	golden.Run(t, "testdata/inferred.txtar", func(t *testing.T, text string) string {
		program, err := load.Text("case.ja", text, check.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		for _, proc := range program.Procs {
			var params []string
			for _, v := range proc.Params {
				params = append(params, v.Type.String()+" "+when(v.Written, "*")+v.Name)
			}
			effects := when(proc.Prints, " prints") + when(proc.CallsExternal, " calls-external") + when(proc.Recurses, " recurses")
			fmt.Fprintf(&out, "%s(%s)%s\n", proc.Name, strings.Join(params, ", "), effects)
		}
		return out.String()
	})
}

func when(holds bool, text string) string {
	if holds {
		return text
	}
	return ""
}
