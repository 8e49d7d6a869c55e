// Package target reads the Go package that gen writes into: its name, the names
// that its hand-written code has taken, its types, and the signatures of external functions.
package target

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/janus2go/janus2go/internal/emit/gocode"
)

// Package is a directory of Go files, which need not exist yet.
type Package struct {
	Name    string
	Outputs []Output // of Janus files, by name
	Blank   []string // files that have the name of an output, and nothing in them

	dir         string // absolute
	fset        *token.FileSet
	handWritten []goFile // those of package Name
	standalone  bool
	context     func() build.Context // the build that is looked at
	imported    func() map[*ast.ImportSpec]string
}

// Output is a file that gen wrote for a Janus file.
type Output struct {
	gocode.Origin
	Name   string
	Syntax *ast.File

	UserConstrained bool // the user has put a //go:build line above its header
}

// goFile is a hand-written file. One with syntax errors still shows its package
// and most declarations.
type goFile struct {
	*ast.File
	content    []byte
	syntaxErr  error
	constraint constraint.Expr
	builds     bool // on this platform, with the user's tags
	isTest     bool
}

func (f goFile) packageName() string {
	if f.isTest {
		return strings.TrimSuffix(f.Name.Name, "_test")
	}
	return f.Name.Name
}

// Open reads dir. The package's name is the first there is of: name; that of the
// hand-written files that build; $GOPACKAGE; that of the other hand-written
// files; that of the generated files; the directory's.
func Open(dir, name string) (*Package, error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	p := &Package{dir: absolute, fset: token.NewFileSet(), context: sync.OnceValue(usersBuild)}
	p.imported = sync.OnceValue(p.importNames)
	var generatedName string
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if info, err := os.Stat(path); !gocode.IsGoFile(entry) || err != nil || !info.Mode().IsRegular() {
			continue
		}
		content, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if gocode.IsBlankOutput(entry.Name(), content) && entry.Type().IsRegular() {
			p.Blank, p.standalone = append(p.Blank, entry.Name()), p.standalone || entry.Name() == gocode.RuntimeFile
			continue
		}
		file, syntaxErr := parser.ParseFile(p.fset, path, content, parser.SkipObjectResolution|parser.ParseComments)
		// What a link leads to was generated for another directory.
		if origin, start, ok := gocode.Recognise(entry.Name(), content); ok && entry.Type().IsRegular() {
			if generatedName = cmp.Or(file.Name.Name, generatedName); entry.Name() == gocode.RuntimeFile {
				p.standalone = true
			} else {
				p.Outputs = append(p.Outputs, Output{origin, entry.Name(), file, hasGoBuild(content[:start])})
			}
		} else if file.Name.Name != passedOver {
			needs := constraintOf(path, file)
			builds := needs == nil || holds(needs, p.context())
			if builds || canBe(true, needs) {
				p.handWritten = append(p.handWritten, goFile{file, content, syntaxErr, needs, builds, strings.HasSuffix(path, "_test.go")})
			}
		}
	}
	built, tagged := p.handWrittenNames(true), p.handWrittenNames(false)
	if allowed := slices.Concat(built[:min(1, len(built))], tagged); name != "" && len(allowed) > 0 &&
		(len(built) > 0 && name != built[0] || !slices.Contains(allowed, name)) {
		return nil, fmt.Errorf("the Go files in %s are package %s, not %s", dir, allowed[0], name)
	}
	p.Name = cmp.Or(name, cmp.Or(built...), nameFromGoGenerate(absolute), cmp.Or(tagged...), generatedName, nameFromDirectory(absolute))
	// A file without a package clause stays, for its error.
	p.handWritten = slices.DeleteFunc(p.handWritten, func(file goFile) bool { return file.Name.Name != p.Name && file.Name.Name != "" })
	return p, nil
}

func hasGoBuild(comments []byte) bool {
	return slices.ContainsFunc(bytes.Split(comments, []byte("\n")), func(line []byte) bool { return constraint.IsGoBuild(string(line)) })
}

// built returns the hand-written files that go build compiles.
func (p *Package) built() []goFile {
	return slices.DeleteFunc(slices.Clone(p.handWritten), func(file goFile) bool { return !file.builds || file.isTest })
}

// handWrittenNames lists the packages of the files that build, or of the rest; tests last.
func (p *Package) handWrittenNames(builds bool) (names []string) {
	for _, tests := range []bool{false, true} {
		for _, file := range p.handWritten {
			if file.builds == builds && file.isTest == tests && file.packageName() != "" {
				names = append(names, file.packageName())
			}
		}
	}
	return names
}

// passedOver is the package whose files the go command never builds.
const passedOver = "documentation"

// nameFromGoGenerate returns $GOPACKAGE, unless that is the package of another
// directory: the one in which go generate found its line.
func nameFromGoGenerate(dir string) string {
	name := strings.TrimSuffix(os.Getenv("GOPACKAGE"), "_test")
	if here, _ := os.Getwd(); os.Getenv("GOFILE") != "" && here != dir || !gocode.IsPackageName(name) {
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
	// Go cannot import a package init.
	if !gocode.IsPackageName(name) || name == "init" {
		return "janus" + name
	}
	return name
}

// IsStandalone reports whether the package holds a copy of the runtime.
func (p *Package) IsStandalone() bool { return p.standalone }
