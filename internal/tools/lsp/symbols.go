package lsp

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/parser"
	"github.com/janus2go/janus2go/parser/ast"
)

// kinds gives the protocol's three ways of saying what a name is.
var kinds = map[names.Kind]struct {
	symbol, completion int
	token              string
}{
	names.Procedure: {12, 3, "function"},
	names.Record:    {23, 22, "struct"},
	names.Constant:  {14, 21, "variable"},
	names.Global:    {13, 6, "variable"},
	names.Field:     {8, 5, "property"},
	names.TypeParam: {26, 25, "typeParameter"},
	names.Param:     {13, 6, "parameter"},
	names.Local:     {13, 6, "variable"},
}

const keywordCompletion = 14

// detail is a procedure's parameters, or a variable's type.
func detail(symbol *names.Symbol) string {
	if symbol.Kind != names.Procedure {
		return symbol.Type
	}
	var params []string
	for _, child := range symbol.Children {
		if child.Kind == names.Param {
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
			if s.nested && (child.Kind == names.Field || symbol.Name == check.MainName) {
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
	u := probe.UseAt(f.pos(at).Span(1).End)
	if u == nil {
		return items, nil
	}
	// A line above that ends in "call" or a dot would take this one's first name for its own.
	if first := slices.IndexFunc(probe.Tokens, func(t parser.Token) bool { return t.At.Start.Line == u.At.Start.Line }); first > 0 {
		if above := probe.Tokens[first-1]; probe.Tokens[first].Kind == parser.Field || above.Text == "call" || above.Text == "uncall" {
			end := position{Line: at.Line - 1, Character: math.MaxInt32}
			probe = names.Scan(source.File{Name: f.Name, Bytes: []byte(edited(text, textEdit{textRange{end, end}, " _"}))})
			u = cmp.Or(probe.UseAt(u.At.End), u)
		}
	}
	files := []*names.File{probe}
	for _, other := range slices.Concat(s.programOf(f).all, s.libraries(f)) {
		if other != f && !slices.Contains(files, other.names) {
			files = append(files, other.names)
		}
	}
	asked := *u
	var words []string
	asked.Role, words = expected(probe, u)
	offered := map[string]bool{}
	for _, c := range names.Link(files...).Candidates(&asked) {
		if !offered[c.Name] && (c.Kind != names.Procedure || c.Name != check.MainName) {
			offered[c.Name] = true
			items = append(items, completionItem{c.Name, kinds[c.Kind].completion, detail(c)})
		}
	}
	for _, word := range words {
		items = append(items, completionItem{Label: word, Kind: keywordCompletion})
	}
	return items, nil
}

// expected says what a half-typed name may become: without what is to follow, its role is a guess.
func expected(file *names.File, u *names.Use) (_ names.Role, keywords []string) {
	i := slices.Index(file.Tokens, u.Token)
	before, keyword := "", ""
	if i > 0 {
		before = file.Tokens[i-1].Text
	}
	for ; i >= 0 && keyword == ""; i-- {
		if file.Tokens[i].Clause {
			keyword = file.Tokens[i].Text
		}
	}
	lists := slices.Contains([]string{"procedure", "private", "struct", "local", "delocal"}, keyword)
	switch {
	case u.Within == nil && u.Role != names.AsField && keyword != "#define":
		return names.Declaring, []string{"procedure"}
	case u.Role != names.AsValue && u.Role != names.AsType || file.Classic:
		return u.Role, nil
	case u.Clause:
		return names.AsValue, diag.StatementWords
	case u.Role == names.AsType, slices.Contains([]string{"local", "delocal", "constant", "ancilla", "iterate"}, before),
		lists && (before == "," || before == "{" && keyword == "struct" || before == "(" && strings.HasPrefix(keyword, "pr")):
		return names.AsType, diag.TypeWords
	}
	return u.Role, nil
}

// libraries returns the files beside f that would join its program if it used them.
func (s *server) libraries(f *file) []*file {
	return slices.DeleteFunc(slices.Clone(s.folder(filepath.Dir(f.Name))), func(other *file) bool {
		return other.hasMain() || other.names.Classic || f.names.Classic
	})
}
