package lsp

import (
	"slices"
	"strings"
	"testing"
)

const saving = `procedure gcd(int a, out int g)
    within
        var trail u
        var int x = a
        while x > 1 do
            var int half = x / 2
            x := half
        end
        ancilla int spare
        var int inner = 3
    apply
        g += x
    end
    g += 2
`

func TestScopesOfVars(t *testing.T) {
	c := start(t)
	c.open("a.ja", saving)
	c.equal(c.problems("a.ja"), "")
	offered := func(piece string) (labels []string) {
		items, _ := ask[[]completionItem](c, "completion", "a.ja", piece, "")
		for _, item := range items {
			labels = append(labels, item.Label)
		}
		return labels
	}
	for piece, want := range map[string]string{":= |half": "a g u x half", "= |3": "a g u x spare inner", "g += |x": "a g x", "g += |2": "a g"} {
		c.equal(strings.Join(offered(piece), " "), want)
	}
	for piece, want := range map[string]string{"|g += 2": "within", "var |int x": "trail"} {
		if !slices.Contains(offered(piece), want) {
			t.Errorf("%s is not offered at %s", want, piece)
		}
	}

	edit, _ := ask[workspaceEdit](c, "rename", "a.ja", "g += |x", `,"newName":"while"`)
	c.equal(edited(saving, edit.Changes[c.uri("a.ja")]...), strings.ReplaceAll(saving, "x", "while"))
}

func TestHoverOnStatementsThatSave(t *testing.T) {
	c := start(t)
	c.open("a.ja", saving)
	for piece, want := range map[string]string{
		"x :|= half": "Inverse:\n\nundo\n    x := half\nend",
		"g += |x":    "int x = a\n\nInverse:\n\ng -= x",
		"|g += 2":    "out int g\n\nInverse:\n\ng -= 2",
	} {
		got, _ := ask[hover](c, "hover", "a.ja", piece, "")
		c.equal(got.Contents.Value, want)
	}
}

func TestWordsAreColouredAsTheyAreMeant(t *testing.T) {
	c := start(t)
	c.open("a.ja", "struct undo { int n } procedure main() undo var trail out while var.n do end")
	tokens, _ := ask[semanticTokens](c, "semanticTokens/full", "a.ja", "", "")
	var shown []string
	for token := range slices.Chunk(tokens.Data, 5) {
		shown = append(shown, tokenTypes[token[3]])
	}
	c.equal(strings.Join(shown[6:], " "), "struct variable type variable keyword variable property keyword keyword")
}
