package syntax

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/parser/ast"
)

// rawClause is a clause before the grammar has seen it. The last of a file has
// no tokens and holds the closing comments.
type rawClause struct {
	ast.Clause
	tokens []lexer.Token
	next   lexer.Token // the token after the clause
}

// first returns the range of the clause's first token.
func (c *rawClause) first() ast.Range {
	if len(c.tokens) == 0 {
		return c.Pos.Span(1)
	}
	return span(c.tokens[0])
}

// keyword returns the keyword or type that the clause starts with, or "".
func (c *rawClause) keyword() string {
	if tokens := c.withoutPrivate(); len(tokens) > 0 && (isWord(tokens[0]) || tokens[0].Type == directiveToken) {
		return tokens[0].Value
	}
	return ""
}

func (c *rawClause) withoutPrivate() []lexer.Token {
	if len(c.tokens) > 1 && c.tokens[0].Type == keywordToken && c.tokens[0].Value == "private" {
		return c.tokens[1:]
	}
	return c.tokens
}

// splitter cuts the token stream into clauses. Line ends mean nothing in Janus,
// except after a directive, but two tokens show whether a clause starts between them.
type splitter struct {
	lookahead
	clauseState
	ahead   lexer.Token
	endLine int // of the last token or comment that was claimed

	hiding

	misnomers []misnomer // not yet reported
	outliner  *outliner  // if not nil, it sees every token once its meaning is settled

	renamed map[ast.Pos]string // see ParseRenaming
}

func newSplitter(text string, r *reporter, hidden []string) *splitter {
	s := &splitter{lookahead: newLookahead(text, r), hiding: hiding{hidden: hidden}}
	s.advance()
	return s
}

func (s *splitter) clause() *rawClause {
	c := &rawClause{Clause: ast.Clause{Pos: position(s.ahead)}, tokens: make([]lexer.Token, 0, 12)}
	s.claimAbove(c)
	s.clauseState = clauseState{}
	operators, joints, choices := 0, 0, 0
	for !s.ahead.EOF() && !s.ends(c.tokens) {
		s.claimInside(c, joints)
		if s.ahead.Type == identToken {
			if s.atForeignRecord() {
				s.otherDialect(span(s.ahead), recordHint)
			}
			s.ahead.Type = s.meaning(c.tokens)
			s.noteName()
		}
		if s.outliner != nil {
			s.outliner.see(s, c.tokens)
		}
		t := s.ahead
		if name, ok := s.renamed[position(t)]; ok {
			t.Value = name
		}
		if slices.Contains(ast.Joints, t.Value) {
			joints++
		}
		if keywordOf(t) == "procedure" || keywordOf(t) == "func" && len(c.tokens) == 0 {
			s.inScope = nil
		}
		s.follow(c.tokens, t)
		if t.Type == operatorToken && len(c.tokens) > 0 && endsValue(c.tokens[len(c.tokens)-1]) {
			operators++
		}
		if t.Value == "?" {
			choices++
		}
		switch {
		case s.depth > maxNesting+1 || choices > maxNesting: // a call's own parentheses are no level
			s.tooDeep(span(t))
		case operators > maxOperators:
			s.fatal(c.first(), "this statement has more than the limit of %d operators", maxOperators)
		case len(c.tokens) == maxClauseTokens:
			s.fatal(c.first(), "this statement is longer than the limit of %d tokens", maxClauseTokens)
		}
		if (s.inSignature() && s.depth == 1 || s.keyword == "external") && len(c.tokens) > 2 && c.tokens[len(c.tokens)-3].Type == identToken {
			c.tokens = append(c.tokens, t) // "func int f(int)" has no cast
		} else {
			c.tokens = appendToken(c.tokens, t)
		}
		s.endLine, c.End = t.Pos.Line, span(t).End
		s.advance()
	}
	if s.stopped {
		c.tokens = nil
	}
	c.next = s.ahead
	s.noteClause(c)
	s.claimBeside(c)
	return c
}

// appendToken joins "(", a type and ")" into a cast.
func appendToken(tokens []lexer.Token, t lexer.Token) []lexer.Token {
	if n := len(tokens); t.Value == ")" && n >= 2 && tokens[n-1].Type == typeToken && tokens[n-2].Value == "(" {
		pos := tokens[n-2].Pos
		if pos.Line == t.Pos.Line {
			pos.Offset = span(t).End.Col - pos.Column
		}
		return append(tokens[:n-2], lexer.Token{Type: castToken, Value: "(" + tokens[n-1].Value + ")", Pos: pos})
	}
	return append(tokens, t)
}

// ends reports whether the token ahead is no part of the clause that has these tokens.
func (s *splitter) ends(tokens []lexer.Token) bool {
	switch {
	case len(tokens) == 0 || s.keyword == "private":
		return false
	case s.ahead.Type == directiveToken:
		return true
	case tokens[0].Type == directiveToken:
		return s.ahead.Pos.Line > tokens[0].Pos.Line
	case s.atRecord() || s.depth > 0 && s.atPrivate() || s.atExternalFunc(tokens[len(tokens)-1]) || s.atNextFunc(tokens[len(tokens)-1]): // whatever was left unfinished
		return true
	case s.keyword == "type":
		return s.endsTypeDecl(tokens)
	case s.keyword == "external" && len(tokens) == 2, s.keyword == "func" && len(tokens) == 1, tokens[len(tokens)-1].Type == refToken: // a type follows
		if s.ahead.Type == typeToken {
			return false
		}
	case s.keyword == "while" && keywordOf(s.ahead) == "do" && keywordOf(tokens[len(tokens)-1]) != "do":
		return false
	}
	return startsClause(tokens[len(tokens)-1], s.ahead, s.depth) || isIncrement(tokens, s.depth)
}

// startsClause reports whether a clause starts between two tokens, inside so many brackets.
func startsClause(previous, t lexer.Token, depth int) bool {
	word := words.Lookup(keywordOf(t))
	switch {
	case words.Lookup(keywordOf(previous)).Last:
		return true
	case t.Type == typeToken || word.Declares && word.Role == words.Simple: // a declaration, which may be part of a clause
		return depth <= 0 && previous.Value != "," && previous.Value != "iterate" && !words.Lookup(keywordOf(previous)).Declares
	case t.Type == keywordToken:
		return word.StartsClause()
	}
	return t.Type == identToken && depth <= 0 && endsValue(previous)
}

// isIncrement recognises "x++" and "a[i]--", so that the mistake does not
// swallow the next statement as its operand.
func isIncrement(tokens []lexer.Token, depth int) bool {
	const longest = 32
	n := len(tokens)
	return 3 <= n && n <= longest && depth == 0 && tokens[0].Type == identToken && tokens[n-1].Value == tokens[n-2].Value &&
		(tokens[n-1].Value == "+" || tokens[n-1].Value == "-") && !slices.ContainsFunc(tokens, isChange)
}

func endsValue(t lexer.Token) bool {
	switch t.Value {
	case ")", "]", "}":
		return true
	}
	if words.Lookup(keywordOf(t)).Role == words.Literal {
		return true
	}
	return t.Type == identToken || t.Type == fieldToken || t.Type == numberToken || t.Type == floatToken || t.Type == stringToken
}

func lastLineOf(c ast.Comment) int { return c.Pos.Line + strings.Count(c.Text, "\n") }

// claimAbove gives the clause the comments before it, and notes the blank lines.
func (s *splitter) claimAbove(c *rawClause) {
	c.Above, s.comments = s.comments, nil
	below := c.Pos.Line
	for i, comment := range slices.Backward(c.Above) {
		c.Above[i].GapBelow = below > lastLineOf(comment)+1
		below = comment.Pos.Line
	}
	c.Gap = below > s.endLine+1
}

// claimInside gives the clause the comments and line ends before its next token.
// Away from a joint, and in an iterate, whose parts inversion reorders, a line
// end is dropped and a comment moves above the clause.
func (s *splitter) claimInside(c *rawClause, joints int) {
	comments := s.comments
	s.comments = nil
	if len(c.tokens) == 0 || len(comments) == 0 && s.ahead.Pos.Line == s.endLine {
		return
	}
	follows := slices.Contains([]string{",", "(", "{", "&&", "||"}, c.tokens[len(c.tokens)-1].Value)
	leads := slices.Contains([]string{",", ")", "}", "&&", "||"}, s.ahead.Value)
	if !follows && !leads || c.keyword() == "iterate" {
		c.Above = append(c.Above, comments...)
		return
	}
	lineEnd, line := ast.Break{Joints: joints, BeforeNext: !follows}, s.endLine
	for _, comment := range comments {
		if comment.Pos.Line > line {
			c.Inside = append(c.Inside, lineEnd)
		}
		c.Inside, line = append(c.Inside, ast.Break{Joints: joints, BeforeNext: !follows, Comment: comment.Text}), lastLineOf(comment)
	}
	if s.ahead.Pos.Line > line {
		c.Inside = append(c.Inside, lineEnd)
	}
}

// claimBeside gives the clause the comments that follow on its line.
func (s *splitter) claimBeside(c *rawClause) {
	for len(s.comments) > 0 && s.comments[0].Pos.Line == s.endLine {
		c.Beside = append(c.Beside, s.comments[0])
		s.endLine = lastLineOf(s.comments[0])
		s.comments = s.comments[1:]
	}
}
