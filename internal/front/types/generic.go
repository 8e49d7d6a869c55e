package types

import (
	"strings"

	"github.com/janus2go/janus2go/parser/ast"
)

// TypeParam is a type parameter of a procedure. It stands for a scalar or a record.
type TypeParam struct {
	Name  string
	Bound ast.Bound
	Index int // among the procedure's
}

func (p *TypeParam) String() string { return p.Name }

// ParamOf returns the type that p names.
func ParamOf(p *TypeParam) Type { return Type{Param, p} }

// Param returns the definition of a type parameter.
func (t Type) Param() *TypeParam { return t.part.(*TypeParam) }

// Instance returns t with args in the place of its procedure's type parameters.
func (t Type) Instance(args []Type) Type {
	if len(args) == 0 {
		return t
	}
	return t.Map(func(leaf Type) Type {
		if leaf.Kind == Param {
			return args[leaf.Param().Index]
		}
		return leaf
	})
}

// signature lists a func's result and then its parameters. Being linked, it can be compared.
type signature struct {
	first Type
	rest  part
}

// FuncOf returns the type of a pure Go function.
func FuncOf(result Type, params ...Type) Type {
	var rest part
	for i := len(params) - 1; i >= 0; i-- {
		rest = signature{params[i], rest}
	}
	return Type{Func, signature{result, rest}}
}

// Result returns what a func gives.
func (t Type) Result() Type { return t.part.(signature).first }

// Params returns what a func takes.
func (t Type) Params() (params []Type) {
	for s, more := t.part.(signature).rest.(signature); more; s, more = s.rest.(signature) {
		params = append(params, s.first)
	}
	return params
}

func (s signature) String() string {
	var params []string
	for _, param := range (Type{Func, s}).Params() {
		params = append(params, param.String())
	}
	return "func " + s.first.String() + "(" + strings.Join(params, ", ") + ")"
}
