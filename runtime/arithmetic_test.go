package runtime

import (
	"math/big"
	"testing"
)

// floorDivMod is the reference: the quotient rounded down, and what it leaves.
func floorDivMod(x, y *big.Int) (q, r *big.Int) {
	exact := new(big.Rat).SetFrac(x, y)
	q = new(big.Int).Div(exact.Num(), exact.Denom())
	return q, new(big.Int).Sub(x, new(big.Int).Mul(q, y))
}

func testEveryPair[T int8 | uint8](t *testing.T) {
	for i := range 1 << 16 {
		x, y := T(i>>8), T(i)
		if y == 0 {
			continue
		}
		q, r := floorDivMod(big.NewInt(int64(x)), big.NewInt(int64(y)))
		if Div(x, y) != T(q.Int64()) || Mod(x, y) != T(r.Int64()) {
			t.Fatalf("%d by %d gives %d and %d, want %d and %d", x, y, Div(x, y), Mod(x, y), q, r)
		}
		if want := int(x)*int(y) != int(x*y); MulOverflows(x, y) != want {
			t.Fatalf("MulOverflows(%d, %d) is not %t", x, y, want)
		}
		power := T(1)
		for range uint8(y) {
			power *= x
		}
		if got := Pow(x, uint8(y)); got != power {
			t.Fatalf("Pow(%d, %d) = %d, want %d", x, uint8(y), got, power)
		}
	}
}

func TestArithmeticOnEveryPair(t *testing.T) {
	t.Run("int8", testEveryPair[int8])
	t.Run("uint8", testEveryPair[uint8])
}

func TestReaches(t *testing.T) {
	for i := range 1 << 16 {
		first, last := int8(i>>8), int8(i)
		for _, step := range []int8{-128, -3, -1, 1, 2, 127} {
			want := first == last+step
			for at := int(first); at == int(int8(at)); at += int(step) {
				want = want || at == int(last)
			}
			if Reaches(first, step, last) != want {
				t.Fatalf("Reaches(%d, %d, %d) is not %t", first, step, last, want)
			}
		}
	}
}

func TestBigIntAgreesWithMathBig(t *testing.T) {
	var values []*big.Int
	for _, shift := range []uint{0, 2, 31, 32, 62, 63, 64, 65, 130} {
		for offset := int64(-1); offset <= 1; offset++ {
			v := new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), shift), big.NewInt(offset))
			values = append(values, v, new(big.Int).Neg(v))
		}
	}
	z := func() *big.Int { return new(big.Int) }
	for _, a := range values {
		x := FromBig(a)
		same := func(what string, got BigInt, want *big.Int) {
			t.Helper()
			if got != FromBig(want) || got.String() != want.String() {
				t.Fatalf("%v %s gives %v, want %v", a, what, got, want)
			}
		}
		same("negated", x.Neg(), z().Neg(a))
		same("complemented", x.Not(), z().Not(a))
		for _, n := range []uint64{0, 1, 2, 31, 62, 63, 64, 200} {
			same("<<", x.Lsh(n), z().Lsh(a, uint(n)))
			same(">>", x.Rsh(n), z().Rsh(a, uint(n)))
			same("**", x.Pow(n), z().Exp(a, z().SetUint64(n), nil))
		}
		for _, b := range values {
			y, operand := FromBig(b), " "+b.String()
			same("+"+operand, x.Add(y), z().Add(a, b))
			same("-"+operand, x.Sub(y), z().Sub(a, b))
			same("*"+operand, x.Mul(y), z().Mul(a, b))
			same("&"+operand, x.And(y), z().And(a, b))
			same("|"+operand, x.Or(y), z().Or(a, b))
			same("^"+operand, x.Xor(y), z().Xor(a, b))
			same("cmp"+operand, Big(x.Cmp(y)), big.NewInt(int64(a.Cmp(b))))
			if b.Sign() != 0 {
				q, r := floorDivMod(a, b)
				same("/"+operand, x.Div(y), q)
				same("%"+operand, x.Mod(y), r)
			}
		}
	}
}

func TestSmallBigIntsDoNotAllocate(t *testing.T) {
	x := Big(12345)
	if n := testing.AllocsPerRun(10, func() { x = x.Mul(x).Add(x).Lsh(3).Div(Big(7)).Mod(Big(99991)) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
