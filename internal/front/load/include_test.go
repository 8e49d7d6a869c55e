package load

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/janus2go/janus2go/internal/base/source"
)

func TestIncludeGraph(t *testing.T) {
	fsys := fstest.MapFS{
		"link.ja": {Mode: fs.ModeSymlink, Data: []byte("lib/c.ja")},
		"deep":    {Mode: fs.ModeSymlink, Data: []byte("lib/sub")},
	}
	for name, includes := range map[string]string{
		"a.ja": "lib/c.ja link.ja lib/../lib/c.ja deep/../c.ja", "b.ja": "link.ja", "top.ja": "b.ja",
		"lib/c.ja": "d.ja", "lib/d.ja": "c.ja d.ja", "lib/sub/e.ja": "../d.ja",
	} {
		text := "procedure main()\n"
		for _, include := range strings.Fields(includes) {
			text += fmt.Sprintf("#include %q\n", include)
		}
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	// A file is followed by + if it keeps its main, and by its host if it has one.
	for listed, want := range map[string]string{
		"a.ja":              "a.ja+ lib/c.ja<a.ja lib/d.ja<a.ja",
		"b.ja a.ja":         "b.ja+ a.ja+ link.ja<b.ja lib/d.ja<b.ja",
		"b.ja top.ja":       "b.ja top.ja+ link.ja<b.ja lib/d.ja<b.ja",
		"lib/d.ja":          "lib/d.ja+ lib/c.ja<lib/d.ja",
		"lib/c.ja lib/d.ja": "lib/c.ja+ lib/d.ja+",
		"link.ja lib/c.ja":  "link.ja+ lib/d.ja<link.ja",
		"deep/e.ja":         "deep/e.ja+ lib/d.ja<deep/e.ja lib/c.ja<deep/e.ja",
	} {
		files, err := source.ReadFS(fsys, strings.Fields(listed))
		if err != nil {
			t.Fatal(err)
		}
		g := readGraph(files, nil)
		hosts := g.link()
		var got []string
		for _, u := range g.units {
			got = append(got, strings.TrimSuffix(u.Name+strings.Repeat("+", len(u.tree.Procs))+"<"+hosts[u.Name], "<"))
		}
		if strings.Join(got, " ") != want || len(g.errors) > 0 {
			t.Errorf("%s: got %s, want %s; errors: %v", listed, got, want, g.errors)
		}
	}
}
