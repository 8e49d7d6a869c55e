package runtime

import (
	"os/exec"
	"strings"
	"testing"
)

// Loops call these in every round, and a small edit can put one over Go's budget.
func TestGoInlinesTheTrailsHelpers(t *testing.T) {
	decisions, err := exec.Command("go", "build", "-gcflags=-m", ".").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, decisions)
	}
	for _, name := range []string{"SaveBool", "CanTakeBool", "TakeBool", "SaveFloat", "CanTakeFloat", "TakeFloat", "SaveFloat32", "CanTakeFloat32"} {
		if !strings.Contains(string(decisions), "can inline "+name+"\n") {
			t.Errorf("Go does not inline %s", name)
		}
	}
}
