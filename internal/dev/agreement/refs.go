package agreement

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/janus2go/janus2go/internal/dev/agreement/harness"
	"github.com/janus2go/janus2go/internal/dev/notation"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp"
)

// An address cannot be written down and read back. So where there are refs, a trial may continue
// from the one before it: each engine then passes the very values that it was left with.

// hasRefs reports whether any procedure in the file of one has a ref. Random programs that are
// built together have a file each.
func hasRefs(program *check.Program, of *check.Proc) bool {
	return slices.ContainsFunc(program.Procs, func(proc *check.Proc) bool {
		return proc.File == of.File && slices.ContainsFunc(proc.Vars, func(v *check.Var) bool { return v.Type.Holds(types.Ref) })
	})
}

// isKept reports whether a trial that continues takes the parameter from the one before it.
func isKept(param *check.Var) bool { return param.Type.Holds(types.Ref, types.Trail) }

// withRefs makes a call from a new heap, a second one in either direction on what that has left,
// and then takes both back.
func (s *series) withRefs(start int, proc *check.Proc) error {
	inverse, seed := start%3 == 2, s.seed+uint64(start)
	args := startingValues(proc, inverse, randprog.Arguments(proc, s.mode, seed), harness.EmptyTrail)
	first, ok := s.add(Trial{Proc: proc, Inverse: inverse, Args: args})
	if !ok || s.usesInput {
		return nil
	}
	now := first.Want.Values
	if seed%2 == 0 {
		inverse = seed%4 == 0
		args = startingValues(proc, inverse, randprog.Arguments(proc, s.mode, ^seed), "")
		second, ok := s.add(Trial{Proc: proc, Inverse: inverse, Args: keeping(proc, now, args), Continues: true})
		if ok && second.Want.Error == "" {
			back, err := s.comeBack(second, second.Want.Values)
			if err != nil || !slices.Equal(back, second.Args) {
				return err
			}
		}
	}
	if first.Want.Error != "" {
		return nil
	}
	_, err := s.comeBack(first, now)
	return err
}

// keeping returns the other values, but for those that are kept.
func keeping(proc *check.Proc, kept, other []string) []string {
	for i, param := range proc.Params {
		if isKept(param) {
			other[i] = kept[i]
		}
	}
	return other
}

func (s *series) add(t Trial) (_ Trial, ok bool) {
	if t, ok = s.run(t); ok {
		s.trials = append(s.trials, t)
	}
	return t, ok
}

// comeBack undoes a call, and returns the values that this gives, or nil if it takes too long.
func (s *series) comeBack(there Trial, now []string) ([]string, error) {
	back, ok := s.add(Trial{Proc: there.Proc, Inverse: !there.Inverse, Args: now, Continues: true})
	if ok && !back.restores(there) {
		return nil, fmt.Errorf("%v does not come back: %q", there, back.Want)
	}
	return back.Want.Values, nil
}

var recordNumber = regexp.MustCompile(`"\$(?:id|ref)":(\d+)`)

// restores reports whether t has ended with the values that an earlier trial began with. A record whose
// new that one has undone is made anew, and so may have another number.
func (t Trial) restores(there Trial) bool {
	stayed := map[string]bool{}
	for _, match := range recordNumber.FindAllStringSubmatch(fmt.Sprint(there.Want.Values), -1) {
		stayed[match[1]] = true
	}
	renumbered := func(values []string) string {
		numbers := map[string]int{}
		return recordNumber.ReplaceAllStringFunc(fmt.Sprintf("%s", values), func(label string) string {
			id := recordNumber.FindStringSubmatch(label)[1]
			if stayed[id] {
				return label
			} else if numbers[id] == 0 {
				numbers[id] = len(numbers) + 1
			}
			return fmt.Sprint("new record ", numbers[id])
		})
	}
	return t.Want.Error == "" && (slices.Equal(t.Want.Values, there.Args) || renumbered(t.Want.Values) == renumbered(there.Args))
}

// spellAll writes the variables as package notation has them.
func (j *judge) spellAll(vars []interp.Variable) (values []string) {
	j.heap.Begin()
	for _, v := range vars {
		values = append(values, j.spell(v))
	}
	return values
}

func (j *judge) spell(v interp.Variable) string {
	if !v.Type.Holds(types.Ref, types.Map, types.Trail) {
		return v.JSON()
	}
	switch v.Type.Kind {
	case types.Trail:
		saved := slices.Collect(v.Saved())
		return notation.List(len(saved), func(i int) string { return j.spell(saved[i]) })
	case types.Map:
		var pairs []string
		for key, value := range v.Entries() {
			pairs = append(pairs, notation.Pair(j.spell(key), j.spell(value)))
		}
		return notation.List(len(pairs), func(i int) string { return pairs[i] })
	case types.Ref:
		record, at, ok := v.Follow()
		if !ok {
			return "null"
		}
		return j.heap.Ref(at, func() string { return j.spell(record) })
	case types.Record:
		fields := v.Type.Record().Fields
		return notation.Record(len(fields), func(i int) (name, value string) { return fields[i].Name, j.spell(v.Field(i)) })
	default: // an array or a stack
		return notation.List(v.Len(), func(i int) string { return j.spell(v.At(i)) })
	}
}
