package target

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// scriptTags mark, by convention, files that only live in a package's directory.
var scriptTags = []string{"ignore", "generate", "tools"}

// builds reports whether a file is part of its package now, and whether it is on
// any platform or with any tags.
func builds(path string, file *ast.File) (now, ever bool) {
	if file.Name.Name == passedOver {
		return false, false
	}
	context, ever := build.Default, true
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if expr, err := constraint.Parse(comment.Text); err == nil && comment.Pos() < file.Package {
				context.BuildTags, ever = userTags(), ever && canBe(true, expr)
			}
		}
	}
	now, _ = context.MatchFile(filepath.Split(path))
	return now, now || ever
}

// canBe reports whether expr may have that value without a script's tag.
func canBe(value bool, expr constraint.Expr) bool {
	switch expr := expr.(type) {
	case *constraint.NotExpr:
		return canBe(!value, expr.X)
	case *constraint.AndExpr:
		x, y := canBe(value, expr.X), canBe(value, expr.Y)
		return x && y || !value && (x || y)
	case *constraint.OrExpr:
		x, y := canBe(value, expr.X), canBe(value, expr.Y)
		return x && y || value && (x || y)
	}
	return !value || !slices.Contains(scriptTags, expr.String())
}

// userTags returns the -tags of GOFLAGS, which "go env -w" may have set.
var userTags = sync.OnceValue(func() (tags []string) {
	flags := os.Getenv("GOFLAGS")
	if flags == "" {
		command := exec.Command("go", "env", "GOFLAGS")
		command.Env = append(os.Environ(), "GOTOOLCHAIN=local")
		said, _ := command.Output() // without Go, there are none
		flags = string(said)
	}
	for flag := range strings.FieldsSeq(flags) {
		if list, ok := strings.CutPrefix(strings.Trim(flag, `-'"`), "tags="); ok {
			tags = strings.Split(list, ",")
		}
	}
	return tags
})
