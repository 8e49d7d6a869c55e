package syntax

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/words"
)

// At the top of main, "undo x" starts a statement, unless a record is named undo: then it
// declares x. This file finds out which words a program's declarations hide; see the package's comment.

// hiding is what the splitter is told, and what it learns, about such words.
type hiding struct {
	hidden   []string // the words that are known to be hidden
	doubtful string   // a keyword that ended main's variables, and could have declared one
	assumed  []string // the words of data.go that were taken as such, where a name could have stood
	shadowed []string // the words that this file's declarations hide
	inScope  []string // those that the procedure's variables and type parameters have hidden so far

	atMainsTop bool // only variables have followed "procedure main()"
}

// CanHide reports whether a record may have this name, and so hides a statement's word,
// or the first word of "struct Cell c", "ref Cell p" or "type Stamp".
func CanHide(name string) bool {
	switch name {
	case "struct", "type", "ref":
		return true
	case "read", "write", "end": // the checker refuses such records
		return false
	}
	word := words.Lookup(name)
	return word.Soft && word.InBody() && !word.BuiltIn
}

// ValueCanHide reports whether a constant or a variable of this name hides the word of
// "new Cell" or "(f64) x".
func ValueCanHide(name string) bool { return name == "new" || isFloatType(name) }

// assume reports whether the word ahead, which could be a name where it stands, has its
// built-in meaning: it has unless a declaration is known to hide it.
func (s *splitter) assume() bool {
	word := s.ahead.Value
	if slices.Contains(s.hidden, word) || slices.Contains(s.inScope, word) {
		return false
	}
	s.assumed = with(s.assumed, word)
	return true
}

// noteName follows the names that a procedure declares.
func (s *splitter) noteName() {
	word := s.ahead.Value
	isVariable := s.typed && s.keyword != "struct" && !s.inFunc
	if isVariable && ValueCanHide(word) || s.amongTypeParams() && word == "ref" {
		s.inScope = with(s.inScope, word)
	}
}

// with returns the set with one more word.
func with(set []string, word string) []string {
	if slices.Contains(set, word) {
		return set
	}
	return append(set, word)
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
	case "struct", "type":
		h.atMainsTop = false
		if name := c.declaredName(); name != nil && CanHide(name.Name) {
			h.shadowed = with(h.shadowed, name.Name)
		}
	case "#define":
		h.atMainsTop = false
		if name := c.declaredName(); name != nil && ValueCanHide(name.Name) {
			h.shadowed = with(h.shadowed, name.Name)
		}
	case "ancilla", "constant":
	default:
		h.atMainsTop = h.atMainsTop && len(c.tokens) > 0 && startsType(c.tokens[0])
	}
}

// settle parses a file whose fellow files are unknown. Its own declarations hide their words. If
// it then has errors that declarations from elsewhere would cure, there are taken to be some.
func settle(name string, src []byte) reading {
	read := func(hidden []string) reading { return parse(src, &fileParser{reporter: newReporter(name)}, hidden) }
	plain := read(nil)
	if slices.ContainsFunc(plain.shadowed, func(word string) bool { return word == plain.doubtful || slices.Contains(plain.assumed, word) }) {
		plain = read(plain.shadowed)
	}
	if cured, ok := cure(plain, read); ok {
		return cured
	}
	// Hiding one word may be enough, and leave the others their meanings.
	for _, word := range plain.assumed {
		if cured, ok := cure(read(slices.Concat(plain.shadowed, []string{word})), read); ok {
			return cured
		}
	}
	if len(plain.assumed) > 0 {
		if cured, ok := cure(read(slices.Concat(plain.shadowed, dataWords)), read); ok {
			return cured
		}
	}
	return plain
}

// cure hides the words that end main's variables, one more in each round, until no error is left.
func cure(trial reading, read func(hidden []string) reading) (_ reading, ok bool) {
	for len(trial.errors) > 0 && trial.doubtful != "" {
		trial = read(slices.Concat(trial.hidden, trial.shadowed, []string{trial.doubtful}))
	}
	return trial, len(trial.errors) == 0
}
