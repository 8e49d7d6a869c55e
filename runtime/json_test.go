package runtime

import (
	"encoding/json"
	"math"
	"testing"
)

func TestStacksInJSON(t *testing.T) {
	type saved struct {
		Bytes StackOf[byte]
		Exact *StackOf[BigInt]
		Empty Stack
	}
	const want = `{"Bytes":[3,2,1],"Exact":[-36893488147419103232,5],"Empty":[]}`
	before := saved{Bytes: *StackFrom([]byte{1, 2, 3}), Exact: NewStack(Big(-2).Pow(65), Big(5))}
	text, err := json.Marshal(before)
	if string(text) != want || err != nil {
		t.Fatalf("got %s, %v", text, err)
	}
	var after saved
	if err := json.Unmarshal(text, &after); err != nil || !after.Bytes.Equal(&before.Bytes) || !after.Exact.Equal(before.Exact) {
		t.Errorf("it comes back as %v, %v", after, err)
	}
	if err := json.Unmarshal([]byte("[1,256]"), &after.Bytes); err == nil || after.Bytes.Len() != 3 {
		t.Errorf("a bad value leaves %v, %v", after.Bytes.Slice(), err)
	}
}

func TestStackFromDoesNotCopy(t *testing.T) {
	data := []byte{1, 2}
	if s := StackFrom(data); &s.Slice()[0] != &data[0] || s.Top() != 2 {
		t.Error(s)
	}
}

func TestSameAndClone(t *testing.T) {
	type record struct {
		real  float64
		cells [][]int
	}
	a := record{math.NaN(), [][]int{{1}}}
	b := Clone(a)
	if !Same(a, b) || Same(record{real: math.Copysign(0, -1)}, record{}) || !Same(record{cells: [][]int{}}, record{}) {
		t.Error("Same goes by bits, and takes an empty slice for nil")
	}
	if b.cells[0][0]++; Same(a, b) {
		t.Error("the clone shares a row")
	}
}
