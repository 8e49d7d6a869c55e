package target_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/gopkg/target"
)

type linkCase struct {
	name, janus, goCode string
	model               string // the package p/model, if there is one
	want                string // part of the report, or "" for an empty one
	mode                check.IntMode
	importsRuntime      bool
}

// report links the Janus with a package of one file, and lists the errors or else what was bound.
func (c linkCase) report(t *testing.T) string {
	dir := t.TempDir()
	files := map[string]string{"p.go": "package p\n" + c.goCode + "\n", "go.mod": "module p\ngo 1.26\n"}
	if c.importsRuntime {
		root, _ := filepath.Abs("../../..")
		files["go.mod"] += fmt.Sprintf("require github.com/janus2go/janus2go v0.0.0\nreplace github.com/janus2go/janus2go => %q\n", root)
		t.Setenv("GOFLAGS", "-mod=mod")
		t.Setenv("GOPROXY", "off")
	}
	if c.model != "" {
		files["model/model.go"] = "package model\n" + c.model + "\n"
		if err := os.Mkdir(filepath.Join(dir, "model"), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	pkg, err := target.Open(dir, "")
	if err != nil {
		t.Fatal(err)
	}
	link := pkg.Link(c.mode, !c.importsRuntime, nil)
	janus := []source.File{{Name: "a.ja", Bytes: []byte(c.janus + "\nprocedure nothing(int x)\n    skip\n")}}
	program, list := load.Program(janus, check.Options{Int: c.mode, Bind: link.Bind, Externals: link.External})
	if list.Err() == nil {
		list = link.Refusals(program)
	}
	var out strings.Builder
	for _, d := range list {
		if fmt.Fprint(&out, d); d.Note != nil {
			fmt.Fprintf(&out, " [%s:%d]", filepath.Base(d.Note.File), d.Note.Pos.Line)
		}
	}
	if len(list) > 0 {
		return out.String()
	}
	for _, r := range program.Records {
		if s, bound := link.Structs[r.Name]; bound {
			fmt.Fprint(&out, s, " ")
			for _, field := range r.Fields {
				fmt.Fprint(&out, field.Fixed)
			}
			fmt.Fprintf(&out, " unlisted=%t %s;", r.Unlisted, r.Uncomparable)
		}
	}
	for _, named := range program.Named {
		if goType, bound := link.Types[named.Syntax.Name.Name]; bound {
			fmt.Fprintf(&out, "%+v %+v;", goType, *named.Type.Declared())
		}
	}
	for _, external := range program.Externals {
		fmt.Fprintf(&out, "func %s;", link.Funcs[external.Name])
	}
	out.WriteString(strings.Join(link.Warnings, ";"))
	for _, proc := range program.Procs {
		for _, call := range proc.Calls {
			for _, arg := range call.Args {
				fmt.Fprintf(&out, "(%s %t)", arg.Type, arg.Written)
			}
		}
	}
	return out.String()
}

func run(t *testing.T, cases []linkCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if c.mode == "" {
				c.mode = check.Int64
			}
			got := c.report(t)
			if t.Log(got); !strings.Contains(got, c.want) || c.want == "" && got != "" {
				t.Errorf("want %s", c.want)
			}
		})
	}
}

func TestBind(t *testing.T) {
	const id, runtime = "struct A { int id }", `import "github.com/janus2go/janus2go/runtime"` + "\n"
	run(t, []linkCase{
		{name: "absent", janus: id, goCode: "func A() {}"},
		{name: "case", janus: "struct A { int user_id }", goCode: "type A struct{ UserID int; s string; p *float64; c chan any }", want: "{A [{UserID false  false false}]} [] unlisted=false ;"},
		{name: "unexported", janus: "struct a { int id }", goCode: "type a struct{ ID, id int }", want: "{a [{id "},
		{name: "ambiguous", janus: id, goCode: "type A struct{ ID, Id int }", want: "a.ja:1:16: field id could be the Go field A.ID or A.Id [p.go:2]"},
		{name: "twice", janus: "struct A { int id, int i_d }", goCode: "type A struct{ ID int }", want: "both stand for the Go field A.ID"},
		{name: "two records", janus: id + "\nstruct a { int id }", goCode: "type A struct{ ID int }", want: "both stand for the Go type A"},
		{name: "missing", janus: id, goCode: "type A struct{ N int }", want: "no field for id; it has N"},
		{name: "promoted", janus: id, goCode: "type A = b; type b struct{ c }; type c struct{ ID int; M []map[int]int }", want: "unlisted=true A.c.M;"},
		{name: "pointer", janus: id, goCode: "type A struct{ *B }; type B struct{ ID int; *A }", want: "behind an embedded pointer"},
		{name: "method", janus: id, goCode: "type A struct{ B }; type B struct{ ID int }; func (*A) ID() {}", want: "a method hides it"},
		{name: "same depth", janus: id, goCode: "type A struct{ B; C }; type B struct{ ID int }; type C B", want: "A.B.ID or A.C.ID"},
		{name: "overlap", janus: "struct B { int id }\nstruct A { B b, int id }", goCode: "type A struct{ B }", want: "fields b and id overlap"},
		{name: "foreign", janus: "struct A { i64 ext }", goCode: "import \"time\"\ntype A time.Time", want: "package time does not export it"},
		{name: "named", janus: "struct A { i64 c, i64 d, bool g }", goCode: "import \"time\"\ntype A struct{ C Cents; D time.Duration; G g[int] }; type Cents int64; type g[T any] bool",
			want: "{C true Cents false false} {D true  false false} {G true  false false}"},
		{name: "ill-typed", janus: id, goCode: "type A struct{ ID Cents }; type Cents int64", want: "field id needs the Go type int, but A.ID is Cents (int64)"},
		{name: "int32", janus: id, goCode: "type A struct{ ID int }", mode: check.Int32, want: "needs the Go type int32"},
		{name: "big", janus: "struct A { int a, int b }", goCode: "type A struct{ A BigInt; B N }; type N BigInt", mode: check.IntBig, want: "{A false  false false} {B true N false false}"},
		{name: "imported", janus: "struct A { int b, stack s }", goCode: runtime + "type A struct{ B N; S runtime.StackOf[runtime.BigInt] }; type N runtime.BigInt",
			mode: check.IntBig, importsRuntime: true, want: "{B true N false false} {S false"},
		{name: "arrays", janus: "struct A { u8 a[2][], int b[3] }", goCode: "type A struct{ A [2]row; B list }; type row [4]byte; type list []int", want: "{A false  false true} {B false  false false}]} [2 4][-1]"},
		{name: "length", janus: "struct A { int a[2] }", goCode: "type A struct{ A [3]int }", want: "needs the Go type [2]int, but A.A is [3]int"},
		{name: "empty array", janus: "struct A { int a[] }", goCode: "type A struct{ A [0]int }", want: "at least one element"},
		{name: "generated inside", janus: "struct B { int c[] }\nstruct A { B b, stack<B> s }", goCode: "type A struct{ B B; S StackOf[B]; More B }", want: "unlisted=true ;"},
		{name: "record by pointer", janus: "struct B { int c }\nstruct A { B b }", goCode: "type A struct{ B *B }", want: "needs the Go type B, but A.B is *B"},
		{name: "stack element", janus: "struct A { stack<u8> s }", goCode: "type A struct{ S StackOf[N] }; type N byte", want: "needs the Go type StackOf[uint8]"},
		{name: "renamed runtime", janus: "struct StackOf { int n }\nstruct A { stack s }", goCode: "type A struct{ S JanusStackOf[int] }", want: "{A [{S "},
		{name: "not a struct", janus: id, goCode: "type A int", want: "needs a Go struct, but A is int"},
		{name: "generic", janus: id, goCode: "type A[T any] struct{ ID int }", want: "A is generic"},
		{name: "float", janus: id, goCode: "type A struct{ ID int; F [1]struct{ x float32 }; Kids []A }", want: "unlisted=true ;"},
		{name: "undefined", janus: id, goCode: "type A struct{ ID int; X Nowhere }", want: "undefined: Nowhere"},
		{name: "bad import", janus: id, goCode: "import \"p/gone\"\ntype A struct{ gone.B }", want: "p/gone"},
		{name: "inside itself", janus: id, goCode: "type A struct{ A; ID int }", want: "invalid recursive type"},
		{name: "endless", janus: id, goCode: "type A struct{ ID int; G g[int] }; type g[T any] struct{ x []g[[]T] }", want: "cannot read package p"},
		{name: "broken struct", janus: id, goCode: "type A struct{ ID int", want: "expected"},
		{name: "hidden struct", janus: id, goCode: "func f() {\ntype A struct{ ID int }", want: "expected"},
		{name: "broken elsewhere", janus: id, goCode: "type A struct{ ID int }\nfunc f() { 1 + }", want: "{A [{ID "},
	})
}

func TestExternal(t *testing.T) {
	calls := func(params, args string) string {
		return "struct A { int id }\nprocedure p" + params + "\n    call external f(" + args + ")"
	}
	pair := func(params string) string {
		return fmt.Sprintf("func F(%s) error\nfunc FInverse(%[1]s) error\n", params)
	}
	all := calls("(A a, A b[], bool c[], stack<A> s, stack<u8> u, constant A k)", "a, b, c, s, u, k")
	const allParams, allTypes = "*A, []A, []bool, *StackOf[A], *StackOf[byte], *A", "(A true)(A[] true)(bool[] true)(stack<A> true)(stack<u8> true)(A false)"
	run(t, []linkCase{
		{name: "generated", janus: all, goCode: pair(allParams), want: allTypes},
		{name: "bound", janus: all, goCode: pair(allParams) + "type A struct{ ID int }", want: allTypes},
		{name: "int32", janus: calls("(stack s, stack<i32> u)", "s, u"), goCode: pair("s, u *StackOf[int32]"), mode: check.Int32, want: "(stack true)(stack<i32> true)"},
		{name: "by value", janus: calls("(A a)", "a"), goCode: pair("A"), want: "make it *A"},
		{name: "type parameter", janus: calls("<T>(T a[])", "a"), goCode: pair("[]int"), want: "type parameter T"},
		{name: "its size", janus: calls("<T>(T a[])", "size(a)"), goCode: pair("int"), want: "(int false)"},
		{name: "func", janus: calls("(func int g(int))", "g"), goCode: pair("func(int) int"), want: "is a func"},
	})
}
