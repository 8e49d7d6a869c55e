package optimize

import (
	"cmp"
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// A product is multiplied out only if that gives no more terms than this.
const mostTerms = 8

// linear is a sum of terms and a constant, such as 2*i + n*m - 1. It is never changed in place.
//
// Its arithmetic is modulo 2**64. So the form of a machine integer has that integer's value
// modulo 2**Bits. As a whole number it may have another, since the integer may have wrapped.
type linear struct {
	terms    []term // no two have the same product, and none has the factor 0
	constant int64
}

// term is a product with its factor.
type term struct {
	of     product
	factor int64
}

// product is one to three atoms, sorted, and then nils. An atom is an expression that is not
// taken apart, such as i, len(a) or n >> 1.
type product [3]*ir.Expr

func (p product) equal(q product) bool {
	return p[0].Equal(q[0]) && p[1].Equal(q[1]) && p[2].Equal(q[2])
}

// atoms lists the atoms of p.
func (p *product) atoms() []*ir.Expr {
	if end := slices.Index(p[:], nil); end >= 0 {
		return p[:end]
	}
	return p[:]
}

// atom returns p's only atom, or nil if it has several.
func (p product) atom() *ir.Expr {
	if p[1] != nil {
		return nil
	}
	return p[0]
}

// times multiplies two products, unless they have too many atoms.
func (p product) times(q product) (both product, ok bool) {
	atoms := slices.Concat(p.atoms(), q.atoms())
	slices.SortFunc(atoms, compareExprs)
	return both, copy(both[:], atoms) == len(atoms)
}

// compareExprs orders expressions, which may be nil, in the same way in every run.
func compareExprs(a, b *ir.Expr) int {
	switch {
	case a.Equal(b):
		return 0
	case a == nil:
		return -1
	case b == nil:
		return 1
	case a.Var != nil && b.Var != nil:
		return a.Var.ID - b.Var.ID
	}
	return cmp.Or(a.Size-b.Size, cmp.Compare(a.Op, b.Op), cmp.Compare(a.Value, b.Value), slices.CompareFunc(a.Args, b.Args, compareExprs))
}

// single returns the form whose only term is the atom e.
func single(e *ir.Expr) linear { return linear{terms: []term{{product{e}, 1}}} }

// sumOf takes apart the sums, differences and constant multiples in a machine integer. It asks
// part for the form of anything else.
func sumOf(e *ir.Expr, part func(*ir.Expr) linear) linear {
	switch {
	case e.IsConst():
		return linear{constant: e.Value}
	case e.Op == ops.Add:
		return sumOf(e.X(), part).plus(sumOf(e.Y(), part), 1)
	case e.Op == ops.Sub:
		return sumOf(e.X(), part).plus(sumOf(e.Y(), part), -1)
	case e.Op == ops.Neg:
		return sumOf(e.X(), part).scaled(-1)
	case e.Op == ops.Mul && e.X().IsConst():
		return sumOf(e.Y(), part).scaled(e.X().Value)
	case e.Op == ops.Mul && e.Y().IsConst():
		return sumOf(e.X(), part).scaled(e.Y().Value)
	}
	return part(e)
}

// linearOf returns the form of a machine integer, with its products multiplied out.
//
//	(i + 1)*m - (j << 1)   →   i*m + m - 2*j
func linearOf(e *ir.Expr) linear { return expand(e, single) }

// expand is linearOf, but asks atom for the form of each atom.
func expand(e *ir.Expr, atom func(*ir.Expr) linear) linear {
	return sumOf(e, func(e *ir.Expr) linear {
		x, y := e, e
		switch {
		case e.Op == ops.Complement:
			return linear{constant: -1}.plus(expand(e.X(), atom), -1)
		case e.Op == ops.Mul:
			x, y = e.X(), e.Y()
		case e.Op == ops.Shl && !e.X().Is(1):
			x, y = e.X(), ir.Binary(ops.Shl, ir.Const(e.Type.Kind, 1), e.Y())
		default:
			return atom(e)
		}
		if whole, ok := expand(x, atom).times(expand(y, atom)); ok {
			return whole
		}
		return single(e)
	}).wrapped(e.Type.Kind)
}

// factorOf returns the factor of a product in f, or 0.
func (f linear) factorOf(p product) int64 {
	for i := range f.terms {
		if f.terms[i].of.equal(p) {
			return f.terms[i].factor
		}
	}
	return 0
}

// plus returns f + factor*g. Terms keep the order in which they first appear.
func (f linear) plus(g linear, factor int64) linear {
	terms := append(make([]term, 0, len(f.terms)+len(g.terms)), f.terms...)
	for _, t := range g.terms {
		if i := slices.IndexFunc(terms, func(u term) bool { return u.of.equal(t.of) }); i >= 0 {
			terms[i].factor += factor * t.factor
		} else {
			terms = append(terms, term{t.of, factor * t.factor})
		}
	}
	return linear{slices.DeleteFunc(terms, func(t term) bool { return t.factor == 0 }), f.constant + factor*g.constant}
}

// scaled returns factor*f.
func (f linear) scaled(factor int64) linear { return linear{}.plus(f, factor) }

// times returns f*g, unless that has too many terms or a term of too many atoms.
func (f linear) times(g linear) (linear, bool) {
	if len(f.terms)*len(g.terms) > mostTerms {
		return linear{}, false
	}
	whole := g.scaled(f.constant).plus(linear{terms: f.terms}, g.constant)
	for _, t := range f.terms {
		for _, u := range g.terms {
			both, ok := t.of.times(u.of)
			if !ok {
				return linear{}, false
			}
			whole = whole.plus(linear{terms: []term{{both, t.factor}}}, u.factor)
		}
	}
	return whole, true
}

// wrapped gives f the numbers nearest to 0 that mean the same in a kind: for a u8, 255*x is -x.
func (f linear) wrapped(k types.Kind) linear {
	spare := 64 - k.Bits()
	if spare == 0 {
		return f
	}
	small := linear{constant: f.constant << spare >> spare}
	for _, t := range f.terms {
		if factor := t.factor << spare >> spare; factor != 0 {
			small.terms = append(small.terms, term{t.of, factor})
		}
	}
	return small
}

// reads reports whether the test holds for some atom of f.
func (f linear) reads(test func(atom *ir.Expr) bool) bool {
	for i := range f.terms {
		if slices.ContainsFunc(f.terms[i].of.atoms(), test) {
			return true
		}
	}
	return false
}

// sides writes f in a kind as added - taken. The constant goes with what is taken.
func (f linear) sides(k types.Kind) (added, taken *ir.Expr) {
	added, taken = ir.Const(k, 0), ir.Const(k, 0)
	for _, t := range f.terms {
		side, factor := &added, t.factor
		if factor < 0 {
			side, factor = &taken, -factor
		}
		e := ir.Const(k, factor)
		for _, atom := range t.of.atoms() {
			e = ir.Binary(ops.Mul, e, ir.Convert(atom, k))
		}
		*side = ir.Binary(ops.Add, *side, e)
	}
	return added, ir.Binary(ops.Sub, taken, ir.Const(k, f.constant))
}

// expr writes f in a kind, as a person would: 2*i + j - n - 1.
func (f linear) expr(k types.Kind) *ir.Expr {
	e, _ := linear{terms: f.terms}.sides(k)
	constant := ir.Const(k, f.constant)
	if e.Is(0) {
		e, constant = constant, e
	}
	for _, t := range f.terms {
		if t.factor < 0 {
			_, taken := linear{terms: []term{t}}.sides(k)
			e = ir.Binary(ops.Sub, e, taken)
		}
	}
	return ir.Offset(e, constant.Value)
}
