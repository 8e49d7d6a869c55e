package target

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// This file says in which builds a file takes part. A nil constraint stands for all of them.

// scriptTags mark, by convention, files that only live in a package's directory.
var scriptTags = []string{"ignore", "generate", "tools"}

// mostTags bounds the searches that try every combination of a constraint's tags.
const mostTags = 12

// constraintOf joins what a file's comments, its name and an import of C ask for.
func constraintOf(path string, file *ast.File) (all constraint.Expr) {
	var plusBuild constraint.Expr
	for _, group := range file.Comments {
		for _, comment := range group.List {
			expr, err := constraint.Parse(comment.Text)
			switch {
			case err != nil || comment.Pos() > file.Package:
			case constraint.IsGoBuild(comment.Text):
				all = expr
			default:
				plusBuild = and(plusBuild, expr)
			}
		}
	}
	if all == nil {
		all = plusBuild
	}
	if importsC(file) {
		all = and(all, &constraint.TagExpr{Tag: "cgo"})
	}
	return and(all, constraintOfName(path))
}

// constraintOfName reads the endings of a name such as file_linux_arm64.go.
func constraintOfName(path string) (all constraint.Expr) {
	stem, _, _ := strings.Cut(filepath.Base(path), ".")
	words := strings.Split(strings.TrimSuffix(stem, "_test"), "_")[1:]
	for _, is := range []func(string) bool{isArch, isOS} {
		if last := len(words) - 1; last >= 0 && is(words[last]) {
			all, words = and(&constraint.TagExpr{Tag: words[last]}, all), words[:last]
		}
	}
	return all
}

// go/build does not export its lists of platforms, but shows them by the names that it passes over.
func isOS(word string) bool {
	return !matches(build.Context{GOARCH: "arm"}, "a_"+word+"_arm.go", "") && !strings.Contains(word, "_")
}

func isArch(word string) bool {
	return !matches(build.Context{}, "a_"+word+".go", "") && !isOS(word) && !strings.Contains(word, "_")
}

func matches(context build.Context, name, comment string) bool {
	context.OpenFile = func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader(comment + "\n\npackage p\n")), nil
	}
	match, _ := context.MatchFile("", name)
	return match
}

func holds(expr constraint.Expr, context build.Context) bool {
	return expr == nil || matches(context, "a.go", "//go:build "+expr.String())
}

func and(x, y constraint.Expr) constraint.Expr {
	switch {
	case x == nil:
		return y
	case y == nil || implies(x, y):
		return x
	case implies(y, x):
		return y
	}
	return &constraint.AndExpr{X: x, Y: y}
}

// or takes one constraint or more.
func or(list []constraint.Expr) constraint.Expr {
	if slices.Contains(list, nil) {
		return nil
	}
	either := list[0]
	for _, expr := range list[1:] {
		either = &constraint.OrExpr{X: either, Y: expr}
	}
	if implies(not(either), either) { // as with linux and !linux
		return nil
	}
	return either
}

func not(expr constraint.Expr) constraint.Expr {
	if negation, ok := expr.(*constraint.NotExpr); ok {
		return negation.X
	}
	return &constraint.NotExpr{X: expr}
}

// implies reports whether y is sure to hold where x does.
func implies(x, y constraint.Expr) bool {
	counterexample := &constraint.AndExpr{X: x, Y: not(y)}
	tags := tagsOf(counterexample)
	return len(tags) <= mostTags && !slices.ContainsFunc(subsets(tags), func(set []string) bool {
		return counterexample.Eval(func(tag string) bool { return slices.Contains(set, tag) })
	})
}

func tagsOf(expr constraint.Expr) (tags []string) {
	expr.Eval(func(tag string) bool { // Eval visits every tag
		if !slices.Contains(tags, tag) {
			tags = append(tags, tag)
		}
		return false
	})
	return tags
}

// subsets lists each set before those that hold it.
func subsets(tags []string) [][]string {
	sets := [][]string{nil}
	for _, tag := range tags[:min(len(tags), mostTags)] {
		for _, set := range sets {
			sets = append(sets, append(slices.Clone(set), tag))
		}
	}
	return sets
}

// satisfy finds a build, as like from as it can, in which expr holds without a script's tag.
func satisfy(expr constraint.Expr, from build.Context) (build.Context, bool) {
	if holds(expr, from) {
		return from, true
	}
	systems, arches := []string{from.GOOS}, []string{from.GOARCH}
	var free []string
	for _, tag := range tagsOf(expr) {
		switch {
		case isOS(tag):
			systems = append(systems, tag)
		case isArch(tag):
			arches = append(arches, tag)
		case tag != "unix" && !strings.HasPrefix(tag, "go1.") && !slices.Contains(scriptTags, tag):
			free = append(free, tag)
		}
	}
	for _, system := range append(systems, "linux", "windows", "darwin", "freebsd", "js") {
		for _, arch := range append(arches, "amd64", "arm64", "wasm") {
			if (arch == "wasm") != (system == "js" || system == "wasip1") {
				continue
			}
			for _, flipped := range subsets(free) {
				context := flip(from, flipped)
				context.GOOS, context.GOARCH = system, arch
				if holds(expr, context) {
					return context, true
				}
			}
		}
	}
	return from, false
}

// flip sets those of the tags that are clear, and clears the others.
func flip(context build.Context, tags []string) build.Context {
	context.BuildTags = slices.Clone(context.BuildTags)
	for _, tag := range tags {
		switch i := slices.Index(context.BuildTags, tag); {
		case tag == "cgo":
			context.CgoEnabled = !context.CgoEnabled
		case i >= 0:
			context.BuildTags = slices.Delete(context.BuildTags, i, i+1)
		default:
			context.BuildTags = append(context.BuildTags, tag)
		}
	}
	return context
}

// canBe reports whether expr may have that value without a script's tag.
func canBe(value bool, expr constraint.Expr) bool {
	switch expr := expr.(type) {
	case nil:
		return value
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

// usersBuild returns the build that the user has in mind. go generate does not pass its -tags
// on, but they must be such that the file with the directive builds.
func usersBuild() build.Context {
	context := build.Default
	context.BuildTags = tagsOfGOFLAGS()
	if path := os.Getenv("GOFILE"); path != "" {
		if file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly|parser.ParseComments); err == nil {
			context, _ = satisfy(constraintOf(path, file), context)
		}
	}
	return context
}

// tagsOfGOFLAGS returns the -tags of GOFLAGS, which "go env -w" may have set.
var tagsOfGOFLAGS = sync.OnceValue(func() (tags []string) {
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
