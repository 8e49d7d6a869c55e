package types

// RecordType is a struct of a Janus program.
type RecordType struct {
	Name   string
	Fields []*Field
	byName map[string]*Field

	// A Go struct that stands for the record may have more fields. Unlisted says
	// that == on it is not enough, or that a copy would share something, and
	// Uncomparable names such a field whose values cannot be compared at all.
	Unlisted     bool
	Uncomparable string
	// UnlistedSlice says that one of those fields holds a slice.
	UnlistedSlice bool
	// HasUnlisted says that the struct has any such field, and UnlistedBytes how large they are.
	HasUnlisted   bool
	UnlistedBytes int64

	Inner map[*RecordType]bool // the records that lie in those fields

	NoKey string // why the Go struct cannot be a map's key, if it cannot

	// These follow from all the fields, those of inner records too.
	Plain   bool   // a copy shares nothing that Janus can change, and == compares it unless it holds a Foreign
	Flat    bool   // it would be Plain but for unlisted floats, so Go's == takes it
	Growing string // names a stack, a map or a slice among them, if there is one
	Words   int    // in the record itself, unlisted fields too, but not behind its slices
	Kinds   uint64 // see Type.Kinds
}

// AnySize stands for a size that is not fixed.
const AnySize = -1

// Field is a field of a record.
type Field struct {
	Name  string
	Type  Type
	Index int
	Owner *RecordType

	// For each level of array, Sizes has the size that the Janus gives, and Fixed
	// the size that is sure: they differ if a Go struct stands for the record.
	Sizes, Fixed []int
}

// RecordOf returns the type of a record's values.
func RecordOf(r *RecordType) Type { return Type{Record, r} }

// Record returns the definition of a record type.
func (t Type) Record() *RecordType { return t.part.(*RecordType) }

func (r *RecordType) String() string { return r.Name }

// Field returns the field of that name, or nil.
func (r *RecordType) Field(name string) *Field { return r.byName[name] }

// Add appends a field.
func (r *RecordType) Add(field *Field) {
	if r.byName == nil {
		r.byName = map[string]*Field{}
	}
	field.Owner = r
	r.Fields, r.byName[field.Name] = append(r.Fields, field), field
}

// IsPlain reports whether a value of t, as a field or an element, is just its bits.
func (t Type) IsPlain() bool { return t.IsScalar() || t.Kind == Record && t.Record().Plain }

// IsFlat is IsPlain, but allows for floats in Go fields that Janus does not list.
func (t Type) IsFlat() bool { return t.IsScalar() || t.Kind == Record && t.Record().Flat }

// Words returns the size of a scalar, or of a record without what is behind its slices.
func (t Type) Words() int {
	if t.Kind == Record {
		return t.Record().Words
	}
	if t.Kind == Foreign {
		return max(1, int((t.Declared().Bytes+7)/8))
	}
	return 1
}

// IsBulky reports whether t is a record that generated code keeps out of its frames,
// where a deep recursion would multiply it.
func (t Type) IsBulky() bool {
	const mostInFrame = 16
	return t.Kind == Record && t.Words() > mostInFrame
}
