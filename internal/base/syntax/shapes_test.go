package syntax

import (
	"strings"
	"testing"
)

func TestLongShapeIsParsedOnce(t *testing.T) {
	parse := func(name string) *clauseSyntax {
		text := "x += " + strings.Repeat("("+name+" + ", longestShape) + "1" + strings.Repeat(")", longestShape)
		clauses := newSplitter(text, newReporter(""), nil)
		syntax, misfit := parseClause(clauses.clause().tokens)
		if syntax == nil {
			t.Fatalf("token %d does not fit", misfit)
		}
		return syntax
	}
	if parse("y") != parse("z") {
		t.Error("two clauses of one shape were each parsed")
	}
}
