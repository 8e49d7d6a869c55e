package randprog

import (
	"errors"
	"fmt"
	"strings"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// call calls an earlier procedure, if the scope has arguments for one.
func (g *generator) call(s scope) code {
	for range 2 * len(g.procs) {
		proc := pick(g, g.procs...)
		args, ok := g.arguments(s, proc)
		trail := ""
		if ok && proc.trailAt != noTrail {
			trail = g.trailArgument()
			ok = trail != ""
		}
		if !ok {
			continue
		}
		args = proc.withTrail(args, trail)
		switch {
		case len(proc.outs) > 0:
			return g.withOuts(s, proc, args)
		case trail == "" && g.oneIn(6), g.reckless():
			return proc.call(args).reversed()
		}
		return proc.call(args)
	}
	return g.simple(s)
}

func (g *generator) arguments(s scope, proc procedure) (args []string, ok bool) {
	// What the callee may write is chosen first, and then hidden from the rest.
	// But an array that gives only a part may give another, and the two may meet.
	chosen, rest, parted := make([]variable, len(proc.params)), s, scope(nil)
	for _, writable := range []bool{true, false} {
		for i, param := range proc.params {
			if param.writable != writable || !writable && param.rank == 0 && !param.isStack() && !g.isRecord(param) {
				continue
			}
			fitting := rest.where(func(v variable) bool {
				return v.base == param.base && v.rank >= param.rank && (v.writable || !writable)
			})
			if again := parted.where(func(v variable) bool { return v.base == param.base && v.rank > param.rank }); len(again) > 0 && g.oneIn(3) {
				fitting = again
			}
			if param.isInteger() && g.reckless() {
				continue // a temporary that the callee may change
			} else if len(fitting) == 0 {
				return nil, false
			}
			chosen[i] = pick(g, fitting...)
			if writable {
				rest = rest.without(chosen[i].name)
			}
			if writable && chosen[i].rank > param.rank {
				parted = parted.with(chosen[i])
			}
		}
	}
	for i, param := range proc.params {
		readable := rest
		if g.sometimesReckless(4) { // the callee may then change an index, or a temporary's value
			readable = s
		}
		switch {
		case chosen[i].name != "":
			args = append(args, g.part(readable, chosen[i], param.rank))
		case param.base == "bool":
			args = append(args, "true && ("+g.condition(readable, 0)+")")
		case len(readable) > len(rest) || param.writable:
			args = append(args, g.integer(readable, param.base, 0)+" + 0")
		default:
			args = append(args, g.integer(readable, param.base, g.below(2)))
		}
	}
	return args, true
}

// The programs call two hand-written functions, each of which is its own inverse.
// flip(int m[][]) exchanges the first and last rows, whatever their sizes.
// trade(int x, int a[]) exchanges x and a[0], and fails if there is none.

// external passes v, a writable int of any rank, to one of them.
func (g *generator) external(s scope, v variable) code {
	others := s.without(v.name)
	if v.rank >= 2 && strings.HasSuffix(v.name, ".grid") { // a Go array's rows cannot move
		return g.observation(s)
	} else if v.rank >= 2 {
		return selfInverse("call external flip(" + g.part(others, v, 2) + ")")
	}
	arrays := others.where(func(w variable) bool { return w.writable && w.base == "int" && w.rank > 0 })
	if len(arrays) == 0 {
		return g.observation(s)
	}
	a := pick(g, arrays...)
	indices := others.without(a.name)
	if g.reckless() {
		indices = s
	}
	text := " external trade(" + g.part(indices, v, 0) + ", " + g.part(indices, a, 1) + ")"
	return line("call"+text, "uncall"+text)
}

// Externals describes the two functions to the checker.
func Externals(name string, _ []check.ExternalArg) ([]check.ExternalParam, error) {
	written := func(rank int) check.ExternalParam {
		return check.ExternalParam{Type: types.ArrayOf(types.Of(types.Int), rank), Written: true}
	}
	if name == "flip" {
		return []check.ExternalParam{written(2)}, nil
	}
	return []check.ExternalParam{written(0), written(1)}, nil
}

// Value is what an engine's values must offer for RunExternal.
type Value[V any] interface {
	Len() int
	At(int) V
	Exchange(V)
}

var errNoCell = errors.New("no cell")

// RunExternal runs one of the two functions on an engine's own values.
func RunExternal[V Value[V]](name string, args []V) error {
	switch a := args[len(args)-1]; {
	case a.Len() == 0 && name == "trade":
		return errNoCell
	case name == "trade":
		args[0].Exchange(a.At(0))
	case a.Len() > 0:
		a.At(0).Exchange(a.At(a.Len() - 1))
	}
	return nil
}

// ExternalsInGo returns the two functions as the body of a Go file.
func ExternalsInGo() string {
	var text strings.Builder
	text.WriteString("import \"errors\"\n")
	for _, suffix := range []string{"", "Inverse"} {
		fmt.Fprintf(&text, `
func Flip%s[T any](m [][]T) error {
	if len(m) > 0 {
		m[0], m[len(m)-1] = m[len(m)-1], m[0]
	}
	return nil
}

func Trade%[1]s[T any](x T, a []T) (old T, _ error) {
	if len(a) == 0 {
		return old, errors.New(%[2]q)
	}
	old, a[0] = a[0], x
	return old, nil
}
`, suffix, errNoCell)
	}
	return text.String()
}
