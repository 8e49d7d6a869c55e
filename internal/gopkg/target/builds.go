package target

import (
	goast "go/ast"
	"go/build"
	"go/build/constraint"
	"go/token"
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/emit/gocode"
)

// This file deals with types and functions that only some builds have, or that differ between builds.

// in returns the package as another build sees it.
func (p *Package) in(context build.Context) *Package {
	other := *p
	other.context, other.handWritten = func() build.Context { return context }, slices.Clone(p.handWritten)
	for i, file := range other.handWritten {
		other.handWritten[i].builds = holds(file.constraint, context)
	}
	return &other
}

// moveToTypes switches to a build that has the program's Go types, if this one lacks some.
func (l *Link) moveToTypes() {
	var needed constraint.Expr
	for _, t := range l.types {
		var where []constraint.Expr
		name, _ := l.goName(t.name.Name)
		for _, file := range l.pkg.handWritten {
			if !file.isTest && declaresType(file.File, name) {
				where = append(where, file.constraint)
			}
		}
		if len(where) > 0 {
			needed = and(needed, or(where))
		}
	}
	if needed == nil || holds(needed, l.pkg.context()) {
		return
	}
	if context, ok := satisfy(needed, l.pkg.context()); ok {
		l.pkg = l.pkg.in(context)
		l.Warnings = append(l.Warnings, "warning: the program's Go types need "+needed.String()+", so this build leaves the generated code out")
	}
}

// Variant is a file that is not in this build, and declares anew something that the program relies on.
type Variant struct {
	File, Name string
	Link       *Link // for a build that has the file

	constraint constraint.Expr
}

// declaration is one of the package's declarations of a name.
type declaration struct {
	file   *goFile
	syntax goast.Node // what decides its type or value
}

func (p *Package) declarations() map[string][]declaration {
	all := map[string][]declaration{}
	for i := range p.handWritten {
		file := &p.handWritten[i]
		if file.isTest {
			continue
		}
		for _, decl := range file.Decls {
			if f, ok := decl.(*goast.FuncDecl); ok && f.Recv == nil {
				all[f.Name.Name] = append(all[f.Name.Name], declaration{file, f.Type})
			} else if group, ok := decl.(*goast.GenDecl); ok && group.Tok == token.CONST { // one may repeat another's expression
				for _, name := range gocode.TopLevelNames(&goast.File{Decls: []goast.Decl{group}}) {
					all[name.Name] = append(all[name.Name], declaration{file, group})
				}
			}
		}
		for _, spec := range typeSpecs(file.File) {
			all[spec.Name.Name] = append(all[spec.Name.Name], declaration{file, spec.Type})
		}
	}
	return all
}

// spelt returns the package's names that the generated code uses.
func (l *Link) spelt() []string {
	names := maps.Clone(l.functions)
	for _, goStruct := range l.Structs {
		names[goStruct.Name] = true
	}
	for _, goType := range l.Types {
		names[goType.Name] = true
	}
	return slices.Sorted(maps.Keys(names))
}

// Variants finds them for the program's types and external functions, and all that those are made of.
func (l *Link) Variants() (variants []Variant) {
	declarations, seenNames, seen := l.pkg.declarations(), map[string]bool{}, map[*goFile]bool{}
	var visit func(node goast.Node) bool
	follow := func(name string) {
		if seenNames[name] {
			return
		}
		seenNames[name] = true
		for _, d := range declarations[name] {
			if !d.file.builds && !seen[d.file] {
				seen[d.file] = true
				if context, ok := satisfy(d.file.constraint, l.pkg.context()); ok {
					link := l.pkg.in(context).Link(l.mode, l.standalone, l.siblings)
					link.Constants = l.Constants
					variants = append(variants, Variant{l.pkg.fset.File(d.file.FileStart).Name(), name, link, d.file.constraint})
				}
			}
			goast.Inspect(d.syntax, visit)
		}
	}
	visit = func(node goast.Node) bool {
		if ident, ok := node.(*goast.Ident); ok {
			follow(ident.Name)
		}
		return true
	}
	for _, name := range l.spelt() {
		follow(name)
	}
	return variants
}

// Constraint returns the //go:build line for the builds that have all that the generated code
// uses and none of the unfit files, or "" if those are all builds.
func (l *Link) Constraint(unfit []Variant) string {
	var needed constraint.Expr
	declarations := l.pkg.declarations()
	for _, name := range l.spelt() {
		var where []constraint.Expr
		for _, d := range declarations[name] {
			if !slices.ContainsFunc(unfit, func(v Variant) bool { return v.constraint == d.file.constraint }) {
				where = append(where, d.file.constraint)
			}
		}
		if len(where) > 0 {
			needed = and(needed, or(where))
		} else if s := l.siblingOf(name); s != nil {
			needed = and(needed, constraintOf(s.Name, s.Syntax))
		}
	}
	for _, v := range unfit {
		needed = and(needed, not(v.constraint))
	}
	if needed == nil {
		return ""
	}
	return "//go:build " + needed.String()
}
