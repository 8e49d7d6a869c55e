package gocode

import (
	"fmt"
	"strings"
	"unicode"
)

// WithoutMarks spells out the accents and vowel signs of a name, which Go does
// not take in identifiers: नाम gives नU093Eम.
func WithoutMarks(name string) string {
	if !strings.ContainsFunc(name, unicode.IsMark) {
		return name
	}
	var spelt strings.Builder
	for _, r := range name {
		if unicode.IsMark(r) {
			fmt.Fprintf(&spelt, "U%04X", r)
		} else {
			spelt.WriteRune(r)
		}
	}
	return spelt.String()
}
