package emit

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
)

// reviewed returns the code file and the undo file of a program, which hold no positions.
func reviewed(t *testing.T, text string) string {
	t.Helper()
	var all strings.Builder
	for _, file := range generate(t, "p.ja", text).Files {
		if !strings.HasSuffix(file.Name, gocode.ChecksSuffix) {
			all.Write(file.Content)
		}
	}
	return all.String()
}

func TestCommentsChangeOnlyTheChecks(t *testing.T) {
	t.Parallel()
	for seed := range 40 {
		text := randprog.Programs("p", check.Int64).Example(seed).Text
		// Every line moves down and to the right. The gaps keep these from being doc comments.
		commented := strings.ReplaceAll("\n"+text, "\n", " // beside\n\n// above\n\n   ")
		commented = strings.ReplaceAll(commented, " += ", " /* within */\n += ")
		if diff := udiff.Unified("before", "after", reviewed(t, text), reviewed(t, commented)); diff != "" {
			t.Fatalf("seed %d:\n%s", seed, diff)
		}
	}
}

func TestAStatementChangesOnlyItsProcedure(t *testing.T) {
	t.Parallel()
	const edited = "procedure edited(int x, int a[])\n%\na[x] += 1\na[x + 1] += 1\n"
	// A procedure with a loop inlines no call that lies outside it.
	const caller = "procedure caller(int x, int a[])\na[x] += 1\ncall edited(x, a)\niterate int i = 0 to x a[i] += 1 end\n"
	// The local takes the name of one of the caller's checks.
	const added = "a[x + 2] += 1\nlocal int callerIndex = a[0]\ndelocal int callerIndex = a[1]"
	isOwn := regexp.MustCompile(`(?m)^(// Where |func |type undo|func \(undo \*undo)Edited`).MatchString
	others := func(code string) []string {
		// A declaration starts with a comment in the first column, after a blank line.
		return slices.DeleteFunc(strings.Split(code, "\n\n//"), func(decl string) bool { return isOwn("//" + decl) })
	}
	for seed := range 10 {
		above, below := randprog.Programs("p", check.Int64).Example(seed).Text, randprog.Programs("q", check.Int64).Example(seed+10).Text
		before := reviewed(t, above+strings.Replace(edited, "%", "", 1)+caller+below)
		after := reviewed(t, above+strings.Replace(edited, "%", added, 1)+caller+below)
		if before == after {
			t.Fatal("the edit changes nothing")
		}
		if diff := udiff.Unified("before", "after", strings.Join(others(before), "\n"), strings.Join(others(after), "\n")); diff != "" {
			t.Fatalf("seed %d:\n%s", seed, diff)
		}
	}
}

func TestNamesOfChecksAndPointsStayApart(t *testing.T) {
	const body = "(int x, int a[], int payIndex) a[x] += 1  a[payIndex] += 1  a[x + 1] += 1  call pay_index2(x, a, payIndex)\n"
	var text strings.Builder
	for _, name := range []string{"pay", "pay_", "pay_at", "pay_back", "pay_back_at", "pay_inverse", "in", "index", "call'", "run", "undo"} {
		text.WriteString("procedure " + name + body)
	}
	text.WriteString("private procedure pay_index2(int x, int a[], int y) a[x] += y")
	declared := map[string]bool{"payIndex": true} // the parameter would hide it from pay
	for _, name := range generate(t, "p.ja", text.String()).Names {
		if declared[name.Go] {
			t.Errorf("%s is taken", name.Go)
		}
		declared[name.Go] = true
	}
}

// A procedure that has moved from another Janus file is still in that file's output, until its gen runs.
func TestAMovedProcedureKeepsItsNames(t *testing.T) {
	const text = "procedure pay(int x, int a[]) a[x] += 1"
	code := func(siblings map[string]bool) string {
		return string(generateWith(t, "p.ja", text, gocode.Options{Package: "p", Siblings: siblings}).Files[0].Content)
	}
	if moved := code(map[string]bool{"inPay": true, "payIndex": true}); moved != code(nil) {
		t.Errorf("it has other names:\n%s", moved)
	}
	if beside := code(map[string]bool{"payIndex": true}); !strings.Contains(beside, "payIndex2.FailOn(") {
		t.Errorf("the check does not give way to another program's function:\n%s", beside)
	}
}
