package memory

import (
	"testing"
	"testing/fstest"
)

func TestAvailable(t *testing.T) {
	for want, files := range map[Size]map[string]string{
		4 * GiB: {"proc/self/limits": "Max address space   unlimited   unlimited   bytes\n"},
		960 * MiB: {
			"proc/self/limits": "Max address space   2147483648   unlimited   bytes\n",
			"proc/self/status": "VmSize:\t 1048576 kB\n",
		},
		3 * MiB: {
			"proc/self/cgroup":             "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max": "max\n",
			"sys/fs/cgroup/a/memory.max":   "4194304\n",
			"sys/fs/cgroup/a/memory.stat":  "anon 1048576\nfile 2097152\n",
		},
		2 * MiB: {"proc/self/cgroup": "4:memory:/host\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "2097152\n"},
	} {
		root := fstest.MapFS{"proc/meminfo": {Data: []byte("MemTotal: 9999999 kB\nMemAvailable:  4194304 kB\n")}}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := availableIn(root); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
