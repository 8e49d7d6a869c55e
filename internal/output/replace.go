package output

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace gives a file new content in one step. It keeps the file's mode, and
// follows a symbolic link. It refuses a read-only file.
func Replace(path string, content []byte) error {
	if info, err := os.Stat(path); err == nil && info.Mode().Perm()&0o200 == 0 {
		return fmt.Errorf("%s is read-only", path)
	}
	s, err := stage(path, content)
	if err != nil {
		return err
	}
	defer s.discard()
	return s.commit()
}

// staged is new content in a temporary file beside its destination.
type staged struct{ temporary, destination string }

func (s staged) commit() error { return os.Rename(s.temporary, s.destination) }
func (s staged) discard()      { _ = os.Remove(s.temporary) } // gone already after a commit

func stage(path string, content []byte) (staged, error) {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	s := staged{filepath.Join(filepath.Dir(path), ".janus2go-"+rand.Text()), path}
	err := os.WriteFile(s.temporary, content, 0o666)
	if old, statErr := os.Stat(path); err == nil && statErr == nil {
		err = os.Chmod(s.temporary, old.Mode().Perm())
	}
	if pathErr, failed := errors.AsType[*fs.PathError](err); failed {
		s.discard()
		return s, fmt.Errorf("cannot write %s: %w", path, pathErr.Err)
	}
	return s, err
}
