package lsp

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/parser/ast"
)

// kinds gives the protocol's three ways of saying what a name is.
var kinds = map[syntax.DeclKind]struct {
	symbol, completion int
	token              string
}{
	syntax.ProcedureDecl: {12, 3, "function"},
	syntax.RecordDecl:    {23, 22, "struct"},
	syntax.ConstantDecl:  {14, 21, "variable"},
	syntax.GlobalDecl:    {13, 6, "variable"},
	syntax.FieldDecl:     {8, 5, "property"},
	syntax.TypeParamDecl: {26, 25, "typeParameter"},
	syntax.ParamDecl:     {13, 6, "parameter"},
	syntax.LocalDecl:     {13, 6, "variable"},
	syntax.NamedTypeDecl: {5, 7, "type"},
	syntax.FuncDecl:      {12, 3, "function"},
}

const keywordCompletion = 14

// The words that are offered, with those that a program may also use as names.
var (
	declarationWords = []string{"procedure", "private", "func", "struct", "type", "external"}

	// A declaration ends the procedure above it, so it can stand wherever a statement can.
	statementWords = slices.Concat(words.Statements, words.Texts(func(w *words.Word) bool { return w.Soft && w.BuiltIn }), declarationWords[1:])
	typeWords      = slices.Concat(words.Types, []string{string(ast.Trail), string(ast.F64), string(ast.F32), string(ast.Text), string(ast.Map), string(ast.Ref)})
)

// detail is a procedure's parameters, or the type of a variable or of a func's result.
func detail(symbol *names.Symbol) string {
	if symbol.Kind != syntax.ProcedureDecl {
		return symbol.Type
	}
	var params []string
	for _, child := range symbol.Children {
		if child.Kind == syntax.ParamDecl {
			params = append(params, child.Name)
		}
	}
	return "(" + strings.Join(params, ", ") + ")"
}

func (s *server) documentSymbols(f *file, _ documentParams) ([]documentSymbol, error) {
	symbols := []documentSymbol{}
	for _, symbol := range f.names.Symbols {
		entry := func(symbol *names.Symbol, extent ast.Range) documentSymbol {
			out := documentSymbol{Name: symbol.Name, Kind: kinds[symbol.Kind].symbol}
			if s.nested {
				out.Detail, out.Range, out.Selection = detail(symbol), new(f.span(extent)), new(f.span(symbol.At))
			} else {
				out.Location = new(f.location(extent))
			}
			return out
		}
		top := entry(symbol, symbol.Extent)
		for _, child := range symbol.Children {
			if s.nested && (child.Kind == syntax.FieldDecl || symbol.Name == check.MainName) {
				top.Children = append(top.Children, entry(child, child.At))
			}
		}
		symbols = append(symbols, top)
	}
	return symbols, nil
}

// completion puts a letter at the cursor, so that there is a name to ask about.
func (s *server) completion(f *file, params documentParams) ([]completionItem, error) {
	at, items := *params.Position, []completionItem{}
	text := edited(f.content, textEdit{textRange{at, at}, "_"})
	probe := names.Scan(source.File{Name: f.Name, Bytes: []byte(text)})
	if path, ok := includeAt(probe, f.pos(at).Span(1).End); ok && strings.HasPrefix(path.Text, "<") {
		return libraryItems(), nil
	}
	u := probe.UseAt(f.pos(at).Span(1).End)
	if u == nil {
		return items, nil
	}
	// A line above that ends in "call" or a dot would take this one's first name for its own.
	onLine := slices.IndexFunc(probe.Tokens, func(t syntax.Token) bool { return t.At.Start.Line == u.At.Start.Line })
	if first := probe.UseAt(probe.Tokens[onLine].At.Start); onLine > 0 && first != nil && (first.Role == syntax.AsField || first.Role == syntax.AsCallee) {
		end := position{Line: at.Line - 1, Character: math.MaxInt32}
		probe = names.Scan(source.File{Name: f.Name, Bytes: []byte(edited(text, textEdit{textRange{end, end}, " _"}))})
		u = cmp.Or(probe.UseAt(u.At.End), u)
	}
	files := []*names.File{probe}
	for _, other := range slices.Concat(s.programOf(f).all, s.neighbours(f)) {
		if other != f && !slices.Contains(files, other.names) {
			files = append(files, other.names)
		}
	}
	asked := *u
	var keywords []string
	asked.Role, keywords = expected(probe, u)
	offered := map[string]bool{}
	for _, c := range names.Link(files...).Candidates(&asked) {
		if !offered[c.Name] && (c.Kind != syntax.ProcedureDecl || c.Name != check.MainName) {
			offered[c.Name] = true
			items = append(items, completionItem{c.Name, kinds[c.Kind].completion, detail(c)})
		}
	}
	for _, word := range keywords {
		items = append(items, completionItem{Label: word, Kind: keywordCompletion})
	}
	return items, nil
}

// expected says what a half-typed name may become: without what is to follow, its role is a guess.
func expected(file *names.File, u *names.Use) (_ syntax.Role, keywords []string) {
	switch {
	case u.RecordOnly:
		return syntax.AsType, nil
	case u.Role == syntax.Declaring && u.Declares.Kind != syntax.GlobalDecl:
		return u.Role, nil
	case u.Role == syntax.AsType && !u.Clause:
		return syntax.AsType, typeWords
	case u.Within == nil && u.Role != syntax.AsField && file.Classic && len(file.Symbols) > 1: // one word alone reads as a classic global
		return syntax.Declaring, []string{"procedure"}
	case u.Within == nil && u.Role != syntax.AsField:
		return syntax.Declaring, declarationWords
	case u.Role != syntax.AsValue && u.Role != syntax.AsType || file.Classic:
		return u.Role, nil
	case u.Clause:
		return syntax.AsValue, statementWords
	case u.TypeFits:
		return syntax.AsType, typeWords
	}
	return u.Role, nil
}

// neighbours returns the files beside f that would join its program if it used them.
func (s *server) neighbours(f *file) []*file {
	return slices.DeleteFunc(slices.Clone(s.folder(filepath.Dir(f.Name))), func(other *file) bool {
		return other.hasMain() || other.names.Classic || f.names.Classic
	})
}
