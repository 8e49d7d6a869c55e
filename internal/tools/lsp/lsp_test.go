package lsp

import (
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
)

func TestProtocolErrors(t *testing.T) {
	c := connect(t)
	expect := func(m message, id string, code int) {
		t.Helper()
		if string(m.ID) != id || m.Error == nil || m.Error.Code != code || m.Result != nil {
			t.Errorf("got %s, want error %d for %s", marshal(m), code, id)
		}
	}
	expect(c.call("shutdown", "null"), "1", notInitialized)
	c.call("initialize", "{}")
	expect(c.call("initialize", "{}"), "3", invalidRequest)
	expect(c.call("no/such", "{}"), "4", methodNotFound)
	expect(c.call("textDocument/hover", "[1]"), "5", invalidParams)
	expect(c.call("textDocument/hover", `{"textDocument":{"uri":"file:///none.ja"},"position":{}}`), "6", invalidParams)
	c.notify("no/such", "{}")
	c.write(`{"jsonrpc":"2.0","id":9,"result":null}`)
	for body, code := range map[string]int{"{": parseError, "": parseError, "[]": invalidRequest, "7": invalidRequest, `{"jsonrpc":"2.0","id":{},"method":"x"}`: invalidRequest} {
		c.write(body)
		expect(c.reply(), "null", code)
	}
	c.write(`{"jsonrpc":"2.0","id":"a","method":5}`)
	expect(c.reply(), `"a"`, invalidRequest)
	_, _ = io.WriteString(c.in, "Content-Length: many\r\n\r\n{}")
	expect(c.reply(), "null", parseError)
	if m := c.call("shutdown", "null"); string(m.Result) != "null" {
		t.Errorf("shutdown gives %s", marshal(m))
	}
	expect(c.call("textDocument/hover", "{}"), "8", invalidRequest)
	if c.notify("exit", "null"); <-c.exited != nil {
		t.Error("an orderly exit is an error")
	}
	c = start(t)
	if c.notify("exit", "null"); <-c.exited == nil {
		t.Error("an exit without a shutdown is no error")
	}
}

func TestPositionsAndEdits(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		c := start(t)
		c.open("new.ja", "\ufeffprocedure p(int 𝑥) 𝑥 += a"+end+"/*😀*/ 𝑥 += b"+end)
		c.equal(c.problems("new.ja"), "new.ja:1 «a» a is not declared\nnew.ja:2 «b» b is not declared")
		c.notify(didChange, `{"textDocument":{"uri":%q,"version":2},"contentChanges":[
			{"range":{"start":{"line":1,"character":13},"end":{"line":1,"character":99}},"text":"1"},
			{"range":{"start":{"line":0,"character":27},"end":{"line":0,"character":28}},"text":"2"}]}`, c.uri("new.ja"))
		c.equal(c.problems("new.ja"), "")
		edits, _ := ask[[]textEdit](c, "formatting", "new.ja", "", "")
		c.equal(edited(c.texts["new.ja"], edits...), strings.ReplaceAll("\ufeffprocedure p(int 𝑥)\n    𝑥 += 2\n    /*😀*/\n    𝑥 += 1\n", "\n", end))
	}
}

func TestWhichFilesGoTogether(t *testing.T) {
	c := start(t,
		"pkg/a.ja", "#include \"inner/c.ja\"\nprocedure a(int x) call b(x) call c(x)", "pkg/b.ja", "procedure b(int x) skip",
		"pkg/inner/c.ja", "procedure c(int x) call b(x)",
		"many/one.ja", "procedure f() skip procedure main() call f() call lib()", "many/two.ja", "procedure f() skip procedure main() call f()",
		"many/lib.ja", "procedure lib() skip", "many/old.janus", "n procedure f n += 1", "many/part.janus", "procedure main n += 1 call f")
	all := slices.Sorted(maps.Keys(c.texts))
	for _, name := range slices.Backward(all) {
		c.open(name, c.texts[name])
		c.equal(c.problems(all...), "")
	}
	c.notify("textDocument/didClose", `{"textDocument":{"uri":%q}}`, c.uri("pkg/inner/c.ja"))
	c.open("pkg/b.ja", "procedure b() skip")
	c.equal(c.problems(all...), "pkg/a.ja:2 «b» b takes 0 arguments, but is given 1; it is procedure b()\n"+
		"pkg/inner/c.ja:1 «b» b takes 0 arguments, but is given 1; it is procedure b()")
	c.notify("textDocument/didClose", `{"textDocument":{"uri":%q}}`, c.uri("pkg/b.ja"))
	c.equal(c.problems(all...), "")

	edit, _ := ask[workspaceEdit](c, "rename", "many/lib.ja", "|lib", `,"newName":"shared"`)
	c.equal(edited(c.texts["many/one.ja"], edit.Changes[c.uri("many/one.ja")]...), "procedure f() skip procedure main() call f() call shared()")
	found, _ := ask[[]location](c, "references", "many/two.ja", "call |f", `,"context":{"includeDeclaration":true}`)
	c.equal(c.showAll(found), "many/two.ja:1 «f», many/two.ja:1 «f»")
	found, _ = ask[[]location](c, "references", "many/old.janus", "|n p", "")
	c.equal(c.showAll(found), "many/old.janus:1 «n», many/part.janus:1 «n»")
}

const library = `#define FEE 2
struct Money { int cents }
struct Account { Money cash, int moves }

// pay takes *the* fee.
procedure pay(Account all[], int i, int paid)
    all[i].cash.cents -= FEE
    if i > 0 then
        paid += FEE
    fi i > 0
private procedure idle()
`

const broken = `procedure   fine(int n)  n+=1

procedure main()
    Account bank[2]  int total
    local int t = 0
      call pay(bank, t, total)
      bank[t].cash.cents += total + ) // broken
    delocal int t = 0
    local int t = 1
      bank[t].
      total += 1
    delocal int t = 1
`

func startBroken(t *testing.T) *client {
	c := start(t, "lib.ja", library)
	c.open("main.ja", broken)
	return c
}

func TestNavigationDespiteErrors(t *testing.T) {
	c := startBroken(t)
	for piece, want := range map[string]string{
		"call pa|y": "lib.ja:6 «pay»", "|Account": "lib.ja:3 «Account»", "cash.|cents": "lib.ja:2 «cents»",
		"total| + )": "main.ja:4 «total»", "[|t].\n": "main.ja:9 «t»", "|call": "",
	} {
		found, _ := ask[[]location](c, "definition", "main.ja", piece, "")
		c.equal(c.showAll(found), want)
	}
	found, _ := ask[[]location](c, "references", "main.ja", "int |t = 0", "")
	c.equal(c.showAll(found), "main.ja:6 «t», main.ja:7 «t», main.ja:8 «t»")

	edit, _ := ask[workspaceEdit](c, "rename", "lib.ja", "Money |cash", `,"newName":"purse"`)
	for name, text := range c.texts {
		c.equal(edited(text, edit.Changes[c.uri(name)]...), strings.ReplaceAll(text, "cash", "purse"))
	}
	for _, refused := range [][3]string{{"|total", "t", "already declared"}, {"|total", "loop", "cannot be a name"}, {"|total", "a b", "cannot be a name"},
		{"|fine", "pay", "defined twice"}, {"|n+=", "FEE", "name of a constant"}, {"|main", "x", "cannot be renamed"}} {
		if _, err := ask[workspaceEdit](c, "rename", "main.ja", refused[0], fmt.Sprintf(`,"newName":%q`, refused[1])); err == nil || !strings.Contains(err.Message, refused[2]) {
			t.Errorf("renaming %v gives %v", refused, err)
		}
	}

	symbols, _ := ask[[]documentSymbol](c, "documentSymbol", "main.ja", "", "")
	if len(symbols) != 2 || symbols[1].Name != "main" || symbols[1].Range.End.Line != 11 || symbols[0].Detail != "(n)" {
		t.Errorf("the symbols are %s", marshal(symbols))
	}
	edits, _ := ask[[]textEdit](c, "formatting", "main.ja", "", "")
	c.equal(edited(broken, edits...), strings.Replace(broken, "   fine(int n)  n+=1", " fine(int n)\n    n += 1", 1))
}

func TestCompletion(t *testing.T) {
	c := startBroken(t)
	for piece, want := range map[string]string{
		"bank[t].|\n": "cash moves", "cash.|cents": "cents", "call p|ay": "fine pay idle", "+ |)": "bank total t FEE",
		"n+=|1": "n FEE", "// bro|ken": "",
	} {
		items, _ := ask[[]completionItem](c, "completion", "main.ja", piece, "")
		var labels []string
		for _, item := range items {
			labels = append(labels, item.Label)
		}
		c.equal(strings.Join(labels, " "), want)
	}
}

func TestCompletionOfHalfTypedLines(t *testing.T) {
	c := start(t)
	for text, want := range map[string]string{
		"pro|": "procedure", "struct P { int x }\nprocedure g(int a, |)": "P", "struct P { int x }\nstruct R { | }": "P",
		"struct P { int x }\nprocedure g(P p)\n call \n p.|": "x", "struct P { int x }\nprocedure g(P p)\n p.\n p.|": "x",
	} {
		c.open("a.ja", strings.Replace(text, "|", "", 1))
		if items, _ := ask[[]completionItem](c, "completion", "a.ja", text, ""); len(items) == 0 || items[0].Label != want {
			t.Errorf("%q gives %v, want %s first", text, items, want)
		}
	}
}

func TestRenameSparesOtherPrograms(t *testing.T) {
	const host = "#define N 1\n#include \"l.ja\"\nprocedure main() int x call inc(x)"
	c := start(t, "l.ja", "procedure inc(int x) x += N", "a.ja", host, "b.ja", host)
	if _, err := ask[workspaceEdit](c, "rename", "a.ja", "|N", `,"newName":"STEP"`); err == nil || !strings.Contains(err.Message, "would break b.ja") {
		t.Errorf("got %v", err)
	}
}

func TestUntitledBuffer(t *testing.T) {
	c := start(t)
	c.notify("textDocument/didOpen", `{"textDocument":{"uri":"untitled:1","text":"#include \"lsp_test.go\""}}`)
	if m := <-c.out; !strings.Contains(string(m.Params), `"uri":"untitled:1"`) || !strings.Contains(string(m.Params), "is in no directory") {
		t.Errorf("got %s", m.Params)
	}
}

func TestWatchesFiles(t *testing.T) {
	c := connect(t)
	c.call("initialize", `{"capabilities":{"workspace":{"didChangeWatchedFiles":{"dynamicRegistration":true}}}}`)
	c.notify("initialized", "{}")
	c.equal((<-c.out).Method, "client/registerCapability")
}

func TestHover(t *testing.T) {
	c := startBroken(t)
	for _, h := range [][3]string{
		{"main.ja", "call p|ay", "procedure pay(Account all[], int i, int paid)\n\npay takes *the* fee.\n\nWrites all, paid.\n\n" +
			"func Pay(all []Account, i, paid int) (int, error)\nfunc PayInverse(all []Account, i, paid int) (int, error)\n\n" +
			"Inverse:\n\nuncall pay(bank, t, total)"},
		{"main.ja", "ma|in", "procedure main()\n\nWhat it writes is unknown while it, or something that it uses, has an error."},
		{"lib.ja", "|fi i", "Inverse:\n\nif i > 0 then\n    paid -= FEE\nfi i > 0"},
		{"lib.ja", "-= F|EE", "#define FEE 2\n\nInverse:\n\nall[i].cash.cents += FEE"},
		{"main.ja", "// bro|ken", ""},
		{"lib.ja", "|idle", "private procedure idle()\n\nWrites nothing.\n\nfunc idle() error\nfunc idleInverse() error"},
	} {
		got, _ := ask[hover](c, "hover", h[0], h[1], "")
		c.equal(got.Contents.Value, h[2])
	}
	card := card{markdown: true}
	card.say("<b>*x*")
	card.code("janus", "```")
	c.equal(strings.Join(card.paragraphs, " "), "\\<b>\\*x\\* ````janus\n```\n````")
}

func TestSemanticTokens(t *testing.T) {
	c := start(t)
	c.open("a.ja", "/* 😀\r\nb */ procedure end<ordered T>(T end) iterate u8 i = 0 to 1 call end(end) end write end.x")
	tokens, _ := ask[semanticTokens](c, "semanticTokens/full", "a.ja", "", "")
	var shown []string
	var at position
	for t := range slices.Chunk(tokens.Data, 5) {
		if t[0] > 0 {
			at = position{Line: at.Line + t[0]}
		}
		at.Character += t[1]
		_, text, _ := strings.Cut(c.show(location{c.uri("a.ja"), textRange{at, position{at.Line, at.Character + t[2]}}}), " ")
		shown = append(shown, text+tokenTypes[t[3]]+strings.Repeat("!", t[4]))
	}
	c.equal(strings.Join(shown, " "), "«/* 😀»comment «b */»comment «procedure»keyword «end»function! «<»operator «ordered»keyword "+
		"«T»typeParameter! «>»operator «T»typeParameter «end»parameter! «iterate»keyword «u8»type «i»variable!!! «=»operator «0»number "+
		"«to»keyword «1»number «call»keyword «end»function «end»parameter «end»keyword «write»keyword «end»parameter «x»property")
}

// Whatever is cut from a program, no request meets a fault of the server's.
func TestHalfTypedPrograms(t *testing.T) {
	c, random := start(t), rand.New(rand.NewPCG(1, 2))
	for seed := range 60 {
		words := strings.SplitAfter(randprog.Programs("p", check.Int64).Example(seed).Text, " ")
		if seed%6 == 0 {
			words = strings.SplitAfter(randprog.Classics.Example(seed).Text, " ")
		}
		for range seed % 4 {
			i := random.IntN(len(words))
			words = slices.Delete(words, i, i+1)
		}
		c.open("a.ja", strings.Join(words, ""))
		for range 8 {
			piece := strings.Join(words[:random.IntN(len(words))], "")
			for method := range strings.FieldsSeq("hover completion definition references rename formatting documentSymbol semanticTokens/full") {
				_, _ = ask[any](c, method, "a.ja", piece+"|", `,"newName":"z"`) // ask fails the test on an internal error
			}
		}
	}
}

// BenchmarkEdit times from a keystroke in a file of 2,000 lines to its diagnostics.
func BenchmarkEdit(b *testing.B) {
	var text strings.Builder
	for seed := 0; strings.Count(text.String(), "\n") < 2000; seed++ {
		if program := randprog.Programs(fmt.Sprintf("s%dp", seed), check.Int64).Example(seed).Text; !strings.Contains(program, "external") {
			text.WriteString(program)
		}
	}
	defer debug.SetGCPercent(debug.SetGCPercent(400)) // as the command does
	c := start(b)
	c.open("big.ja", "procedure typing(int x) x += 1\n"+text.String())
	c.problems()
	for i := 0; b.Loop(); i++ {
		c.notify(didChange, `{"textDocument":{"uri":%q},"contentChanges":[{"range":{"start":{"character":29},"end":{"character":30}},"text":"%c"}]}`, c.uri("big.ja"), "y1"[i%2])
		if m := <-c.out; strings.Contains(string(m.Params), "y is not declared") != (i%2 == 0) {
			b.Fatalf("edit %d gives %s", i, m.Params)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Milliseconds())/float64(b.N), "ms/edit")
	b.ReportMetric(float64(text.Len())/1000, "kB")
}
