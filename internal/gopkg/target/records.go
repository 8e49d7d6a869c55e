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
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// binding holds one record against its Go type.
type binding struct {
	*Link
	record   *check.Record
	declared gotypes.Object
	listed   []listedField
	findings diag.List
}

// listedField is a Go field that the record names.
type listedField struct {
	member
	janus string
}

func atRecord(r *check.Record, format string, args ...any) diag.Diagnostic {
	return diag.At(r.File, r.Syntax.Name.Range(), format, args...)
}

func (l *Link) bind(r *check.Record) diag.List {
	c, name := l.checked(), l.goNames[r.RecordType]
	b := &binding{Link: l, record: r, declared: c.pkg.Scope().Lookup(name)}
	if _, isType := b.declared.(*gotypes.TypeName); !isType {
		return diag.List{atRecord(r, "struct %s: %v", r.Name, c.whyInvalid(nil, fmt.Errorf("%s cannot be the name of a Go type", name)))}
	}
	t, at := b.declared.Type(), r.Syntax.Name.Range()
	generic, _ := t.(interface{ TypeParams() *gotypes.TypeParamList })
	_, isStruct := t.Underlying().(*gotypes.Struct)
	switch broken := l.pkg.brokenType(); {
	case broken != nil:
		b.errorf(at, b.declared, "struct %s: %v", r.Name, unreadable(l.pkg.Name, broken))
	case generic != nil && generic.TypeParams().Len() > 0:
		b.errorf(at, b.declared, "struct %s needs a Go struct without type parameters, but %s is generic", r.Name, name)
	case t.Underlying() == gotypes.Typ[gotypes.Invalid]:
		b.unreadable(at, b.declared)
	case !isStruct:
		b.errorf(at, b.declared, "struct %s needs a Go struct, but %s is %s; rename one of them", r.Name, name, l.show(t.Underlying()))
	default:
		result, members := gocode.Struct{Name: name}, membersOf(t, nil, nil)
		for _, field := range r.Fields {
			result.Fields = append(result.Fields, b.field(field, members))
		}
		if len(b.findings) == 0 {
			b.unlisted(members)
			l.Structs[r.Name] = result
		}
	}
	return b.findings
}

// errorf reports an error in the Janus, with a note at the Go type or field that it is about.
func (b *binding) errorf(at ast.Range, about gotypes.Object, format string, args ...any) {
	c := b.checked()
	// What is imported has positions of another file set, and a stub has no file.
	if about.Pkg() != c.pkg || contains(c.stubs.FileStart, c.stubs.FileEnd, about.Pos()) {
		about = b.declared
	}
	note := b.pkg.at(&goast.Ident{NamePos: about.Pos(), Name: about.Name()}, "%s is declared here", about.Name())
	for _, s := range b.siblings() {
		if contains(s.Syntax.FileStart, s.Syntax.FileEnd, about.Pos()) {
			note.Message += fmt.Sprintf(", generated from %s; if that has changed, run its gen first", s.Source)
		}
	}
	b.findings = append(b.findings, diag.At(b.record.File, at, format, args...).WithNote(note))
}

func contains(start, end, pos token.Pos) bool { return start <= pos && pos <= end }

// unreadable reports Go's own error for a hole in the type of about.
func (b *binding) unreadable(at ast.Range, about gotypes.Object) {
	c := b.checked()
	b.errorf(at, about, "struct %s: %v", b.record.Name, c.whyInvalid(c.declarationOf(about), fmt.Errorf("the type of %s is unknown", about.Name())))
}

func (b *binding) field(field *types.Field, members []member) gocode.StructField {
	decls := b.record.Syntax.Fields
	at := decls[slices.IndexFunc(decls, func(d *ast.Decl) bool { return d.Name.Name == field.Name })].Name.Range()
	m, found := b.find(at, field.Name, members)
	if !found {
		return gocode.StructField{}
	}
	for _, other := range b.listed {
		if other.path == m.path {
			b.errorf(at, m.Var, "fields %s and %s both stand for the Go field %s", other.janus, field.Name, b.pathOf(m))
		} else if other.holds(m) || m.holds(other.member) {
			b.errorf(at, m.Var, "fields %s and %s overlap: in Go they are %s and %s", other.janus, field.Name, b.pathOf(other.member), b.pathOf(m))
		}
	}
	b.listed = append(b.listed, listedField{m, field.Name})
	result, fixed, ok := b.fit(m.Type(), field)
	switch {
	case ok:
		result.Name, field.Fixed = m.Name(), fixed
		b.warnIfPlatforms(m)
	case examine(m.Type()).unknown:
		b.unreadable(at, m.Var)
	default:
		b.errorf(at, m.Var, "field %s needs the Go type %s, but %s is %s%s",
			field.Name, b.spell(field.Type, field.Sizes, b.showRuntime), b.pathOf(m), b.show(m.Type()), b.hint(m.Type(), field))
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

func (b *binding) pathOf(m member) string { return b.declared.Name() + m.path }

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
	if cell.Kind == types.Stack {
		stack := b.runtimeType(t, "StackOf")
		return result, fixed, stack != nil && b.isExactly(stack.TypeArgs().At(0), cell.Elem())
	}
	if named, ok := gotypes.Unalias(t).(*gotypes.Named); ok && !b.isExactly(t, cell) && b.isDefinedAs(t, cell) {
		result.Named = true
		if named.Obj().Pkg() == b.checked().pkg && named.TypeArgs().Len() == 0 && !strings.HasPrefix(named.Obj().Name(), cgoTypePrefix) {
			result.Spelling = named.Obj().Name()
		}
		return result, fixed, true
	}
	return result, fixed, b.isExactly(t, cell)
}

// hint explains a mismatch that the two spellings do not.
func (b *binding) hint(t gotypes.Type, field *types.Field) (hint string) {
	if b.show(t) != b.show(t.Underlying()) && field.Type.Kind != types.Record && field.Type.Kind != types.Stack {
		if _, isStruct := t.Underlying().(*gotypes.Struct); !isStruct {
			hint = " (" + b.show(t.Underlying()) + ")"
		}
	}
	if array, ok := t.Underlying().(*gotypes.Array); ok && array.Len() == 0 && field.Type.IsArray() {
		return hint + "; a Go array needs at least one element"
	} else if field.Type.Leaf().Kind == types.Int && b.mode != "" && b.mode != check.Int64 {
		return hint + "; int follows --int=" + string(b.mode)
	}
	return hint
}
