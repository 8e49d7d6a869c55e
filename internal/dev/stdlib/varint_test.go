package stdlib

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/janus2go/janus2go/runtime"
)

// codec is the four functions for one type of number.
type codec[T int64 | uint64] struct {
	put, unput func(T, *runtime.StackOf[byte]) (T, error)
	get        func([]byte, int) (int, T, error)
	unget      func([]byte, int, T) (int, error)
}

func (c codec[T]) check(t *testing.T, appendTo func([]byte, T) []byte) {
	random := rand.New(rand.NewPCG(5, 5))
	var values []T
	for bit := range 64 {
		values = append(values, 1<<bit, 1<<bit-1, ^T(0)<<bit, ^(^T(0) << bit << 1), T(random.Uint64())>>bit)
	}
	var ours runtime.StackOf[byte]
	var theirs []byte
	for _, x := range values {
		theirs = appendTo(theirs, x)
		if left, err := c.put(x, &ours); err != nil || left != 0 || !bytes.Equal(ours.Slice(), theirs) {
			t.Fatalf("putting %d left %d and %x: %v", x, left, ours.Slice(), err)
		}
	}
	at := 0
	for _, want := range values {
		next, x, err := c.get(theirs, at)
		if err != nil || x != want {
			t.Fatalf("at %d: got %d, %v, want %d", at, x, err, want)
		}
		if back, err := c.unget(theirs, next, x); err != nil || back != at {
			t.Fatalf("at %d: came back to %d: %v", at, back, err)
		}
		at = next
	}
	for _, want := range slices.Backward(values) {
		if x, err := c.unput(0, &ours); err != nil || x != want {
			t.Fatalf("took back %d, %v, want %d", x, err, want)
		}
	}
	if at != len(theirs) || ours.Len() != 0 {
		t.Errorf("read %d of %d bytes, and %d are left", at, len(theirs), ours.Len())
	}
}

func TestVarintsAreGos(t *testing.T) {
	codec[uint64]{UvarintPut, UvarintPutInverse, UvarintGet, UvarintGetInverse}.check(t, binary.AppendUvarint)
	codec[int64]{VarintPut, VarintPutInverse, VarintGet, VarintGetInverse}.check(t, binary.AppendVarint)
}

// Both ways of decoding take just the bytes that Go's encoder can write.
func TestDamagedVarintsAreRefused(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(6, 6)), 0
	for range 5000 {
		code := make([]byte, random.IntN(13))
		for i := range code {
			code[i] = []byte{0x80, 0x81, 0xff}[random.IntN(3)]
		}
		code = append(code, []byte{0, 1, 2, 0x7f, 0x80}[random.IntN(5)])
		want, _ := binary.Uvarint(code)
		valid := bytes.Equal(binary.AppendUvarint(nil, want), code)

		at, first, errFirst := UvarintGet(code, 0)
		stack := runtime.StackFrom(slices.Clone(code))
		last, errLast := UvarintPutInverse(0, stack)
		switch {
		case valid && (errFirst != nil || errLast != nil || first != want || last != want):
			t.Fatalf("%x: got %d, %v and %d, %v, want %d", code, first, errFirst, last, errLast, want)
		case valid:
			accepted++
		case errFirst == nil || errLast == nil || at != 0 || !bytes.Equal(stack.Slice(), code):
			t.Fatalf("%x is damaged, but gave %v at %d, and %v with %x left", code, errFirst, at, errLast, stack.Slice())
		}
	}
	if accepted < 1000 || accepted > 4000 {
		t.Errorf("%d of 5000 were valid, so one side is hardly tested", accepted)
	}
}

func TestPutRefusesBytesThatEndInsideANumber(t *testing.T) {
	_, err := UvarintPut(1, runtime.StackFrom([]byte{0x80}))
	wantFailure(t, err, "top(bytes) < 128")
}
