package interp

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
)

// longestWord bounds what one read takes from an input without white space.
const longestWord = 20_000

// Input is the numbers that read statements take.
type Input struct {
	words   *bufio.Scanner
	pending []string // come first, from the last
}

// NewInput reads words from r as they are needed.
func NewInput(r io.Reader) *Input {
	words := bufio.NewScanner(r)
	words.Buffer(nil, longestWord)
	words.Split(bufio.ScanWords)
	return &Input{words: words}
}

// take returns the next number, or leaves it and says what is wrong with it.
func (in *Input) take(w width) (n number, problem string) {
	for len(in.pending) == 0 && in.words.Scan() {
		in.pending = strings.Fields(strings.TrimPrefix(in.words.Text(), "\ufeff"))
	}
	last := len(in.pending) - 1
	if err := in.words.Err(); last < 0 && err != nil {
		return n, "the input cannot be read: " + err.Error()
	} else if last < 0 {
		return n, "the input has ended"
	}
	exact, ok := parseInteger(in.pending[last])
	if !ok {
		return n, fmt.Sprintf("the input has %.40q, which is no integer", in.pending[last])
	}
	if n = fromBig(exact); !w.holds(n) {
		return n, fmt.Sprintf("the input has %.40s, which does not fit", in.pending[last])
	}
	in.pending = in.pending[:last]
	return n, ""
}

// transfer compiles a read or a write.
func (c *compiler) transfer(s *core.Transfer) {
	m, w := c.Machine, c.widthOf(s.Target)
	targets, recheck := c.beginWriting(s.Target)
	c.emit(func(f *frame) {
		cell := targets[0].find(f).cell
		recheck(f)
		if s.Write {
			fmt.Fprintln(m.Out, *cell)
			*cell = number{}
			return
		}
		if !cell.isZero() {
			m.fail(f, fault.ReadOverValue(s), *cell)
		}
		n, problem := m.In.take(w)
		if problem != "" {
			m.fail(f, fault.BadInput(s), text(problem))
		}
		*cell = n
	})
}
