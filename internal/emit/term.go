package emit

import "strings"

// term is a Go expression. It prints itself with gofmt's spacing, which depends on
// how deep an operator lies; running gofmt instead would be half of gen's time.
type term struct {
	form  form
	text  string // a name, a literal or an operator
	parts []*term
	level int

	// untyped says that it takes its type from its context, as 5 and 1 << i do.
	untyped bool
}

type form uint8

const (
	atomForm      form = iota
	unaryForm          // text parts[0]
	binaryForm         // parts[0] text parts[1]
	parenForm          // (parts[0])
	suffixForm         // parts[0] text, for ".Name" and "..."
	indexForm          // parts[0][parts[1]]
	callForm           // parts[0](parts[1:])
	compositeForm      // text{parts}
)

// Go's precedence levels, loosest first.
const (
	orLevel = iota + 1
	andLevel
	compareLevel
	addLevel
	mulLevel
	unaryLevel
	primaryLevel
)

func primary(f form, text string, parts ...*term) *term {
	return &term{form: f, text: text, parts: parts, level: primaryLevel}
}

func atom(text string) *term                     { return primary(atomForm, text) }
func composite(typ string, items ...*term) *term { return primary(compositeForm, typ, items...) }

func unary(operator string, x *term) *term {
	return &term{form: unaryForm, text: operator, parts: []*term{x.atLeast(unaryLevel)}, level: unaryLevel, untyped: x.untyped}
}

func binary(x *term, operator string, level int, y *term) *term {
	return &term{form: binaryForm, text: operator, parts: []*term{x.atLeast(level), y.atLeast(level + 1)}, level: level}
}

func (t *term) atLeast(level int) *term {
	if t.level < level {
		return primary(parenForm, "", t)
	}
	return t
}

func (t *term) dot(name string) *term { return primary(suffixForm, "."+name, t.atLeast(primaryLevel)) }
func (t *term) index(i *term) *term   { return primary(indexForm, "", t, i) }
func (t *term) call(args ...*term) *term {
	return primary(callForm, "", append([]*term{t}, args...)...)
}

func (t *term) String() string { return join(1, t) }

// join prints a list. gofmt counts depth from 1.
func join(depth int, terms ...*term) string {
	if len(terms) == 1 && terms[0].form == atomForm {
		return terms[0].text
	}
	var out strings.Builder
	printList(&out, terms, depth)
	return out.String()
}

func printList(out *strings.Builder, terms []*term, depth int) {
	for i, t := range terms {
		if i > 0 {
			out.WriteString(", ")
		}
		t.print(out, depth)
	}
}

func (t *term) print(out *strings.Builder, depth int) {
	enclose := func(open string, terms []*term, depth int, close string) {
		out.WriteString(open)
		printList(out, terms, depth)
		out.WriteString(close)
	}
	switch t.form {
	case atomForm:
		out.WriteString(t.text)
	case unaryForm:
		enclose(t.text, t.parts, depth, "")
	case binaryForm:
		t.parts[0].print(out, t.leftDepth(depth))
		if t.isSpaced(depth) {
			enclose(" "+t.text+" ", t.parts[1:], depth+1, "")
		} else {
			enclose(t.text, t.parts[1:], depth+1, "")
		}
	case parenForm:
		enclose("(", t.parts, max(1, depth-1), ")")
	case suffixForm:
		enclose("", t.parts, depth, t.text)
	case indexForm:
		t.parts[0].print(out, 1)
		enclose("[", t.parts[1:], depth+1, "]")
	case callForm:
		t.parts[0].print(out, t.argumentDepth(depth))
		enclose("(", t.parts[1:], t.argumentDepth(depth), ")")
	case compositeForm:
		enclose(t.text+"{", t.parts, 1, "}")
	}
}

// isSpaced reports whether t is an operation with spaces round its operator.
func (t *term) isSpaced(depth int) bool { return t.form == binaryForm && t.level < t.cutoff(depth) }

func (t *term) leftDepth(depth int) int {
	if left := t.parts[0]; left.form == binaryForm && left.level == t.level {
		return depth
	}
	return depth + 1
}

func (t *term) argumentDepth(depth int) int {
	if len(t.parts) > 2 {
		return depth + 1
	}
	return depth
}

// cutoff returns the tightest level whose operators lose their spaces.
func (t *term) cutoff(depth int) int {
	adds, multiplies, clash := t.survey()
	switch {
	case clash > 0:
		return clash + 1
	case depth > 1:
		return addLevel
	case adds && multiplies:
		return mulLevel
	}
	return unaryLevel
}

// survey looks at the operators that no parentheses hide. clash is the tightest
// level at which one would run into a sign, as in "x - -y".
func (t *term) survey() (adds, multiplies bool, clash int) {
	adds, multiplies = t.level == addLevel, t.level == mulLevel
	for _, part := range t.parts {
		if part.form == binaryForm {
			a, m, c := part.survey()
			adds, multiplies, clash = adds || a, multiplies || m, max(clash, c)
		}
	}
	if right := t.parts[1]; right.form == unaryForm && (t.text+right.text == "--" || t.text+right.text == "&^") {
		clash = max(clash, t.level)
	}
	return adds, multiplies, clash
}

// pieces cuts t's text where a line may end: after the commas of a call or a
// composite, the operators of a chain of && or ||, or that of a call's only argument.
func (t *term) pieces(depth int) []string {
	switch {
	case t.form == binaryForm && t.level <= andLevel:
		left := []string{join(t.leftDepth(depth), t.parts[0])}
		if t.parts[0].level == t.level {
			left = t.parts[0].pieces(depth)
		}
		return append(enclosed("", left, " "+t.text), join(depth+1, t.parts[1]))
	case t.form == callForm && len(t.parts) == 2 && t.parts[1].isSpaced(depth):
		x := t.parts[1]
		return []string{join(depth, t.parts[0]) + "(" + join(x.leftDepth(depth), x.parts[0]) + " " + x.text, join(depth+1, x.parts[1]) + ")"}
	case t.form == callForm:
		depth = t.argumentDepth(depth)
		return enclosed(join(depth, t.parts[0])+"(", listPieces(depth, t.parts[1:]), ")")
	case t.form == compositeForm:
		return enclosed(t.text+"{", listPieces(1, t.parts), "}")
	}
	return []string{join(depth, t)}
}

func listPieces(depth int, terms []*term) []string {
	pieces := make([]string, len(terms))
	for i, t := range terms {
		if pieces[i] = join(depth, t); i < len(terms)-1 {
			pieces[i] += ","
		}
	}
	return pieces
}

func enclosed(before string, pieces []string, after string) []string {
	if len(pieces) == 0 {
		return []string{before + after}
	}
	pieces[0] = before + pieces[0]
	pieces[len(pieces)-1] += after
	return pieces
}
