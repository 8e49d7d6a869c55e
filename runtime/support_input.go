package runtime

import (
	"bufio"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"
)

// longestWord bounds what one read takes from an input without white space.
const longestWord = 20_000

func nextWord() (string, error) {
	if n := len(givenBack) - 1; n >= 0 {
		word := givenBack[n]
		givenBack = givenBack[:n]
		return word, nil
	}
	if inputWords == nil {
		r := input
		if r == nil {
			r = os.Stdin
		}
		inputWords = bufio.NewScanner(r)
		inputWords.Buffer(nil, longestWord)
		inputWords.Split(bufio.ScanWords)
	}
	for inputWords.Scan() {
		if word := strings.TrimPrefix(inputWords.Text(), "\ufeff"); word != "" {
			return word, nil
		}
	}
	if err := inputWords.Err(); err != nil {
		return "", fmt.Errorf("the input cannot be read: %w", err)
	}
	return "", errors.New("the input has ended")
}

// Tape does the read and write statements of one call from Go. It keeps the numbers
// written, because a rollback undoes a write by reading its number back. Likewise it keeps
// the records that [Free] is given, for [New]. For generated code.
type Tape struct {
	written []BigInt
	value   BigInt
	problem error

	records Records // those that TapeOf was given, and then those that this run has freed
	given   int
	made    int // how many News have run, and have not been rolled back
}

// Read takes the next number of the input, which must fit an integer of the given bits;
// 0 bits means any size. In a rollback it takes the last number written instead.
func (t *Tape) Read(rollback bool, bits int, signed bool) (ok bool) {
	if rollback {
		n := len(t.written) - 1
		t.value, t.written = t.written[n], t.written[:n]
		return true
	}
	inputLock.Lock()
	defer inputLock.Unlock()
	word, err := nextWord()
	if err == nil {
		if t.value, err = parseInput(word, bits, signed); err != nil {
			givenBack = append(givenBack, word)
		}
	}
	t.problem = err
	return err == nil
}

// parseInteger reads 255, -0xff, 0b101 or 0o17. A leading 0 does not mean octal.
func parseInteger(word string) (*big.Int, bool) {
	unsigned := strings.TrimLeft(word, "+-")
	switch strings.ToLower(unsigned[:min(2, len(unsigned))]) {
	case "0x", "0b", "0o":
		// Base 0 takes the base from the prefix, but also allows underscores.
		n, ok := new(big.Int).SetString(word, 0)
		return n, ok && !strings.Contains(word, "_")
	}
	return new(big.Int).SetString(word, 10)
}

func parseInput(word string, bits int, signed bool) (BigInt, error) {
	n, ok := parseInteger(word)
	if !ok {
		return BigInt{}, fmt.Errorf("the input has %.40q, which is no integer", word)
	}
	above := new(big.Int).Rsh(n, uint(bits-Bit(signed && bits > 0)))
	if bits > 0 && above.Sign() != 0 && !(signed && above.Cmp(big.NewInt(-1)) == 0) {
		return BigInt{}, fmt.Errorf("the input has %.40s, which does not fit", word)
	}
	return FromBig(n), nil
}

// Value is what Read took.
func (t *Tape) Value() BigInt { return t.value }

// Problem says why Read failed.
func (t *Tape) Problem() string { return t.problem.Error() }

// Write prints x on a line. In a rollback it gives x back to the input.
func (t *Tape) Write(rollback bool, x BigInt) {
	if !rollback {
		t.written = append(t.written, x)
		PrintLine("%v", x)
		return
	}
	inputLock.Lock()
	defer inputLock.Unlock()
	givenBack = append(givenBack, x.String())
}
