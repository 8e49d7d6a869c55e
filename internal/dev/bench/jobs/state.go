package jobs

import (
	"maps"
	"slices"
)

// A part is some of the data that a job changes. Calling it takes a snapshot.
type part func() snapshot

type snapshot struct {
	restore   func()
	isCurrent func() bool
}

func cellsOf[T comparable](cells []T) part {
	return func() snapshot {
		saved := slices.Clone(cells)
		return snapshot{func() { copy(cells, saved) }, func() bool { return slices.Equal(cells, saved) }}
	}
}

// entriesOf is for a map whose keys stay the same.
func entriesOf[K, V comparable](entries map[K]V) part {
	return func() snapshot {
		saved := maps.Clone(entries)
		return snapshot{func() { maps.Copy(entries, saved) }, func() bool { return maps.Equal(entries, saved) }}
	}
}

func valueOf[T comparable](variable *T) part {
	return func() snapshot {
		saved := *variable
		return snapshot{func() { *variable = saved }, func() bool { return *variable == saved }}
	}
}

func snapshotOf(parts []part) snapshot {
	var all []snapshot
	for _, take := range parts {
		all = append(all, take())
	}
	return snapshot{
		restore: func() {
			for _, s := range all {
				s.restore()
			}
		},
		isCurrent: func() bool { return !slices.ContainsFunc(all, func(s snapshot) bool { return !s.isCurrent() }) },
	}
}

// inPlace is a job whose contestants all work in the same memory, and must do to the parts what plain does.
func inPlace(name string, plain func(), parts ...part) job {
	start := snapshotOf(parts)
	plain()
	return job{name: name, reset: start.restore, plain: plain, matches: snapshotOf(parts).isCurrent, restored: start.isCurrent}
}
