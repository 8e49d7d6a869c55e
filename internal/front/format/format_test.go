package format_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/invert"
	"github.com/janus2go/janus2go/parser"
	"github.com/janus2go/janus2go/parser/ast"
)

func parse(t *testing.T, text string) *ast.File {
	t.Helper()
	file, err := parser.Parse("case.ja", []byte(text))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return file
}

func TestLayouts(t *testing.T) {
	golden.Run(t, "testdata/layouts.txtar", func(t *testing.T, text string) string {
		once := string(format.File(parse(t, text)))
		if twice := string(format.File(parse(t, once))); twice != once {
			t.Errorf("formatting again gives\n%s", twice)
		}
		return once
	})
}

var (
	token   = regexp.MustCompile(`//.*|("(\\.|[^"\\])*"|\S)+`)
	comment = regexp.MustCompile(`/\* c\d+ \*/|// c\d+`)
)

// withComments puts numbered comments and blank lines between a program's words.
func withComments(text string, random *rand.Rand) string {
	count := 0
	return token.ReplaceAllStringFunc(text, func(word string) string {
		if count++; strings.Contains(word, `"`) || strings.HasPrefix(word, "print") || strings.HasPrefix(word, "error") || random.IntN(6) > 0 {
			return word
		}
		n := strconv.Itoa(count)
		return []string{"/* c" + n + " */ ", "// c" + n + "\n", "\n\n// c" + n + "\n\n", "\n\n"}[random.IntN(4)] + word
	})
}

func commentsOf(text string) []string {
	return slices.Sorted(slices.Values(comment.FindAllString(text, -1)))
}

// tokensOf returns a program's characters, without comments and spaces.
func tokensOf(text string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(comment.ReplaceAllString(text, ""), "==", "=")), "")
}

func TestCommentsAnywhereSurvive(t *testing.T) {
	for seed := range uint64(40) {
		plain := regexp.MustCompile(`(?m)^(//|print|#define).*|error\(.*\) fi`).ReplaceAllStringFunc(randprog.Programs("p", check.Int64).Example(int(seed)).Text, func(s string) string {
			return map[bool]string{true: "fi"}[strings.HasSuffix(s, " fi")]
		})
		if strings.Count(plain, "\n") < 10 { // too short to be sure of a comment
			continue
		}
		text := withComments(plain, rand.New(rand.NewPCG(seed, 0)))
		once := string(format.File(parse(t, text)))
		if tokensOf(once) != tokensOf(plain) {
			t.Fatalf("seed %d: formatting changes the program", seed)
		}
		if twice := string(format.File(parse(t, once))); twice != once {
			t.Fatalf("seed %d: formatting again changes\n%s\nto\n%s", seed, once, twice)
		}
		inverse := string(format.File(invert.File(parse(t, text))))
		if want := commentsOf(text); len(want) == 0 || !slices.Equal(commentsOf(once), want) || !slices.Equal(commentsOf(inverse), want) {
			t.Fatalf("seed %d: comments are lost", seed)
		}
	}
}

func TestCommentsStayBesideTheirRows(t *testing.T) {
	const text = `procedure f(
        int x, // the row
        int y /* the column */, int m[][]
)
    local int t[2][2] = {{1, 0}, // across
            // and now
            {0, 1}} // down
        printf("(, \" %d %d", x,
                y)
        if x = 0 // first
                || y = 0 then
            skip
        fi x = 0 || // last
                y = 0
    delocal int t[2][2] = {
            {1, 0},
            {0, 1} // again
    }
`
	if got := string(format.File(parse(t, text))); got != text {
		t.Errorf("formatting gives\n%s", got)
	}
	inverse := string(format.File(invert.File(parse(t, text))))
	if !strings.Contains(inverse, "if x = 0 || // last\n") || !strings.Contains(inverse, "delocal int t[2][2] = {{1, 0}, // across\n") {
		t.Errorf("inverting gives\n%s", inverse)
	}
}
