package agreement

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/parser/ast"
)

// dataSpy is a judge that notes what runs of the rest of Go's data.
type dataSpy spy

func (s dataSpy) Step(step interp.Step) {
	s.judge.Step(step)
	for _, construct := range dataConstructs(step.Proc, step.Stmt) {
		s.ran[construct] = true
	}
}

var kindNames = map[types.Kind]string{
	types.F64: "f64", types.F32: "f32", types.Text: "text", types.Ref: "ref", types.Map: "map", types.Stack: "stack", types.Record: "record",
}

func dataConstructs(proc *check.Proc, s core.Stmt) (names []string) {
	note := func(what string, p *core.Place) {
		names = append(names, what+" "+kindNames[p.Type().Kind])
		if p.Via != nil {
			names = append(names, what+" behind a ref")
		}
	}
	for _, e := range core.Exprs(s) {
		_, isLocal := s.(*core.Local)
		if _, isList := e.(*core.List); isList && !isLocal {
			names = append(names, "a record as a list")
		} else if stacked, ok := e.(*core.Stacked); ok {
			names = append(names, "a stack from "+cmp.Or(kindNames[stacked.Of.Type().Kind], "an array"))
		}
	}
	switch syntax := s.Source().Syntax.(type) {
	case *ast.Var:
		for _, d := range syntax.Decls {
			if _, isNew := d.Value.(*ast.New); isNew {
				names = append(names, "var new")
			}
			names = append(names, "var "+kindNames[proc.VarOf(d.Name).Type.Kind])
		}
	case *ast.Assign:
		names = append(names, "assign "+kindNames[proc.TypeOf(syntax.Target).Kind])
		if _, isNew := syntax.Value.(*ast.New); isNew {
			names = append(names, "new")
		}
		return names
	case *ast.Delete:
		return []string{"delete"}
	default: // it is no shorthand
	}
	switch s := s.(type) {
	case *core.Insert:
		if s.Remove {
			note("remove", s.Map)
		} else {
			note("insert", s.Map)
		}
	case *core.Move:
		note("move", s.Stack)
	case *core.Splice:
		note("splice", s.Into)
	case *core.Call:
		for i, arg := range s.Passed {
			switch {
			case arg.Place == nil:
			case arg.Place.Via != nil && len(arg.Place.Steps) == 0:
				names = append(names, "a ref for a record")
			case arg.Place.Type().Kind == types.Stack && s.Args[i].Type.IsArray():
				names = append(names, "a stack for an array")
			case len(s.TypeArgs) > 0:
				note("generic", arg.Place)
			default:
				note("pass", arg.Place)
			}
		}
	default: // it has no name here
	}
	return names
}

// Each construct must really run, and often in runs that succeed. Each way to fail must be met too.
func TestRandomProgramsReachTheData(t *testing.T) {
	t.Parallel()
	runs, succeeded := map[string]int{}, map[string]int{}
	var failures, all strings.Builder
	for _, random := range dataExamples() {
		all.WriteString(random.Text)
		program := mustLoad(t, random.Text, random.Int)
		s := dataSpy{newJudge(program), map[string]bool{}}
		s.Observer = s
		for _, trial := range mustTry(t, program, random.Seed, 2) {
			clear(s.ran)
			s.run(trial)
			for construct := range s.ran {
				runs[construct]++
				if trial.Want.Error == "" {
					succeeded[construct]++
				}
			}
			fmt.Fprintln(&failures, trial.Want.Error)
		}
	}
	t.Logf("runs: %v\nof which succeed: %v", runs, succeeded)
	for construct := range strings.SplitSeq("assign f64,assign f32,assign text,assign ref,assign record,new,delete,insert map,remove map,insert behind a ref,"+
		"move stack,move behind a ref,splice stack,a ref for a record,a stack for an array,generic f64,generic text,generic ref,"+
		"pass map,pass ref,pass record,pass stack,pass behind a ref,"+
		"var stack,var new,a stack from text,a stack from an array,a record as a list", ",") {
		if succeeded[construct] == 0 || succeeded[construct] < runs[construct]/4 {
			t.Errorf("%s is in %d runs, of which %d succeed", construct, runs[construct], succeeded[construct])
		}
	}
	for _, failure := range []string{
		"which is nil", "is missing", "there already", "finds no key", "does not fit: the value", "splice.* is out of range", "NaN", "&…",
	} {
		if !regexp.MustCompile(failure).MatchString(failures.String()) {
			t.Errorf("no run fails with %s", failure)
		}
	}
	for construct := range strings.FieldsSeq(`abs( min( max( sqrt( floor( pby( pof_ref_ %g %s Cents Real Name Key within while -0.0`) {
		if !strings.Contains(all.String(), construct) {
			t.Errorf("no program has %s", construct)
		}
	}
}
