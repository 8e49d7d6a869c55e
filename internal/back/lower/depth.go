package lower

import (
	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// deeper checks that a call of a recursive procedure stays within the limit of nested calls,
// and returns the depth that the callee runs at.
func (l *Lowering) deeper(s *core.Call, callee *check.Proc) *ir.Expr {
	// A rollback retraces calls that fitted, so it may count from anywhere.
	depth := ir.Const(types.Int, 0)
	if l.Func.Depth != nil && !l.undoing {
		depth = ir.Ref(l.Func.Depth)
	}
	cost := int64(callee.Cost)
	limit := ir.Const(types.Int, runtime.MaxDepth-cost+1)
	l.failIf(ir.Binary(ops.Ge, depth, limit), func() fault.Fault { return fault.TooDeep(s, l.proc.Proc) })
	if extra := l.costOfCopies(); extra != nil {
		extra = l.hold("copies", extra)
		depth = ir.Binary(ops.Add, depth, extra)
		l.failIf(ir.Binary(ops.Ge, depth, limit), func() fault.Fault { return fault.TooDeepByValue(s, l.proc.Proc) }, ir.Offset(extra, cost))
	}
	return ir.Offset(depth, cost)
}

// costOfCopies is what the procedure's frame counts beyond its Cost, for the values whose
// size only Go knows, or nil if it has none. Go's compiler folds it to a constant.
func (l *Lowering) costOfCopies() *ir.Expr {
	if l.frameCopies == nil {
		l.frameCopies = copiesIn(l.proc.Proc)
		const bytesPerWord = 8
		spent := (l.proc.FrameWords(l.Int) - 1) % check.WordsPerCost * bytesPerWord
		bytes := ir.Const(types.Int, int64(max(spent, 0)))
		for _, t := range l.frameCopies.types {
			size := ir.Use(helper.SizeOf, intType, ir.Invoke(ops.Type, t))
			bytes = ir.Binary(ops.Add, bytes, ir.Binary(ops.Mul, size, ir.Const(types.Int, int64(l.frameCopies.count[t]))))
		}
		l.frameCopies.cost = ir.Binary(ops.Quo, bytes, ir.Const(types.Int, check.WordsPerCost*bytesPerWord))
	}
	if len(l.frameCopies.types) == 0 {
		return nil
	}
	return l.frameCopies.cost
}

// copies estimates from above how many values of a type parameter, or of a record that is
// passed by value, a frame holds at once.
type copies struct {
	types []types.Type // in the order of their first use
	count map[types.Type]int
	cost  *ir.Expr
}

func (c *copies) add(t types.Type, n int) {
	if t.Kind != types.Param && t.Kind != types.Record {
		return
	}
	if c.count[t] == 0 {
		const temporaries = 2
		c.types, c.count[t] = append(c.types, t), temporaries
	}
	c.count[t] += n
}

func copiesIn(proc *check.Proc) *copies {
	c := &copies{count: map[types.Type]int{}}
	for _, v := range proc.Vars {
		switch {
		case v.Type.Kind == types.Param:
			c.add(v.Type, 3) // the variable, its first value, and that in the undo code
		case v.Type.Leaf().Kind == types.Param:
			c.add(v.Type.Leaf(), 0)
		case v.Type.Kind == types.Func:
			for _, param := range v.Type.Params() {
				c.add(param, 1)
			}
		}
	}
	// Calls share the room for their arguments and results.
	widest := map[types.Type]int{}
	for _, call := range proc.Calls {
		passed := map[types.Type]int{}
		for _, arg := range call.Args {
			if !arg.ByValue {
				continue
			}
			passed[arg.Type] += 1 + runtime.Bit(arg.Written)
			if more := passed[arg.Type] - widest[arg.Type]; more > 0 {
				c.add(arg.Type, more)
				widest[arg.Type] += more
			}
		}
	}
	return c
}
