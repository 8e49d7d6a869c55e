package lsp

import (
	"slices"
	"strings"
	"testing"
)

const (
	ledgerTypes = "// Money, exactly.\ntype Cents i64\ntype Stamp\n"
	ledger      = `// The later of two.
external func Stamp later(Stamp, Stamp)
struct Account { Cents balance, Stamp seen, ref Account parent }
struct Bank { map<text, ref Account> accounts, stack<Account> closed }
procedure credit(trail t, Bank b, text name, Cents n, Stamp now)
    b.accounts[name] := new Account
    b.accounts[name].parent.balance += n
    b.closed[0].balance += min(n, 2)
    b.accounts[name].seen := later(now, now)
    delete(name, b.accounts)
`
)

func startLedger(t *testing.T) *client {
	c := start(t)
	c.open("types.ja", ledgerTypes)
	c.open("a.ja", ledger)
	c.equal(c.problems("a.ja")+c.problems("types.ja"), "")
	return c
}

func TestHoverOnGosData(t *testing.T) {
	c := startLedger(t)
	for piece, want := range map[string]string{
		"{ |Cents":       "type Cents i64\n\nMoney, exactly.",
		"later(|Stamp":   "type Stamp",
		":= |later":      "external func Stamp later(Stamp, Stamp)\n\nThe later of two.",
		"].|parent":      "ref Account parent",
		"parent.|bal":    "Cents balance",
		"[0].|bal":       "Cents balance",
		"b.|accounts)":   "map<text, ref Account> accounts\n\nInverse:\n\nundo\n    delete(name, b.accounts)\nend",
		"new |Account":   "struct Account {",
		"+= |min":        "Inverse:",
		"procedure |cre": "procedure credit(trail t, Bank b, text name, Cents n, Stamp now)\n\nWrites t, b, records behind refs.",
	} {
		if got, _ := ask[hover](c, "hover", "a.ja", piece, ""); !strings.HasPrefix(got.Contents.Value, want) {
			t.Errorf("at %s: %q", piece, got.Contents.Value)
		}
	}
}

func TestRenamingGosData(t *testing.T) {
	c := startLedger(t)
	for piece, name := range map[string]string{"{ |Cents": "Cents", "func |Stamp": "Stamp", "new |Account": "Account", "[0].|bal": "balance", ":= |later": "later("} {
		edit, _ := ask[workspaceEdit](c, "rename", "a.ja", piece, `,"newName":"other"`)
		renamed := strings.Replace(name, strings.TrimSuffix(name, "("), "other", 1)
		c.equal(edited(ledger, edit.Changes[c.uri("a.ja")]...), strings.ReplaceAll(ledger, name, renamed))
		c.equal(edited(ledgerTypes, edit.Changes[c.uri("types.ja")]...), strings.ReplaceAll(ledgerTypes, name, renamed))
	}
}

func TestCompletionOfGosData(t *testing.T) {
	c := startLedger(t)
	offered := func(piece string) (labels []string) {
		items, _ := ask[[]completionItem](c, "completion", "a.ja", piece, "")
		for _, item := range items {
			labels = append(labels, item.Label)
		}
		return labels
	}
	for piece, want := range map[string]string{"parent.|bal": "balance seen parent", "new |Acc": "Account Bank", "text, ref |Acc": "Account Bank", ":= |later": "later"} {
		c.equal(strings.Join(offered(piece), " "), want)
	}
	for piece, want := range map[string]string{"map<|text": "text", "later(|Stamp": "Cents", "name, |Cents": "ref", "|b.closed": "splice"} {
		if !slices.Contains(offered(piece), want) {
			t.Errorf("%s is not offered at %s", want, piece)
		}
	}
}

func TestCompletionOfDeclarations(t *testing.T) {
	c := start(t)
	for _, text := range []string{"fu|", "struct P { int x }\nfu|", "func int f(int x) = x\nfu|", "procedure p(int x)\n    x += 1\nfu|"} {
		c.open("a.ja", strings.Replace(text, "|", "", 1))
		items, _ := ask[[]completionItem](c, "completion", "a.ja", text, "")
		for _, want := range declarationWords {
			if !slices.Contains(items, completionItem{Label: want, Kind: keywordCompletion}) {
				t.Errorf("%q does not offer %s", text, want)
			}
		}
	}
}

func TestOutlineAndColoursOfGosData(t *testing.T) {
	c := start(t)
	c.open("a.ja", "type C f64 external func ref R f(C) struct R { map<text, ref R> new } procedure p(trail t, R ref, C x) ref.new[\"a\"] := new R x := (f64) abs(1.5)")
	tokens, _ := ask[semanticTokens](c, "semanticTokens/full", "a.ja", "", "")
	var shown []string
	for token := range slices.Chunk(tokens.Data, 5) {
		shown = append(shown, tokenTypes[token[3]])
	}
	c.equal(strings.Join(shown, " "), "keyword type type keyword keyword type struct function type "+
		"keyword struct type operator type type struct operator property keyword function type parameter struct parameter type parameter "+
		"parameter property string operator keyword struct parameter operator type function number")

	symbols, _ := ask[[]documentSymbol](c, "documentSymbol", "a.ja", "", "")
	var names []string
	for _, symbol := range symbols {
		names = append(names, symbol.Name)
	}
	c.equal(strings.Join(names, " "), "C f R p")
}

func TestFuncs(t *testing.T) {
	const text = `struct Event { int time }
procedure p(Event e, int n)
    n += late(e, 1)
    call q(late)
// How late it is.
func int late(Event ev, int now) = now - ev.time
procedure q(func int f(Event, int)) skip
`
	c := start(t)
	c.open("a.ja", text)
	c.equal(c.problems("a.ja"), "")
	for piece, want := range map[string]string{
		"q(|late":  "func int late(Event ev, int now) = now - ev.time\n\nHow late it is.",
		"= |now":   "int now",
		"ev.|time": "int time",
	} {
		if got, _ := ask[hover](c, "hover", "a.ja", piece, ""); !strings.HasPrefix(got.Contents.Value, want) {
			t.Errorf("at %s: %q", piece, got.Contents.Value)
		}
	}
	for piece, name := range map[string]string{"= |now": "now", "ev.|time": "time", "late(|Event": "Event"} {
		edit, _ := ask[workspaceEdit](c, "rename", "a.ja", piece, `,"newName":"other"`)
		c.equal(edited(text, edit.Changes[c.uri("a.ja")]...), strings.ReplaceAll(text, name, "other"))
	}
	edit, _ := ask[workspaceEdit](c, "rename", "a.ja", "+= |late", `,"newName":"other"`)
	c.equal(edited(text, edit.Changes[c.uri("a.ja")]...), strings.NewReplacer("late(", "other(", "late)", "other)").Replace(text))
	for piece, want := range map[string]string{"n += |": "late", "now - |": "ev"} {
		items, _ := ask[[]completionItem](c, "completion", "a.ja", piece, "")
		if !slices.ContainsFunc(items, func(item completionItem) bool { return item.Label == want }) {
			t.Errorf("at %s, %s is not among %v", piece, want, items)
		}
	}
}
