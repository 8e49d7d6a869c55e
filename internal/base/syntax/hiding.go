package syntax

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/words"
)

// At the top of main, "undo x" starts a statement, unless a record is named undo: then it
// declares x. This file finds out which words records hide; see the package's comment.

// hiding is what the splitter is told, and what it learns, about such words.
type hiding struct {
	hidden   []string // the words that are known to name records
	doubtful string   // a keyword that ended main's variables, and could have declared one
	shadowed []string // those that name this file's records

	atMainsTop bool // only variables have followed "procedure main()"
}

// CanHide reports whether a record may have this name, and so hides a statement's word,
// or the struct of "struct Cell c".
func CanHide(name string) bool {
	switch name {
	case "struct":
		return true
	case "read", "write", "end": // the checker refuses such records
		return false
	}
	word := words.Lookup(name)
	return word.Soft && word.InBody()
}

// isHidden reports whether the word ahead is a record's name, which declares a variable.
func (s *splitter) isHidden() bool {
	word := s.ahead.Value
	if !s.atMainsTop || !CanHide(word) || s.variableAfter(0) == 0 {
		return false
	}
	if slices.Contains(s.hidden, word) {
		return true
	}
	s.doubtful = word
	return false
}

// noteClause follows the file's declarations.
func (h *hiding) noteClause(c *rawClause) {
	switch c.keyword() {
	case "procedure":
		name := c.declaredName()
		h.atMainsTop = name != nil && name.Name == "main"
	case "struct":
		h.atMainsTop = false
		if name := c.declaredName(); name != nil && CanHide(name.Name) && !slices.Contains(h.shadowed, name.Name) {
			h.shadowed = append(h.shadowed, name.Name)
		}
	case "ancilla", "constant":
	default:
		h.atMainsTop = h.atMainsTop && len(c.tokens) > 0 && startsType(c.tokens[0])
	}
}

// settle parses a file whose fellow files are unknown. Its own records hide their words. If
// it then has errors that a record from elsewhere would cure, there is taken to be one.
func settle(name string, src []byte) reading {
	read := func(hidden []string) reading { return parse(src, &fileParser{reporter: newReporter(name)}, hidden) }
	plain := read(nil)
	if slices.Contains(plain.shadowed, plain.doubtful) {
		plain = read(plain.shadowed)
	}
	trial := plain
	for len(trial.errors) > 0 && trial.doubtful != "" { // each round hides one more of a few words
		trial = read(slices.Concat(trial.hidden, trial.shadowed, []string{trial.doubtful}))
	}
	if len(trial.errors) == 0 {
		return trial
	}
	return plain
}
