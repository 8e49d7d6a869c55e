//go:build unix

package output

import (
	"io/fs"
	"os"
	"syscall"
)

// inherit gives path the owner of old, and reports whether it can then take old's
// place with nothing lost.
func inherit(path string, old fs.FileInfo) bool {
	stat, ok := old.Sys().(*syscall.Stat_t)
	return ok && os.Chown(path, int(stat.Uid), int(stat.Gid)) == nil && stat.Nlink == 1
}
