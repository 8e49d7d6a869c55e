package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/gopkg/output"
)

// updatePages puts each row that the jobs printed into the Markdown page that has its name.
func updatePages(printed string, paths ...string) error {
	rows := slices.DeleteFunc(slices.Collect(strings.Lines(printed)), func(line string) bool { return !strings.HasPrefix(line, "| ") })
	for _, path := range paths {
		page, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		var updated string
		updated, rows = withRows(string(page), rows)
		if err := output.Replace(path, []byte(updated)); err != nil {
			return err
		}
	}
	if len(rows) > 0 {
		return fmt.Errorf("no page has a place for these rows; add them by hand:\n%s", strings.Join(rows, ""))
	}
	return nil
}

// withRows replaces each row of page by the new one that has the same first cell.
// The other rows stay, so that a run with -only can repeat a few.
func withRows(page string, rows []string) (updated string, unplaced []string) {
	lines := slices.Collect(strings.Lines(page))
	for _, row := range rows {
		name, _, _ := strings.Cut(row, " | ")
		i := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, name+" | ") })
		if i < 0 {
			unplaced = append(unplaced, row)
		} else {
			lines[i] = row
		}
	}
	return strings.Join(lines, ""), unplaced
}
