package evaluate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// helper does what a function or method of package runtime promises. Those on
// numbers are the real ones; those on arrays are written anew for Value.
func (fr *frame) helper(e *ir.Expr) Value {
	name := ""
	if e.Helper != nil {
		name = e.Helper.Name
	}
	if name == "PrintLine" {
		fmt.Fprintln(fr.out, fmt.Sprintf(e.X().Name, fr.texts(e.Args[1:])...))
		return Value{}
	}
	args := fr.exprs(e.Args)
	switch t := fr.typeOf(e); {
	case t.Kind == types.Tape:
		return number(0)
	case len(args) > 0 && e.X().Type.Kind == types.Tape:
		return fr.onTape(name, args[1:])
	case e.Op == ops.List:
		return array(args)
	case name == "NewStack":
		return stackFromTop(args)
	case e.Op == ops.Make && e.Type.Kind == types.Record:
		return pointerTo(new(zero(t, nil)))
	case e.Op == ops.Make:
		var sizes []int
		for _, size := range args {
			sizes = append(sizes, int(size.n))
		}
		return zero(t, sizes)
	case e.Op == ops.Layout || e.Op == ops.Type || name == "nil":
		return Value{set: true}
	case e.Op == ops.Order:
		return Value{set: true, apply: order}
	case e.Op == ops.Apply:
		var of []types.Type
		for _, arg := range e.Args[1:] {
			of = append(of, fr.typeOf(arg))
		}
		return args[0].apply(args[1:], of)
	}
	t := fr.typeOf(e.X())
	switch name {
	case "Same", "Equal", "Identical":
		return truth(equal(args[0], args[1]))
	case "Incomparable":
		return truth(false)
	case "SizeOf":
		return number(8 * int64(t.Words()))
	case "SameRecords", "HoldsRecord":
		return truth(equal(*args[0].pointer, *cmp.Or(args[1].pointer, new(zero(t, nil)))))
	case "CopyRecord":
		return pointerTo(new(args[0].pointer.clone()))
	case "SwapRecords":
		args[0].pointer.Exchange(args[1].pointer)
		return Value{}
	case "PushRecord":
		return onStack("Push", []Value{args[0], args[1].pointer.copied(t.Elem(), nil)})
	case "PopRecord":
		top := onStack("Pop", args)
		if args[1].pointer != nil {
			*args[1].pointer = top
		}
		return Value{}
	case "TopRecord":
		return pointerTo(new(onStack("Top", args)))
	case "Format", "FormatArray", "String":
		return textValue(fr.write(args[0], t, false))
	case "Clone", "CloneArray", "CopyRecords":
		return args[0].clone()
	case "Cell":
		if i := args[1].n; 0 <= i && i < int64(args[0].Len()) {
			return textValue(fr.write(args[0].items[i], t.Elem(), false))
		}
		return Value{}
	case "Only":
		if args[0].n != 0 {
			return textValue(fr.write(args[1], fr.typeOf(e.Y()), false))
		}
		return Value{}
	case "Resize":
		field, indices := e.X().X().Owner()
		*args[0].pointer = zero(t, append([]int{int(args[1].n)}, field.Field.Fixed[indices+1:]...))
		return Value{}
	}
	switch t.Kind {
	case types.Array:
		return onArray(name, t, args)
	case types.Stack:
		return onStack(name, args)
	case types.Big:
		return onExact(name, args)
	}
	return onMachine[t.Kind](name, args)
}

func order(args []Value, of []types.Type) Value {
	is := func(op ops.Op) int { return runtime.Bit(compare(op, of[0].Kind, args[0], args[1])) }
	return number(int64(is(ops.Gt) - is(ops.Lt)))
}

var onMachine = map[types.Kind]func(name string, args []Value) Value{
	types.Int: onInteger[int], types.I8: onInteger[int8], types.I16: onInteger[int16], types.I32: onInteger[int32], types.I64: onInteger[int64],
	types.U8: onInteger[uint8], types.U16: onInteger[uint16], types.U32: onInteger[uint32], types.U64: onInteger[uint64], types.Bool: onInteger[int],
}

func onInteger[T runtime.Integer](name string, args []Value) Value {
	switch x := T(args[0].n); name {
	case "Bit":
		return args[0]
	case "Big":
		return exact(runtime.Big(x))
	case "Clamp":
		return number(int64(runtime.Clamp(x)))
	case "MulOverflows":
		return truth(runtime.MulOverflows(x, T(args[1].n)))
	case "Reaches":
		return truth(runtime.Reaches(x, T(args[1].n), T(args[2].n)))
	case "Passed":
		return truth(runtime.Passed(x, T(args[1].n), T(args[2].n)))
	case "Pick":
		return args[2-args[0].n]
	case "PickIn":
		return args[3-args[1].n]
	case "TooManyCells":
		sizes := make([]int, len(args))
		for i, arg := range args {
			sizes[i] = int(arg.n)
		}
		return truth(runtime.TooManyCells(sizes...))
	}
	panic("no helper " + name)
}

func onExact(name string, args []Value) Value {
	switch x := args[0].big; name {
	case "Int64":
		return number(x.Int64())
	case "Clamp":
		return number(int64(x.Clamp()))
	case "Count":
		return number(int64(x.Count()))
	case "PowTooLarge":
		return truth(x.PowTooLarge(uint64(args[1].n)))
	case "LshTooLarge":
		return truth(x.LshTooLarge(uint64(args[1].n)))
	case "Reaches":
		return truth(x.Reaches(args[1].big, args[2].big))
	case "Passed":
		return truth(x.Passed(args[1].big, args[2].big))
	case "FracMul":
		return exact(x.FracMul(args[1].big))
	}
	panic("no helper " + name)
}

func onStack(name string, args []Value) Value {
	switch s := args[0].stack; name {
	case "Push":
		*s = append(*s, args[1])
		return Value{}
	case "Pop":
		top := (*s)[len(*s)-1]
		*s = (*s)[:len(*s)-1]
		return top
	case "Top":
		return (*s)[len(*s)-1]
	case "Slice":
		return array(*s)
	case "Set":
		*s = args[1].items
		return Value{}
	}
	panic("no helper " + name)
}

func onArray(name string, t types.Type, args []Value) Value {
	switch a := args[0]; name {
	case "StackFrom":
		return Value{set: true, stack: &a.items}
	case "append":
		return array(append(a.items, args[1]))
	case "DropLast":
		return array(a.items[:a.Len()-1])
	case "Elem":
		if i := args[1].n; 0 <= i && i < int64(a.Len()) {
			return pointerTo(a.At(int(i)))
		}
		return pointerTo(new(zero(t.Elem(), nil)))
	case "Chars":
		var bytes []byte
		for _, item := range a.items {
			bytes = append(bytes, byte(item.n))
		}
		return textValue(runtime.Chars(bytes))
	case "FormatShape":
		return textValue(shape(a, t.Rank()))
	case "SameShape", "SameShapeTo":
		return truth(sameShape(a, args[1], t.Rank()))
	case "RowSize":
		return number(rowSize(a, args[1].n, args[2].n))
	case "HoldsCells", "HoldsRows", "HoldsValues":
		return truth(holdsPadded(a, args[1], t))
	case "copy", "FillRows":
		eachCell(args[1], a, t.Rank(), func(from, to *Value) { *to = *from })
		return Value{}
	case "SwapCells", "SwapRows", "SwapTo":
		eachCell(a, args[1], t.Rank(), (*Value).Exchange)
		return Value{}
	case "Row":
		if i := args[1].n; 0 <= i && i < int64(a.Len()) {
			return a.items[i]
		}
		return array(nil)
	case "Scan", "ScanOrdered":
		return scan(args, 1)
	case "ScanBack", "ScanBackOrdered":
		return scan(args, -1)
	}
	panic("no helper " + name)
}

func scan(args []Value, step int64) Value {
	a, i, key, stops := args[0].items, args[1].n, args[2], args[3:]
	for 0 <= i && i < int64(len(a)) && !equal(a[i], key) && !slices.ContainsFunc(stops, func(stop Value) bool { return stop.n == i }) {
		i += step
	}
	return number(i)
}

func shape(a Value, rank int) (text string) {
	for range rank {
		text += fmt.Sprintf("[%d]", a.Len())
		if a.Len() > 0 {
			a = a.items[0]
		}
	}
	return text
}

func sameShape(a, b Value, rank int) bool {
	return rank == 0 || slices.EqualFunc(a.items, b.items, func(x, y Value) bool { return sameShape(x, y, rank-1) })
}

func rowSize(a Value, depth, want int64) int64 {
	if depth == 0 {
		return int64(a.Len())
	}
	for _, row := range a.items {
		if size := rowSize(row, depth-1, want); size != want {
			return size
		}
	}
	return want
}

func holdsPadded(a, head Value, t types.Type) bool {
	if !t.IsArray() {
		return equal(a, head)
	}
	for i, item := range a.items {
		want := zero(t.Elem(), nil)
		if i < head.Len() {
			want = head.items[i]
		}
		if !holdsPadded(item, want, t.Elem()) {
			return false
		}
	}
	return true
}

// eachCell visits the cells of a, each with the one at the same indices of b.
func eachCell(a, b Value, rank int, visit func(x, y *Value)) {
	for i := range a.items {
		if rank == 1 {
			visit(a.At(i), b.At(i))
		} else {
			eachCell(a.items[i], b.items[i], rank-1, visit)
		}
	}
}
