package place

import "slices"

// Set holds places that are written, by their Root.
type Set map[int][]Path

// Add adds a place.
func (s Set) Add(path Path) { s[path.Root] = append(s[path.Root], path) }

// Disturbs reports whether writing the set can change what is read at a place. reshaped says
// that hand-written Go may do the writing.
func (s Set) Disturbs(read Path, reshaped bool) bool {
	meet := Meet
	if reshaped {
		meet = MeetReshaped
	}
	meets := func(written Path) bool {
		_, can := meet(written, read)
		return can
	}
	if read.Behind == nil {
		return slices.ContainsFunc(s[read.Root], meets) || slices.ContainsFunc(s[NoRoot], meets)
	}
	for _, paths := range s {
		if slices.ContainsFunc(paths, meets) {
			return true
		}
	}
	return false
}
