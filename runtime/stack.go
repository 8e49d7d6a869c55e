package runtime

import "slices"

// Stack is a Janus stack. Its zero value is empty.
type Stack = StackOf[int]

// StackOf is a stack of whatever the program's int is: int by default,
// int32 with --int=32, BigInt with --int=big.
type StackOf[T comparable] struct {
	items []T // bottom first
}

// NewStack returns a stack of the values, the first on top.
func NewStack[T comparable](values ...T) *StackOf[T] {
	items := slices.Clone(values)
	slices.Reverse(items)
	return &StackOf[T]{items}
}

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

// Equal reports whether both stacks hold the same values.
func (s *StackOf[T]) Equal(t *StackOf[T]) bool { return slices.Equal(s.items, t.items) }

// String writes the stack as Janus does: "<3, 2, 1]", top first, or "nil".
func (s *StackOf[T]) String() string {
	if len(s.items) == 0 {
		return "nil"
	}
	list := FormatArray(s.Values())
	return "<" + list[1:len(list)-1] + "]"
}
