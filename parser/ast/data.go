package ast

// What reaches the rest of Go's data: floats, text, named types, maps, refs and growing stacks.

// The words for those types. Each is a name like any other to a program that declares it.
const (
	F64  BaseType = "f64"
	F32  BaseType = "f32"
	Text BaseType = "text"
	Map  BaseType = "map"
	Ref  BaseType = "ref"
)

// Type is a type without array dimensions. In "map<text, ref Account>" the name map is Of
// two types, and the name ref is Of one.
type Type struct {
	Name *Ident
	Of   []*Type
}

// Written returns the type that d is declared with, or for a func the type of its result.
func (d *Decl) Written() *Type {
	t := &Type{Name: &Ident{Pos: d.TypePos, Name: string(d.Type)}, Of: d.Of}
	if d.Elem != nil && d.Of == nil {
		t.Of = []*Type{{Name: d.Elem}}
	}
	return t
}

// Taken returns the types that a func takes.
func (d *Decl) Taken() []*Type {
	taken := make([]*Type, len(d.Takes))
	for i, name := range d.Takes {
		taken[i] = &Type{Name: name}
		if i < len(d.TakesOf) {
			taken[i].Of = d.TakesOf[i]
		}
	}
	return taken
}

// TypeDecl is "type Name Base", or without a Base, a type that only Go looks into.
type TypeDecl struct {
	Clause
	Name, Base *Ident
}

// ExternalFunc is "external func Type Name(Takes)".
type ExternalFunc struct {
	Clause
	Decl *Decl
}

// PureFunc is "func Result Name(Params) = Value". After a syntax error it has only its name.
type PureFunc struct {
	Clause
	Result *Type
	Name   *Ident
	Params []*Decl
	Value  Expr
}

// Float is a literal with a point.
type Float struct {
	Pos
	Text  string // as written
	Value string // the digits, which each float type rounds for itself
}

// New is "new Record".
type New struct {
	Pos
	Record *Ident
}

// Insert is "insert(Key, Value, Map)" or its inverse, "remove(Key, Value, Map)".
type Insert struct {
	Clause
	Remove     bool
	Key, Value Expr
	Map        *Place
}

// Delete is "delete(Key, Map)".
type Delete struct {
	Clause
	Key Expr
	Map *Place
}

// Splice is "splice(Into, At, Count, With)".
type Splice struct {
	Clause
	Into        *Place
	At          Expr
	Count, With *Place
}
