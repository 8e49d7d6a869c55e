// Package notation is the JSON in which tests give values to the engines and compare what comes
// back. The interpreter can read it, and equal values have one spelling:
//
//	a stack   a list, top first
//	a map     [[key, value], …] in the order of the keys
//	a float   a number, or "NaN", "+Inf" or "-Inf"
//	a text    a string, or the list of its bytes if it is not UTF-8
//	a ref     null, {"$id":1,…} where a call's values first reach the record, and {"$ref":1} after that
//
// A record keeps its number from call to call, so equal spellings also mean equal addresses.
package notation

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Node is a value that has been read.
type Node struct {
	Word  string // a scalar as it is spelt; "" for a list or an object
	Items []Node // of a list, or the fields of an object

	ID    int  // the number of the record, if it lies behind a ref
	Known bool // its fields were given earlier
}

// Read parses a value, which has no spaces outside its strings.
func Read(text string) Node {
	node, _ := read(text)
	return node
}

func read(text string) (node Node, rest string) {
	if text[0] == '"' {
		word, err := strconv.QuotedPrefix(text)
		if err != nil {
			panic(err)
		}
		return Node{Word: word}, text[len(word):]
	}
	if text[0] != '[' && text[0] != '{' {
		end := strings.IndexAny(text, ",]}")
		if end < 0 {
			end = len(text)
		}
		return Node{Word: text[:end]}, text[end:]
	}
	for rest = text[1:]; rest[0] != ']' && rest[0] != '}'; rest = strings.TrimPrefix(rest, ",") {
		name, item := "", Node{}
		if text[0] == '{' {
			name, rest, _ = strings.Cut(rest, ":")
		}
		item, rest = read(rest)
		if strings.HasPrefix(name, `"$`) {
			node.ID, _ = strconv.Atoi(item.Word)
			node.Known = name == `"$ref"`
		} else {
			node.Items = append(node.Items, item)
		}
	}
	return node, rest[1:]
}

// Float returns the float of so many bits that n spells.
func (n Node) Float(bits int) float64 {
	x, err := strconv.ParseFloat(strings.Trim(n.Word, `"`), bits)
	if err != nil {
		panic(err)
	}
	return x
}

// Text returns the text that n spells.
func (n Node) Text() (text string) {
	if n.Word != "" {
		if err := json.Unmarshal([]byte(n.Word), &text); err != nil {
			panic(err)
		}
	}
	for _, item := range n.Items {
		text += string([]byte{byte(item.Float(64))})
	}
	return text
}

// Float spells a float of so many bits.
func Float(x float64, bits int) string {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return `"` + strconv.FormatFloat(x, 'g', -1, 64) + `"`
	case bits == 32:
		return marshal(float32(x))
	}
	return marshal(x)
}

// Text spells a text.
func Text(text string) string {
	if utf8.ValidString(text) {
		return marshal(text)
	}
	return List(len(text), func(i int) string { return strconv.Itoa(int(text[i])) })
}

func marshal[T string | float32 | float64](value T) string {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err)
	}
	return strings.TrimSuffix(out.String(), "\n")
}

// List spells a list of n items.
func List(n int, item func(i int) string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item(i)
	}
	return "[" + strings.Join(items, ",") + "]"
}

// Pair spells an entry of a map.
func Pair(key, value string) string { return "[" + key + "," + value + "]" }

// Record spells a record of n fields.
func Record(n int, field func(i int) (name, value string)) string {
	fields := make([]string, n)
	for i := range fields {
		name, value := field(i)
		fields[i] = `"` + name + `":` + value
	}
	return "{" + strings.Join(fields, ",") + "}"
}

// Heap numbers the records behind refs by an engine's addresses, from 1 on. Its zero is empty.
type Heap[Address comparable] struct {
	addresses []Address
	numbers   map[Address]int
	spelt     map[Address]bool
}

// Add gives a record the next number.
func (h *Heap[Address]) Add(at Address) {
	if h.numbers == nil {
		h.numbers, h.spelt = map[Address]int{}, map[Address]bool{}
	}
	h.addresses = append(h.addresses, at)
	h.numbers[at] = len(h.addresses)
}

// At returns the address that has a number.
func (h *Heap[Address]) At(id int) Address { return h.addresses[id-1] }

// Begin starts on another list of values, in which each record is spelt out once.
func (h *Heap[Address]) Begin() { clear(h.spelt) }

// Ref spells a ref that is not nil. record spells what it points to.
func (h *Heap[Address]) Ref(at Address, record func() string) string {
	if h.numbers[at] == 0 {
		h.Add(at)
	}
	id := strconv.Itoa(h.numbers[at])
	if h.spelt[at] {
		return `{"$ref":` + id + "}"
	}
	h.spelt[at] = true
	return `{"$id":` + id + "," + record()[1:]
}
