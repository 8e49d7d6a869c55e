package runtime_test

import (
	"bytes"
	"encoding/gob"
	"math"
	"testing"

	"github.com/janus2go/janus2go/runtime"
)

func TestIdentical(t *testing.T) {
	type padded struct {
		small byte
		text  string
		value any
	}
	cells, table, nan := []int{1, 2}, map[int]int{}, math.NaN()
	boxed := func(x float64) any { return x + 0*float64(len(cells)) }
	for _, c := range []struct {
		a, b any
		want bool
	}{
		{nan, nan, true},
		{nan, math.Float64frombits(math.Float64bits(nan) ^ 2), false},
		{0.0, math.Copysign(0, -1), false},
		{cells, cells, true},
		{cells, []int{1, 2}, false},
		{cells[:1], cells[:1:1], false},
		{[]int(nil), []int{}, false},
		{table, table, true},
		{table, map[int]int(nil), false},
		{1, int64(1), false},
		{nil, 0, false},
		{padded{1, "ab", boxed(1.5)}, padded{1, string([]byte("ab")), boxed(1.5)}, true},
		{[2]padded{{}, {value: 1}}, [2]padded{{}, {value: 2}}, false},
	} {
		if got := runtime.Identical(c.a, c.b); got != c.want {
			t.Errorf("Identical(%#v, %#v) = %v", c.a, c.b, got)
		}
	}
	if n := testing.AllocsPerRun(10, func() { runtime.Identical(1.5, 2.5) }); n != 0 {
		t.Errorf("Identical allocates %v times", n)
	}
}

// The output of earlier releases calls Clone and Same.
func TestASliceThatHoldsItself(t *testing.T) {
	type ring []ring
	original := make(ring, 2)
	original[0] = original
	clone := runtime.Clone(original)
	if &clone[0] == &original[0] || &clone[0][0] != &clone[0] || !runtime.Same(original, clone) {
		t.Error("the clone is not a ring of its own, equal to the original")
	}
	clone[1] = ring{nil}
	if runtime.Same(original, clone) {
		t.Error("unequal rings are the same")
	}
}

func TestGob(t *testing.T) {
	type state struct {
		Log, Empty runtime.Stack
		Exact      runtime.StackOf[runtime.BigInt]
	}
	var sent, received state
	sent.Log.Set([]int{1, 2})
	sent.Exact.Set([]runtime.BigInt{runtime.Big(-3), runtime.Big(2).Pow(100)})
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(sent); err != nil {
		t.Fatal(err)
	}
	if err := gob.NewDecoder(&data).Decode(&received); err != nil {
		t.Fatal(err)
	}
	if !received.Log.Equal(&sent.Log) || !received.Exact.Equal(&sent.Exact) || received.Empty.Len() > 0 {
		t.Errorf("got %v, want %v", received, sent)
	}
}
