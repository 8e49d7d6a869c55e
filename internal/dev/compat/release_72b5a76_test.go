package compat

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/compat/testdata/72b5a76/bound"
	old32 "github.com/janus2go/janus2go/internal/dev/compat/testdata/72b5a76/int32"
	old64 "github.com/janus2go/janus2go/internal/dev/compat/testdata/72b5a76/int64"
	oldBig "github.com/janus2go/janus2go/internal/dev/compat/testdata/72b5a76/intbig"
	"github.com/janus2go/janus2go/internal/dev/compat/testdata/72b5a76/standalone"
	"github.com/janus2go/janus2go/runtime"
)

func TestGoFrom72b5a76Runs(t *testing.T) {
	checkRecords(t, machine[int], old64.Walk, old64.WalkInverse, old64.Borrow)
	checkRecords(t, machine[int32], old32.Walk, old32.WalkInverse, old32.Borrow)
	checkRecords(t, runtime.Big[int], oldBig.Walk, oldBig.WalkInverse, oldBig.Borrow)

	checkClassic(t, old64.Tally, old64.TallyInverse)
	checkClassic(t, old32.Tally, old32.TallyInverse)
	checkClassic(t, oldBig.Tally, oldBig.TallyInverse)

	checkLedger(t, bound.Withdraw, bound.WithdrawInverse, func(err error) bool { return errors.Is(err, runtime.UserError("insufficient funds")) })
	checkLedger(t, standalone.Withdraw, standalone.WithdrawInverse, standalone.Overdrawn)
}

func checkRecords[Int, Path any](t *testing.T, of func(int) Int, walk, walkInverse func(*Path, Int) error, borrow func(p, q *Path) error) {
	var printed strings.Builder
	defer runtime.SetOutput(runtime.SetOutput(&printed))
	const (
		start  = `{"at":{"x":1,"y":5},"marks":[0,0],"cells":[6],"trail":[],"bytes":[]}`
		walked = `{"at":{"x":-4,"y":5},"marks":[0,-4],"cells":[7],"trail":[{"x":1,"y":5}],"bytes":[249]}`
	)
	p := fromJSON[Path](t, start)
	must(t, walk(p, of(-7)))
	expectJSON(t, walked, p)
	expectText(t, "p = {at = {x = -4, y = 5}, marks = {0, -4}, cells = {7}, trail = <{x = 1, y = 5}], bytes = <249]}\n", &printed)

	expectKind(t, runtime.KindAssertion, walk(p, of(30)))
	expectKind(t, runtime.KindArgument, walk(nil, of(1)))
	expectKind(t, runtime.KindOverlap, borrow(p, p))
	must(t, borrow(p, fromJSON[Path](t, start)))
	expectJSON(t, walked, p)

	must(t, walkInverse(p, of(-7)))
	expectJSON(t, start, p)
}

func checkClassic[State any](t *testing.T, tally, tallyInverse func(*State) error) {
	var printed strings.Builder
	defer runtime.SetOutput(runtime.SetOutput(&printed))
	defer runtime.SetInput(runtime.SetInput(strings.NewReader("1")))
	const start = `{"n":0,"total":10,"pile":[3,4]}`
	s := fromJSON[State](t, start)
	must(t, tally(s))
	expectJSON(t, `{"n":1,"total":10,"pile":[4,4]}`, s)
	must(t, tallyInverse(s))
	expectKind(t, runtime.KindInput, tally(s))

	// pile[8] fails. The rollback gives the 8 back, so the second call reads it again.
	runtime.SetInput(strings.NewReader("8"))
	expectKind(t, runtime.KindIndex, tally(s))
	expectKind(t, runtime.KindIndex, tally(s))
	expectJSON(t, start, s)
	expectText(t, "10\n10\n1\n14\n14\n", &printed)
}

func checkLedger[Account any](t *testing.T, withdraw, withdrawInverse func([]Account, int, int64) error, overdrawn func(error) bool) {
	const (
		other = `{"Owner":"b","Balance":0,"Grid":[[0,0],[0,0]],"Note":null,"History":[],"Audits":0}`
		start = `[{"Owner":"a","Balance":50,"Grid":[[1,2],[3,4]],"Note":null,"History":[],"Audits":0},` + other + `]`
	)
	accounts := *fromJSON[[]Account](t, start)
	if err := withdraw(accounts, 0, 80); !overdrawn(err) {
		t.Errorf("got %v, want insufficient funds", err)
	}
	expectJSON(t, start, accounts)
	must(t, withdraw(accounts, 0, 30))
	expectJSON(t, `[`+other+`,{"Owner":"a","Balance":20,"Grid":[[3,4],[1,2]],"Note":null,"History":[-30],"Audits":1}]`, accounts)
	must(t, withdrawInverse(accounts, 0, 30))
	expectJSON(t, start, accounts)
}

func TestBoundRecordsFrom72b5a76Move(t *testing.T) {
	var printed strings.Builder
	defer runtime.SetOutput(runtime.SetOutput(&printed))
	a, closed := bound.Account{Owner: "a", Note: []byte{1}}, new(runtime.StackOf[bound.Account])
	must(t, bound.Archive(&a, closed, []byte{2}))
	expectText(t, "closed = <{balance = 0, grid = {{0, 0}, {0, 0}}, note = {3}, history = nil}]\n", &printed)
	expectText(t, `"" "a"`, fmt.Sprintf("%q %q", a.Owner, closed.Top().Owner))

	occupied := bound.Account{Owner: "b"}
	expectKind(t, runtime.KindAssertion, bound.ArchiveInverse(&occupied, closed, []byte{2}))
	must(t, bound.ArchiveInverse(&a, closed, []byte{2}))
	expectText(t, "a [1] 0", a.Owner, a.Note, closed.Len())
}

func TestGenericsFrom72b5a76Run(t *testing.T) {
	words := []string{"undo", "do"}
	swapped, err := old64.Order(words, false)
	expectText(t, "[do undo] true <nil>", words, swapped, err)
	at, err := old32.Find(words, "undo", 0)
	expectText(t, "1 <nil>", at, err)
	_, err = old64.Find(words, "redo", 0)
	expectKind(t, runtime.KindIndex, err)

	n, err := oldBig.Count(words, func(word string) bool { return len(word) > 2 }, runtime.Big(10))
	expectText(t, "11 <nil>", n, err)
	_, err = old64.Count(words, nil, 0)
	expectKind(t, runtime.KindArgument, err)

	a, b := [][]float64{{1.5}}, [][]float64{{2.5}}
	must(t, old64.Exchange(a, b))
	expectText(t, "[[2.5]] [[1.5]]", a, b)
}

func fromJSON[T any](t *testing.T, text string) *T {
	value := new(T)
	must(t, json.Unmarshal([]byte(text), value))
	return value
}

func expectJSON(t *testing.T, want string, value any) {
	t.Helper()
	text, err := json.Marshal(value)
	must(t, err)
	expectText(t, want, string(text))
}

// expectText compares the values, with spaces between them, with want.
func expectText(t *testing.T, want string, values ...any) {
	t.Helper()
	if got := fmt.Sprintln(values...); got != want+"\n" {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func expectKind(t *testing.T, want runtime.Kind, err error) {
	t.Helper()
	if failure, ok := errors.AsType[*runtime.Error](err); !ok || failure.Kind != want || failure.Rollback != nil {
		t.Errorf("got %v, want a failure of kind %s that is rolled back", err, want)
	}
}
