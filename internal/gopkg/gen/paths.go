package gen

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/janus2go/janus2go/internal/base/source"
)

// place is the output directory, from which headers name Janus files.
type place struct {
	absolute string
	resolved string // without symbolic links, so that ".." has one meaning
}

func newPlace(dir string) (place, error) {
	absolute, err := filepath.Abs(dir)
	return place{absolute, resolve(absolute)}, err
}

// resolve follows the links in the part of an absolute path that exists.
func resolve(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	} else if filepath.Dir(path) == path {
		return path
	}
	return filepath.Join(resolve(filepath.Dir(path)), filepath.Base(path))
}

// find returns the path of the Janus file that a header names.
func (p place) find(source string) string {
	return filepath.Join(p.resolved, filepath.FromSlash(source))
}

// name returns what a header calls the Janus file at path.
func (p place) name(path string) string {
	absolute, err := filepath.Abs(path)
	if info, statErr := os.Stat(path); err != nil || path == source.StdinName || statErr != nil || !info.Mode().IsRegular() {
		return filepath.Base(path)
	}
	// The path as it was given is preferred: where a link leads may vary by machine.
	direct := filepath.Join(resolve(filepath.Dir(absolute)), filepath.Base(absolute))
	for _, ends := range [][2]string{{p.absolute, absolute}, {p.resolved, direct}} {
		if relative, err := filepath.Rel(ends[0], ends[1]); err == nil && sameFile(p.find(relative), path) {
			if relative = filepath.ToSlash(relative); strings.HasPrefix(relative, "../") {
				return relative
			}
			return "./" + relative
		}
	}
	return filepath.Base(path) // on another drive
}

func sameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}

// isGone tells a missing file from one that merely cannot be reached.
func isGone(path string) bool {
	_, err := os.Lstat(path)
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
}
