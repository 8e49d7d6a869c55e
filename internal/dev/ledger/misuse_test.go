package ledger

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/runtime"
)

func must(t testing.TB, err error) {
	if err != nil {
		t.Helper()
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want %q", err, text)
	}
}

func TestNilHistory(t *testing.T) {
	var h *runtime.History
	accounts := make([]Account, 1)
	h.Record(nil, nil)
	err := DoSetBalance(h, accounts, 0, 5)
	if failure, ok := errors.AsType[*runtime.Error](err); !ok || failure.Kind != runtime.KindArgument {
		t.Errorf("got %#v", err)
	}
	for _, err := range []error{err, h.Undo(), h.Redo(), h.UndoTo(h.Mark()), h.RedoTo(h.Mark()), h.Forget(h.Mark()), h.Atomic(nil)} {
		wantError(t, err, "the history is nil")
	}
	if h.CanUndo() || h.CanRedo() || accounts[0].Balance != 0 {
		t.Error("something was done")
	}
}

func TestErrorsSayWhatIsWrong(t *testing.T) {
	var h, other runtime.History
	accounts := make([]Account, 1)
	step := func() runtime.Mark {
		must(t, DoSetBalance(&h, accounts, 0, 5))
		return h.Mark()
	}
	wantError(t, h.Undo(), "nothing to undo")
	wantError(t, h.Redo(), "nothing to redo")
	wantError(t, h.UndoTo(other.Mark()), "not made by this history")
	wantError(t, h.UndoTo(runtime.Mark{}), "not made by this history")
	wantError(t, h.Atomic(nil), "nil func")
	wantError(t, h.Atomic(h.Undo), "inside Atomic")

	start, first, second := h.Mark(), step(), step()
	wantError(t, h.RedoTo(first), "lies behind")
	must(t, h.Undo())
	wantError(t, h.UndoTo(second), "lies ahead")
	wantError(t, h.Forget(second), "lies ahead")
	var inner runtime.Mark
	must(t, h.Atomic(func() error { inner, _ = step(), step(); return nil }))
	wantError(t, h.UndoTo(second), "dropped")
	wantError(t, h.UndoTo(inner), "inside a step")
	must(t, h.Forget(first))
	wantError(t, h.UndoTo(start), "forgotten")

	h.Record(nil, nil)
	wantError(t, h.Undo(), "nil func")
	other.Record(other.Undo, nil)
	wantError(t, other.Undo(), "inside one of its own steps")
}

func TestDataChangedBehindItsBack(t *testing.T) {
	var h runtime.History
	accounts, start := make([]Account, 3), h.Mark()
	for i := range accounts {
		must(t, DoSetBalance(&h, accounts, i, 10+i))
		must(t, DoFreeze(&h, &accounts[i], true, 1))
	}
	accounts[0].Balance++
	before := slices.Clone(accounts)
	wantError(t, h.UndoTo(start), "set_balance (inverse)")
	if !slices.Equal(accounts, before) || h.CanRedo() {
		t.Fatalf("a failed UndoTo left %v, want %v", accounts, before)
	}
	accounts[0].Balance--
	must(t, h.UndoTo(start))
	if !slices.Equal(accounts, make([]Account, 3)) {
		t.Errorf("got %v", accounts)
	}
}

// Changed data can send an exact if down the branch that saved more, or less.
func TestUndoSeesOnlyItsOwnPartOfTheTrail(t *testing.T) {
	for frozen, want := range map[bool]string{false: "left some of what it had saved", true: "the trail is empty"} {
		var h runtime.History
		accounts := []Account{{Balance: 7, Frozen: frozen}}
		must(t, DoSetBalance(&h, accounts, 0, 0))
		must(t, DoDrain(&h, &accounts[0]))
		accounts[0].Frozen = !frozen
		wantError(t, h.Undo(), want)
		accounts[0].Frozen = frozen
		must(t, errors.Join(h.Undo(), h.Undo()))
		if accounts[0].Balance != 7 {
			t.Errorf("got %v", accounts)
		}
	}
}

func TestAtomicThatCannotBeUndone(t *testing.T) {
	var h runtime.History
	accounts := make([]Account, 2)
	err := h.Atomic(func() error {
		must(t, errors.Join(DoSetBalance(&h, accounts, 0, 5), DoSetBalance(&h, accounts, 1, 6)))
		accounts[0].Balance++
		return errRefused
	})
	wantError(t, err, "refused\n\tthe data could not be restored: ")
	accounts[0].Balance--
	if !errors.Is(err, errRefused) || h.Undo() != nil || !slices.Equal(accounts, make([]Account, 2)) {
		t.Errorf("got %v and %v", err, accounts)
	}
}

// The procedure is not rolled back, but the other steps must not find what it had saved.
func TestPanicInAFuncParameter(t *testing.T) {
	var h runtime.History
	accounts := []Account{{Balance: 7}}
	must(t, DoSetBalance(&h, accounts, 0, 5))
	if err := caught(func() error { return DoAdjust(&h, &accounts[0], func(int) int { panic(errPanic) }) }); err != errPanic {
		t.Fatal(err)
	}
	must(t, h.Undo())
	if accounts[0].Balance != 7 || h.CanUndo() {
		t.Errorf("got %v", accounts)
	}
}

// putSome records a call whose type of arguments is another for each T.
func putSome[T comparable](t *testing.T, h *runtime.History, value T) (undone func() bool) {
	cells, wrapped, pointers := make([]T, 1), make([][1]T, 1), make([]*T, 1)
	must(t, errors.Join(DoPut(h, cells, 0, value), DoPut(h, wrapped, 0, [1]T{value}), DoPut(h, pointers, 0, &value)))
	return func() bool { return cells[0] == *new(T) && wrapped[0] == [1]T{} && pointers[0] == nil }
}

func TestManyTypesOfCall(t *testing.T) {
	var h runtime.History
	var checks []func() bool
	start := h.Mark()
	for range 2 {
		checks = append(checks, putSome(t, &h, 1), putSome(t, &h, "a"), putSome(t, &h, 1.5), putSome(t, &h, true),
			putSome(t, &h, int8(-1)), putSome(t, &h, uint64(1<<63)), putSome[any](t, &h, 3), putSome(t, &h, runtime.Big(uint64(1<<63))))
	}
	must(t, h.UndoTo(start))
	for i, undone := range checks {
		if !undone() {
			t.Errorf("call %d is not undone", i)
		}
	}
}
