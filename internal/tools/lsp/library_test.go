package lsp

import (
	"os"
	"slices"
	"strings"
	"testing"
)

const libraryUser = `#include <search>
procedure log2ceil(int x) x += 1
procedure look(int a[], int u)
    call bsrch(a, 1, u)
    call log2ceil(u)
`

func startWithLibrary(t *testing.T) *client {
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	c := start(t, "a.ja", libraryUser)
	c.open("a.ja", libraryUser)
	return c
}

func TestDefinitionInLibrary(t *testing.T) {
	c := startWithLibrary(t)
	for piece, want := range map[string]string{"<sea|rch>": "// Reversible searches", "call bs|rch": "procedure bsrch("} {
		found, fault := ask[[]location](c, "definition", "a.ja", piece, "")
		if len(found) != 1 {
			t.Fatalf("%s leads to %v, %v", piece, found, fault)
		}
		path := pathOf(found[0].URI)
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if line := strings.Split(string(content), "\n")[found[0].Range.Start.Line]; !strings.HasPrefix(line, want) {
			t.Errorf("%s leads to %q", piece, line)
		}
		if info, _ := os.Stat(path); info.Mode()&0o222 != 0 {
			t.Errorf("%s can be written", path)
		}
		c.open(c.name(found[0].URI), string(content))
		c.equal(c.problems("a.ja", c.name(found[0].URI)), "")
		if want == "procedure bsrch(" {
			_, fault = ask[workspaceEdit](c, "rename", c.name(found[0].URI), "procedure |bsrch(", `,"newName":"b"`)
			c.equal(fault.Message, "bsrch belongs to a library, which cannot be edited")
		}
	}
	own, _ := ask[[]location](c, "references", "a.ja", "call |log2ceil", `,"context":{"includeDeclaration":true}`)
	c.equal(c.showAll(own), "a.ja:2 «log2ceil», a.ja:5 «log2ceil»")
}

func TestHoverAndRenameWithLibrary(t *testing.T) {
	c := startWithLibrary(t)
	for piece, wants := range map[string][]string{
		"call bs|rch": {"procedure bsrch(int in[], int k, int u)", "traversals", "Writes u."},
		"<sea|rch>":   {"Reversible searches", "bsrch_of, bsrch_func"},
	} {
		card, _ := ask[hover](c, "hover", "a.ja", piece, "")
		for _, want := range wants {
			if !strings.Contains(card.Contents.Value, want) {
				t.Errorf("%s shows %q, which lacks %q", piece, card.Contents.Value, want)
			}
		}
	}
	_, fault := ask[workspaceEdit](c, "rename", "a.ja", "call |bsrch", `,"newName":"b"`)
	c.equal(fault.Message, "bsrch belongs to a library, which cannot be edited")
	_, fault = ask[workspaceEdit](c, "rename", "a.ja", "call |log2ceil", `,"newName":"bsrch"`)
	c.equal(fault.Message, "a.ja uses the library's bsrch, which this would hide")
	edit, _ := ask[workspaceEdit](c, "rename", "a.ja", "call |log2ceil", `,"newName":"find"`)
	if len(edit.Changes) != 1 || len(edit.Changes[c.uri("a.ja")]) != 2 {
		t.Errorf("renaming the program's own procedure gives %v", edit)
	}
}

func TestCompletionWithLibrary(t *testing.T) {
	c := startWithLibrary(t)
	offers := func(piece, label string) bool {
		items, _ := ask[[]completionItem](c, "completion", "a.ja", piece, "")
		return slices.ContainsFunc(items, func(item completionItem) bool { return item.Label == label })
	}
	if !offers("call |bsrch", "find_of") || offers("call |bsrch", "bsrch1_of") {
		t.Error("the library's procedures should be offered, but not its private ones")
	}
	if c.open("a.ja", "#include <"); !offers("<|", "search") {
		t.Error("the libraries are not offered")
	}
}
