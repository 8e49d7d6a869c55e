package catalogue

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var claim = regexp.MustCompile(`- (hit or miss|hit|miss): (M \w+, G \w+, traversals \d)$`)

func TestCommentsClaimWhatIsMeasured(t *testing.T) {
	program, err := Load("../../../programs/search")
	if err != nil {
		t.Fatal(err)
	}
	for _, proc := range program.Procs {
		i := slices.IndexFunc(All(), func(s Search) bool { return s.Name == proc.Name })
		if i < 0 {
			// A search for any type is measured through the int search that calls it, or
			// shares its shape.
			if proc.Name != "log2ceil" && proc.Exported && proc.TypeParams == nil {
				t.Errorf("%s is not in the catalogue", proc.Name)
			}
			continue
		}
		for outcome, hit := range map[string]bool{"hit": true, "miss": false} {
			t.Run(proc.Name+"/"+outcome, func(t *testing.T) {
				t.Parallel()
				claimed := "nothing"
				for _, comment := range proc.Syntax.Above {
					if match := claim.FindStringSubmatch(comment.Text); match != nil && strings.Contains(match[1], outcome) {
						claimed = match[2]
					}
				}
				cost, err := All()[i].Measure(t.Context(), program, []int{10, 100, 1_000, 10_000}, hit)
				if err != nil {
					t.Fatal(err)
				}
				measured := fmt.Sprintf("M %s, G %s, traversals %d", cost.Memory.Growth(), cost.Garbage.Growth(), cost.Traversals[0])
				if measured != claimed || cost.Traversals.Growth() != "constant" {
					t.Errorf("the comment claims %s; measured %s: %+v", claimed, measured, cost)
				}
				if binary := strings.HasPrefix(proc.Name, "bsrch") || proc.Name == "find"; (cost.Steps.Growth() == "logarithmic") != binary {
					t.Errorf("the steps are %s: %v", cost.Steps.Growth(), cost.Steps)
				}
			})
		}
	}
}

func TestGrowth(t *testing.T) {
	for want, series := range map[string]Series{
		"zero": {0, 0, 0}, "constant": {3, 3, 3}, "logarithmic": {7, 10, 14}, "linear": {78, 753, 7503}, "irregular": {10, 32, 100},
	} {
		if got := series.Growth(); got != want {
			t.Errorf("%v is %s, want %s", series, got, want)
		}
	}
}
