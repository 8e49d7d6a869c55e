// Package target reads the Go package that gen writes into: its name, the names
// that its hand-written code has taken, and the signatures of external functions.
package target

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/janus2go/janus2go/internal/gocode"
)

// Package is a directory of Go files, which need not exist yet.
type Package struct {
	Name string

	dir         string // absolute
	fset        *token.FileSet
	handWritten []*ast.File // those of package Name
	generated   []string    // absolute paths
}

// neverBuilt matches a script that only lives in the package's directory.
var neverBuilt = regexp.MustCompile(`\A(//.*\n|\s)*//go:build ignore\s*\n`)

// Open reads dir. The package's name is the first there is of: name; that of the
// hand-written files; $GOPACKAGE; that of the generated files; the directory's.
func Open(dir, name string) (*Package, error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	p := &Package{dir: absolute, fset: token.NewFileSet()}
	var handWrittenName, generatedName string
	for _, entry := range entries {
		if !gocode.IsGoFile(entry) {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		content, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		// A file with syntax errors still shows its name and most declarations.
		if gocode.IsGenerated(content) {
			file, _ := parser.ParseFile(p.fset, path, content, parser.PackageClauseOnly)
			generatedName, p.generated = file.Name.Name, append(p.generated, filepath.Join(absolute, entry.Name()))
			continue
		}
		if neverBuilt.Match(content) {
			continue
		}
		file, _ := parser.ParseFile(p.fset, path, content, parser.SkipObjectResolution)
		p.handWritten = append(p.handWritten, file)
		if builds, _ := build.Default.MatchFile(dir, entry.Name()); builds && strings.HasSuffix(path, "_test.go") {
			handWrittenName = cmp.Or(handWrittenName, strings.TrimSuffix(file.Name.Name, "_test"))
		} else if builds {
			handWrittenName = cmp.Or(file.Name.Name, handWrittenName)
		}
	}
	if name != "" && handWrittenName != "" && name != handWrittenName {
		return nil, fmt.Errorf("the Go files in %s are package %s, not %s", dir, handWrittenName, name)
	}
	p.Name = cmp.Or(name, handWrittenName, nameFromGoGenerate(absolute), generatedName, nameFromDirectory(absolute))
	p.handWritten = slices.DeleteFunc(p.handWritten, func(file *ast.File) bool { return file.Name.Name != p.Name })
	return p, nil
}

// IsPackageName reports whether Go allows a package of this name.
func IsPackageName(name string) bool { return token.IsIdentifier(name) && name != "_" }

// nameFromGoGenerate returns $GOPACKAGE, unless that is the package of another
// directory: the one in which go generate found its line.
func nameFromGoGenerate(dir string) string {
	name := strings.TrimSuffix(os.Getenv("GOPACKAGE"), "_test")
	if here, _ := os.Getwd(); os.Getenv("GOFILE") != "" && here != dir || !IsPackageName(name) {
		return ""
	}
	return name
}

func nameFromDirectory(dir string) string {
	name := strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' {
			return -1
		}
		return unicode.ToLower(r)
	}, filepath.Base(dir))
	// Go cannot import a package init, and passes over a package documentation.
	if !IsPackageName(name) || name == "init" || name == "documentation" {
		return "janus" + name
	}
	return name
}

// IsStandalone reports whether the package holds a copy of the runtime.
func (p *Package) IsStandalone() bool {
	return slices.Contains(p.generated, filepath.Join(p.dir, gocode.RuntimeFile))
}
