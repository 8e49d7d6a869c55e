package load

import (
	"fmt"
	"testing"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
)

func TestTypeLinesTakeTheDialectOfTheOtherFiles(t *testing.T) {
	for _, c := range []struct {
		files []string
		types int
	}{
		{[]string{"type Cents i64", "procedure main() Cents c  c += 1"}, 1},
		{[]string{"type Cents int", "type Stamp", "struct A { Cents c, Stamp s } procedure p(A a)"}, 2},
		{[]string{"type Cents i64\ntype Stamp"}, 2}, // no global is declared twice
		{[]string{"type Cents i64", "procedure main type += Cents + i64"}, 0},
		{[]string{"type x", "type y", "procedure main x += y"}, 0},
		{[]string{"type x"}, 0},
		{[]string{"type new ref procedure delete type += new procedure insert call delete procedure main call insert ref += type"}, 0},
	} {
		var files []source.File
		for i, text := range c.files {
			files = append(files, source.File{Name: fmt.Sprint(i, ".ja"), Bytes: []byte(text)})
		}
		program, list := Program(files, check.Options{})
		if err := list.Err(); err != nil {
			t.Errorf("%q: %v", c.files, err)
		} else if len(program.Named) != c.types || (program.Int == check.Int32) != (c.types == 0) {
			t.Errorf("%q has %d types, and the ints %v", c.files, len(program.Named), program.Int)
		}
	}
}

func TestTheClassicDialectHasNoneOfGosData(t *testing.T) {
	for _, statement := range []string{"x += 1.5", `x += "a"`, "insert(1, x, m)", "delete(1, m)", "x := new R", "x += (f64) 1", "x += min(1, 2)"} {
		if _, err := Text("case.ja", "x m procedure main skip "+statement, check.Options{}); err == nil {
			t.Errorf("%s is accepted", statement)
		}
	}
}
