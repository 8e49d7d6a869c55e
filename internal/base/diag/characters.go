package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"
)

// IsMark reports whether r is an accent or a vowel sign, such as the े of नमस्ते,
// which may follow a letter in a name. Invisible marks may not, or two names could look alike.
func IsMark(r rune) bool {
	return r >= utf8.RuneSelf && unicode.In(r, unicode.Mn, unicode.Mc) &&
		!unicode.In(r, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

// Character names r for a message, as in "the character § (U+00A7 section sign)".
func Character(r rune) string {
	switch {
	case !unicode.IsGraphic(r):
		return fmt.Sprintf("the invisible character %U", r)
	case r < utf8.RuneSelf:
		return fmt.Sprintf("the character %c", r)
	}
	return fmt.Sprintf("the character %c (%U %s)", r, r, strings.ToLower(runenames.Name(r)))
}
