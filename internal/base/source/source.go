// Package source finds and reads Janus files, and turns the forms in which
// editors save them into one: UTF-8 with LF line ends.
package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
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

	store    store  // nil for text that was never a file
	path     string // in the store
	identity Identity
}

// Identity is the same for all the paths to one file.
type Identity string

// Identity returns what tells f from other files, or "" if it was never a file.
func (f File) Identity() Identity { return f.identity }

// Open reads the file that a path with slashes names, seen from f's directory,
// which for standard input is the working directory.
func (f File) Open(relative string) (File, error) {
	if f.store == nil {
		return File{}, fmt.Errorf("%s: %s is in no directory to look in", relative, f.Name)
	}
	return readOne(f.store, locate(f.store, f.path, relative))
}

// IdentityOf returns the Identity of the file that Open would read, without reading it.
func (f File) IdentityOf(relative string) Identity {
	if f.store == nil {
		return ""
	}
	return f.store.identify(locate(f.store, f.path, relative))
}

// locate follows links, so that a file finds the same neighbours by whatever
// path it was reached, but keeps the plain spelling where that is as good.
func locate(in store, from, relative string) string {
	if filepath.IsAbs(relative) {
		return relative
	}
	plain := in.join(from, "..", relative)
	if from == StdinPath {
		return plain
	}
	file, err := in.resolve(from)
	if err != nil {
		return plain
	}
	// Joining would cancel a link against the .. after it.
	target, err := in.resolve(in.join(file, "..") + "/" + relative)
	if err != nil || in.identify(target) == in.identify(plain) {
		return plain
	}
	return in.join(target)
}

// Read reads the files that the paths name on disk. A directory stands for the
// Janus files directly in it. A file that is named twice is read once.
func Read(paths []string, stdin io.Reader) ([]File, error) { return read(disk{stdin}, paths) }

// Edited returns the way to read a file on disk, unless buffers has newer text for its path.
func Edited(buffers map[string][]byte) func(path string) (File, error) {
	store := edited{buffers: map[Identity][]byte{}}
	for path, text := range buffers {
		store.buffers[store.identify(path)] = text
	}
	return func(path string) (File, error) {
		file, err := readOne(store, path)
		if !filepath.IsAbs(path) {
			file.store = nil // a buffer that was never saved has no folder to include from
		}
		return file, err
	}
}

// ReadFS is Read for a file system, such as embedded files.
func ReadFS(fsys fs.FS, paths []string) ([]File, error) { return read(virtual{fsys}, paths) }

func read(from store, paths []string) ([]File, error) {
	var files []File
	seen := map[Identity]bool{}
	for _, path := range paths {
		names, err := expand(from, path)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			identity := from.identify(name)
			if seen[identity] {
				continue
			}
			seen[identity] = true
			file, err := readOne(from, name)
			if err != nil {
				return nil, err
			}
			files = append(files, file)
		}
	}
	return files, nil
}

func expand(from store, path string) ([]string, error) {
	if !from.isDir(path) {
		return []string{path}, nil
	}
	entries, err := from.list(path)
	if err != nil {
		return nil, withoutOperation(err)
	}
	var names []string
	for _, entry := range entries {
		// Dot files are editors' locks and macOS's metadata, not programs.
		if IsJanus(entry.Name()) && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			names = append(names, from.join(path, entry.Name()))
		}
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("%s: no *.ja, *.janus or *.j files in this directory", path)
	}
	return names, nil
}

// IsJanus reports whether a file's name has one of the extensions of Janus.
func IsJanus(name string) bool {
	return slices.Contains([]string{".ja", ".janus", ".j"}, strings.ToLower(filepath.Ext(name)))
}

func readOne(from store, path string) (File, error) {
	reader, name, err := from.open(path)
	if err != nil {
		return File{}, withoutOperation(err)
	}
	defer reader.Close()
	data, err := io.ReadAll(io.LimitReader(reader, MaxBytes+1))
	return File{name, data, from, path, from.identify(path)}, withoutOperation(err)
}

func withoutOperation(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w", pathErr.Path, pathErr.Err)
	}
	return err
}
