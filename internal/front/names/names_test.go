package names_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/parser/ast"
)

func TestAgreesWithTheChecker(t *testing.T) {
	places := 0
	for seed := range 150 {
		text := randprog.Programs("p", check.Int64).Example(seed).Text
		program, err := load.Text("case.ja", text, check.Options{Externals: randprog.Externals})
		if err != nil {
			t.Fatal(err)
		}
		file := names.Scan(source.File{Name: "case.ja", Bytes: []byte(text)})
		linked, found := names.Link(file), map[ast.Pos]*names.Symbol{}
		for _, u := range file.Uses {
			s := linked.Resolve(u)
			if found[u.At.Start] = s; s == nil && u.Role != syntax.AsExternal && u.Role != syntax.AsBound && !slices.Contains([]string{"char", "trail", "min", "cmp"}, u.Text) {
				t.Fatalf("seed %d: %s at %v stands for nothing in\n%s", seed, u.Text, u.At.Start, text)
			}
			offered := u.Role == syntax.Declaring || s == nil
			for _, candidate := range linked.Candidates(u) {
				offered = offered || candidate == s
			}
			if !offered {
				t.Fatalf("seed %d: %s at %v is not offered there in\n%s", seed, u.Text, u.At.Start, text)
			}
		}
		for _, proc := range program.Procs {
			ast.WalkStmts(proc.Syntax.Body, func(s ast.Stmt) {
				for _, e := range parts.Exprs(s) {
					ast.WalkExpr(e, func(e ast.Expr) bool {
						if place, ok := e.(*ast.Place); ok && proc.FuncOf(place.Name) == nil {
							if places++; found[place.Pos].At != proc.VarOf(place.Name).Decl.Name.Range() {
								t.Errorf("seed %d: %s at %v is taken for that at %v", seed, place.Name.Name, place.Pos, found[place.Pos].At)
							}
						}
						return true
					})
				}
			})
		}
	}
	if places < 1000 {
		t.Errorf("only %d places were compared", places)
	}
}

func TestSpellingsOfOtherTools(t *testing.T) {
	const text = `#define N 2
struct Cell { int[N] v }
procedure error(Cell[N][N] row, constant struct Cell c)
    local struct Cell d = c
        call error(row, d)
        row[0][N].v[0] += d.v[1]
    delocal struct Cell d = c
procedure main()
    struct Cell[1] e
    e[0].v[0] += 1
`
	file := names.Scan(source.File{Name: "case.ja", Bytes: []byte(text)})
	linked := names.Link(file)
	for _, u := range file.Uses {
		if s := linked.Resolve(u); s == nil || s.Name != u.Text {
			t.Errorf("%s at %v stands for %v", u.Text, u.At.Start, s)
		}
	}
	var got []string
	for _, s := range file.Symbols {
		got = append(got, s.Name)
		for _, child := range s.Children {
			got = append(got, fmt.Sprint(child.Type, " ", child.Name, " ", child.ReadOnly))
		}
	}
	want := []string{"N", "Cell", "int v false", "error", "Cell row false", "Cell c true", "Cell d false", "main", "Cell e false"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
