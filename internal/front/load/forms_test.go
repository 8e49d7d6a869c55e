package load

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

// However a file is saved, its one error is at the same line and column.
func TestFileForms(t *testing.T) {
	const text = "// §× comment\nprocedure p(int x)\n/* two\nlines */ x += y"
	encoded := func(e encoding.Encoding) string {
		saved, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return saved
	}
	for name, saved := range map[string]string{
		"plain":             text,
		"BOM":               encoded(unicode.UTF8BOM),
		"UTF-16LE":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":          encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"Shift-JIS":         encoded(japanese.ShiftJIS),
		"Windows-1252":      encoded(charmap.Windows1252),
		"CRLF":              strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":                strings.ReplaceAll(text, "\n", "\r"),
		"no-break spaces":   strings.ReplaceAll(text, " ", "\u00a0"),
		"full-width spaces": strings.ReplaceAll(text, " ", "\u3000"),
	} {
		if got := diagnose([]byte(saved)).Error(); !strings.HasPrefix(got, "case.ja:4:15: y is not declared") || strings.Contains(got, "\n") {
			t.Errorf("%s: %s", name, got)
		}
	}
	if got := diagnose([]byte(encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)))).Error(); !strings.Contains(got, "save it as UTF-8") {
		t.Errorf("UTF-16 without a mark: %s", got)
	}
}
