package load

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/janus2go/janus2go/internal/base/source"
)

// The hosts and the mains of random graphs must be what the table of all paths gives.
func TestLinkAgainstAllPaths(t *testing.T) {
	const size = 6
	random := rand.New(rand.NewPCG(1, 2))
	names := []string{"0.ja", "1.ja", "2.ja", "3.ja", "4.ja", "5.ja"}
	for range 500 {
		var reaches [size][size]bool
		disk := fstest.MapFS{}
		for from, name := range names {
			text := ""
			for range random.IntN(3) {
				to := random.IntN(size)
				reaches[from][to], text = true, text+fmt.Sprintf("#include %q\n", names[to])
			}
			disk[name] = &fstest.MapFile{Data: []byte(text + "procedure main() skip")}
		}
		for via := range size {
			for from := range size {
				for to := range size {
					reaches[from][to] = reaches[from][to] || reaches[from][via] && reaches[via][to]
				}
			}
		}
		listed := 1 + random.IntN(size)
		wantHosts, serves := map[string]string{}, [size]bool{}
		for outer := listed - 1; outer >= 0; outer-- {
			for inner := range size {
				if reaches[outer][inner] && inner >= listed {
					wantHosts[names[inner]] = names[outer]
				}
				serves[inner] = serves[inner] || reaches[outer][inner] && (inner >= listed || !reaches[inner][outer])
			}
		}
		files, err := source.ReadFS(disk, names[:listed])
		if err != nil {
			t.Fatal(err)
		}
		g := readGraph(files, nil)
		if hosts := g.link(); !maps.Equal(hosts, wantHosts) {
			t.Fatalf("%d listed of %v: the hosts are %v, want %v", listed, reaches, hosts, wantHosts)
		}
		for _, u := range g.units {
			if dropped := len(u.tree.Procs) == 0; dropped != serves[slices.Index(names, u.Name)] {
				t.Fatalf("%d listed of %v: dropping the main of %s is %v", listed, reaches, u.Name, dropped)
			}
		}
	}
}
