package names

import (
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/classic"
)

// Scan returns the declarations and the uses that the parser finds in a file.
func Scan(file source.File) *File {
	text, _ := source.Decode(file.Bytes) // the parser reports it
	f := &File{Name: file.Name, Classic: classic.Is(text), Library: source.InLibrary(file.Name)}
	outlineOf := syntax.OutlineOf
	if f.Classic {
		outlineOf = classic.OutlineOf
	}
	outline := outlineOf(text)
	f.Tokens, f.Includes = outline.Tokens, outline.Includes
	symbols := map[*syntax.Declaration]*Symbol{}
	uses := make(map[*syntax.Occurrence]*Use, len(outline.Names))
	for _, name := range outline.Names {
		u := &Use{Occurrence: *name, Within: symbols[name.Within], of: uses[name.Of]}
		uses[name] = u
		if name.Declares != nil {
			u.declared = f.declare(u)
			symbols[name.Declares] = u.declared
		}
		f.Uses = append(f.Uses, u)
	}
	return f
}

// declare makes the symbol that u declares, in the file or in the declaration around u.
func (f *File) declare(u *Use) *Symbol {
	symbol := &Symbol{Declaration: *u.Declares, Name: u.Text, File: f, At: u.At, Parent: u.Within}
	if parent := symbol.Parent; parent != nil {
		parent.Children = append(parent.Children, symbol)
		parent.byName[u.Text] = append(parent.byName[u.Text], symbol)
	} else {
		symbol.byName = map[string][]*Symbol{}
		f.Symbols = append(f.Symbols, symbol)
	}
	return symbol
}
