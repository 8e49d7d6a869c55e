package runtime

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"reflect"
	"strconv"
	"strings"
)

// PrintLine prints one line. Janus has no way to fail on output, so an error
// from the writer is left for its owner to notice. For generated code.
func PrintLine(format string, values ...any) {
	line := fmt.Sprintf(format, values...) + "\n"
	outputLock.Lock()
	defer outputLock.Unlock()
	w := output
	if w == nil {
		w = os.Stdout
	}
	_, _ = io.WriteString(w, line)
}

// RunMain runs the main procedure of an executable. A failure, of the procedure
// or of standard output, is reported and ends the process with status 1. For generated code.
func RunMain(main func() error) {
	buffer := bufio.NewWriter(os.Stdout)
	// A terminal shows each line as it is printed; anything else gets the buffer.
	if info, err := os.Stdout.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		SetOutput(exitingWriter{os.Stdout})
	} else {
		SetOutput(exitingWriter{buffer})
	}
	err := main()
	exitOn(errors.Join(err, buffer.Flush()))
}

// exitingWriter ends the process when a write fails. Otherwise a program that prints in an
// endless loop would run on after the disk is full.
type exitingWriter struct{ to io.Writer }

func (w exitingWriter) Write(text []byte) (int, error) {
	n, err := w.to.Write(text)
	exitOn(err)
	return n, err
}

func exitOn(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// FormatArray writes an array of any rank as Janus does: "{{1, 0}, {3, 4}}". Each cell is written
// as by %v, which suits numbers and the values of a type parameter. [Format] does the rest.
// For generated code.
func FormatArray[E any](a []E) string {
	var text strings.Builder
	writeArray(&text, reflect.ValueOf(a))
	return text.String()
}

func writeArray(text *strings.Builder, a reflect.Value) {
	if a.Kind() != reflect.Slice {
		fmt.Fprint(text, a.Interface())
		return
	}
	text.WriteByte('{')
	for i := range a.Len() {
		if i > 0 {
			text.WriteString(", ")
		}
		writeArray(text, a.Index(i))
	}
	text.WriteByte('}')
}

// FormatShape writes an array's sizes, following its first rows: "[2][3]". For generated code.
func FormatShape[E any](a []E) string { return FormatShapeTo(a, math.MaxInt) }

// FormatShapeTo is FormatShape for the first rank levels, since a cell may be a slice in Go.
// For generated code.
func FormatShapeTo[E any](a []E, rank int) string {
	var text strings.Builder
	for row := reflect.ValueOf(a); row.Kind() == reflect.Slice && rank > 0; rank-- {
		fmt.Fprintf(&text, "[%d]", row.Len())
		if row.Len() == 0 {
			row = reflect.Zero(row.Type().Elem())
		} else {
			row = row.Index(0)
		}
	}
	return text.String()
}

// Quote writes text as Janus shows it. For generated code.
func Quote(text string) string { return strconv.Quote(text) }

// Chars returns the text before the first 0. For generated code.
func Chars(a []byte) string {
	text, _, _ := strings.Cut(string(a), "\x00")
	return text
}
