package optimize

import (
	"math/rand/v2"
	"testing"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
)

var likelyOps = []ops.Op{ops.Add, ops.Add, ops.Add, ops.Sub, ops.Sub, ops.Sub, ops.Mul, ops.Mul, ops.Shl, ops.Shr, ops.Div, ops.Mod, ops.Quo, ops.Rem, ops.And, ops.Or, ops.Xor}

// randomExpr returns an expression in x and y, which is more often a sum than anything else.
func (u *universe) randomExpr(r *rand.Rand, depth int) *ir.Expr {
	if depth == 0 || r.IntN(5) == 0 {
		return []*ir.Expr{u.x, u.y, u.x, u.y, u.constant(r.Int64N(5)), u.constant(r.Int64N(5)), u.constant(r.Int64())}[r.IntN(7)]
	}
	return ir.Binary(likelyOps[r.IntN(len(likelyOps))], u.randomExpr(r, depth-1), u.randomExpr(r, depth-1))
}

func TestFormsKeepTheirValues(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 100 {
		u := newUniverse([]types.Kind{types.U8, types.I8}[i%2])
		e := u.randomExpr(r, 3)
		back := linearOf(e).expr(u.kind)
		got := u.table(back)
		for at, want := range u.table(e) {
			if want != failed && got[at] != want {
				t.Fatalf("%s is not %s", irtext.Expr(e), irtext.Expr(back))
			}
		}
	}
}
