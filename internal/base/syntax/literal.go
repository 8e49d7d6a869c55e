package syntax

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/parser/ast"
)

var lookAlikes = map[rune]string{
	'−': "-", '–': "-", '—': "-", '‐': "-", '‑': "-", '≤': "<=", '⩽': "<=", '≦': "<=", '≥': ">=", '⩾': ">=", '≧': ">=",
	'≠': "!=", '⇔': "<=>", '⟺': "<=>", '↔': "<=>", 'ˆ': "^", '⊕': "^", '∧': "&&", '∨': "||", '¬': "!",
	'×': "*", '∗': "*", '·': "*", '÷': "/", '∼': "~", '˜': "~", '∣': "|",
	'“': `"`, '”': `"`, '„': `"`, '‘': "'", '’': "'", '′': "'", 'ﬁ': "fi", 'ﬂ': "fl", 'ﬀ': "ff",
}

// pastedAs returns the ASCII that a character from a typeset page or a
// full-width keyboard stands for, or "".
func pastedAs(r rune) string {
	if '！' <= r && r <= '～' {
		return string(r - '！' + '!')
	}
	return lookAlikes[r]
}

var numberBases = map[string]int{"0x": 16, "0X": 16, "0b": 2, "0B": 2, "0o": 8, "0O": 8}

func (r *reporter) number(t lexer.Token) *ast.Number {
	n := &ast.Number{Pos: position(t), Text: t.Value, Value: new(big.Int)}
	digits, base := t.Value, 10
	if prefixed, ok := numberBases[digits[:min(2, len(digits))]]; ok {
		digits, base = digits[2:], prefixed
	}
	if len(digits) > maxDigits {
		r.errorf(span(t), "this number is longer than the limit of %d digits", maxDigits)
	} else if value, ok := new(big.Int).SetString(digits, base); ok {
		n.Value = value
	} else if at := strings.IndexAny(t.Value, "eE"); at > 0 && wholeFloat.MatchString(t.Value[:at]+".0"+t.Value[at:]) {
		r.errorf(span(t), "a float has a point; write %s.0%s", clip(t.Value[:at]), clip(t.Value[at:]))
	} else {
		r.errorf(span(t), "%s is not a number; write decimal digits, or start with 0x, 0b or 0o", clip(t.Value))
	}
	return n
}

var (
	wholeFloat     = regexp.MustCompile(`^[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?$`)
	beforeExponent = regexp.MustCompile(`^[0-9.]+[eE]$`) // and so not 0x1e, which a sign may follow
)

// float gives the integer 1 for a bad literal, which fits wherever a number does.
func (r *reporter) float(t lexer.Token) ast.Expr {
	switch {
	case len(t.Value) > maxDigits:
		r.errorf(span(t), "this number is longer than the limit of %d digits", maxDigits)
	case wholeFloat.MatchString(t.Value):
		return &ast.Float{Pos: position(t), Text: t.Value, Value: t.Value}
	case wholeFloat.MatchString("0" + t.Value):
		r.errorf(span(t), "a float has a digit before its point; write 0%s", clip(t.Value))
	default:
		r.errorf(span(t), "%s is not a number; a float is written as in 1.5 or 2.0e-9", clip(t.Value))
	}
	return &ast.Number{Pos: position(t), Text: t.Value, Value: big.NewInt(1)}
}

// str decodes C's escapes.
func (r *reporter) str(t lexer.Token) *ast.String {
	var value strings.Builder
	for rest := t.Value[1 : len(t.Value)-1]; rest != ""; {
		plain, escape, found := strings.Cut(rest, `\`)
		value.WriteString(plain)
		if !found {
			break
		}
		decoded, tail, ok := unescape(escape)
		if !ok {
			first, _ := utf8.DecodeRuneInString(escape)
			r.errorf(span(t), `this string has the bad escape \%c; write \\ for a backslash`, first)
			break
		}
		value.WriteString(decoded)
		rest = tail
	}
	if !utf8.ValidString(t.Value) {
		r.errorf(span(t), "this string is not UTF-8; save the file as UTF-8")
	}
	return &ast.String{Pos: position(t), Text: t.Value, Value: value.String()}
}

// unescape decodes the escape that text, which followed a backslash, starts with.
func unescape(text string) (decoded, tail string, ok bool) {
	numeric := func(text, alphabet string, most, base int) (string, string, bool) {
		head := text[:min(most, len(text))]
		n := len(head) - len(strings.TrimLeft(head, alphabet))
		code, err := strconv.ParseUint(text[:n], base, 8)
		return string([]byte{byte(code)}), text[n:], err == nil
	}
	switch c := text[0]; {
	case c == '\'' || c == '?':
		return text[:1], text[1:], true
	case c == 'x':
		return numeric(text[1:], "0123456789abcdefABCDEF", 2, 16)
	case '0' <= c && c <= '7':
		return numeric(text, "01234567", 3, 8)
	}
	head := text[:min(len("U00000000"), len(text))]
	r, _, rest, err := strconv.UnquoteChar(`\`+head, '"')
	return string(r), text[len(head)-len(rest):], err == nil
}

// clip shortens a token for a message.
func clip(text string) string {
	if len(text) > 40 {
		return strings.ToValidUTF8(text[:40], "") + "…"
	}
	return text
}
