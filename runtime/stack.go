package runtime

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"slices"
)

// Stack is a Janus stack of ints. Its zero value is empty.
type Stack = StackOf[int]

// StackOf is Janus's stack<T>. Its zero value is empty. In JSON it is a list, top first.
type StackOf[T any] struct {
	items []T // bottom first
}

// NewStack returns a stack of the values, the first on top.
func NewStack[T any](values ...T) *StackOf[T] {
	items := slices.Clone(values)
	slices.Reverse(items)
	return &StackOf[T]{items}
}

// StackFrom returns a stack whose values are the slice itself, bottom first, not a copy.
// A push works as append does, so it may overwrite the slice's spare capacity, or a
// value that has been popped.
func StackFrom[T any](items []T) *StackOf[T] { return &StackOf[T]{items} }

// Slice returns the values, bottom first, without copying them.
func (s *StackOf[T]) Slice() []T { return s.items }

// Set replaces the values with the slice, which it takes over as [StackFrom] does.
func (s *StackOf[T]) Set(items []T) { s.items = items }

// Len returns the number of values.
func (s *StackOf[T]) Len() int { return len(s.items) }

// Push puts a value on top.
func (s *StackOf[T]) Push(value T) { s.items = append(s.items, value) }

// Pop removes and returns the top value; ok is false if there is none.
func (s *StackOf[T]) Pop() (value T, ok bool) {
	if len(s.items) == 0 {
		return value, false
	}
	value = s.items[len(s.items)-1]
	s.items = s.items[:len(s.items)-1]
	return value, true
}

// Top returns the top value, or zero if there is none.
func (s *StackOf[T]) Top() (value T) {
	if len(s.items) == 0 {
		return value
	}
	return s.items[len(s.items)-1]
}

// Values returns a copy of the values, top first.
func (s *StackOf[T]) Values() []T {
	values := slices.Clone(s.items)
	slices.Reverse(values)
	return values
}

// Clone returns a stack of the same values.
func (s *StackOf[T]) Clone() *StackOf[T] { return &StackOf[T]{slices.Clone(s.items)} }

// Equal reports whether both stacks hold the same values. Unlike reflect.DeepEqual, it
// does not tell a stack that has been emptied from a new one.
func (s *StackOf[T]) Equal(t *StackOf[T]) bool {
	if ints, ok := any(s).(*Stack); ok {
		return slices.Equal(ints.items, any(t).(*Stack).items)
	}
	return Same(s.items, t.items)
}

// String writes the stack as Janus does: "<3, 2, 1]", top first, or "nil".
func (s *StackOf[T]) String() string {
	if len(s.items) == 0 {
		return "nil"
	}
	list := FormatArray(s.Values())
	return "<" + list[1:len(list)-1] + "]"
}

// MarshalJSON writes a list, top first. Its receiver is a value, so that it also serves a
// stack in a struct that is passed by value.
func (s StackOf[T]) MarshalJSON() ([]byte, error) {
	values := make([]*T, len(s.items)) // a []byte would be written as base64, but a []*byte is a list
	for i := range s.items {
		values[len(values)-1-i] = &s.items[i]
	}
	return json.Marshal(values)
}

// UnmarshalJSON replaces the values. After an error they are as they were.
func (s *StackOf[T]) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	var values []T
	if err := json.Unmarshal(text, &values); err != nil {
		return err
	}
	slices.Reverse(values)
	s.items = values
	return nil
}

// GobEncode lets encoding/gob write the values, as it would a slice of them.
func (s StackOf[T]) GobEncode() ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(s.items)
	return data.Bytes(), err
}

// GobDecode replaces the values. After an error they are as they were.
func (s *StackOf[T]) GobDecode(data []byte) error {
	var items []T
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&items); err != nil {
		return err
	}
	s.items = items
	return nil
}
