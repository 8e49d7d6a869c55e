package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/words"
)

// habits answers words from other languages.
var habits = map[string]string{
	"for":      "write iterate int i = first to last … end, or while condition do … end",
	"return":   "a procedure gives results through its parameters",
	"break":    "a loop ends only by its condition",
	"continue": "put the rest of the loop's body in an if",
	"switch":   "nest if … else … fi",
	"elif":     "write else if, and close each if with its own end or fi",
	"endif":    "close an if with end, or with fi and an assertion",
	"let":      "write var int name = value, or local int name = value",
	"const":    "write constant int name = value",
	"function": "write procedure name(int x)",
	"def":      "write procedure name(int x)",
	"enum":     "write #define NAME value for each constant",
	"typedef":  "name a type as in type Cents i64, or declare a record as in struct Name { int x }",
	"union":    "declare a record, as in struct Name { int x }",
	"import":   `write #include "path" to use another Janus file`,
	"package":  "remove this line, since gen names the Go package",
	"swap":     "write x <=> y",
}

// foreignOperators gives the spelling of operators from other languages.
var foreignOperators = map[string]string{"and": "&&", "or": "||", "not": "!", "xor": "^", "mod": "%", "div": "/", "=>": ">=", "=<": "<=", "<>": "!="}

// ForeignOperator says what to write for an operator from another language, or is "".
func ForeignOperator(spelling string) string {
	if operator, ok := foreignOperators[spelling]; ok {
		return fmt.Sprintf("Janus has no %s; write %s", spelling, operator)
	}
	return ""
}

// Habit says what to write for a statement's first word from another language, or is "".
func Habit(word string) string {
	if advice, ok := habits[word]; ok {
		return fmt.Sprintf("Janus has no %s; %s", word, advice)
	}
	return ""
}

// foreignNames gives the Janus for types, functions and values of other languages.
var foreignNames = map[string]string{
	"float": "f64", "double": "f64", "float64": "f64", "float32": "f32", "str": "text",
	"null": "nil", "len": "size(x)", "new": "p := new Record", "f64": "(f64) x", "f32": "(f32) x",
}

// ForeignName returns what to add to the error for a name that is not declared, if another language has it, or "".
func ForeignName(name string) string {
	if janus, ok := foreignNames[name]; ok {
		return "; write " + janus
	}
	return ""
}

// BuiltIn returns what to add to the error for "call show(x)" where no procedure has that name, or "".
func BuiltIn(name string) string {
	if words.Lookup(name).BuiltIn {
		return "; the built-in " + name + " is written without call or uncall"
	}
	return ""
}

// NotAType explains a word that stands before a name, as a record's would, but
// is a habit or a misspelt keyword. For any other it gives "".
func NotAType(word string) string {
	if hint := cmp.Or(Habit(word), ForeignOperator(word)); hint != "" {
		return hint
	}
	// Point is a record's name, however near to print.
	keywords, lower := slices.Concat(words.Statements, words.Types), strings.ToLower(word)
	if misspelt := DidYouMean(word, slices.Values(keywords)); misspelt != "" && (lower == word || slices.Contains(keywords, lower)) {
		return fmt.Sprintf("%s is not a statement or a type%s", word, misspelt)
	}
	return ""
}
