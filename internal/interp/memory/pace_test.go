package memory

import "testing"

func TestGrowthPercent(t *testing.T) {
	for _, c := range []struct {
		live, available Size
		want            int
	}{
		{0, 8 * GiB, 2400},
		{12 * MiB, 8 * GiB, 800},
		{40 * MiB, 8 * GiB, 400},
		{200 * MiB, 8 * GiB, 100},
		{2 * GiB, 8 * GiB, 50},
		{20 * MiB, 160 * MiB, 200},
		{0, MiB, 50},
	} {
		if got := growthPercent(c.live, c.available); got != c.want {
			t.Errorf("with %v live and %v available, GOGC is %d, want %d", c.live, c.available, got, c.want)
		}
	}
}
