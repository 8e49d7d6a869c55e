package evaluate

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// use is a call of a helper, with its operands evaluated.
type use struct {
	*frame
	call *ir.Expr
	args []Value
	t    types.Type // of the first operand
}

func (fr *frame) use(call *ir.Expr) Value {
	meaning := meanings[call.Helper]
	if meaning == nil {
		panic("no meaning for the helper " + call.Helper.Name)
	}
	u := use{frame: fr, call: call, args: fr.exprs(call.Args)}
	if len(call.Args) > 0 {
		u.t = fr.typeOf(call.X())
	}
	return meaning(u)
}

// These read the operand at an index.

func (u use) flag(i int) bool          { return u.args[i].n != 0 }
func (u use) int(i int) int            { return int(u.args[i].n) }
func (u use) big(i int) runtime.BigInt { return u.args[i].big }
func (u use) meeting() runtime.Meeting { return u.args[0].token.(runtime.Meeting) }

// rotateLeft moves one bit at a time, unlike both engines.
func (u use) rotateLeft() Value {
	n, width := uint64(u.args[0].n), u.t.Kind.Bits()
	for range u.int(1) & (width - 1) {
		n = uint64(wrap(u.t.Kind, int64(n<<1|n>>(width-1))))
	}
	return number(int64(n))
}

// powersOfTwo counts those that compare with the operand as most or less: -1 for "<", and 0 for "<=".
func (u use) powersOfTwo(most int) Value {
	n, count := u.args[0].n, int64(0)
	for count < 64 && (n >= 0 || u.t.Kind == types.U64) && cmp.Compare(1<<count, uint64(n)) <= most {
		count++
	}
	return number(count)
}

// fitsCache may give either answer. It goes by the size's parity, so that small arrays reach both forms of a step.
func (u use) fitsCache() Value { return truth(len(u.args[0].cells())%2 == 0) }

// printables returns the operands from an index on, for a format's %v.
func (u use) printables(from int) (values []any) {
	for i := from; i < len(u.args); i++ {
		values = append(values, u.printable(u.args[i], u.call.Args[i]))
	}
	return values
}

// meanings says what each helper does. Those on numbers, parts and the tape are the real
// ones; those on floats, containers, records and trails are written anew for Value. The helpers
// that only a function's Entry calls have none.
var meanings = map[*helper.Helper]func(use) Value{
	helper.Big:          onMachineInteger,
	helper.Clamp:        onMachineInteger,
	helper.MulOverflows: onMachineInteger,
	helper.Reaches:      onMachineInteger,
	helper.Passed:       onMachineInteger,
	helper.Bit:          func(u use) Value { return u.args[0] },
	helper.Pick:         func(u use) Value { return u.args[2-u.int(0)] },
	helper.Guess:        func(u use) Value { return u.args[0] },
	helper.BitLen:       func(u use) Value { return u.powersOfTwo(0) },
	helper.CeilLog2:     func(u use) Value { return u.powersOfTwo(-1) },
	helper.RotateLeft:   use.rotateLeft,
	helper.TooManyCells: use.tooManyCells,

	helper.FitsCache:      use.fitsCache,
	helper.FitsInnerCache: use.fitsCache,

	helper.Int64:        func(u use) Value { return number(u.big(0).Int64()) },
	helper.Count:        func(u use) Value { return number(int64(u.big(0).Count())) },
	helper.FracMul:      func(u use) Value { return exact(u.big(0).FracMul(u.big(1))) },
	helper.PowTooLarge:  func(u use) Value { return truth(u.big(0).PowTooLarge(uint64(u.args[1].n))) },
	helper.LshTooLarge:  func(u use) Value { return truth(u.big(0).LshTooLarge(uint64(u.args[1].n))) },
	helper.ExactClamp:   func(u use) Value { return number(int64(u.big(0).Clamp())) },
	helper.ExactReaches: func(u use) Value { return truth(u.big(0).Reaches(u.big(1), u.big(2))) },
	helper.ExactPassed:  func(u use) Value { return truth(u.big(0).Passed(u.big(1), u.big(2))) },

	helper.Nil:          func(use) Value { return pointerTo(nil) },
	helper.Same:         ieee.ofValues,
	helper.Identical:    alike.ofValues,
	helper.Incomparable: func(use) Value { return truth(false) }, // only a Go caller can pass such values
	helper.SizeOf:       func(u use) Value { return number(8 * int64(u.t.Words())) },

	helper.Append:          func(u use) Value { return array(append(u.args[0].items, u.args[1])) },
	helper.Copy:            use.fill,
	helper.DropLast:        func(u use) Value { return array(u.args[0].items[:u.args[0].Len()-1]) },
	helper.Elem:            use.elem,
	helper.Row:             use.row,
	helper.RowSize:         func(u use) Value { return number(rowSize(u.args[0], u.args[1].n, u.args[2].n)) },
	helper.SameShape:       use.sameShape,
	helper.SameShapeTo:     use.sameShape,
	helper.HoldsCells:      ieee.ofArrays,
	helper.HoldsRows:       bitwise.ofArrays,
	helper.HoldsValues:     alike.ofArrays,
	helper.CloneArray:      use.clone,
	helper.CopyRecords:     use.clone,
	helper.FillRows:        use.fill,
	helper.SwapCells:       use.swapCells,
	helper.SwapRows:        use.swapCells,
	helper.SwapTo:          use.swapCells,
	helper.Resize:          use.resize,
	helper.Scan:            func(u use) Value { return ieee.scan(u.args, 1) },
	helper.ScanOrdered:     func(u use) Value { return unordered.scan(u.args, 1) },
	helper.ScanBack:        func(u use) Value { return ieee.scan(u.args, -1) },
	helper.ScanBackOrdered: func(u use) Value { return unordered.scan(u.args, -1) },

	helper.SameRecords: bitwise.ofRecords,
	helper.HoldsRecord: alike.ofRecords,
	helper.CopyRecord:  func(u use) Value { return pointerTo(new(u.args[0].pointer.clone())) },
	helper.SwapRecords: effect(func(u use) { u.args[0].pointer.Exchange(u.args[1].pointer) }),

	helper.NewStack:    func(u use) Value { return stackFromTop(u.args) },
	helper.StackFrom:   func(u use) Value { return Value{set: true, stack: new(u.args[0].items)} },
	helper.CloneStack:  use.clone,
	helper.EqualStacks: bitwise.ofValues,
	helper.Items:       func(u use) Value { return array(*u.args[0].stack) },
	helper.SetItems:    effect(func(u use) { *u.args[0].stack = u.args[1].items }),
	helper.Top:         func(u use) Value { return top(u.args[0]) },
	helper.Push:        effect(func(u use) { push(u.args[0], u.args[1]) }),
	helper.Pop:         func(u use) Value { return pop(u.args[0]) },
	helper.TopRecord:   func(u use) Value { return pointerTo(new(top(u.args[0]))) },
	helper.PushRecord:  effect(func(u use) { push(u.args[0], u.args[1].pointer.copied(u.t.Elem(), nil)) }),
	helper.PopRecord:   effect(func(u use) { *cmp.Or(u.args[1].pointer, new(Value)) = pop(u.args[0]) }),

	helper.Abs:       use.abs,
	helper.Min:       use.min,
	helper.Max:       use.max,
	helper.Compare:   use.compare,
	helper.ExactCmp:  use.compare,
	helper.MulHi:     func(u use) Value { return number(int64(runtime.MulHi(uint64(u.args[0].n), uint64(u.args[1].n)))) },
	helper.ExactAbs:  use.abs,
	helper.ExactMin:  use.min,
	helper.ExactMax:  use.max,
	helper.Sqrt:      func(u use) Value { return float(u.t.Kind, math.Sqrt(u.args[0].float)) },
	helper.Floor:     func(u use) Value { return float(u.t.Kind, math.Floor(u.args[0].float)) },
	helper.SameFloat: alike.ofValues,
	helper.Fits:      func(u use) Value { return truth(fits(u.t.Kind, truncated(u.args[1].float))) },
	helper.IsFinite:  func(u use) Value { return truth(truncated(u.args[0].float) != nil) },
	helper.ExactOf:   func(u use) Value { return exact(runtime.FromBig(truncated(u.args[0].float))) },
	helper.ExactF64:  func(u use) Value { return nearest(types.F64, u.big(0).ToBig()) },
	helper.ExactF32:  func(u use) Value { return nearest(types.F32, u.big(0).ToBig()) },

	helper.Has:       use.has,
	helper.Insert:    effect(use.insert),
	helper.Delete:    effect(func(u use) { delete(u.args[0].table(), hash(u.args[1])) }),
	helper.EntryCopy: use.entryCopy,
	helper.IsNilMap:  func(u use) Value { return truth(u.args[0].entries == nil) },
	helper.SameMap:   use.sameMap,
	helper.SwapMaps:  effect(use.swapMaps),
	helper.CopyMap:   use.clone,

	helper.ByteAt:       func(u use) Value { return number(int64(u.args[0].text[u.int(1)])) },
	helper.BytesOf:      func(u use) Value { return array(bytesOf(u.args[0].text)) },
	helper.HoldsText:    use.holdsText,
	helper.Equal:        ieee.ofValues,
	helper.EqualRecords: ieee.ofRecords,
	helper.Holds:        alike.ofValues,
	helper.Splice:       effect(use.splice),
	helper.New:          use.allocate,
	helper.Free:         effect(use.free),
	helper.SpanAt:       use.span,
	helper.SpanOf:       use.span,
	helper.Room:         use.span,
	helper.Meets:        use.meets,

	helper.Save:         effect(use.save),
	helper.SavePair:     effect(use.save),
	helper.SaveBool:     effect(use.save),
	helper.SaveFloat:    effect(use.save),
	helper.CanTakeFloat: func(u use) Value { return truth(u.args[0].trail.canTake(types.Of(types.F64))) },
	helper.TakeFloat:    func(u use) Value { return u.args[0].trail.take(types.Of(types.F64)) },
	helper.SaveF32:      effect(use.save),
	helper.CanTakeF32:   func(u use) Value { return truth(u.args[0].trail.canTake(types.Of(types.F32))) },
	helper.TakeF32:      func(u use) Value { return u.args[0].trail.take(types.Of(types.F32)) },
	helper.SaveValue:    effect(use.save),
	helper.SaveRecord:   effect(use.saveRecord),
	helper.CanTake:      use.canTake,
	helper.CanTakeValue: use.canTake,
	helper.CanTakeBool:  func(u use) Value { return truth(u.args[0].trail.canTake(types.Of(types.Bool))) },
	helper.Take:         use.take,
	helper.TakeValue:    use.take,
	helper.TakeBool:     func(u use) Value { return u.args[0].trail.take(types.Of(types.Bool)) },
	helper.TakeRecord:   effect(use.takeRecord),
	helper.TrailLen:     func(u use) Value { return number(int64(len(*u.args[0].trail))) },
	helper.TrailSize:    func(u use) Value { return textValue(u.args[0].trail.size()) },
	helper.TrailProblem: func(u use) Value { return textValue(u.args[0].trail.problem()) },

	helper.Quote:         func(u use) Value { return textValue(strconv.Quote(u.args[0].text)) },
	helper.Cell:          use.cell,
	helper.Only:          use.only,
	helper.Chars:         use.chars,
	helper.Format:        use.formatted,
	helper.Describe:      use.formatted, // a Value has no fields that Janus does not list
	helper.FormatArray:   use.sprinted,
	helper.FormatStack:   use.sprinted,
	helper.FormatShapeTo: func(u use) Value { return textValue(shape(u.args[0], u.int(1))) },
	helper.FormatShape:   func(u use) Value { return textValue(shape(u.args[0], u.t.Rank())) },

	helper.PrintLine:   effect(func(u use) { fmt.Fprintf(u.out, u.args[0].text+"\n", u.printables(1)...) }),
	helper.TapeRead:    func(u use) Value { return truth(u.openTape().Read(u.flag(1), u.int(2), u.flag(3))) },
	helper.TapeWrite:   effect(func(u use) { u.openTape().Write(u.flag(1), u.big(2)) }),
	helper.TapeValue:   func(u use) Value { return exact(u.openTape().Value()) },
	helper.TapeProblem: func(u use) Value { return textValue(u.openTape().Problem()) },

	helper.PartAt:        use.partAt,
	helper.FirstMeeting:  use.firstMeeting,
	helper.MeetingSecond: func(u use) Value { return number(int64(u.meeting().Second())) },
	helper.MeetingSource: func(u use) Value { return textValue(u.meeting().Source()) },
	helper.MeetingShared: func(u use) Value { return textValue(u.meeting().Shared()) },
}

// effect is the meaning of a helper that has no result.
func effect(do func(use)) func(use) Value {
	return func(u use) Value {
		do(u)
		return Value{}
	}
}

var onMachine = map[types.Kind]func(use) Value{
	types.Int: onInteger[int], types.I8: onInteger[int8], types.I16: onInteger[int16], types.I32: onInteger[int32], types.I64: onInteger[int64],
	types.U8: onInteger[uint8], types.U16: onInteger[uint16], types.U32: onInteger[uint32], types.U64: onInteger[uint64],
}

// onMachineInteger calls the instance of a generic helper that suits its operands.
func onMachineInteger(u use) Value { return onMachine[u.t.Kind](u) }

func onInteger[T runtime.Integer](u use) Value {
	arg := func(i int) T { return T(u.args[i].n) }
	switch u.call.Helper {
	case helper.Big:
		return exact(runtime.Big(arg(0)))
	case helper.Clamp:
		return number(int64(runtime.Clamp(arg(0))))
	case helper.MulOverflows:
		return truth(runtime.MulOverflows(arg(0), arg(1)))
	case helper.Reaches:
		return truth(runtime.Reaches(arg(0), arg(1), arg(2)))
	case helper.Passed:
		return truth(runtime.Passed(arg(0), arg(1), arg(2)))
	}
	panic(u.call.Helper.Name + " is no helper for machine integers")
}

func (u use) tooManyCells() Value {
	sizes := make([]int, len(u.args))
	for i := range sizes {
		sizes[i] = u.int(i)
	}
	return truth(runtime.TooManyCells(sizes...))
}

func (u use) clone() Value     { return u.args[0].clone() }
func (u use) formatted() Value { return textValue(u.format(u.args[0], u.t)) }
func (u use) sprinted() Value  { return textValue(u.sprint(u.args[0], u.t)) }
func (u use) sameShape() Value { return truth(sameShape(u.args[0], u.args[1], u.t.Rank())) }

func (same equality) ofValues(u use) Value { return truth(same.holds(u.args[0], u.args[1])) }
func (same equality) ofArrays(u use) Value { return truth(same.holdsPadded(u.args[0], u.args[1], u.t)) }

// ofRecords takes a nil second operand for the zero record.
func (same equality) ofRecords(u use) Value {
	return truth(same.holds(*u.args[0].pointer, *cmp.Or(u.args[1].pointer, new(zero(u.t, nil)))))
}

func (u use) fill() Value {
	eachCell(u.args[1], u.args[0], u.t.Rank(), func(from, to *Value) { *to = *from })
	return Value{}
}

func (u use) swapCells() Value {
	eachCell(u.args[0], u.args[1], u.t.Rank(), (*Value).Exchange)
	return Value{}
}

func (u use) resize() Value {
	field, indices := ir.Deref(u.call.X()).Owner()
	*u.args[0].pointer = zero(u.t, append([]int{u.int(1)}, field.Field.Fixed[indices+1:]...))
	return Value{}
}

func (u use) elem() Value {
	if !inside(u.args[0], u.args[1]) {
		return pointerTo(new(zero(u.t.Elem(), nil)))
	}
	return pointerTo(u.args[0].At(u.int(1)))
}

func (u use) row() Value {
	if !inside(u.args[0], u.args[1]) {
		return array(nil)
	}
	return u.args[0].items[u.int(1)]
}

func (u use) cell() Value {
	if !inside(u.args[0], u.args[1]) {
		return Value{}
	}
	return textValue(u.sprint(u.args[0].items[u.int(1)], u.t.Elem()))
}

func (u use) only() Value {
	if !u.flag(0) {
		return Value{}
	}
	return textValue(u.sprint(u.args[1], u.typeOf(u.call.Y())))
}

func (u use) chars() Value {
	var bytes []byte
	for _, item := range u.args[0].items {
		bytes = append(bytes, byte(item.n))
	}
	return textValue(runtime.Chars(bytes))
}

func (u use) partAt() Value {
	return token(runtime.PartAt(u.args[0].text, u.flag(1), u.args[2].text, u.printables(3)...))
}

func (u use) firstMeeting() Value {
	parts := make([]runtime.Part, len(u.args))
	for i, arg := range u.args {
		parts[i] = arg.token.(runtime.Part)
	}
	return token(runtime.FirstMeeting(parts...))
}
