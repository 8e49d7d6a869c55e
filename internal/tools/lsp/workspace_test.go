package lsp

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// renamed lists the files that renaming inc in lib/inc.ja edits.
func (c *client) renamed() string {
	c.Helper()
	edit, err := ask[workspaceEdit](c, "rename", "lib/inc.ja", "|inc", `,"newName":"bump"`)
	if err != nil {
		return err.Message
	}
	var files []string
	for _, uri := range slices.Sorted(maps.Keys(edit.Changes)) {
		files = append(files, c.name(uri))
	}
	return strings.Join(files, " ")
}

const increment = "procedure inc(int x) x += 1"

func TestRenameFollowsLinks(t *testing.T) {
	c := connect(t)
	root, elsewhere := t.TempDir(), t.TempDir()
	for link, target := range map[string]string{c.dir: root, filepath.Join(root, "far"): elsewhere, filepath.Join(root, "again"): root} {
		if err := os.Symlink(target, link); err != nil {
			t.Fatal(err)
		}
	}
	caller := fmt.Sprintf("#include %q\nprocedure main() int x call inc(x)", filepath.Join(root, "lib", "inc.ja"))
	c.save("lib/inc.ja", increment, "app/a.ja", caller, "far/b.ja", caller)
	c.call("initialize", `{"rootUri":%q}`, c.uri(""))
	c.open("lib/inc.ja", increment)
	c.equal(c.renamed(), "app/a.ja far/b.ja lib/inc.ja")
}

func TestEditsInOtherEncodings(t *testing.T) {
	for _, comment := range []string{"\x93\xfa\x96\x7b", "caf\xe9", "\x1b$BF|\x1b(B"} { // Shift-JIS, Latin-1, ISO-2022-JP
		c := start(t, "lib/inc.ja", increment, "lib/a.ja", "procedure a(int x) /* "+comment+" */ call inc(x)")
		if got := c.renamed(); !strings.Contains(got, "a.ja is not UTF-8") {
			t.Errorf("after %q, renaming gives %s", comment, got)
		}
		if _, err := ask[[]textEdit](c, "formatting", "lib/a.ja", "", ""); err == nil {
			t.Errorf("formatting would lose %q", comment)
		}
		c.save("lib/a.ja", "// "+comment+"\nprocedure a(int x) call inc(x) // "+comment)
		c.equal(c.renamed(), "lib/a.ja lib/inc.ja")

		c.open("lib/a.ja", "procedure a(int x) /* 日本 */ call inc(x)")
		edit, _ := ask[workspaceEdit](c, "rename", "lib/inc.ja", "|inc", `,"newName":"bump"`)
		c.equal(c.show(location{c.uri("lib/a.ja"), edit.Changes[c.uri("lib/a.ja")][0].Range}), "lib/a.ja:1 «inc»")
	}
}

func TestOptionsOfAnyShape(t *testing.T) {
	for options, want := range map[string]string{
		`[]`: "int", `{}`: "int", `null`: "int", `"x"`: "int", `{"int":null}`: "int", `{"int":64}`: "int",
		`{"int":32}`: "int32", `{"int":"32","other":[]}`: "int32", `{"int":"big"}`: "runtime.BigInt",
	} {
		c := connect(t)
		if m := c.call("initialize", `{"capabilities":{"workspace":[]},"workspaceFolders":{},"initializationOptions":%s}`, options); m.Error != nil {
			t.Fatalf("%s gives %v", options, m.Error)
		}
		c.open("a.ja", increment)
		if got, _ := ask[hover](c, "hover", "a.ja", "|inc", ""); !strings.Contains(got.Contents.Value, "func Inc(x "+want+")") {
			t.Errorf("with %s, the hover is\n%s", options, got.Contents.Value)
		}
	}
	c := connect(t)
	c.equal(c.call("initialize", `{"initializationOptions":{"int":16}}`).Error.Message, `the option int is 16, but must be 64, 32 or "big"`)
}

func TestGenerateLinesDivideAFolder(t *testing.T) {
	const helper = "private procedure helper(int x) x += 1\n"
	for _, place := range [][2]string{{"src/doc.go", ""}, {"doc.go", "src/"}, {"other/deep/doc.go", "../../src/"}} {
		lines := fmt.Sprintf("package p\n//go:generate go tool janus2go gen %sa.ja\n//go:generate janus2go gen %[1]sb.ja %[1]sc.ja\n", place[1])
		c := start(t, "go.mod", "module m", place[0], lines, "src/a.ja", helper+"procedure a(int x) call helper(x)",
			"src/b.ja", helper, "src/c.ja", "procedure c(int x) call helper(x)", "src/new.ja", "procedure fresh(int x) call a(x)")
		all := []string{"src/a.ja", "src/b.ja", "src/c.ja", "src/new.ja"}
		for _, name := range all {
			c.open(name, c.texts[name])
		}
		c.equal(c.problems(all...), "")
		found, _ := ask[[]location](c, "definition", "src/c.ja", "|helper", "")
		c.equal(c.showAll(found), "src/b.ja:1 «helper»")

		c.save(place[0], fmt.Sprintf("package p\n//go:generate janus2go gen ./%s\n", place[1]))
		c.notify("workspace/didChangeWatchedFiles", "{}")
		if got := c.problems(all...); !strings.Contains(got, "defined twice") {
			t.Errorf("one line for the folder gives %q", got)
		}
	}
}

func TestParseDirectives(t *testing.T) {
	// Spelt out, these lines would be run by go generate.
	got := parseDirectives(strings.ReplaceAll(`package p
// go:generate janus2go gen comment.ja
@ stringer gen x.ja
@ janus2go fmt -w x.ja
@ go run example.com/cmd/janus2go@v1 --int 32 gen --package q "a b.ja" --line -o out
@ -command janus ../janus2go gen --standalone
@ janus --output=.. --int=big c.ja d
`, "\n@", "\n//go:generate"), "/m/p")
	want := []directive{{[]string{"/m/p/a b.ja"}, "/m/p/out", "32"}, {[]string{"/m/p/c.ja", "/m/p/d"}, "/m", "big"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHoverShowsWhatGenWrites(t *testing.T) {
	const program = "struct account { int cash }\nprocedure pay(account a, int n) a.cash += n"
	const own = "package p\ntype account struct{ cash %s }\n"
	for _, h := range []struct{ path, text, want string }{
		{"src/own.go", fmt.Sprintf(own, "int"), "func Pay(a *account, n int)"},
		{"out/own.go", fmt.Sprintf(own, "int32") + "//go:generate janus2go gen ../src --int=32\n", "func Pay(a *account, n int32)"},
		{"src/own.go", "package p\n", "func Pay(a *Account, n int)"},
		{"src/own.go", "package p\ntype Account struct{ Cash string }\n", "Writes a.\n\nIts Go is unknown"},
	} {
		c := start(t, "go.mod", "module m\ngo 1.26\n", "src/a.ja", program, h.path, h.text)
		if got, _ := ask[hover](c, "hover", "src/a.ja", "|pay", ""); !strings.Contains(got.Contents.Value, h.want) {
			t.Errorf("beside %q, the hover is\n%s", h.text, got.Contents.Value)
		}
	}
}

func TestDirectiveOutranksTheEditorsInt(t *testing.T) {
	for flag, want := range map[string]string{"": ", n int)", "--int=32": "n int32)"} {
		c := connect(t)
		c.save("go.mod", "module m\ngo 1.26\n", "a.ja", "procedure pay(int a, int n) a += n", "own.go", "package p\n//go:generate janus2go gen "+flag+" a.ja\n")
		c.call("initialize", `{"rootUri":%q,"initializationOptions":{"int":"big"}}`, c.uri(""))
		if got, _ := ask[hover](c, "hover", "a.ja", "|pay", ""); !strings.Contains(got.Contents.Value, want) {
			t.Errorf("with %q, the hover is\n%s", flag, got.Contents.Value)
		}
	}
}
