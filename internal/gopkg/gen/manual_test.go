package gen_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/dev/scratch"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/gopkg/gen"
)

// The declarations that the tables of the page on Go's types take for granted.
const (
	givenJanus = "type Cents i64\ntype Stamp\nstruct Account { Cents balance }\nstruct IntPair { int a }\n"
	givenGo    = `package p

import (
	"cmp"
	"math/big"
	"net/netip"
	"strings"
	"sync"
	"time"
	"unsafe"

	"github.com/janus2go/janus2go/runtime"
)

type (
	Cents       int64
	Stamp       = time.Time
	Account     struct{ Balance Cents }
	Label       string
	Index       map[string]int
	Path        []int
	Pair[T any] struct{ A, B T }
	IntPair     = Pair[int]
)

func _[T cmp.Ordered](*big.Int, netip.Addr, *strings.Builder, *sync.Mutex, unsafe.Pointer, *runtime.Stack) {}
`
)

// tableUnder returns the cells of the table under a heading of that page, without their backquotes.
func tableUnder(t *testing.T, heading string) (rows [][]string) {
	page, err := os.ReadFile("../../../docs/go-types.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	for line := range strings.Lines(section) {
		if !strings.HasPrefix(line, "| `") {
			continue
		}
		var row []string
		for cell := range strings.SplitSeq(line[1:], "|") {
			row = append(row, strings.Trim(cell, " `\n"))
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		t.Fatalf("there is no table under %q", heading)
	}
	return rows
}

// generate runs gen on the given declarations and more of them.
func generate(module *scratch.Module, janus, goCode string) (program *check.Program, err error) {
	module.Write("p", gocode.File{Name: "p.go", Content: []byte(givenGo + goCode)})
	dir := filepath.Join(module.Dir, "p")
	file := source.File{Name: filepath.Join(dir, "p.ja"), Bytes: []byte(janus + givenJanus)}
	plan, err := gen.Prepare(gen.Request{Dir: dir, Load: func(options check.Options) (*check.Program, error) {
		var list diag.List
		program, list = load.Program([]source.File{file}, options)
		return program, list.Err()
	}})
	if err != nil {
		return nil, err
	}
	return program, plan.Apply(func(string) {})
}

func TestTheManualsTablesOfTypes(t *testing.T) {
	module := scratch.New(t)
	var janus, goCode strings.Builder
	addField := func(name, janusField, goType string) {
		fmt.Fprintf(&janus, "struct %s { %s }\nprocedure swap_%[1]s(%[1]s a, %[1]s b)\n    a.x <=> b.x\n", name, janusField)
		fmt.Fprintf(&goCode, "type %s struct{ X %s }\n", name, goType)
	}
	for i, row := range tableUnder(t, "What Janus looks into") {
		addField(fmt.Sprint("Open", i), row[1], row[0])
	}
	whole := tableUnder(t, "What Janus takes whole")
	for i, row := range whole {
		fmt.Fprintf(&janus, "type Whole%d\n", i)
		fmt.Fprintf(&goCode, "type Whole%d = %s\n", i, row[0])
		addField(fmt.Sprint("Holder", i), fmt.Sprintf("Whole%d x", i), row[0])
	}
	program, err := generate(module, janus.String(), goCode.String())
	if err != nil {
		t.Fatal(err)
	}
	module.Go(nil, "vet", "./p")
	comparedBy := map[string]types.Equality{"==": types.ByOperator, "Equal": types.ByEqual, "Cmp": types.ByCmp, "nothing": types.Incomparable}
	for i, row := range whole {
		declared := program.Named[i].Type.Declared()
		if equality, known := comparedBy[row[2]]; !known || declared.Equality != equality || (declared.NoKey == "") != (row[3] == "yes") {
			t.Errorf("the manual has %q, but gen finds %+v", row, *declared)
		}
	}
}

func TestWhatTheManualCallsUnreachableIsRefused(t *testing.T) {
	rows := tableUnder(t, "What Janus cannot reach")
	var janus, goCode strings.Builder
	for i, row := range rows {
		fmt.Fprintf(&janus, "type Beyond%d\n", i)
		fmt.Fprintf(&goCode, "type Beyond%d = %s\n", i, row[0])
	}
	_, err := generate(scratch.New(t), janus.String(), goCode.String())
	list, _ := errors.AsType[diag.List](err)
	for i, row := range rows {
		if !slices.ContainsFunc(list, func(d diag.Diagnostic) bool { return d.Pos.Line == i+1 }) {
			t.Errorf("gen does not refuse %s; it says: %v", row[0], err)
		}
	}
}
