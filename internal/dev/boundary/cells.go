package boundary

import "fmt"

// What every package has, for the scalars below. Score is left for gen to declare.
const (
	commonJanus = `type Money i64
type Weight f32
type Tag text
type Score u8
type Stamp
type Amount
type Signal
type Boxed
external func Amount larger(Amount, Amount)
external func Money doubled(Money)
`
	modelTypes = `type (
	Cents int64; Meters float64; Label string
	Money int64; Weight float32; Tag string
	Stamp = gotime.Time; Amount = *gobig.Int; Signal = chan int; Boxed = any
)
`
	commonGo = `type (
	Cents int64; Meters float64; Label = model.Label
	Money = model.Money; Weight = model.Weight; Tag = model.Tag
	Stamp = model.Stamp; Amount = *gobig.Int; Signal = chan int; Boxed = any
)
func Larger(a, b Amount) Amount {
	if a == nil || b != nil && b.Cmp(a) > 0 { return b }
	return a
}
func Doubled(m Money) Money { return 2 * m }
`
)

var (
	numberKeys = []string{"0", "1", "2"}
	textKeys   = []string{`""`, `"a"`, `"b"`}

	// These keep a NaN's payload, so that the probe can ask for every bit.
	floatValues = []string{"$y * 0.5", "$y + 1.5", "0.1", "-0.0"}
	textValues  = []string{`$y + "é"`, `""`}

	intCell = &cell{name: "int", goName: "int", integer: true, keys: numberKeys}

	// The first few of scalars can be keys. Another package cannot name the last.
	scalars = []*cell{
		intCell,
		{name: "i64", goName: "int64", standIn: "Cents", integer: true, keys: numberKeys},
		{name: "u8", goName: "byte", integer: true, keys: numberKeys},
		{name: "Money", goName: "Money", integer: true, keys: numberKeys, values: []string{"doubled($y)"}},
		{name: "text", goName: "string", standIn: "Label", keys: textKeys, values: textValues},
		{name: "Tag", goName: "Tag", keys: textKeys, values: textValues},

		{name: "bool", goName: "bool"},
		{name: "f64", goName: "float64", standIn: "Meters", traits: inexact, values: floatValues},
		{name: "f32", goName: "float32", traits: inexact, values: floatValues},
		{name: "Weight", goName: "Weight", traits: inexact, values: floatValues},
		{name: "Stamp", goName: "Stamp", traits: inexact},
		{name: "Amount", goName: "Amount", traits: inexact, values: []string{"larger($x, $y)"}},
		{name: "Signal", goName: "Signal", traits: inexact},
		{name: "Boxed", goName: "Boxed", traits: inexact},
		{name: "Score", goName: "Score", integer: true},
	}
)

const keyScalars = 6

// newScalar mostly returns one that the case has already, so that two places have its type.
func (c *testCase) newScalar() *cell {
	choices := scalars
	if c.foreign {
		choices = scalars[:len(scalars)-1]
	}
	if c.favourite == nil || c.oneIn(3) {
		c.favourite = pick(c.world, choices...)
	}
	return c.favourite
}

func (c *testCase) intern(made *cell) *cell {
	if c.built[made.name] == nil {
		c.built[made.name] = made
	}
	return c.built[made.name]
}

func (c *testCase) refTo(record *cell) *cell {
	return c.intern(&cell{name: "ref " + record.name, goName: "*" + record.goName, pointee: record, traits: linked})
}

// newMap returns a map of cells, or of stacks or maps of them.
func (c *testCase) newMap(of *cell) *cell {
	if of.traits&locked != 0 { // every use of it would be refused
		of = intCell
	}
	if c.oneIn(5) {
		of = c.newMap(of)
	}
	key, value := pick(c.world, scalars[:keyScalars]...), janusType{of, pick(c.world, single, single, single, stack)}
	janus, inGo := of.name, of.goName
	if value.shape == stack {
		janus, inGo = "stack<"+janus+">", "[]"+inGo
	}
	return c.intern(&cell{
		name: fmt.Sprintf("map<%s, %s>", key.name, janus), goName: fmt.Sprintf("map[%s]%s", key.goName, inGo),
		key: key, value: value, traits: of.traits | inexact | growing | wholeMap,
	})
}
