package gen

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/gopkg/output"
	"github.com/janus2go/janus2go/internal/gopkg/target"
	"github.com/janus2go/janus2go/parser/ast"
)

// ownership says whose each generated file in a directory is.
type ownership struct {
	origins    map[string]gocode.Origin // of this program's files
	disposable []output.Removal         // this program's, and those of Janus files that are gone
	siblings   []*sibling               // other programs'
	declared   map[string]bool          // the exported names in the disposable files
	notes      []string
}

// divide shares out the outputs in dir, and names those of files. A Janus file
// keeps the stem that it has, so the order of several gens does not matter.
func divide(dir string, outputs []target.Output, files []*ast.File) (*ownership, error) {
	here, err := newPlace(dir)
	if err != nil {
		return nil, err
	}
	groups := groupByOrigin(dir, outputs)
	o, stems := &ownership{origins: map[string]gocode.Origin{}, declared: map[string]bool{}}, gocode.Stems{}
	// The surest evidence comes first. A header with only a base name leaves room for doubt.
	for _, rule := range []struct {
		owns  func(*sibling, *ast.File) bool
		guess bool
	}{
		{owns: func(s *sibling, file *ast.File) bool { return s.IsLocated() && s.Source == here.name(file.Name) }},
		{owns: func(s *sibling, file *ast.File) bool {
			return s.IsLocated() && sameFile(here.find(s.Source), file.Name)
		}},
		{owns: func(s *sibling, file *ast.File) bool {
			return s.couldBeFrom(file) && (s.declaresAny(exportedNames(file)) || file.Name == source.StdinName)
		}},
		{owns: func(s *sibling, file *ast.File) bool {
			return s.couldBeFrom(file) && sameFile(here.find(s.Source), file.Name)
		}},
		{owns: func(s *sibling, file *ast.File) bool { return s.couldBeFrom(file) && isGone(here.find(s.Source)) }, guess: true},
	} {
		for _, file := range files {
			i := slices.IndexFunc(groups, func(s *sibling) bool { return rule.owns(s, file) })
			if _, named := o.origins[file.Name]; named || i < 0 {
				continue
			}
			own, name := groups[i], here.name(file.Name)
			groups = slices.Delete(groups, i, i+1)
			o.dispose(own, file.Name+" no longer needs it")
			if gocode.IsStemOf(own.Stem, name) {
				o.origins[file.Name] = gocode.Origin{Source: name, Stem: own.Stem}
				stems.Reserve(own.Stem)
			}
			if rule.guess && len(own.declared) > 0 {
				o.notes = append(o.notes, fmt.Sprintf("replaced %s, taking the %s in its header for %s; if that was another file, run gen for it too", own.path, own.Source, file.Name))
			}
		}
	}
	gone := map[string]*sibling{} // by stem
	for _, other := range groups {
		if other.IsLocated() && isGone(here.find(other.Source)) {
			o.dispose(other, other.source+" is gone")
			gone[other.Stem] = other
			continue
		}
		if other.IsLocated() {
			other.readSource(here.find(other.Source))
		}
		o.siblings = append(o.siblings, other)
		stems.Reserve(other.Stem)
	}
	for _, file := range files {
		if _, named := o.origins[file.Name]; !named {
			o.origins[file.Name] = stems.New(here.name(file.Name))
			if old := gone[o.origins[file.Name].Stem]; old != nil {
				o.notes = append(o.notes, fmt.Sprintf("replaced %s: %s is gone", old.path, old.source))
			}
		}
	}
	return o, nil
}

func groupByOrigin(dir string, outputs []target.Output) (groups []*sibling) {
	for _, out := range outputs {
		i := slices.IndexFunc(groups, func(s *sibling) bool { return s.Origin == out.Origin })
		if i < 0 {
			i, groups = len(groups), append(groups, newSibling(dir, out))
		}
		groups[i].add(out)
	}
	slices.SortStableFunc(groups, func(a, b *sibling) int { return cmp.Compare(a.Stem, b.Stem) })
	return groups
}

func (s *sibling) couldBeFrom(file *ast.File) bool {
	return !s.IsLocated() && gocode.Stem(s.Source) == gocode.Stem(filepath.Base(file.Name))
}

func (o *ownership) dispose(s *sibling, reason string) {
	maps.Copy(o.declared, s.declared)
	for _, name := range s.files {
		o.disposable = append(o.disposable, output.Removal{Name: name, Reason: reason})
	}
}

// disposeBlank takes those of the empty files that have the names of this program's outputs.
func (o *ownership) disposeBlank(names []string) {
	for _, name := range names {
		for _, origin := range o.origins {
			if origin.Owns(name) {
				o.disposable = append(o.disposable, output.Removal{Name: name, Reason: "it is empty"})
			}
		}
	}
}

// removals returns the disposable files that are not about to be replaced.
func (o *ownership) removals(files []gocode.File) []output.Removal {
	return slices.DeleteFunc(slices.Clone(o.disposable), func(r output.Removal) bool {
		return slices.ContainsFunc(files, func(file gocode.File) bool { return file.Name == r.Name })
	})
}
