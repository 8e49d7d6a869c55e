//go:build unix

package doctest

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/scratch"
)

var (
	// localLink leaves out a target with a colon, such as https://go.dev.
	localLink   = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	codeSpan    = regexp.MustCompile("`[^`]*`")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

// A link leads to a file, and to a heading in it unless anchor is empty.
type link struct{ file, anchor string }

// prose returns a page without its code blocks.
func prose(t *testing.T, page string) string {
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	return fence.ReplaceAllString(string(text), "")
}

func linksOn(t *testing.T, page string) (links []link) {
	for _, match := range localLink.FindAllStringSubmatch(codeSpan.ReplaceAllString(prose(t, page), ""), -1) {
		file := page
		if match[1] != "" {
			file = filepath.Join(filepath.Dir(page), match[1])
		}
		links = append(links, link{file, match[2]})
	}
	return links
}

// anchorsOn names a page's headings as GitHub does: "Go's data" is gos-data.
func anchorsOn(t *testing.T, page string) (anchors []string) {
	for _, match := range heading.FindAllStringSubmatch(prose(t, page), -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(match[1]), "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}

func TestLinksResolve(t *testing.T) {
	root := scratch.Checkout(t)
	for _, pattern := range []string{"*.md", "*/*.md", "examples/*/*.md"} {
		pages, _ := filepath.Glob(filepath.Join(root, pattern))
		for _, page := range pages {
			for _, target := range linksOn(t, page) {
				if _, err := os.Stat(target.file); err != nil {
					t.Errorf("%s: %v", page, err)
				} else if target.anchor != "" && !slices.Contains(anchorsOn(t, target.file), target.anchor) {
					t.Errorf("%s: %s has no heading for #%s", page, target.file, target.anchor)
				}
			}
		}
	}
}

func TestTheIndexListsEveryPage(t *testing.T) {
	docs := filepath.Join(scratch.Checkout(t), "docs")
	index := filepath.Join(docs, "README.md")
	listed := linksOn(t, index)
	pages, _ := filepath.Glob(filepath.Join(docs, "*.md"))
	for _, page := range pages {
		if page != index && !slices.Contains(listed, link{file: page}) {
			t.Errorf("docs/README.md does not list %s", filepath.Base(page))
		}
	}
}
