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
	"github.com/janus2go/janus2go/parser/ast"
)

// Link ties one Janus program to the package's types and functions. It runs the
// go command on first need, so programs that use neither do not wait for it.
type Link struct {
	// What Bind has found in the package, by Janus name: a struct for a record, a type
	// for a type line, and a function for an external func.
	Structs map[string]gocode.Struct
	Types   map[string]gocode.Type
	Funcs   map[string]string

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

	types  []*janusType // records first
	byType map[types.Type]*janusType
}

// janusType is a struct or a type line of the program, with the Go type that it stands for.
type janusType struct {
	types.Type
	file   string
	name   *ast.Ident
	record *check.Record // nil for a type line

	goName    string
	inPackage bool // or else it is still to be generated
	listed    []listedField
}

// title names the declaration in a message, as in "struct Account".
func (t *janusType) title() string {
	if t.record != nil {
		return "struct " + t.name.Name
	}
	return "type " + t.name.Name
}

func (t *janusType) errorf(format string, args ...any) diag.Diagnostic {
	return diag.At(t.file, t.name.Range(), format, args...)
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
		Structs: map[string]gocode.Struct{}, Types: map[string]gocode.Type{}, Funcs: map[string]string{},
		functions: map[string]bool{}, byType: map[types.Type]*janusType{},
		pkg: p, mode: mode, standalone: standalone, siblings: sync.OnceValue(siblings),
	}
	l.checked = sync.OnceValue(l.typeCheck)
	return l
}

// Configure tells the code generator what Bind has found.
func (l *Link) Configure(options *gocode.Options) {
	options.Structs, options.Types, options.Funcs = l.Structs, l.Types, l.Funcs
}

// Bind is a check.Binder. It learns the mode, which the dialect may have decided.
func (l *Link) Bind(declared check.Declarations, mode check.IntMode) diag.List {
	l.mode = mode
	for _, r := range declared.Records {
		l.types = append(l.types, &janusType{Type: types.RecordOf(r.RecordType), file: r.File, name: r.Syntax.Name, record: r})
	}
	for _, named := range declared.Named {
		l.types = append(l.types, &janusType{Type: named.Type, file: named.File, name: named.Syntax.Name})
	}
	l.moveToTypes()
	list := l.nameTypes()
	for _, t := range l.types {
		if t.record == nil && (t.inPackage || t.Kind == types.Foreign) {
			list = append(list, l.bindTypeLine(t)...)
		} else if t.inPackage && !t.record.Syntax.BadFields {
			list = append(list, l.bindRecord(t)...)
		}
	}
	for _, f := range declared.Externals {
		list = append(list, l.bindFunc(f)...)
	}
	return list
}

// Refusals reports what the checker has passed, but cannot be done safely with the package's types.
func (l *Link) Refusals(program *check.Program) diag.List {
	list := append(l.copies(program), l.hiddenSharing(program)...)
	list.Sort()
	return list
}

// nameTypes gives each type its Go name. One that has an error is left out of l.types.
func (l *Link) nameTypes() (list diag.List) {
	owners := map[string]*janusType{}
	var named []*janusType
	for _, t := range l.types {
		t.goName, t.inPackage = l.goName(t.name.Name)
		l.byType[t.Type] = t
		if earlier := owners[t.goName]; earlier != nil && t.inPackage {
			d := t.errorf("%s and %s both stand for the Go type %s; rename one of them", earlier.title(), t.title(), t.goName)
			list = append(list, d.WithNote(earlier.errorf("%s is defined here", earlier.title())))
			continue
		}
		for owners[t.goName] != nil {
			t.goName += "_" // the emitter numbers it
		}
		owners[t.goName] = t
		if err := l.pkg.hiddenType(t.goName, t.name.Name); err != nil && !t.inPackage {
			list = append(list, t.errorf("%s: %v", t.title(), unreadable(l.pkg.Name, err)))
		} else {
			named = append(named, t)
		}
	}
	l.types = named
	return list
}

// declared returns the program's declaration of a record, a named type or a foreign one, or else nil.
func (l *Link) declared(t types.Type) *janusType { return l.byType[t] }

// goName returns the name of the Go type for a Janus one, and whether the package has that type already.
func (l *Link) goName(janus string) (name string, declared bool) {
	for _, name := range []string{gocode.Exported(janus), janus} {
		if slices.ContainsFunc(l.pkg.built(), func(file goFile) bool { return declaresType(file.File, name) }) ||
			slices.ContainsFunc(l.pkg.Outputs, func(out Output) bool { return declaresType(out.Syntax, name) }) && l.siblingOf(name) != nil {
			return name, true
		}
	}
	return gocode.Exported(janus), false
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
