package syntax

import (
	"reflect"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/parser/ast"
)

// The grammar, given the whole clause, is the judge of a clause that is parsed in pieces.
func TestLongListsParseAsWholes(t *testing.T) {
	row := strings.Repeat(`1, -x[i].f, f(1, 2) ? 3 : (4), "s", {}, {{5}, 6},`+"\n", 20)
	for _, tail := range []string{"7}", "7}, int b[] = {{8}}, int c = 9", "}", "7", "7 8}", "7)}", "(7}", "7} + 1", "{7} 8}", "7 {8}}"} {
		clauses := newSplitter("local int a[] = {"+row+tail, newReporter(""), nil)
		c := clauses.clause()
		whole, _ := parseClause(c.tokens)
		pieces, shortened, lists := parseLong(c.tokens)
		if (whole == nil) != (pieces == nil) {
			t.Fatalf("with %s, only one parse fails", tail)
		}
		if whole == nil {
			continue
		}
		var trees [2][]*ast.Decl
		trees[0] = (&fileParser{taken: c.tokens}).decls(whole.Locals)
		trees[1] = (&fileParser{taken: shortened, lists: lists}).decls(pieces.Locals)
		if !reflect.DeepEqual(trees[0], trees[1]) {
			t.Errorf("with %s, the trees differ", tail)
		}
	}
}
