package runtime

import "fmt"

// Part is an argument such as a[i].x. A call with many of them looks for overlaps with
// [FirstMeeting], since a check for each pair would make the code grow quadratically.
// For generated code.
type Part struct {
	source  string // as the program has it, such as "a[i].x"
	written bool
	path    string // with the values of its indices, such as "a[3].x"
}

// PartAt returns a Part. Its path has a %v for each index. For generated code.
func PartAt(source string, written bool, path string, indices ...any) Part {
	return Part{source, written, fmt.Sprintf(path, indices...)}
}

// Meeting is two parts that share a cell, of which one is written. For generated code.
type Meeting struct {
	first, second  int // their positions; second is 0 if no two meet
	source, shared string
}

// FirstMeeting finds the first part that overlaps an earlier one, where one of the two
// is written. Of several such earlier parts it takes the first. For generated code.
func FirstMeeting(parts ...Part) Meeting {
	type key struct {
		path    string
		inside  bool // the part lies inside path, as a[3].x lies inside a[3]
		written bool // only written parts are filed under this key
	}
	earliest := make(map[key]int, 2*len(parts))
	for j, part := range parts {
		found := Meeting{first: j}
		var own []key
		look := func(path string, inside bool) {
			// A written part clashes with any other. A part that is only read clashes with written ones.
			if i, ok := earliest[key{path, inside, !part.written}]; ok && i < found.first {
				found = Meeting{i, j, parts[i].source, path}
			}
		}
		for end, c := range part.path {
			if c == '[' || c == '.' {
				look(part.path[:end], false)
				own = append(own, key{path: part.path[:end], inside: true})
			}
		}
		look(part.path, false)
		look(part.path, true)
		if found.second > 0 {
			return found
		}
		for _, k := range append(own, key{path: part.path}) {
			for _, k.written = range [2]bool{false, part.written} {
				if _, ok := earliest[k]; !ok {
					earliest[k] = j
				}
			}
		}
	}
	return Meeting{}
}

// Second returns the position of the later part, or 0 if no two meet.
func (m Meeting) Second() int { return m.second }

// First returns the position of the earlier part.
func (m Meeting) First() int { return m.first }

// Source returns the earlier part as the program has it.
func (m Meeting) Source() string { return m.source }

// Shared returns the shorter of the two paths.
func (m Meeting) Shared() string { return m.shared }
