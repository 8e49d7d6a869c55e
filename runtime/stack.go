package runtime

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"slices"
)

// Stack is a Janus stack. Its zero value is empty.
type Stack = StackOf[int]

// StackOf is Janus's stack<T>. In JSON it is a list, top first.
type StackOf[T any] struct {
	items []T // bottom first
}

// NewStack returns a stack of the values, the first on top.
func NewStack[T any](values ...T) *StackOf[T] {
	items := slices.Clone(values)
	slices.Reverse(items)
	return &StackOf[T]{items}
}

// StackFrom returns a stack that takes the slice over as its values, bottom first.
// Pushing works as append does, so it may overwrite what has been popped, and
// the slice's spare capacity.
func StackFrom[T any](items []T) *StackOf[T] { return &StackOf[T]{items} }

// Slice returns the values, bottom first, without copying them.
func (s *StackOf[T]) Slice() []T { return s.items }

// Set makes the slice the values, as StackFrom does.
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

// MarshalJSON has a value receiver, so that it also serves a stack in a struct that is passed by value.
func (s StackOf[T]) MarshalJSON() ([]byte, error) {
	values := make([]*T, len(s.items)) // as pointers, bytes stay a list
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
