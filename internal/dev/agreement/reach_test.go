package agreement

import (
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

// spy is a judge that notes the constructs that run.
type spy struct {
	*judge
	ran map[string]bool
}

func (s spy) Step(step interp.Step) {
	s.judge.Step(step)
	s.ran[constructOf(step.Proc, step.Stmt)] = true
}

// constructOf names a statement that has to do with trails, and gives "" for any other.
func constructOf(proc *check.Proc, s core.Stmt) (name string) {
	switch syntax := s.Source().Syntax.(type) {
	case *ast.Assign:
		name = "assign " + kindOf(proc.TypeOf(syntax.Target))
	case *ast.Var:
		name = "var " + kindOf(proc.VarOf(syntax.Decls[0].Name).Type)
	case *ast.When:
		name = fmt.Sprint("if saving=", proc.TrailOf(syntax) != nil)
	case *ast.While:
		name = "while"
	case *ast.Within:
		return fmt.Sprint("within forgetting=", proc.Forgets(syntax))
	case *ast.Local:
		if proc.VarOf(syntax.Begin[0].Name).Type.Kind == types.Trail {
			return "local trail"
		}
	default: // it has no name here
	}
	return name
}

func kindOf(t types.Type) string {
	switch t.Kind {
	case types.Record:
		return "record"
	case types.Param:
		return "T"
	default: // a scalar
		return t.String()
	}
}

// Each construct must really run, and mostly in runs that succeed. Each way to fail must be met too.
func TestRandomProgramsReachTheTrail(t *testing.T) {
	t.Parallel()
	runs, succeeded := map[string]int{}, map[string]int{}
	var failures strings.Builder
	for _, random := range examples() {
		if !random.HasTrails {
			continue
		}
		program := mustLoad(t, random.Text, random.Int)
		s := spy{newJudge(program), map[string]bool{}}
		s.Observer = s
		for _, trial := range mustTry(t, program, random.Seed, 3) {
			clear(s.ran)
			s.run(trial)
			s.ran["out"] = trial.Proc.Params[len(trial.Proc.Params)-1].IsOut()
			for construct, ran := range s.ran {
				if ran {
					runs[construct]++
				}
				if ran && trial.Want.Error == "" {
					succeeded[construct]++
				}
			}
			fmt.Fprintln(&failures, trial.Want.Error)
		}
	}
	t.Logf("runs: %v\nof which succeed: %v", runs, succeeded)
	for construct := range strings.SplitSeq("assign int,assign bool,assign u8,assign i8,assign u64,assign record,assign T,var int,var bool,var record,var T,"+
		"if saving=true,if saving=false,while,within forgetting=true,within forgetting=false,local trail,out", ",") {
		if succeeded[construct] < 5 || succeeded[construct] < runs[construct]/2 {
			t.Errorf("%s is in %d runs, of which %d succeed", construct, runs[construct], succeeded[construct])
		}
	}
	for _, failure := range []string{
		"the trail is empty", "which does not fit", "a value of another type", `:= .* is .*, not`, "undo var .*, not", "undo while", "says that its condition was",
		"must end as zero", `\S % -?\d`,
	} {
		if !regexp.MustCompile(failure).MatchString(failures.String()) {
			t.Errorf("no run fails with %s", failure)
		}
	}
}
