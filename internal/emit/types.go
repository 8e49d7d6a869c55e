package emit

import (
	"github.com/janus2go/janus2go/internal/front/types"
)

var kindNames = map[types.Kind]string{
	types.Int: "int", types.I8: "int8", types.I16: "int16", types.I32: "int32", types.I64: "int64",
	types.U8: "uint8", types.U16: "uint16", types.U32: "uint32", types.U64: "uint64", types.Bool: "bool",
}

// goType writes the type of a variable.
func (w *writer) goType(t types.Type) string {
	switch t.Kind {
	case types.Array:
		return "[]" + w.goType(t.Elem())
	case types.Big:
		return w.runtime("BigInt").text
	case types.Stack:
		return "*" + w.stackType(t)
	}
	return kindNames[t.Kind]
}

func (w *writer) stackType(t types.Type) string {
	if t.Elem().Kind == types.Int {
		return w.runtime("Stack").text
	}
	return w.runtime("StackOf").text + "[" + w.goType(t.Elem()) + "]"
}
