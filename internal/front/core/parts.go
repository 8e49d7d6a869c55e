package core

import (
	"cmp"
	"slices"
)

// Blocks returns the statement lists directly inside s.
func Blocks(s Stmt) [][]Stmt {
	switch s := s.(type) {
	case *If:
		return [][]Stmt{s.Then, s.Else}
	case *Loop:
		return [][]Stmt{s.Do, s.Again}
	case *Count:
		return [][]Stmt{s.Body}
	case *Local:
		return [][]Stmt{s.Body}
	case *Update, *Assign, *Cleared, *Swap, *Move, *Insert, *Splice, *Transfer, *Assert, *Fail, *Skip, *Print, *Call:
		return nil
	default:
		panic(Unknown(s))
	}
}

// Walk visits the statements of a block and of the blocks inside it, in order.
func Walk(block []Stmt, visit func(Stmt)) {
	for _, s := range block {
		visit(s)
		for _, inner := range Blocks(s) {
			Walk(inner, visit)
		}
	}
}

// Targets returns the places that s itself, not a block inside it, may write.
func Targets(s Stmt) (targets []*Place) {
	switch s := s.(type) {
	case *Update:
		return []*Place{s.Target}
	case *Assign:
		return []*Place{s.Target, s.Trail}
	case *Local:
		if trail := cmp.Or(s.Begin[0].Trail, s.End[0].Trail); trail != nil {
			return []*Place{trail}
		}
		return nil
	case *Transfer:
		return []*Place{s.Target}
	case *Swap:
		return []*Place{s.Left, s.Right}
	case *Move:
		return slices.DeleteFunc([]*Place{s.Stack, s.Place}, func(p *Place) bool { return p == nil })
	case *Insert:
		return slices.DeleteFunc([]*Place{s.Map, s.Place}, func(p *Place) bool { return p == nil })
	case *Splice:
		return []*Place{s.Into, s.With, s.Count}
	case *Call:
		for _, arg := range s.Passed {
			if arg.Written && arg.Place != nil {
				targets = append(targets, arg.Place)
			}
		}
		return targets
	case *Assert, *Cleared, *Fail, *Skip, *Print, *If, *Loop, *Count:
		return nil
	default:
		panic(Unknown(s))
	}
}

// Exprs returns the expressions of s itself, not those of the blocks inside it.
func Exprs(s Stmt) (exprs []Expr) {
	switch s := s.(type) {
	case *Update:
		return []Expr{s.Target, s.Value}
	case *Assign:
		return []Expr{s.Target, s.Value}
	case *Cleared:
		return []Expr{s.Place}
	case *Swap:
		return []Expr{s.Left, s.Right}
	case *Move:
		return []Expr{s.Value, s.Stack}
	case *Insert:
		return []Expr{s.Key, s.Value, s.Map}
	case *Splice:
		return []Expr{s.Into, s.At, s.Count, s.With}
	case *Transfer:
		return []Expr{s.Target}
	case *Assert:
		return []Expr{s.Cond}
	case *Print:
		return s.exprs()
	case *Fail:
		return s.exprs()
	case *Call:
		for _, arg := range s.Passed {
			exprs = append(exprs, arg.Value)
		}
	case *If:
		return []Expr{s.Test, s.Assertion}
	case *Loop:
		return []Expr{s.Entry, s.Exit}
	case *Count:
		return []Expr{s.First, s.Step, s.Last}
	case *Local:
		for _, b := range slices.Concat(s.Begin, s.End) {
			if b.Trail == nil {
				exprs = append(append(exprs, b.Sizes...), b.Value)
			}
		}
	case *Skip:
	default:
		panic(Unknown(s))
	}
	return exprs
}

func (l Line) exprs() (exprs []Expr) {
	for _, printed := range l.Values {
		exprs = append(exprs, printed.Value)
	}
	return exprs
}
