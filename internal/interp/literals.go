package interp

import (
	"encoding/json"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// This file lets users write a number as Janus writes it.

var integerBases = map[string]int{"0x": 16, "0b": 2, "0o": 8}

// parseInteger reads 255, -0xff, 0b101 or 0o17. A leading 0 does not mean octal.
func parseInteger(word string) (*big.Int, bool) {
	unsigned := strings.TrimLeft(word, "+-")
	base, prefixed := integerBases[strings.ToLower(unsigned[:min(2, len(unsigned))])]
	if !prefixed {
		return new(big.Int).SetString(word, 10)
	} else if strings.ContainsAny(unsigned, "+-") {
		return nil, false
	}
	sign := word[:len(word)-len(unsigned)]
	return new(big.Int).SetString(sign+unsigned[2:], base)
}

// stringOrWord matches a string too, so as to pass over the words in it.
var stringOrWord = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[\w.+-]+`)

// asJSON rewrites the integers that JSON lacks: [0xff,007] becomes [255,7]. Where floats
// are expected, it also puts NaN and the infinities in quotes.
func asJSON(text []byte, floats bool) []byte {
	if json.Valid(text) {
		return text
	}
	return stringOrWord.ReplaceAllFunc(text, func(word []byte) []byte {
		if _, ok := specialFloats[string(word)]; ok && floats {
			return strconv.AppendQuote(nil, string(word))
		}
		if n, ok := parseInteger(string(word)); ok && !json.Valid(word) { // which keeps the float -0
			return n.Append(nil, 10)
		}
		return word
	})
}
