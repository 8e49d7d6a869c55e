// Package source finds and reads Janus files, and turns the forms in which
// editors save them into one: UTF-8 with LF line ends.
package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

// MaxBytes is the size limit of one file.
const MaxBytes = 16 << 20

// StdinPath stands for standard input on the command line, and StdinName in messages.
const (
	StdinPath = "-"
	StdinName = "stdin"
)

// File is a file as it was read.
type File struct {
	Name  string
	Bytes []byte // cut off one byte past MaxBytes, which is enough to refuse it
}

// Read reads the files that the paths name. A directory stands for the Janus
// files directly in it. A file that is named twice is read once.
func Read(paths []string, stdin io.Reader) ([]File, error) {
	var files []File
	seen := map[string]bool{}
	for _, path := range paths {
		names, err := expand(path)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			absolute, err := filepath.Abs(name)
			if err != nil {
				return nil, err
			}
			if seen[absolute] {
				continue
			}
			seen[absolute] = true
			file, err := readOne(name, stdin)
			if err != nil {
				return nil, withoutOperation(err)
			}
			files = append(files, file)
		}
	}
	return files, nil
}

func expand(path string) ([]string, error) {
	if info, err := os.Stat(path); path == StdinPath || err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, withoutOperation(err)
	}
	var names []string
	for _, entry := range entries {
		// Dot files are editors' locks and macOS's metadata, not programs.
		isJanus := slices.Contains([]string{".ja", ".janus", ".j"}, strings.ToLower(filepath.Ext(entry.Name())))
		if isJanus && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			names = append(names, filepath.Join(path, entry.Name()))
		}
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("%s: no *.ja, *.janus or *.j files in this directory", path)
	}
	return names, nil
}

func readOne(name string, stdin io.Reader) (File, error) {
	reader := stdin
	if name == StdinPath {
		name = StdinName
	} else {
		file, err := os.Open(name)
		if err != nil {
			return File{}, err
		}
		defer file.Close()
		reader = file
	}
	data, err := io.ReadAll(io.LimitReader(reader, MaxBytes+1))
	return File{name, data}, err
}

func withoutOperation(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w", pathErr.Path, pathErr.Err)
	}
	return err
}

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
