package boundary

import (
	"fmt"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/emit/gocode"
)

// Names that mean something to Go or to generated code. None is a keyword of Janus, and
// the made-up structs need none of them, so each may be declared by hand as well.
var (
	builtins    = strings.Fields("len cap append make new copy min max clear panic recover uint uintptr iota")
	importNames = strings.Fields("runtime big bits cmp fmt io math os reflect slices strconv strings sync unsafe json errors bufio rand")
	ourNames    = strings.Fields(`Error Kind Call Stack BigInt Big NewStack KindIndex UserError SetOutput StackFrom Same Clone Span
		janusSame janusCheck janus_same err ok at undo value arguments`)
	goKeywords = strings.Fields("type range map chan go var init")

	awkwardNames = slices.Concat(builtins, importNames, ourNames, goKeywords)
	fieldNames   = strings.Fields("off buf items state type range runtime x y balance")
)

// imports are what hand-written files may import, each with something to use from it.
var imports = []handWritten{
	{"rand", `import "math/rand/v2"; var _ = rand.Int`},
	{"runtime", `import "runtime"; var _ = runtime.GC`},
	{"bits", `import "math/bits"; var _ = bits.Len`},
	{"json", `import "encoding/json"; var _ = json.Valid`},
	{"slices", `import slices "strings"; var _ = slices.Cut`},
	{"undo", `import undo "strings"; var _ = undo.Cut`},
}

// handWritten is a name that the package has before gen runs, with the Go that takes it.
type handWritten struct{ name, source string }

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// globalName returns a new name for a record or a procedure.
func (w *world) globalName(plain string) string {
	name := pick(w, awkwardNames...)
	if w.taken[fold(name)] || w.oneIn(2) {
		name = fmt.Sprintf("%s%d", plain, len(w.taken))
	}
	w.taken[fold(name)] = true
	return name
}

// variableName returns a name that no variable in scope has, nor a record.
func (c *testCase) variableName(plain string, scope []place) string {
	name := pick(c.world, awkwardNames...)
	hidesStatement := c.saves && (name == "var" || name == "undo")
	if c.oneIn(3) && !hidesStatement && !slices.ContainsFunc(scope, func(p place) bool { return p.text == name }) && !c.isRecord(name) {
		return name
	}
	return plain
}

func (w *world) isRecord(name string) bool {
	return w.taken[fold(name)] && name == gocode.Exported(name)
}

func (w *world) addHandWritten() {
	c := pick(w, w.cases...)
	procedure := gocode.Exported(c.exported[0])
	generated := []string{"run" + procedure, "undo" + procedure, "in" + procedure, procedure + "Inverse", "layout" + c.subject.name}
	for line := range strings.Count(c.janus, "\n") {
		w.declare(fmt.Sprintf("%sAssert%d", c.name, line))
	}
	for _, spec := range imports {
		if w.oneIn(2) {
			w.handWritten = append(w.handWritten, spec)
		}
	}
	for range 6 {
		w.declare(pick(w, slices.Concat(importNames, ourNames)...))
	}
	w.declare(pick(w, slices.Concat(builtins, generated, generated)...))
}

func (w *world) declare(name string) {
	if !w.isRecord(name) && !slices.ContainsFunc(w.handWritten, func(h handWritten) bool { return h.name == name }) {
		w.handWritten = append(w.handWritten, handWritten{name, fmt.Sprintf(pick(w, "var %s int", "func %s() {}", "type %s struct{}", "const %s = 1"), name)})
	}
}
