package gen

import (
	"fmt"
	goast "go/ast"
	"go/token"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/classic"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/gopkg/target"
	"github.com/janus2go/janus2go/parser/ast"
)

// sibling is the output of one Janus file, as an earlier gen left it.
type sibling struct {
	gocode.Origin
	path, source string // for messages: its first file, and its Janus file
	files        []string

	packageName    string
	importsRuntime bool
	declared, used map[string]bool // exported names
	unexported     []string

	// wanted is what the Janus file would export today, or nil if that is unknown.
	// A procedure that has moved out must not block the gen of its new file.
	wanted map[string]bool
}

func newSibling(dir string, first target.Output) *sibling {
	s := &sibling{
		Origin: first.Origin, path: filepath.Join(dir, first.Name), source: first.Source,
		packageName: first.Syntax.Name.Name, declared: map[string]bool{}, used: map[string]bool{},
	}
	if s.IsLocated() {
		s.source = filepath.Join(dir, filepath.FromSlash(s.Source))
	}
	return s
}

func (s *sibling) add(out target.Output) {
	s.files = append(s.files, out.Name)
	for _, ident := range gocode.TopLevelNames(out.Syntax) {
		if ident.IsExported() {
			s.declared[ident.Name] = true
		} else if ident.Name != "_" {
			s.unexported = append(s.unexported, ident.Name)
		}
	}
	members := map[goast.Node]bool{}
	for node := range goast.Preorder(out.Syntax) {
		switch node := node.(type) {
		case *goast.ImportSpec:
			s.importsRuntime = s.importsRuntime || node.Path.Value == strconv.Quote(gocode.RuntimePath)
		case *goast.SelectorExpr:
			members[node.Sel] = true
		case *goast.Field:
			for _, name := range node.Names {
				members[name] = true
			}
		case *goast.KeyValueExpr:
			members[node.Key] = true
		case *goast.Ident:
			if node.IsExported() && !members[node] {
				s.used[node.Name] = true
			}
		}
	}
}

// readSource finds what the Janus file would export, with the types and constants that it includes.
func (s *sibling) readSource(path string) {
	files, err := source.Read([]string{path}, nil)
	if err != nil {
		return
	}
	wanted := map[string]bool{}
	for i := 0; i < len(files); i++ {
		tree, list := load.Syntax(files[i])
		if list.Err() != nil {
			return
		} else if i > 0 {
			tree.Procs = nil
		}
		maps.Copy(wanted, exportedNames(tree))
		for _, include := range tree.Includes {
			file, err := files[i].Included(include)
			if err != nil {
				return
			} else if !slices.ContainsFunc(files, func(seen source.File) bool { return seen.Identity() == file.Identity() }) {
				files = append(files, file)
			}
		}
	}
	s.wanted = wanted
}

// exportedNames returns the Go names of a file's declarations, before any is numbered.
func exportedNames(file *ast.File) map[string]bool {
	names := map[string]bool{}
	for _, proc := range file.Procs {
		if name := gocode.Exported(proc.Name.Name); proc.Name.Name != check.MainName && !proc.Private {
			names[name], names[name+gocode.InverseSuffix] = true, true
		}
	}
	if file.Classic {
		names[classic.RecordName] = true
	}
	for _, record := range file.Records {
		names[gocode.Exported(record.Name.Name)] = true
	}
	for _, line := range file.Types {
		if line.Base != nil {
			names[gocode.Exported(line.Name.Name)] = true
		}
	}
	for _, define := range file.Defines {
		names[gocode.Exported(define.Name.Name)] = true
	}
	return names
}

var nameNumber = regexp.MustCompile(`_\d+`)

func unnumbered(name string) string { return nameNumber.ReplaceAllString(name, "") }

func (s *sibling) declaresAny(names map[string]bool) bool {
	for name := range s.declared {
		if names[unnumbered(name)] {
			return true
		}
	}
	return false
}

// keeps reports whether s declares name, and will after its own gen.
func (s *sibling) keeps(name string) bool {
	return s.declared[name] && (s.wanted == nil || s.wanted[unnumbered(name)])
}

// namesOf returns the siblings' top-level names, less those that their next gen will drop.
func namesOf(siblings []*sibling) map[string]bool {
	names := map[string]bool{}
	for _, s := range siblings {
		for _, name := range s.unexported {
			names[name] = true
		}
		for name := range s.declared {
			if s.keeps(name) {
				names[name] = true
			}
		}
	}
	return names
}

// takenBy returns the names that the shared runtime must do without: those of the
// siblings' declarations, and those that the siblings already know it not to have.
func takenBy(siblings []*sibling) map[string]bool {
	taken := map[string]bool{}
	for _, s := range siblings {
		for name := range s.used {
			if s.declared[name] {
				taken[name] = true
			} else if plain, renamed := strings.CutPrefix(name, "Janus"); renamed {
				taken[plain] = true
			}
		}
	}
	return taken
}

// collisions reports each declaration whose Go name s needs. The unexported names
// follow from the exported ones, so they need no check. had holds what the program declared
// before: s may use a record of those, which is not the runtime's.
func (s *sibling) collisions(generated *gocode.Package, sharesRuntime bool, had map[string]bool) (list diag.List) {
	for _, name := range generated.Names {
		reported := func(d diag.Diagnostic) bool { return d.File == name.File && d.Pos == name.Pos }
		if name.File == "" || !token.IsExported(name.Go) || slices.ContainsFunc(list, reported) {
			continue
		}
		var how string
		renamesRuntime := func(other gocode.Name) bool { return other.File == "" && other.Go == "Janus"+name.Go }
		switch {
		case s.keeps(name.Go):
			how = fmt.Sprintf("already has from %s; rename one of them, or delete that output if it is no longer wanted", s.source)
		case sharesRuntime && s.used[name.Go] && !s.declared[name.Go] && !had[name.Go] && slices.ContainsFunc(generated.Names, renamesRuntime):
			how = fmt.Sprintf("uses from the runtime; rename the %s, or give %s to this gen too", name.Noun(), s.source)
		default:
			continue
		}
		list = append(list, diag.Diagnostic{
			File: name.File, Pos: name.Pos, End: name.End, Message: fmt.Sprintf("this %s needs the Go name %s, which %s %s", name.Noun(), name.Go, s.path, how),
		})
	}
	return list
}

// outdated says how s no longer fits the package, if it does not. That is no error,
// since one of two gens has to come first.
func (s *sibling) outdated(generated *gocode.Package, options gocode.Options) string {
	switch i := slices.IndexFunc(generated.Names, func(name gocode.Name) bool { return s.declared[name.Go] }); {
	case i >= 0:
		return "also declares " + generated.Names[i].Go
	case s.packageName != options.Package:
		return "is in package " + s.packageName
	case options.Standalone && s.importsRuntime:
		return "imports the runtime"
	}
	return ""
}
