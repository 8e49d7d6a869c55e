package source

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

// Decode returns the text of a file. Bytes that are not UTF-8 stay as they are:
// they are harmless in comments, and formatting must not lose them.
func Decode(data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", errors.New("the file is larger than the limit of 16 MiB of source")
	}
	return DecodeData(data)
}

// DecodeData is Decode for a file of values, which may have any size.
func DecodeData(data []byte) (string, error) {
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return "", errors.New("the file is UTF-32; save it as UTF-8")
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")):
		decoded, err := unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM).NewDecoder().Bytes(data)
		if err != nil {
			return "", fmt.Errorf("the file is not valid UTF-16: %w", err)
		}
		data = decoded
	case len(data) >= 2 && (data[0] == 0 || data[1] == 0):
		return "", errors.New("the file is binary, or UTF-16 without a byte-order mark; save it as UTF-8")
	}
	text := strings.TrimPrefix(string(data), "\ufeff")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
}
