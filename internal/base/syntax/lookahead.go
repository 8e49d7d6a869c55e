package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/parser/ast"
)

// scanned is a token with the comments before it.
type scanned struct {
	token    lexer.Token
	comments []ast.Comment
}

// lookahead shows tokens before they are read.
type lookahead struct {
	*reporter
	scanner  scanner
	queue    []scanned
	comments []ast.Comment // passed and not yet claimed
}

func newLookahead(text string, r *reporter) lookahead {
	return lookahead{reporter: r, scanner: scanner{reporter: r, text: text, pos: ast.Pos{Line: 1, Col: 1}}}
}

// peek returns the token that read would give after n others.
func (l *lookahead) peek(n int) lexer.Token {
	for len(l.queue) <= n {
		t := l.scanner.next()
		l.queue, l.scanner.comments = append(l.queue, scanned{t, l.scanner.comments}), nil
	}
	return l.queue[n].token
}

func (l *lookahead) read() lexer.Token {
	t := l.peek(0)
	l.comments = append(l.comments, l.queue[0].comments...)
	l.queue = l.queue[:copy(l.queue, l.queue[1:])] // it is short
	return t
}

// unread makes t the next token.
func (l *lookahead) unread(t lexer.Token) { l.queue = slices.Insert(l.queue, 0, scanned{token: t}) }
