// Package gocode describes what goes into the code generator and what comes
// out, and how generated files are recognised.
package gocode

import (
	"go/token"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/janus2go/janus2go/parser/ast"
)

// RuntimePath is the import path of package runtime.
const RuntimePath = "github.com/janus2go/janus2go/runtime"

// Options say how to generate a package.
type Options struct {
	Package    string
	Standalone bool // put the runtime in the package
	NoOptimize bool
	History    bool // give each exported procedure a function that records the call

	// Origins names the output of each Janus file, by the file's name. A file that
	// is left out is known by its base name.
	Origins map[string]Origin

	// Taken holds the exported names that the package's other generated files
	// keep from a standalone runtime.
	Taken map[string]bool

	// HandWritten is what imports, unexported names and a standalone runtime's names give way to.
	HandWritten HandWritten

	// Siblings holds every name that the package's other generated files declare.
	Siblings map[string]bool

	// Structs holds the Go struct that stands for a record, by the record's name.
	// A record that has none gets a generated one.
	Structs map[string]Struct

	// Types holds the Go type that stands for a type line, by the Janus name. A line that has
	// none gets a generated one or, if it has no base, is an error.
	Types map[string]Type

	// Funcs holds the Go name of each external func, by the Janus name. One that has none is an error.
	Funcs map[string]string

	// Executable adds func main, which runs the program's main. Its messages
	// name files as the command line did, as the interpreter's do.
	Executable bool

	// NoRollback leaves out the undo code, so that benchmarks can price it.
	NoRollback bool

	// LineDirectives has Go tools report the functions at their Janus lines.
	LineDirectives bool

	// Annotate fills in Package.Functions.
	Annotate bool
}

// HandWritten holds the names that a package's hand-written files declare at
// package level, and those that their imports bring in.
type HandWritten struct{ Declared, Imported map[string]bool }

// Type is a Go type that the package already has.
type Type struct {
	Name string

	// ComparesItself says that no value is nil, and that any value can call the type's
	// Equal or Cmp method with another: a.Equal(b).
	ComparesItself bool
}

// Struct is a Go struct that the package already has.
type Struct struct {
	Name   string
	Fields []StructField // one for each field of the record, in its order
}

// StructField is the Go field for a record's field. types.Field.Fixed says which
// of its levels are Go arrays.
type StructField struct {
	Name string

	// Named says that what lies below its arrays has a named type that the Janus does not give
	// it: "type Cents int64" for an i64, or a named float, string, pointer, map or slice. The keys
	// and elements of a map or a stack never do. Spelling is that name, if the package itself declares it.
	Named    bool
	Spelling string

	// Slice says that a stack is a Go slice, and not a runtime.StackOf.
	Slice bool

	// NamedRows says that a level of array below the first has a named type.
	NamedRows bool
}

// Package is generated Go.
type Package struct {
	Files     []File
	Names     []Name // all that it declares or imports at package level
	Functions []Function
}

// File is one Go file.
type File struct {
	Name    string
	Content []byte
}

// Name is a Go name and the declaration, if any, that it comes from.
type Name struct {
	Go       string
	Imported bool
	File     string
	Pos, End ast.Pos // of the name in the Janus
	What     string  // "struct", "type" or "constant"; empty for a procedure
}

// Noun says, for a message, what kind of declaration the name comes from.
func (n Name) Noun() string {
	if n.What == "" {
		return "procedure"
	}
	return n.What
}

// Function is the Go for one direction of a procedure.
type Function struct {
	Proc    string
	Inverse bool
	Lines   []Line
}

// Line is a line of Go, and the Janus that it comes from.
type Line struct {
	Depth  int // in tabs
	Text   string
	Clause ast.Pos // zero unless the line starts a statement or a function
}

// IsComment reports whether the line holds only a comment.
func (l Line) IsComment() bool { return strings.HasPrefix(l.Text, "//") }

// IsPackageName reports whether Go can build a package of this name. It passes over "documentation".
func IsPackageName(name string) bool {
	return token.IsIdentifier(name) && name != "_" && name != "documentation"
}

// Exported returns the Go name for a Janus name, before collisions are settled:
// list_count gives ListCount, and f' gives FPrime.
func Exported(name string) string {
	var words strings.Builder
	for word := range strings.SplitSeq(strings.ReplaceAll(WithoutMarks(name), "'", "_prime_"), "_") {
		if first, size := utf8.DecodeRuneInString(word); size > 0 {
			words.WriteString(string(unicode.ToUpper(first)) + word[size:])
		}
	}
	if first, _ := utf8.DecodeRuneInString(words.String()); !unicode.IsUpper(first) {
		return "X" + words.String()
	}
	return words.String()
}

// InverseSuffix ends the name of an inverse function.
const InverseSuffix = "Inverse"
