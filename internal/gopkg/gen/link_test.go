package gen

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

func TestBindsOnlyToCurrentSiblings(t *testing.T) {
	const record, proc = "struct Account { int id }\n", "procedure p(int x)\n    skip\n"
	for name, c := range map[string]struct {
		from, janus string // the output's source, and what b.ja holds
		bound       bool
	}{
		"sibling":  {"b", record + proc, true},
		"included": {"b", "#include \"types.ja\"\n" + proc, true},
		"own":      {"a", proc, false},
		"moved":    {"b", proc, false},
		"gone":     {"c", proc, false},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			header := gocode.Origin{Source: "./" + c.from + ".ja", Stem: c.from}.Header()
			for name, text := range map[string]string{
				"a.ja": record + proc, "b.ja": c.janus, "types.ja": "#include \"b.ja\"\n" + record,
				c.from + gocode.CodeSuffix: header + "\n\npackage p\n\ntype Account struct{ Id int }\n",
			} {
				if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			path := filepath.Join(dir, "a.ja")
			files, err := source.Read([]string{path}, nil)
			if err != nil {
				t.Fatal(err)
			}
			_, structs, err := LoadBeside(path, Request{
				Listed: func() []source.File { return files },
				Load: func(options check.Options) (*check.Program, error) {
					program, list := load.Program(files, options)
					return program, list.Err()
				},
			})
			if _, bound := structs["Account"]; err != nil || bound != c.bound {
				t.Errorf("got %v, %v", structs, err)
			}
		})
	}
}
