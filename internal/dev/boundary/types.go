package boundary

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/emit/gocode"
)

// traits are what may keep Janus from treating a value as a whole.
type traits int

const (
	opaque     traits = 1 << iota // it holds a map, a func or an interface
	inexact                       // it holds a float, a slice or a stack, which Go's == misjudges or refuses
	locked                        // it holds what must not be copied
	unsized                       // Janus gives a size to a Go slice in it, so it has no zero
	unbounded                     // it is a T without a constraint
	growing                       // Janus lists a stack in it, or an array without a size
	noGoEquals                    // Go's == does not compile for it
	linked                        // it is, or holds, a ref
	wholeMap                      // it is itself a map; a record that holds one is not
)

// A cell is a Janus type other than an array or a stack.
type cell struct {
	name, goName string
	standIn      string // a named Go type that a field may have in place of goName
	integer      bool
	traits       traits
	keys         []string // as a map's key: two literals that the probe's maps have, and one that they mostly lack
	values       []string // expressions of the type, in which $y is another value of it

	fields   []place           // those that Janus lists
	goFields map[string]traits // by name, listed or not
	pointee  *cell             // of a ref
	key      *cell             // of a map
	value    janusType
}

type shape int

const (
	single shape = iota
	array
	stack
)

type janusType struct {
	*cell
	shape shape
}

func (t janusType) declare(name, size string) string {
	switch t.shape {
	case array:
		return fmt.Sprintf("%s %s[%s]", t.name, name, size)
	case stack:
		return fmt.Sprintf("stack<%s> %s", t.name, name)
	case single:
	}
	return t.name + " " + name
}

// listedKinds are the forms of a field that Janus lists. The cell's Go type goes in for %s.
var listedKinds = []struct {
	shape  shape
	size   string
	goType string
	traits traits
}{
	{single, "", "%s", 0},
	{single, "", "%s", 0},
	{single, "", "%s", 0},
	{array, "2", "[2]%s", 0},
	{array, "", "[2]%s", growing},
	{array, "", "[]%s", inexact | growing},
	{array, "", "[]%s", inexact | growing},
	{array, "2", "[]%s", inexact | unsized},
	{stack, "", "StackOf[%s]", inexact | growing},
	{stack, "", "[]%s", inexact | growing},
	{stack, "", "[]%s", inexact | growing},
}

const unlistedTag = "`probe:\"unlisted\"`"

type goType struct {
	text   string
	traits traits
}

// The first few of unlistedTypes are ordered, and the last few are embedded.
const orderedTypes, embeddedTypes = 4, 6

var unlistedTypes = []goType{
	{"string", 0}, {"uint16", 0}, {"float64", inexact}, {"float32", inexact},
	{"complex128", inexact}, {"complex64", inexact},
	{"*int", 0}, {"chan int", 0}, {"struct{}", 0}, {"[600]int64", 0}, {"[300]float64", inexact},
	{"[]int", inexact | noGoEquals}, {"[]byte", inexact | noGoEquals}, {"[]struct{}", inexact | noGoEquals},
	{"map[string]int", opaque | noGoEquals}, {"func()", opaque | noGoEquals}, {"any", opaque}, {"error", opaque},
	{"goatomic.Int64", locked},
	{"probe.Ring", inexact | noGoEquals}, {"probe.Link", inexact}, {"*probe.Link", 0},
	{"gotime.Time", 0}, {"gobytes.Buffer", inexact | noGoEquals}, {"gosync.Mutex", locked},
}

// newGoType returns one of unlistedTypes, or a type that is built from them.
func (w *world) newGoType() goType {
	if !w.oneIn(4) {
		return pick(w, unlistedTypes...)
	}
	inner := w.newGoType()
	switch choice := w.IntN(5); {
	case choice == 0:
		return goType{"*" + inner.text, 0}
	case choice == 1:
		return goType{"[2]" + inner.text, inner.traits}
	case choice == 2 || inner.traits&locked != 0:
		return goType{"struct{ flag bool; _ int32; Inner " + inner.text + " }", inner.traits}
	case choice == 3:
		return goType{"map[string]" + inner.text, opaque | noGoEquals}
	}
	return goType{"[]" + inner.text, inner.traits | inexact | noGoEquals}
}

func (c *testCase) newTypeParam() *cell {
	t, argument := &cell{name: "T"}, c.newGoType()
	var unfit traits
	switch c.IntN(5) {
	case 0:
		c.typeParams, t.traits, unfit = "<T>", unbounded, locked
	case 1:
		c.typeParams, argument = "<ordered T>", pick(c.world, unlistedTypes[:orderedTypes]...)
	default:
		c.typeParams, unfit = "<comparable T>", locked|noGoEquals
		argument = pick(c.world, argument, argument, goType{"any", opaque})
	}
	for argument.traits&unfit != 0 {
		argument = c.newGoType()
	}
	// A type of its own tells the probe which values are a T.
	c.typeArgument = c.name + "Argument"
	c.goTypes += fmt.Sprintf("type %s %s\n", c.typeArgument, argument.text)
	return t
}

// newRecord declares a record in both languages, with others nested in it to the given depth.
func (c *testCase) newRecord(depth int) *cell {
	cells := []*cell{intCell, intCell, c.newScalar(), c.newScalar()}
	if depth > 0 {
		inner := c.newRecord(depth - 1)
		cells = []*cell{c.newScalar(), inner, inner}
	}
	name := gocode.Exported(c.globalName("record"))
	r := &cell{name: name, goName: name, goFields: map[string]traits{}}
	if c.links {
		cells = append(cells, c.refTo(r), c.refTo(pick(c.world, append(c.records, r)...)))
	}
	if c.oneIn(2) {
		cells = append(cells, c.newMap(pick(c.world, cells...)))
	}
	janus, listed := c.listedFields(r, cells)
	if c.oneIn(4) {
		c.goTypes += goStruct(name+"Base", listed[:1])
		listed[0] = name + "Base"
		if c.oneIn(2) {
			listed = append(listed, "probe.Namesakes "+unlistedTag)
		}
	}
	fields := slices.Concat(listed, c.unlistedFields(r))
	c.Shuffle(len(fields), func(i, j int) { fields[i], fields[j] = fields[j], fields[i] })
	c.goTypes += goStruct(name, fields)
	c.janus += fmt.Sprintf("struct %s { %s }\n", name, strings.Join(janus, ", "))
	c.records = append(c.records, r)
	return r
}

func goStruct(name string, fields []string) string {
	return fmt.Sprintf("type %s struct {\n%s\n}\n", name, indent(strings.Join(fields, "\n")))
}

func (r *cell) addGoField(name string, t traits) {
	r.goFields[name] |= t
	r.traits |= t &^ wholeMap
}

func (c *testCase) listedFields(r *cell, cells []*cell) (janus, inGo []string) {
	for _, n := range c.Perm(len(fieldNames))[:1+c.IntN(3)] {
		kind, name := pick(c.world, listedKinds...), fieldNames[n]
		if c.foreign && kind.shape == stack { // another package cannot name a standalone StackOf
			kind.goType = "[]%s"
		}
		if c.saves && !c.daring && kind.traits&(growing|unsized) != 0 && c.oneIn(2) { // so that := can copy the record
			kind = pick(c.world, listedKinds[0], listedKinds[3])
		}
		t, goName := janusType{pick(c.world, cells...), kind.shape}, name
		goType := fmt.Sprintf(kind.goType, t.goName)
		if t.standIn != "" && t.shape != stack && c.oneIn(2) {
			goType = fmt.Sprintf(kind.goType, t.standIn)
		} else if (strings.HasPrefix(goType, "[]") || strings.HasPrefix(goType, "map[") || goType[0] == '*') && c.oneIn(3) {
			named := r.name + "Of" + gocode.Exported(name)
			c.goTypes += fmt.Sprintf("type %s %s\n", named, goType)
			goType = named
		}
		if c.foreign || token.IsKeyword(name) || c.oneIn(2) {
			goName = gocode.Exported(name)
		}
		r.fields = append(r.fields, place{text: name, janusType: t, size: kind.size})
		r.addGoField(goName, kind.traits|t.traits)
		janus, inGo = append(janus, t.declare(name, kind.size)), append(inGo, goName+" "+goType)
	}
	return janus, inGo
}

func (c *testCase) unlistedFields(r *cell) (fields []string) {
	for n := range c.IntN(4) {
		name, t := fmt.Sprintf(pick(c.world, "Extra%d", "extra%d"), n), c.newGoType()
		declared := name + " " + t.text
		if n == 0 && c.oneIn(3) {
			t = pick(c.world, unlistedTypes[len(unlistedTypes)-embeddedTypes:]...)
			_, name, _ = strings.Cut(t.text, ".")
			declared = t.text
		} else if c.oneIn(8) {
			name, declared = "_", "_ "+t.text
		}
		if t.traits&locked == 0 || c.daring || c.oneIn(3) { // a lock leaves few statements
			r.addGoField(name, t.traits)
			fields = append(fields, declared+" "+unlistedTag)
		}
	}
	return fields
}
