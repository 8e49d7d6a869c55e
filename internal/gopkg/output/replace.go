package output

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace gives a file new content, in one step unless that would lose its owner
// or its hard links. It keeps the file's mode, and follows a symbolic link. It
// refuses a read-only file.
func Replace(path string, content []byte) error {
	if info, err := os.Stat(path); err == nil && info.Mode().Perm()&0o200 == 0 {
		return fmt.Errorf("%s is read-only", path)
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	s, err := stage(path, content)
	if err != nil {
		return err
	}
	if s.losesIdentity {
		return s.overwrite(content)
	}
	defer s.discard()
	return s.commit()
}

// staged is new content in a temporary file beside its destination.
type staged struct {
	temporary, destination string
	losesIdentity          bool // a commit would change the owner, or break a hard link
}

func (s staged) commit() error { return os.Rename(s.temporary, s.destination) }
func (s staged) discard()      { _ = os.Remove(s.temporary) } // gone already after a commit

// overwrite writes the destination in place. The temporary file outlives a failure
// halfway, since it is then the only whole copy.
func (s staged) overwrite(content []byte) error {
	file, err := os.OpenFile(s.destination, os.O_WRONLY, 0)
	if err != nil {
		s.discard()
		return err
	}
	if _, err = file.Write(content); err == nil {
		err = file.Truncate(int64(len(content)))
	}
	if err = errors.Join(err, file.Close()); err != nil {
		return fmt.Errorf("%w; the new text is in %s", err, s.temporary)
	}
	s.discard()
	return nil
}

func stage(path string, content []byte) (staged, error) {
	s := staged{temporary: filepath.Join(filepath.Dir(path), ".janus2go-"+rand.Text()), destination: path}
	var err error
	if old, statErr := os.Stat(path); statErr != nil {
		err = os.WriteFile(s.temporary, content, 0o666)
	} else if err = os.WriteFile(s.temporary, content, 0o600); err == nil {
		s.losesIdentity = !inherit(s.temporary, old)
		err = os.Chmod(s.temporary, old.Mode().Perm())
	}
	if pathErr, failed := errors.AsType[*fs.PathError](err); failed {
		s.discard()
		return s, fmt.Errorf("cannot write %s: %w", path, pathErr.Err)
	}
	return s, err
}
