package optimize

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// notation reads lowered code that a test has written as Go. The integers x, y and z, the cells
// of a and all constants have one kind. A mistake in the text is a panic.
type notation struct {
	kind types.Kind
	vars map[string]*ir.Expr
}

func newNotation(kind types.Kind) notation {
	n, f := notation{kind, map[string]*ir.Expr{}}, new(ir.Func)
	for _, name := range []string{"x", "y", "z"} {
		n.vars[name] = ir.Ref(f.NewVar(name, types.Of(kind)))
	}
	n.vars["a"] = ir.Ref(f.NewVar("a", types.ArrayOf(types.Of(kind), 1)))
	return n
}

var notatedOps = map[token.Token]ops.Op{
	token.ADD: ops.Add, token.SUB: ops.Sub, token.MUL: ops.Mul, token.QUO: ops.Div, token.AND: ops.And, token.SHL: ops.Shl, token.SHR: ops.Shr,
	token.EQL: ops.Eq, token.NEQ: ops.Ne, token.LSS: ops.Lt, token.LEQ: ops.Le, token.GTR: ops.Gt, token.GEQ: ops.Ge, token.LAND: ops.AndAlso,
}

func (n notation) expr(text string) *ir.Expr {
	tree, err := parser.ParseExpr(text)
	if err != nil {
		panic(err)
	}
	return n.lowered(tree)
}

func (n notation) lowered(tree ast.Expr) *ir.Expr {
	switch e := tree.(type) {
	case *ast.Ident:
		return n.vars[e.Name]
	case *ast.ParenExpr:
		return n.lowered(e.X)
	case *ast.IndexExpr:
		return ir.Index(n.lowered(e.X), n.lowered(e.Index))
	case *ast.BinaryExpr:
		return ir.Binary(notatedOps[e.Op], n.lowered(e.X), n.lowered(e.Y))
	default:
		value, err := strconv.ParseInt(e.(*ast.BasicLit).Value, 0, 64)
		if err != nil {
			panic(err)
		}
		return ir.Const(n.kind, value)
	}
}

// block reads statements with semicolons between them: "x = e", "x := e", "x <=> y", or a
// condition, which is checked.
func (n notation) block(text string) (block []ir.Stmt) {
	for part := range strings.SplitSeq(text, ";") {
		if a, b, ok := strings.Cut(part, " <=> "); ok {
			block = append(block, &ir.Swap{A: n.expr(a), B: n.expr(b)})
		} else if target, value, ok := strings.Cut(strings.Replace(part, " := ", " = ", 1), " = "); ok {
			block = append(block, &ir.Assign{Target: n.expr(target), Value: n.expr(value), Declare: strings.Contains(part, ":=")})
		} else {
			block = append(block, &ir.Check{Cond: ir.Not(n.expr(part))})
		}
	}
	return block
}

// after returns what is known after some statements, which it does not simplify first.
func (n notation) after(text string) *knowledge {
	k := new(knowledge)
	for _, s := range n.block(text) {
		switch s := s.(type) {
		case *ir.Swap:
			k.swap(s)
		case *ir.Assign:
			if s.Target.Op == ops.Ref {
				k.assign(s.Target, s.Value)
			} else {
				k.store(effectsOf(s), binding{s.Target, s.Value})
			}
		default:
			k.assume(ir.Not(s.(*ir.Check).Cond))
		}
	}
	return k
}
