// Package words is the one table of Janus's keywords. The scanners of both dialects, the
// nesting of clauses, hints and the language server all read it, and a test holds the
// playground's colours to it.
package words

import "slices"

// Role says where a word stands, and what its clause does to the blocks around it.
type Role int

// The roles.
const (
	None      Role = iota // it is no keyword
	TopLevel              // it starts a declaration of the file, and so ends the procedure above
	Simple                // it starts a statement of one clause
	Opens                 // it starts a statement that has a block
	Continues             // it ends one block of a statement and starts the next
	Closes                // it starts the last clause of a statement
	Inner                 // it stands inside a clause
	Type
	Literal
)

// Word is one row of the table.
type Word struct {
	Text string
	Role Role
	Of   []string // the words that open the statements to which it belongs

	Soft     bool // it is a name, except where only the keyword makes sense
	Last     bool // its clause ends with it
	Declares bool // declarations follow it, with commas between them
	BuiltIn  bool // it takes arguments, as a call does
	Classic  bool // the classic dialect has it too, and never as a name

	Form string // how its clause is written, for the hint after a syntax error
}

var (
	ofIf   = []string{"if"}
	ofFrom = []string{"from"}
)

// All is the table. An editor offers the words in this order.
var All = []Word{
	{Text: "procedure", Role: TopLevel, Classic: true, Form: "procedure name(int x, int a[], stack s)"},
	{Text: "private", Role: TopLevel, Soft: true},
	{Text: "struct", Role: TopLevel, Soft: true, Form: "struct Name { int x, int a[4] }"},
	{Text: "type", Role: TopLevel, Soft: true, Form: "type Name i64, or type Name for a type that only Go looks into"},
	{Text: "#define", Role: TopLevel, Form: "#define NAME value, on a line of its own"},
	{Text: "#include", Role: TopLevel, Form: `#include "path" or #include <library>, on a line of its own`},

	{Text: "if", Role: Opens, Classic: true, Form: "if condition then … else … fi assertion, or … end"},
	{Text: "then", Role: Inner, Of: ofIf, Last: true, Classic: true},
	{Text: "else", Role: Continues, Of: ofIf, Last: true, Classic: true},
	{Text: "fi", Role: Closes, Of: ofIf, Classic: true, Form: "fi assertion, a condition that holds only after the then branch"},

	{Text: "from", Role: Opens, Classic: true, Form: "from assertion do … loop … until condition"},
	{Text: "do", Role: Continues, Of: ofFrom, Last: true, Classic: true},
	{Text: "loop", Role: Continues, Of: ofFrom, Last: true, Classic: true},
	{Text: "until", Role: Closes, Of: ofFrom, Classic: true, Form: "until condition"},

	{Text: "iterate", Role: Opens, Form: "iterate int i = first by step to last … end"},
	{Text: "by", Role: Inner},
	{Text: "to", Role: Inner},
	{Text: "end", Role: Closes, Of: []string{"if", "iterate", "while", "within", "undo"}, Soft: true, Last: true},

	{Text: "while", Role: Opens, Soft: true, Form: "while condition do … end"},
	{Text: "within", Role: Opens, Soft: true, Last: true},
	{Text: "apply", Role: Continues, Of: []string{"within"}, Soft: true, Last: true},
	{Text: "undo", Role: Opens, Soft: true, Last: true},
	{Text: "var", Role: Simple, Soft: true, Declares: true, Form: "var int name = value"},

	{Text: "local", Role: Opens, Declares: true, Form: "local int name = value"},
	{Text: "delocal", Role: Closes, Of: []string{"local"}, Declares: true, Form: "delocal int name = value"},
	{Text: "ancilla", Role: Simple, Declares: true, Form: "ancilla int name = value"},
	{Text: "constant", Role: Simple, Declares: true, Form: "constant int name = value"},

	{Text: "call", Role: Simple, Classic: true, Form: "call name(arguments)"},
	{Text: "uncall", Role: Simple, Classic: true, Form: "uncall name(arguments)"},
	{Text: "external", Role: Inner, Form: "external func int name(int, int)"},
	{Text: "push", Role: Simple, BuiltIn: true, Form: "push(x, stack)"},
	{Text: "pop", Role: Simple, BuiltIn: true, Form: "pop(x, stack)"},
	{Text: "insert", Role: Simple, Soft: true, BuiltIn: true, Form: "insert(key, x, map)"},
	{Text: "remove", Role: Simple, Soft: true, BuiltIn: true, Form: "remove(key, x, map)"},
	{Text: "delete", Role: Simple, Soft: true, BuiltIn: true, Form: "delete(key, map)"},
	{Text: "splice", Role: Simple, Soft: true, BuiltIn: true, Form: "splice(stack, index, count, other), where count is a variable"},
	{Text: "assert", Role: Simple, BuiltIn: true, Form: "assert condition"},
	{Text: "error", Role: Simple, BuiltIn: true, Classic: true, Form: `error("text"), or error("format", values)`},
	{Text: "skip", Role: Simple, Last: true, Classic: true},
	{Text: "print", Role: Simple, BuiltIn: true, Form: `print("text")`},
	{Text: "printf", Role: Simple, BuiltIn: true, Form: `printf("format", values)`},
	{Text: "show", Role: Simple, BuiltIn: true, Form: "show(variables)"},
	{Text: "read", Role: Simple, Soft: true, Classic: true, Form: "read x"},
	{Text: "write", Role: Simple, Soft: true, Classic: true, Form: "write x"},

	{Text: "size", Role: Inner, BuiltIn: true},
	{Text: "empty", Role: Inner, BuiltIn: true},
	{Text: "top", Role: Inner, BuiltIn: true},
	{Text: "new", Role: Inner, Soft: true},
	{Text: "func", Role: Inner, Soft: true, Form: "func int name(int x) = value"},
	{Text: "out", Role: Inner, Soft: true},
	{Text: "ordered", Role: Inner, Soft: true},
	{Text: "comparable", Role: Inner, Soft: true},

	{Text: "int", Role: Type},
	{Text: "i8", Role: Type},
	{Text: "i16", Role: Type},
	{Text: "i32", Role: Type},
	{Text: "i64", Role: Type},
	{Text: "u8", Role: Type},
	{Text: "u16", Role: Type},
	{Text: "u32", Role: Type},
	{Text: "u64", Role: Type},
	{Text: "bool", Role: Type},
	{Text: "stack", Role: Type},
	{Text: "char", Role: Type, Soft: true},
	{Text: "string", Role: Type, Soft: true},
	{Text: "trail", Role: Type, Soft: true},
	{Text: "f64", Role: Type, Soft: true},
	{Text: "f32", Role: Type, Soft: true},
	{Text: "text", Role: Type, Soft: true},
	{Text: "map", Role: Type, Soft: true},
	{Text: "ref", Role: Type, Soft: true},

	{Text: "true", Role: Literal},
	{Text: "false", Role: Literal},
	{Text: "nil", Role: Literal},
}

var (
	byText = index()
	none   Word
)

func index() map[string]*Word {
	rows := map[string]*Word{}
	for i := range All {
		rows[All[i].Text] = &All[i]
	}
	return rows
}

// Lookup returns the row of a word, which must not be changed. For any other text the row is empty.
func Lookup(text string) *Word {
	if row := byText[text]; row != nil {
		return row
	}
	return &none
}

// StartsClause reports whether a clause can start with the word.
func (w *Word) StartsClause() bool { return w.Role == TopLevel || w.InBody() }

// InBody reports whether the word starts a clause of a statement.
func (w *Word) InBody() bool { return w.Role == Simple || w.Role == Opens || w.EndsBlock() }

// EndsBlock reports whether the block before the word's clause ends there.
func (w *Word) EndsBlock() bool { return w.Role == Continues || w.Role == Closes }

// The words that are suggested for a misspelt or half-typed one. Of those that may well be
// meant as names, only the ones that give a block its shape are among them.
var (
	Statements = Texts(func(w *Word) bool {
		return w.StartsClause() && w.Text[0] != '#' && (!w.Soft || w.Role == Opens || w.EndsBlock() || w.Declares)
	})
	Types = Texts(func(w *Word) bool { return w.Role == Type && !w.Soft })
)

// Texts returns the wanted words, in the order of the table.
func Texts(wanted func(*Word) bool) (texts []string) {
	for i := range All {
		if wanted(&All[i]) {
			texts = append(texts, All[i].Text)
		}
	}
	return slices.Clip(texts)
}
