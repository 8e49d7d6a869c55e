package invert_test

import (
	"testing"

	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/invert"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/parser"
	"github.com/janus2go/janus2go/parser/ast"
)

func parse(t *testing.T, text string) *ast.File {
	file, err := parser.Parse("case.ja", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestFile(t *testing.T) {
	golden.Run(t, "testdata/inverses.txtar", func(t *testing.T, text string) string {
		file := parse(t, text)
		before := string(format.File(file))
		inverse := string(format.File(invert.File(file)))
		if after := string(format.File(file)); after != before {
			t.Errorf("the original became\n%s", after)
		}
		if twice := string(format.File(invert.File(parse(t, inverse)))); twice != before {
			t.Errorf("inverting twice gives\n%s", twice)
		}
		return inverse
	})
}

func TestInversesThatLoseTheirSpelling(t *testing.T) {
	golden.Run(t, "testdata/oneway.txtar", func(t *testing.T, text string) string {
		inverse := string(format.File(invert.File(parse(t, text))))
		twice := string(format.File(invert.File(parse(t, inverse))))
		for _, program := range []string{text, inverse, twice} {
			if _, err := load.Text("case.ja", program, check.Options{}); err != nil {
				t.Errorf("%v in\n%s", err, program)
			}
		}
		return inverse
	})
}

func TestRangesMoveWithConditions(t *testing.T) {
	body := parse(t, "procedure p(int x)\nif x = 0 then\nskip\nfi x < 100").Procs[0].Body
	s, undo := body[0].(*ast.If), invert.Block(body)[0].(*ast.If)
	if undo.Range() != s.Close.Range() || undo.Close.Range() != s.Range() {
		t.Errorf("if at %v and fi at %v", undo.Range(), undo.Close.Range())
	}
}
