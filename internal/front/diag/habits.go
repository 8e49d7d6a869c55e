package diag

import "fmt"

// habits answers words from other languages.
var habits = map[string]string{
	"while":    "write from assertion loop … until condition",
	"for":      "write iterate int i = first to last … end",
	"return":   "a procedure gives results through its parameters",
	"break":    "a loop ends only at its until",
	"continue": "put the rest of the loop's body in an if",
	"switch":   "nest if … else … fi",
	"elif":     "write else if, and close each if with its own fi",
	"endif":    "close an if with fi and an assertion",
	"var":      "write local int name = value",
	"let":      "write local int name = value",
	"const":    "write constant int name = value",
	"func":     "write procedure name(int x)",
	"function": "write procedure name(int x)",
	"def":      "write procedure name(int x)",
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
