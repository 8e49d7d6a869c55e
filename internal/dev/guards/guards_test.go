package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const checkout = "../../.."

// An entry that outlived its guard would excuse the next guard with that text.
func TestEachHarmlessEntryNamesAGuard(t *testing.T) {
	guards, _, err := switchable(filepath.Join(checkout, optimiser))
	if err != nil {
		t.Fatal(err)
	}
	harmless, err := readHarmless(filepath.Join(checkout, harmlessFile))
	if err != nil {
		t.Fatal(err)
	}
	for _, problem := range staleEntries(harmless, guards) {
		t.Error(problem)
	}
}

func TestWhatCountsAsAGuard(t *testing.T) {
	path := filepath.Join(t.TempDir(), "p.go")
	source := "package p\nfunc f() bool { if a { return true }; if a { g() }; return a || b && c }\n"
	if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	switched, guards, err := addSwitches(path, nil)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, g := range guards {
		names = append(names, strings.TrimPrefix(g.name, "p.go f: "))
	}
	if want := []string{"a", "a #2", "a #3", "b && c", "b", "c"}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
	// Without its guard, an if that gives up never does, and any other always runs.
	for _, want := range []string{"if (removedGuard != 1 && watched(1, false, a))", "if (removedGuard == 2 || watched(2, true, a))"} {
		if !strings.Contains(string(switched), want) {
			t.Errorf("no %q in\n%s", want, switched)
		}
	}
}
