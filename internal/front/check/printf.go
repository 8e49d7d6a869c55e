package check

import (
	"strings"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// SplitFormat returns the text around the arguments of a print statement: one
// piece more than it has verbs. A % at the very end has the verb 0.
func SplitFormat(s *ast.Print) (texts []string, verbs []rune) {
	if !s.Formatted {
		return []string{s.Text.Value}, nil
	}
	var text strings.Builder
	for rest := s.Text.Value; ; {
		plain, after, found := strings.Cut(rest, "%")
		text.WriteString(plain)
		if !found {
			return append(texts, text.String()), verbs
		}
		verb, size := utf8.DecodeRuneInString(after)
		rest = after[size:]
		if verb == '%' {
			text.WriteByte('%')
			continue
		}
		if size == 0 {
			verb = 0
		}
		texts, verbs = append(texts, text.String()), append(verbs, verb)
		text.Reset()
	}
}

var verbWants = map[rune]string{'d': "an integer", 'b': "a condition", 'a': "an array", 't': "a stack", 's': "a text or an array of char", 'q': "a text", 'g': "a float"}

func (p *procChecker) printf(s *ast.Print) {
	const known = "printf knows %d (integer), %g (float), %b (bool), %a (array), %t (stack), %s (text or string), %q (text in quotes) and %%"
	_, verbs := SplitFormat(s)
	for _, verb := range verbs {
		if verb == 0 {
			p.errorf(s.Text.Range(), "the format ends in a lone %%; %s", known)
			return
		} else if verbWants[verb] == "" {
			p.errorf(s.Text.Range(), "the format has the unknown verb %q; %s", "%"+string(verb), known)
			return
		}
	}
	if len(verbs) != len(s.Args) {
		p.errorf(s.Text.Range(), "the format needs %s, but is given %d", diag.Count(len(verbs), "value"), len(s.Args))
		return
	}
	for i, arg := range s.Args {
		t, verb := p.infer(arg), verbs[i]
		if verb == 'd' {
			t = p.asNumber(arg, t)
		}
		if t == fraction || t == untyped && verb == 'g' {
			t = f64Type
			p.settleFloat(arg, t)
		}
		p.noteHandedOut(t)
		p.settle(arg, intType)
		p.settle(arg, types.StackOf(intType))
		fits := verb == 'd' && t.IsInteger() || verb == 'b' && t == boolType || verb == 'a' && t.IsArray() || verb == 't' && t.Kind == types.Stack
		fits = fits && !t.IsOpaque() || verb == 'g' && t.IsFloat() || verb == 'q' && t == textType || verb == 's' && (t == textType || t == types.ArrayOf(types.Of(types.U8), 1))
		if !fits && t != invalid {
			p.errorf(ast.RangeOf(arg), "%%%c prints %s, but %s is %s", verb, verbWants[verb], format.Quote(arg), describe(t))
		}
	}
}

// AsPrint returns the print statement that writes what an error statement says. Without values,
// its text is no format.
func AsPrint(s *ast.Fail) *ast.Print {
	return &ast.Print{Clause: s.Clause, Formatted: len(s.Args) > 0, Text: s.Text, Args: s.Args}
}
