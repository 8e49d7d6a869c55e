package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/janus2go/janus2go/internal/dev/catalogue"
)

// chartGroups are searches that answer one question about one kind of file, and
// so differ only in what they trade.
var chartGroups = []struct {
	title    string
	searches []string
}{
	{"Is the key in a dlist?", []string{"dlist_flag_garbage", "srch3"}},
	{"Where is it in a singly linked list?", []string{"list_locate_garbage", "list_locate", "mutable_list_locate_garbage", "mutable_list_locate"}},
	{"Where is it in a sorted array?", []string{"bsrch_garbage", "bsrch_copy_uncall", "find", "bsrch"}},
}

var panels = []struct {
	title  string
	series func(catalogue.Cost) catalogue.Series
}{
	{"Memory M, words", func(c catalogue.Cost) catalogue.Series { return c.Memory }},
	{"Garbage G, words", func(c catalogue.Cost) catalogue.Series { return c.Garbage }},
	{"Traversals", func(c catalogue.Cost) catalogue.Series { return c.Traversals }},
}

// In pixels.
const (
	labelWidth, panelWidth, longestBar = 240, 200, 130
	barHeight, rowHeight, top          = 11, 32, 76
)

var colours = map[bool]string{true: "#0072b2", false: "#e69f00"} // of a hit and a miss

func chart(measured costs) string {
	var body strings.Builder
	label := func(x, y int, style, text string) {
		fmt.Fprintf(&body, "<text x=\"%d\" y=\"%d\"%s>%s</text>\n", x, y, style, text)
	}
	bar := func(x, y, width int, hit bool, text string) {
		fmt.Fprintf(&body, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n", x, y, width, barHeight, colours[hit])
		label(x+width+5, y+barHeight-1, ` font-size="11"`, text)
	}
	const bold = ` font-weight="bold"`
	label(12, 24, bold+` font-size="15"`, "Garbage is erased by a second traversal, or avoided by design")
	label(12, 42, "", "Measured on 100,000 keys. Bars of words are on a log scale.")
	bar(labelWidth+2*panelWidth, 32, 20, true, "hit")
	bar(labelWidth+2*panelWidth+60, 32, 20, false, "miss")
	for i, panel := range panels {
		label(labelWidth+i*panelWidth, top-6, bold, panel.title)
	}
	y := top
	for _, group := range chartGroups {
		label(12, y+14, bold, group.title)
		y += 24
		for _, name := range group.searches {
			label(12, y+barHeight+4, ` font-family="monospace"`, name)
			for i, panel := range panels {
				for row, hit := range []bool{true, false} {
					value := panel.series(measured[run{name, hit}])[len(sizes)-1]
					share := math.Log1p(float64(value)) / math.Log1p(float64(sizes[len(sizes)-1]))
					if panel.title == "Traversals" {
						share = float64(value) / 2
					}
					bar(labelWidth+i*panelWidth, y+row*(barHeight+1), int(math.Round(share*longestBar)), hit, withCommas(value))
				}
			}
			y += rowHeight
		}
	}
	return fmt.Sprintf("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" font-family=\"sans-serif\" font-size=\"12\">\n"+
		"<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%s</svg>\n", labelWidth+len(panels)*panelWidth, y+8, &body)
}
