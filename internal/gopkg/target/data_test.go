package target_test

import (
	"fmt"
	"testing"

	"github.com/janus2go/janus2go/internal/front/check"
)

func TestFieldsOfEveryKind(t *testing.T) {
	const node = "struct N { int key }\n"
	field := func(name, janus, goType, want string) linkCase {
		const named = "; type Cents int64; type Index map[string]int; type Path []int; type P *N; type Meters float64; type Label string"
		return linkCase{name: name, janus: node + "struct A { " + janus + " }", goCode: "type A struct{ X " + goType + " }" + named, want: want}
	}
	run(t, []linkCase{
		field("named float", "f64 x[]", "[]Meters", "{X true Meters false false}"),
		field("named text", "text x", "Label", "{X true Label false false}"),
		field("named pointer", "ref N x", "P", "{X true P false false}"),
		field("named map", "map<text, int> x", "Index", "{X true Index false false}"),
		field("nested map", "map<text, map<int, stack<ref N>>> x", "map[string]map[int][]*N", "{X false  false false}"),
		field("slice as a stack", "stack<N> x", "[]N", "{X false  true false}"),
		field("named slice as a stack", "stack x", "Path", "{X true Path true false}"),

		field("float", "int x", "float64", `field x needs the Go type int, but A.X is float64; write "f64 x"`),
		field("narrow float", "f64 x[]", "[3]float32", `write "f32 x[3]"`),
		field("string", "u8 x[]", "string", `write "text x"`),
		field("map", "int x[]", "Index", `A.X is Index (map[string]int); write "map<text, int> x"`),
		field("pointer", "N x", "*N", `write "ref N x"`),
		field("no pointer", "ref N x", "N", `needs the Go type *N, but A.X is N; write "N x"`),
		field("pointer to another", "int x", "*struct{ Y int }", `write "ref X x", and add "struct X { … }" to the Janus and "type X = struct{Y int}" to package p`),
		field("named items", "stack<i64> x", "[]Cents", `StackOf[int64] or []int64, but A.X is []Cents; write "stack<Cents> x", and add "type Cents i64" to the Janus`),
		field("named keys", "map<text, int> x", "map[Label]int", `write "map<Label, int> x", and add "type Label text" to the Janus`),
		field("named inner map", "map<int, map<text, int>> x", "map[int]Index", `write "map<int, Index> x", and add "type Index" to the Janus`),
		field("stack in a map", "map<int, stack<u8>> x", "map[int]StackOf[byte]", "needs the Go type map[int][]uint8, but"),
		field("channel", "int x", "chan int", `write "X x", and add "type X" to the Janus and "type X = chan int" to package p`),
		field("hole", "map<text, ref N> x", "map[string]*Nowhere", "undefined: Nowhere"),
		{name: "endless slice", janus: "struct A { int x }", goCode: "type A struct{ X L }; type L []L", want: "but A.X is L ([]L)"},
		{name: "another named type", janus: "type Cents i64\nstruct A { Cents x }", goCode: "type A struct{ X Euros }; type Cents int64; type Euros int64", want: "needs the Go type Cents, but A.X is Euros"},
		{name: "generated named type", janus: "type Cents i64\nstruct A { map<Cents, stack<Cents>> x }", goCode: "type A struct{ X map[Cents][]Cents }", want: "{A [{X false"},
	})
}

func TestTypeLines(t *testing.T) {
	foreign := func(name, goCode, want string) linkCase {
		return linkCase{name: name, janus: "type T", goCode: goCode, want: want}
	}
	run(t, []linkCase{
		{name: "generated", janus: "type Cents i64"},
		{name: "bound", janus: "type cents i64", goCode: "type Cents int64", want: "{Name:Cents "},
		{name: "follows --int", janus: "type N int", goCode: "type N int32", mode: check.Int32, want: "{Name:N "},
		{name: "another base", janus: "type Cents i64", goCode: "type Cents float32", want: `a.ja:1:6: type Cents needs a Go type over int64, but Cents is float32; write "type Cents f32" [p.go:2]`},
		{name: "no base", janus: "type Cents i64", goCode: "type Cents struct{}", want: `write "type Cents"`},
		{name: "not a struct", janus: "struct Cents { int n }", goCode: "type Cents int64", want: `or write "type Cents i64"`},
		{name: "one Go name", janus: "struct cents { int n }\ntype Cents i64", goCode: "type Cents struct{ N int }", want: "struct cents and type Cents both stand for the Go type Cents"},
		foreign("missing", "", "a.ja:1:6: type T needs the Go type T, which package p does not have"),
		foreign("time", "import \"time\"\ntype T = time.Time", "{Name:T ComparesItself:true} {Name:T Equality:1 MayPanic:false NoKey:it has the method Equal Bytes:24}"),
		foreign("big", "import \"math/big\"\ntype T = *big.Int", "{Name:T ComparesItself:false} {Name:T Equality:2 MayPanic:false NoKey:it has the method Cmp Bytes:8}"),
		foreign("plain", "type T [3]*int", "Equality:0 MayPanic:false NoKey: Bytes:24"),
		foreign("float inside", "type T struct{ P [2]float32 }", "Equality:0 MayPanic:false NoKey:its Go field P[…] is a float32"),
		foreign("interface inside", "type T struct{ e error }", "Equality:0 MayPanic:true NoKey:its Go field e is an interface"),
		foreign("slice", "type T []byte", "Equality:3 MayPanic:false NoKey:it is a slice"),
		foreign("slice with Equal", "type T []byte; func (T) Equal(T) bool", "{Name:T ComparesItself:false} {Name:T Equality:1"),
		foreign("Equal of another type", "type T int; func (T) Equal(int) bool", "Equality:0 MayPanic:false NoKey: "),
		foreign("Equal on the pointer", "type T int; func (*T) Equal(*T) bool", "by ==, since only *T has the method Equal"),
		foreign("lock", "import \"sync\"\ntype T struct{ mu sync.Mutex }", "T.mu, of type sync.Mutex, which must not be copied"),
		foreign("pointer to a lock", "import \"sync\"\ntype T = *sync.Mutex", "Equality:0"),
		foreign("generic", "type T[E any] []E", "T is generic"),
		foreign("constraint", "type T interface{ ~int }", "T is a constraint"),
		foreign("hole", "type T = *Nowhere", "undefined: Nowhere"),
		{name: "no key", janus: "type T\nprocedure p(map<T, int> m)\n skip", goCode: "type T any", want: "it is an interface"},
		{name: "no key in a field", janus: "type T text\nstruct A { map<T, int> m }", goCode: "type T string; func (T) Equal(T) bool", want: "it has the method Equal"},
		{name: "record is no key", janus: "struct K { int id }\nprocedure p(map<K, int> m)\n skip", goCode: "type K struct{ ID int; w float64 }", want: "its Go field w is a float64"},
	})
}

func TestMissingAliases(t *testing.T) {
	ledger := func(name, aliases, want string) linkCase {
		return linkCase{
			name: name, want: want, goCode: "import \"p/model\"\ntype Bank = model.Bank\n" + aliases,
			janus: "type Cents i64\ntype Stamp\nstruct Account { Cents balance, Stamp seen, stack<Cents> recent }\nstruct Bank { map<text, ref Account> accounts }",
			model: "type Cents int64; type Day [3]int; type Account struct{ Balance Cents; Seen Day; Recent []Cents }; type Bank struct{ Accounts map[string]*Account }",
		}
	}
	run(t, []linkCase{
		ledger("all", "", `; add "type Account = model.Account", "type Cents = model.Cents" and "type Stamp = model.Day" to package p`),
		ledger("foreign", "type Account = model.Account; type Cents = model.Cents", `type Stamp needs the Go type Stamp, which package p does not have; add "type Stamp = model.Day" to package p`),
		ledger("named", "type Account = model.Account; type Stamp = model.Day", `field balance needs the Go type Cents, but Account.Balance is model.Cents (int64); add "type Cents = model.Cents" to package p`),
		ledger("none", "type Account = model.Account; type Stamp = model.Day; type Cents = model.Cents", "{Bank [{Accounts "),
	})
}

func TestExternalFuncs(t *testing.T) {
	const scale = "type Cents i64\nstruct N { int key }\nexternal func Cents scale(ref N, f64)"
	run(t, []linkCase{
		{name: "fits", janus: scale, goCode: "func Scale(*N, float64) Cents", want: "func Scale;"},
		{name: "missing", janus: scale, want: "a.ja:3:21: external func scale needs func Scale(*N, float64) Cents: package p has no hand-written function Scale"},
		{name: "another result", janus: scale, goCode: "func Scale(*N, float64) int64", want: "but Scale is func(*N, float64) int64; change one of them"},
		{name: "with an error", janus: scale, goCode: "func Scale(*N, float64) (Cents, error)", want: "but Scale is"},
		{name: "variadic", janus: "type L\nexternal func int sum(L)", goCode: "type L = []int; func Sum(...int) int", want: "but Sum is func(...int) int"},
		{name: "generic", janus: "external func int one(int)", goCode: "func One[T any](int) int", want: "but One is"},
		{name: "variable", janus: "external func int one(int)", goCode: "var One func(int) int", want: "must be declared with func"},
		{name: "alias", janus: scale, goCode: "func Scale(*N, float64) Money; type Money int64", want: `add "type Cents = Money" to package p`},
	})
}

func TestExternalCallsOnEveryKind(t *testing.T) {
	call := func(name, param, argument, goParam, want string) linkCase {
		return linkCase{
			name: name, want: want,
			janus:  fmt.Sprintf("type Cents i64\ntype Blob\nstruct N { int key, ref N next, Blob blob }\nprocedure p(%s)\n    call external f(%s)", param, argument),
			goCode: fmt.Sprintf("type Blob = []byte\nfunc F(%s) error\nfunc FInverse(%[1]s) error", goParam),
		}
	}
	run(t, []linkCase{
		call("float", "f32 x", "x", "float32", "(f32 false)"),
		call("text", "int x", `"a"`, "string", "(text false)"),
		call("named", "Cents x", "x", "Cents", "(Cents false)"),
		call("named expression", "i64 x", "x + 1", "Cents", "(Cents false)"),
		call("foreign", "Blob x", "x", "[]byte", "(Blob false)"),
		call("foreign behind a ref", "ref N x", "x.next.blob", "[]byte", "(Blob false)"),
		call("bytes", "u8 x[]", "x", "[]byte", "(u8[] true)"),
		call("array of foreign", "Blob x[]", "x", "[]Blob", "(Blob[] true)"),
		call("record", "N x", "x", "*N", "(N true)"),
		call("ref", "ref N x", "x", "*N", "(ref N false)"),
		call("ref in a map", "map<int, ref N> x", "x[0]", "*N", "(ref N false)"),
		call("array of refs", "ref N x[]", "x", "[]*N", "(ref N[] true)"),
		call("map", "map<text, stack<Cents>> x", "x", "map[string][]Cents", "(map<text, stack<Cents>> true)"),
		call("stack's items", "stack<f64> x", "x", "[]float64", "(f64[] true)"),
		call("another map", "map<text, int> x", "x", "map[string]bool", "must be"),
	})
}

func TestHiddenSharingIsRefused(t *testing.T) {
	const node, goNode = "struct N { int key }\n", "type N struct{ Key int }\n"
	const follows, reads = "\nprocedure p(ref N p)\n    p.key += 1", "\nprocedure p(N n, int x)\n    x += n.key"
	const equal = "\nfunc (H) Equal(H) bool"
	run(t, []linkCase{
		{name: "one Go type", janus: node + "struct M { int key }" + follows, goCode: goNode + "type M = N", want: "a.ja:2:8: struct N and struct M are one Go type"},
		{name: "one Go type without refs", janus: node + "struct M { int key }" + reads, goCode: goNode + "type M = N", want: "{M [{Key"},
		{name: "one generated type", janus: node + "struct M { int key }" + follows, goCode: "type M = N", want: "are one Go type"},
		{name: "promoted", janus: node + "struct M { int key }" + follows, goCode: goNode + "type M struct{ N }", want: "field key of struct M lies in an embedded N"},
		{name: "embedded", janus: node + "struct M { N n }" + follows, goCode: goNode + "type M struct{ N }", want: "{M [{N "},
		{name: "inside a foreign value", janus: node + "type H" + follows, goCode: goNode + "type H [2]N", want: "a ref N could point into a value of type H"},
		{name: "Equal behind a pointer", janus: node + "type H" + follows, goCode: goNode + "type H = *N; func (*N) Equal(*N) bool", want: "its method Equal, which can look into a N, and this program changes those; use a ref"},
		{name: "Equal on a parameter", janus: node + "type H\nprocedure p(N a[])\n    a[0].key += 1", goCode: goNode + "type H struct{ all []N }" + equal, want: "can look into a N"},
		{name: "Equal of an interface", janus: node + "type H" + follows, goCode: goNode + "type H interface{ Equal(H) bool }; func (*N) Equal(H) bool", want: "can look into a N"},
		{name: "Equal of what is only read", janus: node + "type H" + reads, goCode: goNode + "type H struct{ n *N }" + equal, want: "Equality:1"},
		{name: "a mere address", janus: node + "type H" + follows, goCode: goNode + "type H = *N", want: "Equality:0"},
		{name: "Equal of a map", janus: "type H\nprocedure p(map<int, int> m)\n    m[0] += 1", goCode: "type H map[int]int" + equal, want: "can look into a map<int, int>"},
	})
}

func TestLocksStayOutOfMaps(t *testing.T) {
	locked := func(name, procedure, want string) linkCase {
		return linkCase{name: name, want: want, janus: "struct L { int n }\nprocedure p" + procedure, goCode: "import \"sync\"\ntype L struct{ mu sync.Mutex; N int }"}
	}
	run(t, []linkCase{
		locked("entry", "(map<int, L> m)\n    m[0].n += 1", "m[0].n lies in a map, so using it copies L.mu"),
		locked("insert", "(map<int, L> m, L x)\n    insert(0, x, m)", "insert or remove moves L.mu"),
		locked("key", "(map<L, int> m, L x)\n    m[x] += 1", "copies L.mu"),
		locked("splice", "(stack<L> a, stack<L> b, int n)\n    splice(a, 0, n, b)", "this splice moves L.mu"),
		locked("swap of stacks' items", "(stack<L> a)\n    a[0] <=> a[1]", "this swap moves L.mu"),
		locked("by ref", "(trail t, map<int, ref L> m)\n    m[0] := new L\n    m[0].n += 1\n    delete(1, m)", "{L [{N "),
	})
}
