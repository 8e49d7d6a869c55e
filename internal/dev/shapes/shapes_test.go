package shapes

import (
	"runtime"
	"testing"

	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// allocated returns the bytes that checking and translating a shape allocate.
func allocated(t testing.TB, shape Shape, n int) float64 {
	files := shape.Files(n)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	program, list := load.Program(files, check.Options{})
	if err := list.Err(); err != nil {
		t.Fatalf("%.300v", err)
	}
	if _, err := emit.Generate(program, gocode.Options{Package: "p"}); err != nil {
		t.Fatal(err)
	}
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestAllocationIsLinear(t *testing.T) {
	for _, shape := range Linear {
		t.Run(shape.Name, func(t *testing.T) {
			const n = 100
			if ratio := allocated(t, shape, 4*n) / allocated(t, shape, n); ratio > 6 {
				t.Errorf("4 times the program allocates %.1f times as much", ratio)
			}
		})
	}
}
