package target

import (
	"fmt"
	goast "go/ast"
	"go/token"
	gotypes "go/types"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// binding holds a record or a type line against its Go type.
type binding struct {
	*Link
	janus    *janusType
	object   gotypes.Object
	findings diag.List
}

// listedField is a Go field that the record names.
type listedField struct {
	member
	janus string
}

// begin looks up the Go type of t. It reports whether that is a type that can be used at all.
func (l *Link) begin(t *janusType) (b *binding, ok bool) {
	c, at := l.checked(), t.name.Range()
	b = &binding{Link: l, janus: t, object: c.pkg.Scope().Lookup(t.goName)}
	if _, isType := b.object.(*gotypes.TypeName); !isType {
		b.findings = diag.List{t.errorf("%s: %v", t.title(), c.whyInvalid(nil, fmt.Errorf("%s cannot be the name of a Go type", t.goName)))}
		return b, false
	}
	generic, _ := b.object.Type().(interface{ TypeParams() *gotypes.TypeParamList })
	switch broken := l.pkg.brokenType(); {
	case broken != nil:
		b.errorf(at, b.object, "%s: %v", t.title(), unreadable(l.pkg.Name, broken))
	case generic != nil && generic.TypeParams().Len() > 0:
		b.errorf(at, b.object, "%s needs a Go type without type parameters, but %s is generic; give it the name of an alias of one instance, such as \"type My%[2]s = %[2]s[…]\"", t.title(), t.goName)
	case isInvalid(b.object.Type()):
		b.unreadable(at, b.object)
	}
	return b, len(b.findings) == 0
}

func (l *Link) bindRecord(t *janusType) diag.List {
	b, ok := l.begin(t)
	if !ok {
		return b.findings
	}
	goType := b.object.Type()
	if _, isStruct := goType.Underlying().(*gotypes.Struct); !isStruct {
		b.errorf(t.name.Range(), b.object, "%s needs a Go struct, but %s is %s; rename one of them, or write %q",
			t.title(), t.goName, l.show(goType.Underlying()), l.typeLine(t.name.Name, goType))
		return b.findings
	}
	result, members := gocode.Struct{Name: t.goName}, membersOf(goType, nil, nil)
	for _, field := range t.record.Fields {
		result.Fields = append(result.Fields, b.field(field, members))
	}
	if len(b.findings) == 0 {
		b.unlisted(members)
		t.record.NoKey = whyNoKey(goType)
		l.Structs[t.name.Name] = result
	}
	return b.findings
}

// errorf reports an error in the Janus, with a note at the Go type or field that it is about.
func (b *binding) errorf(at ast.Range, about gotypes.Object, format string, args ...any) {
	c := b.checked()
	// What is imported has positions of another file set, and a stub has no file.
	if about.Pkg() != c.pkg || contains(c.stubs.FileStart, c.stubs.FileEnd, about.Pos()) {
		about = b.object
	}
	note := b.pkg.at(&goast.Ident{NamePos: about.Pos(), Name: about.Name()}, "%s is declared here", about.Name())
	for _, s := range b.siblings() {
		if contains(s.Syntax.FileStart, s.Syntax.FileEnd, about.Pos()) {
			note.Message += fmt.Sprintf(", generated from %s; if that has changed, run its gen first", s.Source)
		}
	}
	b.findings = append(b.findings, diag.At(b.janus.file, at, format, args...).WithNote(note))
}

func contains(start, end, pos token.Pos) bool { return start <= pos && pos <= end }

// unreadable reports Go's own error for a hole in the type of about.
func (b *binding) unreadable(at ast.Range, about gotypes.Object) {
	c := b.checked()
	b.errorf(at, about, "%s: %v", b.janus.title(), c.whyInvalid(c.declarationOf(about), fmt.Errorf("the type of %s is unknown", about.Name())))
}

func (b *binding) field(field *types.Field, members []member) gocode.StructField {
	decls := b.janus.record.Syntax.Fields
	at := decls[slices.IndexFunc(decls, func(d *ast.Decl) bool { return d.Name.Name == field.Name })].Name.Range()
	m, found := b.find(at, field.Name, members)
	if !found {
		return gocode.StructField{}
	}
	for _, other := range b.janus.listed {
		if other.path == m.path {
			b.errorf(at, m.Var, "fields %s and %s both stand for the Go field %s", other.janus, field.Name, b.pathOf(m))
		} else if other.holds(m) || m.holds(other.member) {
			b.errorf(at, m.Var, "fields %s and %s overlap: in Go they are %s and %s", other.janus, field.Name, b.pathOf(other.member), b.pathOf(m))
		}
	}
	b.janus.listed = append(b.janus.listed, listedField{m, field.Name})
	result, fixed, ok := b.fit(m.Type(), field)
	switch {
	case ok:
		result.Name, field.Fixed = m.Name(), fixed
		b.warnIfPlatforms(m)
	case examine(m.Type()).unknown || isInvalid(m.Type()):
		b.unreadable(at, m.Var)
	default:
		b.errorf(at, m.Var, "field %s needs the Go type %s, but %s is %s%s",
			field.Name, b.spellField(field), b.pathOf(m), b.show(m.Type()), b.hint(m.Type(), field))
	}
	return result
}

// warnIfPlatforms warns of a field that another package declares for some platforms only, as syscall does.
func (b *binding) warnIfPlatforms(m member) {
	if c := b.checked(); m.Pkg() != c.pkg {
		if platform := constraintOfName(c.importedFiles.Position(m.Pos()).Filename); platform != nil {
			b.Warnings = append(b.Warnings, fmt.Sprintf("warning: package %s declares %s for %s; the generated code may not suit other platforms", m.Pkg().Name(), b.pathOf(m), platform))
		}
	}
}

func (b *binding) pathOf(m member) string { return b.object.Name() + m.path }

// fit holds a Go type against a field's, and finds the size of each level of array.
func (b *binding) fit(t gotypes.Type, field *types.Field) (result gocode.StructField, fixed []int, ok bool) {
	for level, size := range field.Sizes {
		if _, named := gotypes.Unalias(t).(*gotypes.Named); named && level > 0 {
			result.NamedRows = true
		}
		switch row := t.Underlying().(type) {
		case *gotypes.Slice:
			t, fixed = row.Elem(), append(fixed, types.AnySize)
		case *gotypes.Array:
			if row.Len() < 1 || size != types.AnySize && row.Len() != int64(size) {
				return result, nil, false
			}
			t, fixed = row.Elem(), append(fixed, int(row.Len()))
		default:
			return result, nil, false
		}
	}
	cell := field.Type.Cell()
	if stack := b.runtimeType(t, "StackOf"); stack != nil && cell.Kind == types.Stack {
		return result, fixed, b.isExactly(stack.TypeArgs().At(0), cell.Elem())
	}
	result.Slice = cell.Kind == types.Stack
	if named, ok := gotypes.Unalias(t).(*gotypes.Named); ok && !b.isExactly(t, cell) && b.isDefinedAs(t, cell) {
		result.Named = true
		name := named.Obj()
		// The emitter would take the name of a type that it has yet to generate for one that is in use.
		isStub := slices.ContainsFunc(b.types, func(t *janusType) bool { return !t.inPackage && t.goName == name.Name() })
		if name.Pkg() == b.checked().pkg && named.TypeArgs().Len() == 0 && !strings.HasPrefix(name.Name(), cgoTypePrefix) && !isStub {
			result.Spelling = name.Name()
		}
		return result, fixed, true
	}
	return result, fixed, b.isExactly(t, cell)
}

// spellField writes the Go type that a field needs. For a stack there are two.
func (b *binding) spellField(field *types.Field) string {
	spelling := b.spell(field.Type, field.Sizes, b.showRuntime)
	if field.Type.Kind == types.Stack {
		return spelling + " or []" + b.spell(field.Type.Elem(), nil, b.showRuntime)
	}
	return spelling
}
