package ledger

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/janus2go/janus2go/runtime"
)

// world is all the data that the steps change. A copy of it is a snapshot.
type world struct {
	accounts [3]Account
	names    [2]string
	note     int // which only hand-written steps change

	spike    Spike
	receipts [7]receiptAt // those on the spike, which a copy would otherwise share
}

type receiptAt struct {
	address *Receipt
	Receipt
}

func (w *world) listReceipts() {
	clear(w.receipts[:])
	for i, r := 0, w.spike.Top; r != nil; i, r = i+1, r.Before {
		w.receipts[i] = receiptAt{r, *r}
	}
}

// point is the state between two steps. Its address tells it from an equal one.
type point struct{ world world }

// model drives a History, and keeps snapshots that say what each method must do.
type model struct {
	*testing.T
	random  *rand.Rand
	history runtime.History
	world   world

	points []*point // from the first that is remembered to the last that can be redone
	now    int
	marks  []mark

	atomics int
	open    []*point // after each call of the running Atomics
	trap    error    // if set, the next hand-written undo or redo fails or panics with it
	sprung  bool
}

type mark struct {
	runtime.Mark
	at *point
}

var (
	errRefused = errors.New("refused")
	errPanic   = errors.New("panic")
)

func TestHistoryAgainstSnapshots(t *testing.T) {
	for seed := range uint64(300) {
		m := &model{T: t, random: rand.New(rand.NewPCG(seed, 0)), points: []*point{{}}}
		for round := range 400 {
			m.act()
			if t.Failed() {
				t.Fatalf("seed %d, round %d", seed, round)
			}
		}
	}
}

func (m *model) present() *point {
	if len(m.open) > 0 {
		return m.open[len(m.open)-1]
	}
	return m.points[m.now]
}

func (m *model) act() {
	h := &m.history
	switch n := m.random.IntN(20); {
	case n < 3:
		m.callWithNew()
	case n < 7:
		m.call()
	case n < 8:
		m.record()
	case n < 10:
		m.marks = append(m.marks, mark{h.Mark(), m.present()})
	case n < 12 && m.atomics < 3:
		m.atomic()
	case n < 14:
		m.move("Undo", h.Undo, m.now-1, m.now > 0)
	case n < 16:
		m.move("Redo", h.Redo, m.now+1, m.now+1 < len(m.points))
	case n < 17 && m.random.IntN(3) == 0:
		m.keep(m.random.IntN(8) - 1)
	case len(m.marks) > 0:
		m.useMark(m.marks[len(m.marks)-1-m.random.IntN(min(len(m.marks), 6))])
	}
	m.world.listReceipts()
	if m.world != m.present().world {
		m.Errorf("the data is %v, want %v", m.world, m.present().world)
	}
	if idle := m.atomics == 0; h.CanUndo() != (idle && m.now > 0) || h.CanRedo() != (idle && m.now+1 < len(m.points)) {
		m.Errorf("CanUndo is %v and CanRedo %v at point %d of %d", h.CanUndo(), h.CanRedo(), m.now, len(m.points))
	}
}

// call makes a random call, which often fails. The same call without a history says what it must do.
func (m *model) call() {
	h, w, want, t := &m.history, &m.world, m.world, new(runtime.Trail)
	i, j, n := m.random.IntN(3), m.random.IntN(4), m.random.IntN(100)
	var got, wanted int
	var err, wantErr error
	switch m.random.IntN(8) {
	case 0:
		err, wantErr = DoSetBalance(h, w.accounts[:], j, n), SetBalance(t, want.accounts[:], j, n)
	case 1:
		err, wantErr = DoTransfer(h, w.accounts[:], i, j, n), Transfer(want.accounts[:], i, j, n)
	case 2:
		got, err = DoCharge(h, w.accounts[:], n)
		wanted, wantErr = Charge(t, want.accounts[:], n)
	case 3:
		err, wantErr = DoFreeze(h, &w.accounts[i], j == 0, uint64(n)), Freeze(t, &want.accounts[i], j == 0, uint64(n))
	case 4:
		err, wantErr = DoReplace(h, &w.accounts[i], &w.accounts[j%3]), Replace(t, &want.accounts[i], &want.accounts[j%3])
	case 5:
		got, err = DoHalve(h, &w.accounts[i], n)
		wanted, wantErr = Halve(t, &want.accounts[i], n)
	case 6:
		name := string(rune('a' + n))
		err, wantErr = DoPut(h, w.names[:], i, name), Put(t, want.names[:], i, name)
	case 7:
		add := func(balance int) int { return balance + n }
		meddle := func(balance int) int { m.meddle(); return add(balance) }
		err, wantErr = DoAdjust(h, &w.accounts[i], meddle), Adjust(t, &want.accounts[i], add)
	}
	if got != wanted || (err == nil) != (wantErr == nil) || *w != want {
		m.Errorf("a call gave %v, %v and %v, want %v, %v and %v", got, err, *w, wanted, wantErr, want)
	}
	if err == nil {
		m.add(&point{*w})
	}
}

// callWithNew makes a call that runs a new or undoes one. If it fails, act finds every address as it was.
func (m *model) callWithNew() {
	s, sum, taken, added := &m.world.spike, m.random.IntN(2), m.random.IntN(4), m.random.IntN(5)
	fits := taken <= s.Count && s.Count-taken+added <= 6 &&
		!slices.ContainsFunc(m.world.receipts[:taken], func(r receiptAt) bool { return r.Sum != sum })
	var err error
	if m.random.IntN(10) == 0 {
		err, fits = DoRestart(&m.history, s), true
	} else {
		err = DoRefile(&m.history, s, sum, taken, added)
	}
	if (err == nil) != fits {
		m.Errorf("%d receipts of %d for %d gave %v", taken, sum, added, err)
	}
	if err == nil {
		m.world.listReceipts()
		m.add(&point{m.world})
	}
}

// meddle uses the history from inside a step, to no effect.
func (m *model) meddle() {
	h := &m.history
	h.Record(nil, nil)
	errs := []error{
		DoSetBalance(h, m.world.accounts[:], 0, -1), h.Undo(), h.Redo(), h.UndoTo(h.Mark()), h.Forget(h.Mark()),
		h.Atomic(func() error { return nil }),
	}
	if slices.Contains(errs, nil) {
		m.Errorf("inside a step: %v", errs)
	}
}

func (m *model) add(p *point) {
	if m.atomics > 0 {
		m.open = append(m.open, p)
		return
	}
	m.now++
	m.points = append(m.points[:m.now], p)
}

func (m *model) record() {
	set := func(note int) func() error {
		return func() error {
			m.meddle()
			trap := m.trap
			m.trap, m.sprung = nil, m.sprung || trap != nil
			switch trap {
			case nil:
				m.world.note = note
			case errPanic:
				panic(trap)
			}
			return trap
		}
	}
	before := m.world.note
	m.world.note = m.random.Int()
	m.history.Record(set(before), set(m.world.note))
	m.add(&point{m.world})
}

func (m *model) outcome() error {
	return []error{nil, nil, errRefused, errPanic}[m.random.IntN(4)]
}

// caught returns the error of f, or errPanic if that is what it panics with.
func caught(f func() error) (err error) {
	defer func() {
		if r := recover(); r == errPanic {
			err = errPanic
		} else if r != nil {
			panic(r)
		}
	}()
	return f()
}

func (m *model) atomic() {
	before, outcome := len(m.open), m.outcome()
	m.atomics++
	err := caught(func() error {
		return m.history.Atomic(func() error {
			for range m.random.IntN(6) {
				m.act()
			}
			if outcome == errPanic {
				panic(outcome)
			}
			return outcome
		})
	})
	m.atomics--
	if err != outcome {
		m.Errorf("Atomic gave %v, want %v", err, outcome)
	}
	if outcome != nil {
		m.open = m.open[:before]
	}
	if m.atomics == 0 && len(m.open) > 0 {
		m.add(m.present())
		m.open = nil
	}
}

// move runs a method that must reach a point if it is allowed to and no step on the way fails.
func (m *model) move(name string, method func() error, to int, allowed bool) {
	trap := m.outcome()
	m.trap, m.sprung = trap, false
	err := caught(method)
	m.trap = nil
	switch {
	case m.sprung && err != trap:
		m.Errorf("%s gave %v, want %v", name, err, trap)
	case !m.sprung && (err == nil) != (allowed && m.atomics == 0):
		m.Errorf("%s from point %d to %d of %d gave %v", name, m.now, to, len(m.points), err)
	case err == nil:
		m.now = to
	}
}

func (m *model) keep(steps int) {
	if err := m.history.Keep(steps); (err == nil) != (steps >= 0 && m.atomics == 0) {
		m.Errorf("Keep(%d) at point %d gave %v", steps, m.now, err)
	} else if err == nil && m.now > steps {
		m.points, m.now = m.points[m.now-steps:], steps
	}
}

func (m *model) useMark(mark mark) {
	h, at := &m.history, slices.Index(m.points, mark.at)
	switch m.random.IntN(5) {
	case 0, 1:
		m.move("UndoTo", func() error { return h.UndoTo(mark.Mark) }, at, 0 <= at && at <= m.now)
	case 2, 3:
		m.move("RedoTo", func() error { return h.RedoTo(mark.Mark) }, at, at >= m.now)
	default:
		err := h.Forget(mark.Mark)
		if (err == nil) != (0 <= at && at <= m.now && m.atomics == 0) {
			m.Errorf("Forget of point %d at %d gave %v", at, m.now, err)
		} else if err == nil {
			m.points, m.now = m.points[at:], m.now-at
		}
	}
}
