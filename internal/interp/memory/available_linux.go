package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
)

func available() Size { return availableIn(os.DirFS("/")) }

func availableIn(root fs.FS) Size {
	left := assumed
	if kib, ok := number(root, "proc/meminfo", "MemAvailable:"); ok {
		left = kib * KiB
	}
	for limit, use := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if most, ok := number(root, "proc/self/limits", limit); ok {
			// Go has reserved much address space already, and takes more an arena at a time.
			const arena = 64 * MiB
			kib, _ := number(root, "proc/self/status", use)
			left = min(left, most-kib*KiB-arena)
		}
	}
	return min(left, leftInGroups(root))
}

// leftInGroups looks at the process's control group and all above it, in both
// versions of the interface.
func leftInGroups(root fs.FS) Size {
	left := Size(math.MaxInt64)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		mount, limit, use := "sys/fs/cgroup", "memory.max", "anon "
		if slices.Contains(strings.Split(fields[1], ","), "memory") {
			mount, limit, use = "sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "
		} else if fields[1] != "" {
			continue
		}
		for group := path.Join("/", fields[2]); ; group = path.Dir(group) {
			if most, ok := number(root, path.Join(mount, group, limit), ""); ok {
				used, _ := number(root, path.Join(mount, group, "memory.stat"), use) // cached files give way
				left = min(left, most-used)
			}
			if group == "/" {
				break
			}
		}
	}
	return left
}

// number reads what follows a label at the start of a line. A word such as
// "unlimited" is no number.
func number(root fs.FS, file, label string) (Size, bool) {
	text, _ := fs.ReadFile(root, file)
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, label); ok {
			first, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			n, err := strconv.ParseInt(first, 10, 64)
			return Size(n), err == nil
		}
	}
	return 0, false
}
