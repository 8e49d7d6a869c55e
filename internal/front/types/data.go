package types

import "slices"

// Declared is what a type line declares: a name for a scalar, or a Foreign type.
type Declared struct {
	Name string

	// The Go type of that name decides the rest. Without one, as in the interpreter, all is allowed.
	Equality Equality
	MayPanic bool   // == panics on some values, as it does on an interface that holds a slice
	NoKey    string // why it cannot be a map's key, if it cannot: "it has the method Equal"
	Bytes    int64
}

func (d *Declared) String() string { return d.Name }

// Equality says how two values of a Foreign type are compared.
type Equality uint8

// The ways.
const (
	ByOperator Equality = iota
	ByEqual
	ByCmp
	Incomparable
)

// Called returns the type that has d's name, and acts as the kind does.
func Called(d *Declared, k Kind) Type { return Type{k, d} }

// Declared returns the type line that names t, or nil.
func (t Type) Declared() *Declared {
	d, _ := t.part.(*Declared)
	return d
}

// Bare returns the type that t acts as: i64 for "type Cents i64". Only variables, fields and the
// elements of containers have the name. The type of an expression is always bare.
func (t Type) Bare() Type {
	if t.Kind != Foreign && t.Declared() != nil {
		return Of(t.Kind)
	}
	return t
}

// IsFloat reports whether t is f64 or f32.
func (t Type) IsFloat() bool { return t.Kind == F64 || t.Kind == F32 }

type entries struct{ key, value Type }

func (e entries) String() string { return "map<" + e.key.String() + ", " + e.value.String() + ">" }

// MapOf returns the type of a map. Its values are its Elem.
func MapOf(key, value Type) Type { return Type{Map, entries{key, value}} }

// Key returns the type of a map's keys.
func (t Type) Key() Type { return t.part.(entries).key }

type pointee struct{ *RecordType }

func (p pointee) String() string { return "ref " + p.Name }

// RefTo returns the type of a pointer to a record.
func RefTo(r *RecordType) Type { return Type{Ref, pointee{r}} }

// Pointee returns the record that a ref points to.
func (t Type) Pointee() *RecordType { return t.part.(pointee).RecordType }

// IsContainer reports whether t is an array, a stack or a map.
func (t Type) IsContainer() bool { return t.Kind == Array || t.Kind == Stack || t.Kind == Map }

// Innermost returns what lies below all of t's containers.
func (t Type) Innermost() Type {
	for t.IsContainer() {
		t = t.Elem()
	}
	return t
}

// Holds reports whether t is, or has in it at any depth, a value of one of the kinds. What a
// ref points to does not lie in it.
func (t Type) Holds(kinds ...Kind) bool {
	return slices.ContainsFunc(kinds, func(k Kind) bool { return t.Kinds()&(1<<k) != 0 })
}

// Kinds returns a bit for each kind that t Holds.
func (t Type) Kinds() uint64 {
	own := uint64(1) << t.Kind
	switch {
	case t.Kind == Record:
		return own | t.Record().Kinds
	case t.Kind == Map:
		return own | t.Key().Kinds() | t.Elem().Kinds()
	case t.IsContainer():
		return own | t.Elem().Kinds()
	}
	return own
}

// Encloses reports whether a record of type r may lie somewhere inside a value of t.
func (t Type) Encloses(r *RecordType) bool {
	entered := map[*RecordType]bool{}
	var encloses func(t Type) bool
	encloses = func(t Type) bool {
		inner := t.Innermost()
		if inner.Kind != Record {
			return inner.Kind == Param
		}
		if entered[inner.Record()] {
			return false
		}
		entered[inner.Record()] = true
		return inner.Record() == r || inner.Record().Inner[r] || slices.ContainsFunc(inner.Record().Fields, func(field *Field) bool { return encloses(field.Type) })
	}
	return t != RecordOf(r) && encloses(t)
}

// Reaches returns the records that can be found from a value of t by following one ref or more.
func (t Type) Reaches() (found []*RecordType) {
	if !t.Holds(Ref) {
		return nil
	}
	entered := map[*RecordType]bool{}
	var visit func(t Type)
	visit = func(t Type) {
		var r *RecordType
		switch t = t.Innermost(); {
		case t.Kind == Ref:
			r = t.Pointee()
			if !slices.Contains(found, r) {
				found = append(found, r)
			}
		case t.Kind == Record:
			r = t.Record()
		}
		if r == nil || entered[r] {
			return
		}
		entered[r] = true
		for _, field := range r.Fields {
			visit(field.Type)
		}
	}
	visit(t)
	return found
}
