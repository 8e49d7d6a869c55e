package types

import (
	gotypes "go/types"
	"testing"

	"github.com/janus2go/janus2go/parser/ast"
)

func TestKindsAgreeWithGo(t *testing.T) {
	sizes := gotypes.SizesFor("gc", "amd64")
	for _, k := range Kinds() {
		row := k.Row()
		if row.Go == "" {
			continue
		}
		basic := gotypes.Universe.Lookup(row.Go).Type().(*gotypes.Basic)
		has := func(info gotypes.BasicInfo) bool { return basic.Info()&info != 0 }
		if k.IsMachine() != has(gotypes.IsInteger) || k.IsUnsigned() != has(gotypes.IsUnsigned) {
			t.Errorf("%s: machine integer %v, unsigned %v", row.Go, k.IsMachine(), k.IsUnsigned())
		}
		if has(gotypes.IsNumeric) && int64(row.Bits) != 8*sizes.Sizeof(basic) {
			t.Errorf("%s has %d bits", row.Go, row.Bits)
		}
		if k.Obeys(TotalOrder) != (has(gotypes.IsOrdered) && !has(gotypes.IsFloat)) || k.Obeys(Reflexive) == has(gotypes.IsFloat) {
			t.Errorf("%s has the laws %b", row.Go, row.Laws)
		}
	}
}

func TestAKeywordNamesOneKind(t *testing.T) {
	for _, k := range Kinds() {
		if got := Named(k.Row().Janus).Kind; (got == k) != k.Row().Keyword {
			t.Errorf("%q names kind %d; this is kind %d", k.Row().Janus, got, k)
		}
	}
}

func TestATypeParameterMayBeAFloat(t *testing.T) {
	for bound, want := range map[ast.Bound]Laws{ast.Unbounded: 0, ast.Comparable: 0, ast.Ordered: TotalOrder | Reflexive} {
		param := ParamOf(&TypeParam{Name: "T", Bound: bound})
		for law := Laws(1); law != 0; law <<= 1 {
			if got := param.Obeys(law); got != (want&law != 0) {
				t.Errorf("bound %q obeys law %b: %v", bound, law, got)
			}
		}
	}
}
