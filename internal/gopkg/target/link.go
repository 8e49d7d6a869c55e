package target

import (
	goast "go/ast"
	"go/token"
	"slices"
	"sync"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Link ties one Janus program to the package's structs and functions. It runs the
// go command on first need, so programs that use neither do not wait for it.
type Link struct {
	// Structs holds the Go struct of each record that Bind has found one for.
	Structs map[string]gocode.Struct

	// Constants, if set, returns the program's, which hand-written types may use as sizes.
	Constants func() []*check.Constant

	// Warnings holds what Bind could not make sure of.
	Warnings []string

	pkg        *Package
	functions  map[string]bool // the external ones that are called
	mode       check.IntMode
	standalone bool
	siblings   func() []Sibling
	checked    func() *checked

	records   []*check.Record
	goNames   map[*types.RecordType]string
	generated []*types.RecordType // those that the package has no type for
}

// Sibling is an output of another program.
type Sibling struct {
	Output
	Keeps func(name string) bool // whether it will still declare name after its own gen
}

// Link prepares for the check of a program. siblings may be nil, and is called at most once.
func (p *Package) Link(mode check.IntMode, standalone bool, siblings func() []Sibling) *Link {
	if siblings == nil {
		siblings = func() []Sibling { return nil }
	}
	l := &Link{
		Structs: map[string]gocode.Struct{}, goNames: map[*types.RecordType]string{},
		functions: map[string]bool{},
		pkg:       p, mode: mode, standalone: standalone, siblings: sync.OnceValue(siblings),
	}
	l.checked = sync.OnceValue(l.typeCheck)
	return l
}

// Bind is a check.Binder. It learns the mode, which the dialect may have decided.
func (l *Link) Bind(declared check.Declarations, mode check.IntMode) (list diag.List) {
	records := declared.Records
	l.records, l.mode = records, mode
	l.moveToRecords(records)
	var bound []*check.Record
	owners := map[string]*check.Record{}
	for _, r := range records {
		name, declared := l.goName(r.Name)
		if earlier := owners[name]; earlier != nil && declared {
			d := atRecord(r, "struct %s and struct %s both stand for the Go type %s; rename one of them", earlier.Name, r.Name, name)
			d.Note = new(atRecord(earlier, "struct %s is defined here", earlier.Name))
			list = append(list, d)
			continue
		}
		for owners[name] != nil {
			name += "_" // the emitter numbers it
		}
		owners[name], l.goNames[r.RecordType] = r, name
		if declared {
			bound = append(bound, r)
		} else if err := l.pkg.hiddenType(name, r.Name); err != nil {
			list = append(list, atRecord(r, "struct %s: %v", r.Name, unreadable(l.pkg.Name, err)))
		} else {
			l.generated = append(l.generated, r.RecordType)
		}
	}
	for _, r := range bound {
		if !r.Syntax.BadFields {
			list = append(list, l.bind(r)...)
		}
	}
	return list
}

// goName returns the name of a record's Go type, and whether the package has that type already.
func (l *Link) goName(record string) (name string, declared bool) {
	for _, name := range []string{gocode.Exported(record), record} {
		if slices.ContainsFunc(l.pkg.built(), func(file goFile) bool { return declaresType(file.File, name) }) ||
			slices.ContainsFunc(l.pkg.Outputs, func(out Output) bool { return declaresType(out.Syntax, name) }) && l.siblingOf(name) != nil {
			return name, true
		}
	}
	return gocode.Exported(record), false
}

// siblingOf returns the output of another program that provides a type, or nil.
func (l *Link) siblingOf(name string) *Sibling {
	for _, s := range l.siblings() {
		if s.Keeps(name) && declaresType(s.Syntax, name) {
			return &s
		}
	}
	return nil
}

func declaresType(file *goast.File, name string) bool {
	return slices.ContainsFunc(typeSpecs(file), func(spec *goast.TypeSpec) bool { return spec.Name.Name == name })
}

func typeSpecs(file *goast.File) (specs []*goast.TypeSpec) {
	for _, decl := range file.Decls {
		if group, ok := decl.(*goast.GenDecl); ok && group.Tok == token.TYPE {
			for _, spec := range group.Specs {
				specs = append(specs, spec.(*goast.TypeSpec))
			}
		}
	}
	return specs
}
