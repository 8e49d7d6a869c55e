package syntax

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/parser/ast"
)

// OutlineOf returns the outline of a decoded file, whatever errors it has.
func OutlineOf(text string) *Outline {
	outline, doubtful := outlineHiding(text, nil)
	if !doubtful {
		return outline
	}
	if hidden := settle("", []byte(text)).hidden; len(hidden) > 0 {
		outline, _ = outlineHiding(text, hidden)
	}
	return outline
}

// outlineHiding also reports whether one more record could hide a word; see hiding.go.
func outlineHiding(text string, hidden []string) (_ *Outline, doubtful bool) {
	o := &outliner{Outline: &Outline{Tokens: make([]Token, 0, len(text)/3)}, vars: map[*Declaration]bool{}}
	s := &splitter{lookahead: newLookahead(text, &reporter{deaf: true}), hiding: hiding{hidden: hidden}, outliner: o}
	s.scanner.commented = o.comment
	for s.advance(); !s.ahead.EOF(); {
		o.finish(s.clause())
	}
	o.leave(0, ast.Pos{Line: strings.Count(text, "\n") + 2})
	// The splitter looks ahead, so it meets a comment before the tokens that precede it.
	slices.SortStableFunc(o.Tokens, func(a, b Token) int {
		return cmp.Or(cmp.Compare(a.At.Start.Line, b.At.Start.Line), cmp.Compare(a.At.Start.Col, b.At.Start.Col))
	})
	return o.Outline, s.doubtful != "" || len(s.assumed) > 0
}

// outliner writes down what the splitter makes of each token. It knows blocks only
// by their rows in package words, except that a within's vars outlast their block.
type outliner struct {
	*Outline
	within *Declaration
	blocks [][]*Declaration      // the locals of each open block; the first is the procedure's body
	vars   map[*Declaration]bool // those that a var declared

	// These last for a clause.
	lastType []byte // as in Declaration.Type
	lastLeaf string
	readOnly bool   // of the next variable
	place    path   // what the last token ended, which a field could continue
	open     []path // for each open ( or [, from the outermost in, the place that goes on once it closes
}

// path is a place as far as it has been read.
type path struct {
	last  *Occurrence
	names int
}

var tokenKinds = map[lexer.TokenType]TokenKind{
	keywordToken: Keyword, directiveToken: Keyword, tagToken: Keyword, typeToken: Type, namedTypeToken: Type, castToken: Type,
	identToken: Name, calleeToken: Name, fieldToken: Field, numberToken: Number, floatToken: Number, refToken: Type, stringToken: String,
}

func outlined(t lexer.Token, first bool) Token {
	if t.Type == fieldToken {
		t.Value = t.Value[len("."):]
	}
	return Token{tokenKinds[t.Type], t.Value, span(t), first}
}

// keywordOf returns t's text if it is a keyword where it stands, or else "".
func keywordOf(t lexer.Token) string {
	if t.Type == keywordToken || t.Type == directiveToken {
		return t.Value
	}
	return ""
}

func (o *outliner) comment(c ast.Comment) {
	lines := strings.Split(c.Text, "\n")
	end := ast.Pos{Line: lastLineOf(c), Col: 1 + utf8.RuneCountInString(lines[len(lines)-1])}
	if len(lines) == 1 {
		end.Col += c.Pos.Col - 1
	}
	o.Tokens = append(o.Tokens, Token{Kind: Comment, Text: c.Text, At: ast.Range{Start: c.Pos, End: end}})
}

// see notes the token ahead, which the splitter is about to add to a clause's tokens.
func (o *outliner) see(s *splitter, tokens []lexer.Token) {
	t := s.ahead
	if len(tokens) == 0 {
		o.begin(t)
	}
	o.spell(s, tokens)
	if keywordOf(t) == "constant" || keywordOf(t) == "iterate" {
		o.readOnly = true
	}
	before := o.place
	o.place = path{}
	switch n := len(o.open); {
	case t.Type == identToken || t.Type == calleeToken || t.Type == namedTypeToken:
		o.place = path{o.add(t, len(tokens) == 0), 1}
		o.classify(o.place.last, s, tokens)
	case t.Type == fieldToken:
		field := o.add(t, len(tokens) == 0)
		field.Role, o.place = AsField, path{field, before.names + 1}
		if before.names < maxNesting { // whoever resolves a field recurses through those before it
			field.Of = before.last
		}
	case t.Value == "(" || t.Value == "[":
		o.open = append(o.open, before)
	case (t.Value == ")" || t.Value == "]") && n > 0:
		o.open, o.place = o.open[:n-1], o.open[n-1]
	}
}

// spell adds the token ahead to the type that it is part of, if any.
func (o *outliner) spell(s *splitter, tokens []lexer.Token) {
	t := s.ahead
	continues := s.angled() || s.typed && t.Value == "<" || len(tokens) > 0 && tokens[len(tokens)-1].Type == refToken
	if !continues {
		if !isType(t) && t.Type != refToken || s.suffixDepth > 0 {
			return
		}
		o.lastType = o.lastType[:0]
	}
	o.lastType = append(o.lastType, t.Value...)
	if t.Type == refToken || t.Value == "," {
		o.lastType = append(o.lastType, ' ')
	} else if isType(t) || t.Type == identToken {
		o.lastLeaf = t.Value
	}
}

func (o *outliner) add(t lexer.Token, first bool) *Occurrence {
	name := &Occurrence{Token: outlined(t, first), Role: AsValue, Within: o.within}
	o.Names = append(o.Names, name)
	return name
}

// The keywords that decide what the name after them is.
var (
	declaredAfter = map[string]DeclKind{"procedure": ProcedureDecl, "struct": RecordDecl, "#define": ConstantDecl, "type": NamedTypeDecl}
	roleAfter     = map[string]Role{"call": AsCallee, "uncall": AsCallee, "external": AsExternal, "error": AsText, "new": AsType}
)

// classify gives the name ahead, which follows tokens, its role.
func (o *outliner) classify(name *Occurrence, s *splitter, tokens []lexer.Token) {
	var previous lexer.Token
	if len(tokens) > 0 {
		previous = tokens[len(tokens)-1]
	}
	name.RecordOnly = keywordOf(previous) == "new" || previous.Value == "ref" && startsType(previous)
	kind, atTopLevel := declaredAfter[keywordOf(previous)]
	role, decided := roleAfter[keywordOf(previous)]
	if (s.keyword == "external" || s.keyword == "func" && !s.inValue) && s.typed && s.depth == 0 {
		kind, atTopLevel = FuncDecl, true
	}
	switch {
	case atTopLevel:
		o.within = name.Declare(kind)
		o.within.Extent.Start, o.within.Private = position(tokens[0]), tokens[0].Value == "private"
		if kind == FuncDecl {
			o.setType(o.within, s)
			o.within.Func = true
		}
	case decided:
		name.Role = role
	case s.amongTypeParams():
		name.Role = AsBound
		if s.peek(0).Type != identToken && o.within != nil {
			name.Declare(TypeParamDecl)
		}
	case s.ahead.Type == namedTypeToken || s.angled() || s.inFunc && !s.typed || s.keyword == "type":
		name.Role = AsType
	case s.ahead.Type == calleeToken:
		name.Role = AsFunc
	case s.typed && o.within != nil && words.Lookup(s.keyword).Role != words.Closes:
		o.declareVariable(name, s.keyword)
		o.setType(name.Declares, s)
	default:
		name.TypeFits = s.amongListed(previous) || s.amongLocals(previous) ||
			words.Lookup(keywordOf(previous)).Declares || keywordOf(previous) == "iterate"
	}
}

func (o *outliner) declareVariable(name *Occurrence, keyword string) {
	switch keyword {
	case "procedure", "func":
		name.Declare(ParamDecl)
	case "struct":
		name.Declare(FieldDecl)
	default:
		innermost := &o.blocks[len(o.blocks)-1]
		*innermost = append(*innermost, name.Declare(LocalDecl))
		if keyword == "var" {
			o.vars[name.Declares] = true
		}
	}
	name.Declares.ReadOnly, o.readOnly = o.readOnly, false
}

func (o *outliner) setType(d *Declaration, s *splitter) {
	d.Type, d.Leaf, d.Func = string(o.lastType), o.lastLeaf, s.inFunc
}

// begin starts a clause, and ends and opens the blocks that its first token does.
func (o *outliner) begin(first lexer.Token) {
	o.lastType, o.lastLeaf, o.readOnly, o.place, o.open = o.lastType[:0], "", false, path{}, o.open[:0]
	word := words.Lookup(keywordOf(first))
	if isTopLevel(word.Text) {
		o.leave(0, position(first))
		o.within = nil
	}
	var lasting []*Declaration
	if word.Text == "apply" {
		lasting = o.takeLasting()
	}
	if word.EndsBlock() && !word.Declares {
		o.leaveInnermost(position(first))
	}
	if len(o.blocks) == 0 {
		o.blocks = append(o.blocks, nil)
	}
	if word.Role == words.Opens || word.Role == words.Continues {
		o.blocks = append(o.blocks, lasting)
	}
}

// takeLasting takes from the first block of a within the variables that last through its
// second: the vars that are in no ancilla's scope, other than the name of its trail.
func (o *outliner) takeLasting() (lasting []*Declaration) {
	if len(o.blocks) < 2 {
		return nil
	}
	innermost := &o.blocks[len(o.blocks)-1]
	var ending []*Declaration
	outermost := true
	for _, local := range *innermost {
		outermost = outermost && o.vars[local]
		if outermost && local.Type != string(ast.Trail) {
			lasting = append(lasting, local)
		} else {
			ending = append(ending, local)
		}
	}
	*innermost = ending
	return lasting
}

// finish notes a clause once it is whole.
func (o *outliner) finish(c *rawClause) {
	for i, t := range c.tokens {
		o.Tokens = append(o.Tokens, outlined(t, i == 0))
	}
	if c.keyword() == "#include" && len(c.tokens) > 1 && c.tokens[1].Type == stringToken {
		o.Includes = append(o.Includes, outlined(c.tokens[1], false))
	}
	if word := words.Lookup(c.keyword()); word.EndsBlock() && word.Declares { // a delocal still names its variables
		o.leaveInnermost(c.End)
	}
	if o.within != nil {
		o.within.Extent.End = c.End
	}
}

// leaveInnermost ends a block, unless it is the procedure's body, which a stray fi does not end.
func (o *outliner) leaveInnermost(at ast.Pos) {
	if len(o.blocks) > 1 {
		o.leave(len(o.blocks)-1, at)
	}
}

// leave ends the scopes in all but so many of the open blocks.
func (o *outliner) leave(kept int, at ast.Pos) {
	for _, local := range slices.Concat(o.blocks[kept:]...) {
		local.Extent.End = at
	}
	o.blocks = o.blocks[:kept]
}
