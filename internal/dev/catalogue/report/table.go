package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/dev/catalogue"
)

func tables(measured costs) string {
	var text strings.Builder
	for _, group := range catalogue.Groups {
		if group.Searches[0].Paper == "" {
			continue
		}
		fmt.Fprintf(&text, "\n### %s\n\n| Search | Paper: M, G, traversals | M | G | Traversals | Steps at 100,000 |\n|---|---|---|---|---|---|\n", group.Title)
		for _, search := range group.Searches {
			hit, miss := measured[run{search.Name, true}], measured[run{search.Name, false}]
			fmt.Fprintf(&text, "| `%s` | %s | %s | %s | %s | %s |\n", search.Name, search.Paper,
				either(growth(hit.Memory), growth(miss.Memory)), either(growth(hit.Garbage), growth(miss.Garbage)),
				either(values(hit.Traversals), values(miss.Traversals)), either(atLargest(hit.Steps), atLargest(miss.Steps)))
		}
	}
	return text.String() + "\n"
}

func either(hit, miss string) string {
	if hit == miss {
		return hit
	}
	return "hit " + hit + "<br>miss " + miss
}

// values lists a series, or gives its one value.
func values(s catalogue.Series) string {
	if class := s.Growth(); class == "zero" || class == "constant" {
		s = s[:1]
	}
	var texts []string
	for _, value := range s {
		texts = append(texts, withCommas(value))
	}
	return strings.Join(texts, " → ")
}

func growth(s catalogue.Series) string {
	if s.Growth() == "zero" {
		return "0"
	}
	return values(s) + " (" + s.Growth() + ")"
}

func atLargest(s catalogue.Series) string { return withCommas(s[len(s)-1]) + " (" + s.Growth() + ")" }

func withCommas(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", withCommas(n/1000), n%1000)
}
