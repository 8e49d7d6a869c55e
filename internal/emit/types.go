package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// goType writes the type of a variable, which for a stack, a record, a tape or a trail is a pointer.
func (w *writer) goType(t types.Type) tree {
	if t.Kind == types.Stack || t.Kind == types.Record || t.Kind == types.Tape || t.Kind == types.Trail {
		return unary("*", w.valueType(t))
	}
	return w.valueType(t)
}

// valueType writes the type of a field, an element, or what a variable points to.
func (w *writer) valueType(t types.Type) tree {
	if d := t.Declared(); d != nil {
		return id(w.names.types[d].Name)
	}
	if name := t.Kind.Row().Go; name != "" {
		return id(name)
	}
	switch t.Kind {
	case types.Array:
		return w.sliceType(t)
	case types.Map:
		return w.mapType(t)
	case types.Ref:
		return w.goType(types.RecordOf(t.Pointee()))
	case types.Big:
		return w.runtime("BigInt")
	case types.Trail:
		return w.runtime("Trail")
	case types.Tape:
		return w.runtime("Tape")
	case types.Stack:
		if t.Elem() == types.Of(types.Int) {
			return w.runtime("Stack")
		}
		return w.runtime("StackOf").instance(w.elemType(t.Elem()))
	case types.Record:
		return id(w.names.structs[t.Record()].Name)
	case types.Param:
		return id(w.typeParams[t.Param().Index])
	case types.Func:
		return primary(jen.Func(), len("func ")).params(each(t.Params(), w.valueType)...).then(w.valueType(t.Result())).whole()
	default:
		panic(unknown("the type " + t.String()))
	}
}

// sliceType writes a slice of the elements of an array or a stack.
func (w *writer) sliceType(t types.Type) tree {
	return primary(jen.Index(), len("[]")).then(w.elemType(t.Elem()))
}

// mapType writes a map, in which a stack is a plain slice.
func (w *writer) mapType(t types.Type) tree {
	key, write := w.valueType(t.Key()), w.valueType
	if t.Elem().Kind == types.Stack {
		write = w.sliceType
	}
	return primary(jen.Map(key.code), len("map[]")+key.width).then(write(t.Elem()))
}

// elemType writes the element of an array or a stack, where Go programmers say byte for uint8.
func (w *writer) elemType(t types.Type) tree {
	if t == types.Of(types.U8) {
		return id("byte")
	}
	return w.valueType(t)
}

// typeParameters writes the list in "[E, K any]". inner says that the function is not a mere wrapper.
func (e *emitter) typeParameters(inner bool) []tree {
	// bound weakens "ordered" where the function is given an order, and so needs no operator for it.
	bound := func(i int) ast.Bound {
		if inner && e.f.Proc.TypeParams[i].Bound == ast.Ordered && e.f.Orders[i] != nil {
			return ast.Comparable
		}
		return e.f.Proc.TypeParams[i].Bound
	}
	params := each(e.typeParams, id)
	for i, name := range e.typeParams {
		if i == len(params)-1 || bound(i) != bound(i+1) {
			params[i] = declared(name, e.constraint(bound(i)))
		}
	}
	return params
}

func (w *writer) constraint(bound ast.Bound) tree {
	switch bound {
	case ast.Unbounded:
		return id("any")
	case ast.Comparable:
		return id("comparable")
	case ast.Ordered:
		return w.qual("cmp", "Ordered")
	default:
		panic(unknown("the bound " + string(bound)))
	}
}
