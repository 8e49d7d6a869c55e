package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/parser/ast"
)

// A table of data is one huge clause, whose shape is never seen twice, and on which participle
// spends kilobytes a token. Its items have few shapes, though, so they are parsed apart:
//
//	int a[] = {1, -2, 3}   is parsed as   int a[] = {}   int _ = 1   int _ = -2   int _ = 3

// itemPrefix makes a clause of an item.
var itemPrefix = []lexer.Token{{Type: typeToken, Value: "int"}, {Type: identToken, Value: "_"}, {Type: operatorToken, Value: "="}}

// listItem is a value, or a list in braces, that was parsed apart from its clause.
type listItem struct {
	start, end int          // its tokens in the whole clause
	value      *initialiser // nil for a list
	items      []listItem
}

// longLists holds the lists that were taken out of a clause.
type longLists struct {
	whole   []lexer.Token
	byBrace map[int]listItem // by the index of the { in the shortened clause
	scratch []lexer.Token
}

// parseLong is parseClause for a clause of more than longestShape tokens. The syntax
// refers to the shortened tokens. It is nil if the clause has no list or is wrong: then only
// a parse of the whole can say which token does not fit.
func parseLong(whole []lexer.Token) (syntax *clauseSyntax, shortened []lexer.Token, lists longLists) {
	lists = longLists{whole: whole, byBrace: map[int]listItem{}}
	for i := 0; i < len(whole); i++ {
		if whole[i].Value == "{" && i >= len(itemPrefix) && whole[i-1].Value == "=" {
			list, ok := lists.read(i)
			if !ok {
				return nil, nil, longLists{}
			}
			lists.byBrace[len(shortened)] = list
			shortened = append(shortened, whole[i])
			i = list.end - 1 // the }
		}
		shortened = append(shortened, whole[i])
	}
	if len(lists.byBrace) > 0 {
		syntax, _ = parseClause(shortened)
	}
	return syntax, shortened, lists
}

func (l *longLists) is(i int, mark string) bool { return i < len(l.whole) && l.whole[i].Value == mark }

// read parses the item that starts at a token.
func (l *longLists) read(start int) (list listItem, ok bool) {
	if !l.is(start, "{") {
		return l.readValue(start)
	}
	list.start = start
	next := start + 1
	for more := !l.is(next, "}"); more; {
		item, ok := l.read(next)
		if !ok {
			return list, false
		}
		list.items, next = append(list.items, item), item.end
		more = l.is(next, ",")
		if more {
			next++
		}
	}
	list.end = next + 1
	return list, l.is(next, "}")
}

func (l *longLists) readValue(start int) (item listItem, ok bool) {
	end := start
	for depth := 0; end < len(l.whole) && !l.is(end, "}") && (depth > 0 || !l.is(end, ",")); end++ {
		switch l.whole[end].Value {
		case "(", "[":
			depth++
		case ")", "]":
			depth--
		}
	}
	l.scratch = append(append(l.scratch[:0], itemPrefix...), l.whole[start:end]...)
	syntax, _ := parseClause(l.scratch)
	if syntax == nil {
		return item, false
	}
	return listItem{start: start, end: end, value: syntax.Decl.Value}, true
}

// listItem builds the tree of an item of the clause last taken.
func (p *fileParser) listItem(item listItem) ast.Expr {
	whole := p.lists.whole
	if item.value != nil {
		// The value's indices count from its prefix, whose tokens are never asked for.
		shortened := p.taken
		p.taken = whole[item.start-len(itemPrefix):]
		value := p.initialiser(item.value)
		p.taken = shortened
		return value
	}
	list := &ast.List{Pos: position(whole[item.start]), End: span(whole[item.end-1]).End}
	for _, inner := range item.items {
		list.Items = append(list.Items, p.listItem(inner))
	}
	return list
}
