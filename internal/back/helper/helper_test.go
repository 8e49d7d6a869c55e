package helper

import (
	"go/types"
	"regexp"
	"slices"
	"testing"

	"golang.org/x/tools/go/packages"
)

// inGo matches the Go types that have each shape, once every type parameter is called T.
var inGo = map[Shape]string{
	Bool: `bool`, Int: `int`, I64: `int64`, U64: `uint64`, Exact: `BigInt`, Text: `string`, Tape: `\*Tape`, Trail: `\*Trail`, Layout: `Layout`, Any: `any`,
	Bytes: `\[\]byte`, Token: `Span|Part|Meeting|(\[\])?Argument`,
	Value: `T`, Integer: `T`, Pointer: `\*T`, Slice: `\[\]T`, Rows: `\[\]\[\]T`, Stack: `\*StackOf\[T\]`,
	F64: `float64`, F32: `float32`, Ref: `\*T`, Float: `T`, Number: `T`, Map: `T`, Key: `T`,
}

// constraints matches the constraint of each shape that is a type parameter.
var constraints = map[Shape]string{
	Value: `any|comparable`, Integer: `Integer`, Float: `floating`, Number: `numeric`, Map: `~map\[K\]V`, Key: `comparable`,
}

var typeParam = regexp.MustCompile(`\b([A-Z]|Row)\b`)

func hasShape(t types.Type, shape Shape) bool {
	if param, ok := t.(*types.TypeParam); ok && !regexp.MustCompile(`^(`+constraints[shape]+`)$`).MatchString(unqualified(param.Constraint())) {
		return false
	}
	return regexp.MustCompile(`^(` + inGo[shape] + `)$`).MatchString(typeParam.ReplaceAllString(unqualified(t), "T"))
}

func unqualified(t types.Type) string {
	return types.TypeString(t, func(*types.Package) string { return "" })
}

// describes reports whether h is true of a Go function or method.
func describes(h *Helper, signature *types.Signature) bool {
	var params, results []types.Type
	if receiver := signature.Recv(); receiver != nil {
		params = append(params, receiver.Type())
	}
	for param := range signature.Params().Variables() {
		params = append(params, param.Type())
	}
	for result := range signature.Results().Variables() {
		results = append(results, result.Type())
	}
	if last := len(params) - 1; signature.Variadic() {
		params[last] = params[last].(*types.Slice).Elem()
	}
	wantParams := slices.DeleteFunc(slices.Clone(h.Params), func(shape Shape) bool { return shape == TypeArg })
	var wantResults []Shape
	if h.Result != Nothing {
		wantResults = append(wantResults, h.Result)
	}
	if h.AndOK {
		wantResults = append(wantResults, Bool)
	}
	return h.Variadic == signature.Variadic() && (h.Form == Method) == (signature.Recv() != nil) &&
		slices.EqualFunc(params, wantParams, hasShape) && slices.EqualFunc(results, wantResults, hasShape)
}

func TestTableDescribesRuntime(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedTypes}, "github.com/janus2go/janus2go/runtime")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("cannot load the runtime: ", err)
	}
	byName, scope := map[string][]*types.Signature{}, loaded[0].Types.Scope()
	for _, name := range scope.Names() {
		switch typ := scope.Lookup(name).Type().(type) {
		case *types.Signature:
			byName[name] = append(byName[name], typ)
		case *types.Named:
			for method := range typ.Methods() {
				byName[method.Name()] = append(byName[method.Name()], method.Signature())
			}
		}
	}
	exists := func(h *Helper) bool {
		if h.Form == Bits || h.Form == Cmp { // the random programs in real Go hold these to their packages
			return h == RotateLeft || h == Compare
		}
		if h.Form == Syntax { // the emitter writes it out
			return len(byName[h.Name]) == 0
		}
		if h.Form == Builtin {
			return types.Universe.Lookup(h.Name) != nil
		}
		return slices.ContainsFunc(byName[h.Name], func(signature *types.Signature) bool { return describes(h, signature) })
	}
	for _, h := range All() {
		if !exists(h) {
			t.Errorf("%+v describes none of %v", *h, byName[h.Name])
		}
	}
	for _, wrong := range []Helper{
		{Name: "Bits", Form: Function, Params: []Shape{Bool}, Result: Int},
		{Name: "Bit", Form: Function, Params: []Shape{Bool}, Result: I64},
		{Name: "Bit", Form: Method, Params: []Shape{Bool}, Result: Int},
		{Name: "Clamp", Form: Function, Params: []Shape{Value}, Result: Int},
		{Name: "Pop", Form: Method, Params: []Shape{Stack}, Result: Value},
		{Name: "NewStack", Form: Function, Params: []Shape{Slice}, Result: Stack},
	} {
		if exists(&wrong) {
			t.Errorf("%+v passes for a description", wrong)
		}
	}
}

func TestOnlySharedOperandsAreWritten(t *testing.T) {
	for _, h := range All() {
		for _, i := range h.Writes {
			if !slices.Contains([]Shape{Pointer, Slice, Rows, Stack, Trail, Map}, h.Params[i]) {
				t.Errorf("%v writes operand %d, which is a copy", h, i)
			}
		}
		if h.Result == Nothing && !h.HasEffects() {
			t.Errorf("%v has neither a result nor an effect", h)
		}
	}
}
