// Package memory finds how much memory this process may still take, watches
// that it takes no more, paces the collector, and reads and writes amounts of it.
package memory

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Size is a number of bytes.
type Size int64

// The units.
const (
	KiB Size = 1 << (10 * (iota + 1))
	MiB
	GiB
	TiB
)

// assumed stands for the memory of a system that does not tell.
const assumed = 8 * GiB

// Available returns the least of what the machine, the process's control
// groups and its resource limits have left.
func Available() Size {
	addressable := Size(math.MaxInt)
	return max(MiB, min(available(), addressable))
}

var units = map[string]Size{
	"": 1, "b": 1, "k": KiB, "m": MiB, "g": GiB, "t": TiB,
	"kib": KiB, "mib": MiB, "gib": GiB, "tib": TiB, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
}

// UnmarshalText reads a positive size such as 512MiB, 1.5G or 2GB.
func (s *Size) UnmarshalText(text []byte) error {
	suffix := strings.TrimLeft(string(text), "0123456789.")
	count, err := strconv.ParseFloat(string(text[:len(text)-len(suffix)]), 64)
	bytes := count * float64(units[strings.ToLower(strings.TrimSpace(suffix))])
	if err != nil || bytes < 1 || bytes >= math.MaxInt64 {
		return fmt.Errorf("%q is not a size; write one such as 512MiB or 2GiB", text)
	}
	*s = Size(bytes)
	return nil
}

// String writes s in its largest unit, to one decimal place.
func (s Size) String() string {
	amount, unit := float64(s), "B"
	for _, larger := range []string{"KiB", "MiB", "GiB", "TiB"} {
		if amount >= 1024 {
			amount, unit = amount/1024, larger
		}
	}
	return strings.TrimSuffix(strconv.FormatFloat(amount, 'f', 1, 64), ".0") + unit
}
