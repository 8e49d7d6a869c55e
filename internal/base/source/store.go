package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// store is where files are kept, with its way of writing paths.
type store interface {
	// open also returns what messages call the file.
	open(path string) (content io.ReadCloser, name string, err error)
	isDir(path string) bool
	list(dir string) ([]fs.DirEntry, error)
	join(parts ...string) string
	// resolve returns a path to the same file without symbolic links.
	resolve(path string) (string, error)
	identify(path string) Identity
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
func (disk) resolve(path string) (string, error)    { return filepath.EvalSymlinks(path) }

func (d disk) identify(path string) Identity {
	if path == StdinPath {
		return StdinPath
	}
	// filepath.Abs would cancel a link in the working directory against a leading "..".
	if dir, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = dir + string(filepath.Separator) + path
	}
	if resolved, err := d.resolve(path); err == nil {
		return Identity(resolved)
	}
	return Identity(filepath.Clean(path)) // a pipe, or a file that will fail to open
}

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

func (v virtual) resolve(name string) (string, error) {
	const mostLinks = 255
	done, links := ".", 0
	for todo := strings.Split(name, "/"); len(todo) > 0; {
		next := path.Join(done, todo[0])
		target, err := fs.ReadLink(v.FS, next)
		if todo = todo[1:]; err != nil || path.IsAbs(target) {
			done = next
		} else if links++; links > mostLinks {
			return "", errors.New("too many links")
		} else {
			todo = append(strings.Split(target, "/"), todo...)
		}
	}
	_, err := fs.Stat(v.FS, done)
	return done, err
}

func (v virtual) identify(name string) Identity {
	if resolved, err := v.resolve(name); err == nil {
		return Identity(resolved)
	}
	return Identity(path.Clean(name))
}

// edited is the disk, with an editor's buffers in the place of some files.
type edited struct {
	disk
	buffers map[Identity][]byte
}

func (e edited) open(path string) (io.ReadCloser, string, error) {
	if text, ok := e.buffers[e.identify(path)]; ok {
		return io.NopCloser(bytes.NewReader(text)), path, nil
	}
	// Opening a pipe would hang the editor's server.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, path, &fs.PathError{Path: path, Err: errors.New("not a regular file")}
	}
	file, err := os.Open(path)
	return file, path, err
}
