package emit

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"reflect"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

func generate(t testing.TB, name, text string) *gocode.Package {
	t.Helper()
	return generateWith(t, name, text, gocode.Options{Package: "p"})
}

func generateWith(t testing.TB, name, text string, options gocode.Options) *gocode.Package {
	t.Helper()
	program, err := load.Text(name, text, check.Options{Externals: randprog.Externals})
	if err != nil {
		t.Fatal(err)
	}
	generated, err := Generate(program, options)
	if err != nil {
		t.Fatal(err)
	}
	return generated
}

func TestUsersTextStaysText(t *testing.T) {
	const comments = "//go:generate rm x\n//go:build ignore\n// +build ignore\n//line other.go:1\n//export F\n// */ func init() {}\n" +
		"// \x00\ufeff\xff\u2028\n// Heading\n//\n// * item\n//   1) ``quoted''\n//\n// [link]: https://example.com\n/* a\n\tb\n//go:noinline */\n"
	generated := generate(t, "dir/a\ngo:build x\n*/\"_test.ja", comments+"procedure f(int a[])\n a[0] += 1 error(\"%d %!\\\" `\\n\")")
	for _, file := range generated.Files {
		tree, err := parser.ParseFile(token.NewFileSet(), file.Name, file.Content, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		if formatted, _ := format.Source(file.Content); !bytes.Equal(formatted, file.Content) || !ast.IsGenerated(tree) || strings.HasSuffix(file.Name, "_test.go") {
			t.Errorf("%s is not plain generated Go:\n%s", file.Name, file.Content)
		}
		for _, group := range tree.Comments {
			for _, c := range group.List {
				if text := strings.TrimPrefix(c.Text, "//"); text != "" && text[0] != ' ' && text[0] != '\t' || strings.HasPrefix(strings.TrimSpace(text), "+build") {
					t.Errorf("%q may be a directive", c.Text)
				}
			}
		}
	}
}

func TestBlockCommentKeepsItsShape(t *testing.T) {
	const want = "// F adds:\n//\n//\tx + 1\n//\n// and no more.\n"
	for _, comment := range []string{"/* f adds:\n\n       x + 1\n\n   and no more. */", "/**\n * f adds:\n *\n *     x + 1\n *\n * and no more.\n */"} {
		if code := generate(t, "p.ja", comment+"\nprocedure f(int x)").Files[0].Content; !bytes.Contains(code, []byte(want)) {
			t.Errorf("%q is not in\n%s", want, code)
		}
	}
}

func TestOutputIsRepeatable(t *testing.T) {
	text := randprog.Programs("p", check.Int64).Example(1).Text + randprog.Programs("q", check.Int64).Example(2).Text
	if !reflect.DeepEqual(generate(t, "/one/p.ja", text).Files, generate(t, "/other/p.ja", text).Files) {
		t.Error("two runs differ")
	}
}

func TestNamesDoNotDependOnOrder(t *testing.T) {
	want := map[string]string{"foo": "Foo_2", "Foo": "Foo", "foo_": "Foo_3", "foo_inverse": "FooInverse_2", "f'": "FPrime", "_1": "X1", "表": "X表"}
	for range 10 {
		var text strings.Builder
		for name := range want { // in the map's random order
			fmt.Fprintf(&text, "procedure %s()\n", name)
		}
		code := string(generate(t, "p.ja", text.String()).Files[0].Content)
		for janus, name := range want {
			if !strings.Contains(code, "// "+name+" runs the procedure "+janus+".\n") || !strings.Contains(code, "func "+name+"Inverse(") {
				t.Fatalf("%s is not %s in\n%s", janus, name, code)
			}
		}
	}
}

func TestShapesThatStaticcheckRejects(t *testing.T) {
	for text, unwanted := range map[string]string{
		`procedure f(int x, int n) iterate int i = 1 to n  assert x > i  error("no") end`: "\tfor ",
		`procedure f(int x, int n) if n > 0 then x += 1 fi n > 0`:                         "else if",
		`procedure f(int x) x += 1  error("no")`:                                          "x++",
	} {
		code := generateWith(t, "p.ja", text, gocode.Options{Package: "p", NoOptimize: true}).Files[0].Content
		if bytes.Contains(code, []byte(unwanted)) {
			t.Errorf("%q is in\n%s", unwanted, code)
		}
	}
}

// longProcedure has n rounds of statements that can fail with an array changed.
func longProcedure(n int) string {
	var text strings.Builder
	text.WriteString("procedure f(int x, int y, int a[], stack s)\n")
	for i := range n {
		fmt.Fprintf(&text, "a[x] += y + %d\nif a[y] > x then\npop(x, s)\nfi x > %[1]d\nlocal int t%[1]d = a[x]\ny ^= t%[1]d\ndelocal int t%[1]d = a[y]\n", i)
	}
	return text.String()
}

func TestUndoCodeIsLinear(t *testing.T) {
	size := func(n int) (bytes int) {
		for _, file := range generate(t, "p.ja", longProcedure(n)).Files {
			bytes += len(file.Content)
		}
		return bytes
	}
	if short, long := size(50), size(400); long > 9*short {
		t.Errorf("8 times the source gives %d bytes, from %d", long, short)
	}
}

func TestNoUndoCodeWithoutWrittenData(t *testing.T) {
	const text = "procedure f(int x, int a[])\n x += a[0]  local int t[2]  t[x] += 1  t[0] -= 1  delocal int t[2]"
	if files := generate(t, "p.ja", text).Files; len(files) != 2 || bytes.Contains(files[0].Content, []byte("undoF")) {
		t.Errorf("there is undo code in %d files", len(files))
	}
}
