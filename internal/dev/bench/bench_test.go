package main

import (
	"slices"
	"testing"
)

// One round shows that every contestant does the same job.
func TestJobsAgree(t *testing.T) {
	if err := run([]string{"-each=0"}); err != nil {
		t.Fatal(err)
	}
}

func TestRowsReplaceTheirNamesakes(t *testing.T) {
	got, unplaced := withRows("Text\n| sort twice | 2 |\n| sort | 1 |\n", []string{"| sort | 3 |\n", "| merge | 4 |\n"})
	if got != "Text\n| sort twice | 2 |\n| sort | 3 |\n" || !slices.Equal(unplaced, []string{"| merge | 4 |\n"}) {
		t.Errorf("the page is %q, and %q is left", got, unplaced)
	}
}
