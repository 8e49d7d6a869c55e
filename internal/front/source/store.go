package source

import (
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// store is where files are kept, with its way of writing paths.
type store interface {
	// open also returns what messages call the file.
	open(path string) (content io.ReadCloser, name string, err error)
	isDir(path string) bool
	list(dir string) ([]fs.DirEntry, error)
	join(parts ...string) string
	// identify returns the same for all spellings of a path.
	identify(path string) (string, error)
}

// disk is the operating system's files, and standard input.
type disk struct{ stdin io.Reader }

func (d disk) open(path string) (io.ReadCloser, string, error) {
	if path == StdinPath {
		return io.NopCloser(d.stdin), StdinName, nil
	}
	file, err := os.Open(path)
	return file, path, err
}

func (disk) isDir(path string) bool {
	info, err := os.Stat(path)
	return path != StdinPath && err == nil && info.IsDir()
}

func (disk) join(parts ...string) string {
	if joined := filepath.Join(parts...); joined != StdinPath {
		return joined
	}
	return "./" + StdinPath // a file of that name
}

func (disk) list(dir string) ([]fs.DirEntry, error) { return os.ReadDir(dir) }
func (disk) identify(path string) (string, error)   { return filepath.Abs(path) }

// virtual is an fs.FS. Paths are cleaned for it, since it would refuse "./a.ja".
type virtual struct{ fs.FS }

func (v virtual) open(name string) (io.ReadCloser, string, error) {
	name = path.Clean(name)
	file, err := v.Open(name)
	return file, name, err
}

func (v virtual) isDir(name string) bool {
	info, err := fs.Stat(v.FS, path.Clean(name))
	return err == nil && info.IsDir()
}

func (v virtual) list(dir string) ([]fs.DirEntry, error) { return fs.ReadDir(v.FS, path.Clean(dir)) }
func (virtual) join(parts ...string) string              { return path.Join(parts...) }
func (virtual) identify(name string) (string, error)     { return path.Clean(name), nil }
