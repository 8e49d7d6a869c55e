package runtime

import (
	"bufio"
	"io"
	"sync"
)

var (
	outputLock sync.Mutex
	output     io.Writer
)

// SetOutput sends what Janus programs print to w, and returns the writer that
// it replaces. nil stands for standard output. Lines from concurrent calls are
// written whole, one at a time.
func SetOutput(w io.Writer) io.Writer {
	outputLock.Lock()
	defer outputLock.Unlock()
	w, output = output, w
	return w
}

var (
	inputLock  sync.Mutex
	input      io.Reader
	inputWords *bufio.Scanner
	givenBack  []string // to be read again, the last first
)

// SetInput makes read statements take their numbers from r, and returns the reader
// that it replaces. nil stands for standard input. Reading is buffered, so it may
// take more from r than it needs.
func SetInput(r io.Reader) io.Reader {
	inputLock.Lock()
	defer inputLock.Unlock()
	r, input, inputWords, givenBack = input, r, nil, nil
	return r
}
