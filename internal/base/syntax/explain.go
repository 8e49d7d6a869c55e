package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/words"
)

const (
	globalsDialect = "global variables and procedures without parentheses belong to the classic dialect, and one file cannot mix the two; " +
		"here write procedure p(int x), and declare variables in procedure main()"
	cStyleDialect = "this is the C-style dialect of Janus, which janus2go does not read; write procedure main(), without braces"
)

// explain reports a clause that the grammar refused at tokens[misfit].
func (p *fileParser) explain(c *rawClause, misfit int) {
	first, last := c.tokens[0], c.tokens[len(c.tokens)-1]
	switch {
	case first.Value == "procedure" && len(c.tokens) == 2 && last.Type == identToken && !p.lines[last.Pos.Line]: // a stray character may have cut the name short
		p.otherDialect(c.first(), globalsDialect)
		return
	case len(c.tokens) == 1 && first.Value == "struct":
		p.errorf(c.first(), recordHint)
		return
	case len(c.tokens) == 1 && first.Value == "private":
		p.errorf(c.first(), privateHint)
		return
	case len(c.tokens) == 1 && first.Value == "void", first.Value == "procedure" && last.Value == "{":
		p.otherDialect(c.first(), cStyleDialect)
		return
	}
	if at, hint := dataHabit(c.tokens, misfit, c.next); hint != "" {
		p.errorf(span(at), "%s", hint)
		return
	}
	if hint := cmp.Or(habitHint(c.tokens, misfit), mistakenType(first)); hint != "" {
		p.errorf(c.first(), "%s", hint)
		return
	}
	read, found := c.tokens[:misfit], c.next
	if misfit < len(c.tokens) {
		found = c.tokens[misfit]
	}
	endsLine := misfit == len(c.tokens) && (found.EOF() || found.Pos.Line > last.Pos.Line)
	// An unfinished line takes the start of an update on the next for its own end.
	if i := slices.IndexFunc(read, func(t lexer.Token) bool { return t.Pos.Line == found.Pos.Line }); isChange(found) && i > 0 && read[i].Type == identToken {
		read, endsLine = read[:i], true
	}
	at := span(found)
	if endsLine { // what is missing belongs to the end of this line, not the start of the next
		last = read[len(read)-1]
		found, at = lexer.Token{Type: lexer.EOF}, span(last).End.Span(1)
	}
	if len(read) > 1 && c.keyword() == "procedure" && first.Value == "private" {
		read = read[1:]
	}
	p.errorf(at, "%s", cmp.Or(describeDataMisfit(read, found), p.describeMisfit(read, found)))
}

// mistakenType explains a word that stands as a type does, but is more likely
// meant to start a statement.
func mistakenType(t lexer.Token) string {
	switch {
	case t.Type != namedTypeToken:
		return ""
	case t.Value == "struct":
		return recordHint
	case t.Value == "private":
		return privateHint
	}
	return diag.NotAType(t.Value)
}

// describeDataMisfit is describeMisfit for fields, angle brackets, func
// parameters and directives. For anything else it gives "".
func describeDataMisfit(read []lexer.Token, found lexer.Token) string {
	if len(read) == 0 {
		return ""
	}
	var state clauseState
	for i, t := range read {
		state.follow(read[:i], t)
	}
	first, previous := read[0].Value, read[len(read)-1]
	inFields := state.keyword == "struct" && unclosed(read) == "}"
	switch {
	case found.Value == "." && previous.Type == numberToken:
		return "a float has a digit after its point; write " + clip(previous.Value) + ".0"
	case found.Value == "." && endsValue(previous):
		return "a field's name is missing after ."
	case found.Type == fieldToken && (previous.Type == namedTypeToken || previous.Type == identToken && (state.angled() || state.inFunc || keywordOf(read[max(len(read)-2, 0)]) == "new")):
		return qualifiedHint(previous, found)
	case state.keyword == "type" && found.Type == fieldToken && len(read) == 3:
		return fmt.Sprintf("a Janus type has no package; write only type %s here, and type %[1]s = %s%s in your Go package", clip(read[1].Value), clip(previous.Value), clip(found.Value))
	case state.keyword == "type" && len(read) == 1:
		return found.Value + " is a keyword and cannot be a name"
	case state.keyword == "type":
		return "a type is declared as in type Cents i64, with an integer, a float, bool or text as its base, or as in type Stamp, with none"
	case keywordOf(previous) == "new":
		return "new makes only records; put the " + found.Value + " in a struct"
	case len(read) > 1 && keywordOf(read[len(read)-2]) == "new":
		return "new takes only a record's name, as in p := new " + clip(previous.Value) + "; the record starts as zero"
	case found.Type == stringToken && previous.Value == "(" && slices.Contains([]string{"size", "empty", "top"}, keywordOf(read[max(len(read)-2, 0)])):
		return read[len(read)-2].Value + " takes a variable, not a literal"
	case found.Value == "(" && previous.Type == fieldToken:
		return "a field cannot be called; only a func can"
	case found.Type == calleeToken && previous.Value == "not":
		return diag.ForeignOperator(previous.Value)
	case state.keyword == "func" && !state.inValue:
		return describeFuncMisfit(read, found)
	case state.keyword == "func" && (found.Value == "{" || found.Value == "if"):
		return funcHint
	case state.amongTypeParams():
		return "type parameters are written as in procedure p<ordered T, comparable U, E>(…)"
	case state.angled() && innermostAngled(read) == "map":
		return mapHint
	case state.angled():
		return "a stack's type is written as in stack<u8>, with the one type of its items"
	case found.Value == "<" && isType(previous):
		return "only stack and map take types in <>"
	case state.typed && (previous.Type == operatorToken || previous.Value == "]") && !isWord(found):
		return "a name is missing after " + previous.Value
	case state.keyword == "external":
		return "an external func is declared as in external func int compare(Big, Big), with only types in its parentheses"
	case state.inFunc || state.keyword == "procedure" && state.depth == 1 && found.Value == "(" && previous.Type == identToken:
		return "a func parameter is written as in func int compare(E, K), with only types in its parentheses"
	case first == "#define" && len(read) == 1 && isWord(found):
		return found.Value + " is a keyword and cannot be a name"
	case first == "#include", first == "#define" && len(read) <= 2:
		return "write " + words.Lookup(first).Form
	case state.keyword == "struct" && len(read) <= 2:
		return recordHint
	case inFields && found.Value == "=":
		return "a field has no initialiser; it starts as zero"
	case inFields && endsValue(previous) && (isType(found) || found.Type == identToken):
		return "a comma is missing before " + clip(found.Value)
	case inFields && found.EOF() && !state.typed:
		return "} is missing here"
	case inFields && (previous.Value == "{" || previous.Value == ","):
		return "a field is a type and a name, as in int x"
	}
	return ""
}

// habitHint recognises a statement that starts with a name and is written as in C or Go.
func habitHint(tokens []lexer.Token, misfit int) string {
	name := tokens[0].Value
	if tokens[0].Type != identToken || slices.ContainsFunc(tokens[:misfit], isChange) {
		return ""
	}
	if hint := diag.Habit(name); hint != "" {
		return hint
	}
	// After a whole condition, "or" starts a clause. But these are legal names too.
	if hint := diag.ForeignOperator(name); hint != "" && (len(tokens) == 1 || tokens[1].Type == numberToken || tokens[1].Value == "(" && (name == "and" || name == "or")) {
		return hint
	}
	name = clip(name)
	if len(tokens) == 1 {
		return fmt.Sprintf("%s alone is not a statement%s", name, diag.DidYouMean(name, slices.Values(slices.Concat(words.Statements, words.Types))))
	}
	if misfit == len(tokens) || unclosed(tokens[:misfit]) != "" {
		return ""
	}
	if last := tokens[max(misfit-1, 0)]; last.Type == fieldToken {
		name += strings.Repeat("…", min(misfit-2, 1)) + clip(last.Value)
	} else if misfit > 1 {
		name += "[…]"
	}
	switch op := tokens[misfit].Value; {
	case op == "=":
		return fmt.Sprintf("Janus has no assignment with =, which compares; update with %s += …, -= or ^=, or write %[1]s := …, which saves the old value on a trail", name)
	case (op == "+" || op == "-") && misfit+1 < len(tokens) && tokens[misfit+1].Value == op:
		return fmt.Sprintf("Janus has no %s%s; write %s %s= 1", op, op, name, op)
	case tokens[misfit].Type == markToken && strings.HasSuffix(op, "="):
		return fmt.Sprintf("Janus has no %s, which cannot be undone; the updates are +=, -=, ^=, *= and /=", op)
	case op == "(" && misfit == 1:
		if misspelt := diag.DidYouMean(name, slices.Values(words.Statements)); misspelt != "" && len(name) > 3 {
			return fmt.Sprintf("%s is not a statement%s", name, misspelt)
		}
		return fmt.Sprintf("a call needs its keyword; write call %s(…)", name)
	}
	return ""
}

func isChange(t lexer.Token) bool { return t.Type == updateToken || t.Value == "<=>" }

func count(tokens []lexer.Token, mark string) (n int) {
	for _, t := range tokens {
		if t.Value == mark {
			n++
		}
	}
	return n
}

// unclosed returns the bracket that would close the innermost open one, or "".
func unclosed(tokens []lexer.Token) string {
	var wanted []string
	for _, t := range tokens {
		if i := strings.Index("([{", t.Value); i >= 0 && len(t.Value) == 1 {
			wanted = append(wanted, ")]}"[i:i+1])
		} else if len(wanted) > 0 && t.Value == wanted[len(wanted)-1] {
			wanted = wanted[:len(wanted)-1]
		}
	}
	if len(wanted) == 0 {
		return ""
	}
	return wanted[len(wanted)-1]
}

// describeMisfit says what should have followed the tokens that were read.
func (p *fileParser) describeMisfit(read []lexer.Token, found lexer.Token) string {
	where := "before " + clip(found.Value)
	if found.EOF() {
		where = "here"
	}
	if len(read) == 0 {
		if found.Value == "{" || found.Value == "}" {
			return bracesHint
		}
		return fmt.Sprintf("a statement cannot start with %s", clip(found.Value))
	}
	keyword, previous, closer := read[0].Value, read[len(read)-1], unclosed(read)
	wantsName := isType(previous) || slices.Contains([]string{"procedure", "call", "uncall", "external"}, previous.Value)
	switch {
	case previous.Type == operatorToken && diag.ForeignOperator(previous.Value+found.Value) != "":
		return diag.ForeignOperator(previous.Value + found.Value)
	case endsValue(previous) && keyword != "procedure" && diag.ForeignOperator(found.Value) != "":
		return diag.ForeignOperator(found.Value)
	case previous.Value == "not" && (found.Type == identToken || found.Value == "(" || found.Value == "empty"):
		return diag.ForeignOperator(previous.Value)
	case found.Value == "[" && (previous.Value == "=" || closer == "}" && !endsValue(previous)):
		return "a list goes in braces, as in {1, 2, 3}"
	case found.Value == "[" && (keyword == "procedure" || keyword == "local" || keyword == "delocal") && slices.Contains([]string{"(", ",", keyword}, previous.Value):
		return "an array's brackets follow its name, as in int a[]"
	case (keyword == "print" || keyword == "printf") && len(read) <= 2 && (found.Type == identToken || previous.Value == "(" && !found.EOF() && found.Value != ")"):
		return fmt.Sprintf(`%s needs a string; to see a value write show(x), or printf("%%d", x)`, keyword)
	case keywordOf(read[0]) == "var" && found.Type == identToken && (len(read) == 1 || previous.Value == "," && closer == ""):
		return untypedVarHint(found.Value)
	case found.Value == "," && closer == "]":
		return "each index has its own brackets, as in m[i][j]"
	case found.Value == "," && closer == "" && isType(read[0]):
		return fmt.Sprintf("each variable has its own type and no comma, as in %s x  %[1]s y", keyword)
	case wantsName && isWord(found):
		return fmt.Sprintf("%s is a keyword and cannot be a name", found.Value)
	case wantsName:
		return fmt.Sprintf("a name is missing after %s", previous.Value)
	case closer == "" && (found.Value == "{" || found.Value == "}") && !isChange(previous):
		return bracesHint
	case previous.Value == "<=>":
		return "<=> swaps two variables or elements; one is missing " + where
	case previous.Type == operatorToken || previous.Type == castToken || isChange(previous) || slices.Contains([]string{"!", "~", "[", "?", ":"}, previous.Value):
		return fmt.Sprintf("a value is missing after %s", previous.Value)
	case count(read, "?") > count(read, ":"):
		return ": is missing " + where + "; write condition ? value : value"
	case previous.Type == identToken && found.Value == "(":
		return fmt.Sprintf("%s(…) cannot stand here, where a variable, an element or a field must", clip(previous.Value))
	case looksLikeCast(read, found):
		return fmt.Sprintf("an operator is missing %s; if (%s) is meant as a cast, name its base type instead, as in (i64) x", where, clip(read[len(read)-2].Value))
	case closer != "" && endsValue(previous) && keyword != "procedure" && (found.Type == identToken || found.Type == calleeToken || found.Type == numberToken || found.Type == floatToken) && found.Pos.Line == previous.Pos.Line:
		return fmt.Sprintf("a comma, an operator or %s is missing %s", closer, where)
	case closer != "" && endsValue(previous) && found.Value != closer && found.Value != "," && found.Type != typeToken:
		return fmt.Sprintf("%s is missing %s", closer, where)
	case keyword == "if" && endsValue(previous) && closer == "" && found.Type != markToken && found.Type != updateToken:
		return "then is missing " + where
	case keywordOf(read[0]) == "while" && endsValue(previous) && closer == "" && found.Type != markToken && found.Type != updateToken:
		return "do is missing " + where + "; write " + words.Lookup(keyword).Form
	case read[0].Type == identToken && !slices.ContainsFunc(read, isChange):
		return "an update (+=, -=, ^=, *=, /=), := or <=> is missing " + where
	}
	message := fmt.Sprintf("%s does not belong here", clip(found.Value))
	if found.EOF() {
		message = "the statement is not finished"
	}
	if form := words.Lookup(keyword).Form; form != "" && !p.alone {
		message += "; write " + form
	}
	return message
}

// looksLikeCast reports whether what was read ends in "(Name)", with a name to follow.
func looksLikeCast(read []lexer.Token, found lexer.Token) bool {
	n := len(read)
	return n > 3 && found.Type == identToken && read[n-1].Value == ")" && read[n-2].Type == identToken && read[n-3].Value == "(" &&
		slices.Contains([]string{"(", ","}, read[n-4].Value)
}

func untypedVarHint(name string) string {
	return fmt.Sprintf("a type is missing before %s; write var int %[1]s = value", clip(name))
}

const (
	mapHint     = "a map's type is written as in map<text, int>, with the types of its keys and its values"
	bracesHint  = "Janus has no braces around blocks; write if … then … end, or while … do … end"
	recordHint  = "a record is declared as in struct Name { int x, int a[4] }, and a variable of it as in Name v"
	privateHint = "private stands only before the word procedure"
)
