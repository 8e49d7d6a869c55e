package runtime

import (
	"strings"
	"testing"
)

func TestReadTakesOnlyWhatFits(t *testing.T) {
	defer SetInput(SetInput(nil))
	for _, c := range []struct {
		input  string
		bits   int
		signed bool
		want   string
	}{
		{"\ufeff-128\r\n", 8, true, "-128"},
		{"255", 8, false, "255"},
		{"99999999999999999999", 0, true, "99999999999999999999"},
		{"128", 8, true, "the input has 128, which does not fit"},
		{"-1", 8, false, "the input has -1, which does not fit"},
		{"1.5", 64, true, `the input has "1.5", which is no integer`},
		{" ", 64, true, "the input has ended"},
	} {
		SetInput(strings.NewReader(c.input))
		var tape Tape
		got := ""
		if tape.Read(false, c.bits, c.signed) {
			got = tape.Value().String()
		} else {
			got = tape.Problem()
		}
		if got != c.want {
			t.Errorf("reading %q gives %s, want %s", c.input, got, c.want)
		}
	}
}

func TestRollbackGivesInputBack(t *testing.T) {
	defer SetInput(SetInput(strings.NewReader("1 2")))
	var tape Tape
	tape.Read(false, 64, true)
	tape.Write(true, tape.Value())
	for _, want := range []int64{1, 2} {
		if !tape.Read(false, 64, true) || tape.Value() != Big(want) {
			t.Errorf("read %v, want %d", tape.Value(), want)
		}
	}
}
