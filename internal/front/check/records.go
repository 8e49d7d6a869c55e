package check

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// Record is a struct of the program.
type Record struct {
	*types.RecordType
	File   string
	Syntax *ast.Record

	state    progress
	hasChars bool // at any depth
}

// Binder ties declarations to the Go types and funcs of their names, if there are any. It sets
// what Go decides: each field's Fixed, a record's unlisted fields and NoKey, and all
// but the name of a types.Declared.
type Binder func(declared Declarations, mode IntMode) diag.List

// takenBeforeNames are the soft keywords that the parser never reads as a record's name. A new
// word must not join them, since programs may already have such a record.
var takenBeforeNames = []string{"read", "write", "end"}

func (c *checker) declareRecords(files []*ast.File) (list []*Record) {
	for _, file := range files {
		for _, syntax := range file.Records {
			if name := syntax.Name; c.records[name.Name] != nil {
				earlier := c.records[name.Name]
				c.definedTwice("struct", file.Name, name, earlier.File, earlier.Syntax.Name)
			} else if named := c.named[name.Name]; named != nil {
				c.definedTwice("type", file.Name, name, named.File, named.Syntax.Name)
			} else if slices.Contains(takenBeforeNames, name.Name) {
				c.declarationErrorf(file.Name, name.Range(), "a struct cannot be named %s: before a name, that word is a statement", name.Name)
			} else {
				c.records[name.Name] = &Record{RecordType: &types.RecordType{Name: name.Name}, File: file.Name, Syntax: syntax}
				list = append(list, c.records[name.Name])
			}
		}
	}
	for _, r := range list {
		c.defineFields(r)
	}
	return list
}

// bind looks the declarations up in Go, and works out what follows for the records.
func (c *checker) bind(declared Declarations) {
	if c.Bind != nil && c.findings.Err() == nil {
		c.findings = append(c.findings, c.Bind(declared, c.Int)...)
	}
	sized := map[*types.RecordType]bool{}
	for _, r := range declared.Records {
		summarise(r.RecordType, sized)
		if r.Words > runtime.MaxCells {
			c.declarationErrorf(r.File, r.Syntax.Name.Range(), "struct %s is larger than the limit of 2^28 cells", r.Name)
		}
	}
	c.bound = true
	for _, check := range c.awaitBinding {
		check()
	}
}

func (c *checker) defineFields(r *Record) {
	if r.state != untouched {
		return
	}
	r.state = underway
	defer func() { r.state = settled }()
	report := func(at ast.Range, format string, args ...any) { c.declarationErrorf(r.File, at, format, args...) }
	listed := map[string]bool{}
	for _, d := range r.Syntax.Fields {
		if s := (shapes{checker: c}); s.holdsChars(d) {
			d, r.hasChars = new(*d), true
			s.asCharArray(d)
		}
		field := &types.Field{Name: d.Name.Name, Type: c.resolveType(d, report), Index: len(r.Fields)}
		switch {
		case listed[field.Name]:
			report(d.Name.Range(), "%s already has a field %s", r.Name, field.Name)
			continue
		case d.Func || d.Mode != ast.Plain || d.Value != nil:
			report(d.Name.Range(), "field %s can have only a type, a name and sizes", field.Name)
			field.Type = invalid
		case field.Type == trailType:
			report(d.Name.Range(), "field %s cannot be a trail; pass one as a parameter", field.Name)
			field.Type = invalid
		case field.Type.Innermost().Kind == types.Record:
			inner := c.records[field.Type.Innermost().Record().Name]
			c.defineFields(inner)
			if inner.state == underway {
				report(d.Name.Range(), "field %s puts %s inside itself; link records by a ref, or by their indices in an array", field.Name, inner.Name)
				field.Type = invalid
			}
			r.hasChars = r.hasChars || inner.hasChars
		}
		for _, dim := range d.Dims[:field.Type.Rank()] {
			field.Sizes = append(field.Sizes, c.fieldSize(r.File, dim))
		}
		field.Fixed, listed[field.Name] = slices.Clone(field.Sizes), true
		r.Add(field)
	}
}

func (c *checker) fieldSize(file string, dim ast.Expr) int {
	value := c.evaluate(file, dim)
	if value == nil {
		return types.AnySize
	}
	if n, ok := value.(*ast.Number); ok && n.Value.Sign() > 0 && n.Value.Cmp(big.NewInt(runtime.MaxCells)) <= 0 {
		return int(n.Value.Int64())
	}
	c.declarationErrorf(file, ast.RangeOf(dim), "the size %s must be from 1 to 2^28; leave it out for an array of any size", format.Quote(dim))
	return types.AnySize
}

// summarise fills in what follows from a record's fields.
func summarise(r *types.RecordType, done map[*types.RecordType]bool) {
	if done[r] {
		return
	}
	done[r], r.Plain, r.Flat = true, !r.Unlisted, !r.UnlistedSlice && r.Uncomparable == ""
	for _, field := range r.Fields {
		leaf := field.Type.Innermost()
		if leaf.Kind == types.Record {
			summarise(leaf.Record(), done)
			r.Uncomparable = cmp.Or(r.Uncomparable, leaf.Record().Uncomparable)
			r.Growing = cmp.Or(r.Growing, leaf.Record().Growing)
		}
		if isIncomparable(leaf) {
			r.Uncomparable = cmp.Or(r.Uncomparable, r.Name+"."+field.Name)
		}
		r.Kinds |= field.Type.Kinds()
		if field.Type.Cell().IsContainer() || slices.Contains(field.Fixed, types.AnySize) {
			r.Growing = r.Name + "." + field.Name
		}
		words := field.Type.Cell().Words()
		for _, size := range slices.Backward(field.Fixed) {
			if size == types.AnySize {
				words = 1
			} else {
				words = int(min(int64(words)*int64(size), runtime.MaxCells+1))
			}
		}
		r.Plain = r.Plain && field.Type.Cell().IsPlain() && !slices.Contains(field.Fixed, types.AnySize)
		r.Flat = r.Flat && field.Type.Cell().IsFlat() && !slices.Contains(field.Fixed, types.AnySize)
		r.Words = min(r.Words+words, runtime.MaxCells+1)
	}
}

func isIncomparable(t types.Type) bool {
	return t.Kind == types.Foreign && t.Declared().Equality == types.Incomparable
}

// requireEquality reports that values of t are compared, if they cannot be.
func (p *procChecker) requireEquality(at ast.Range, t types.Type, what string) {
	switch leaf := t.Innermost(); {
	case isIncomparable(leaf):
		p.errorf(at, "%s has to compare values of %s, but that Go type has no Equal, no Cmp and no ==", what, leaf)
	case leaf.Kind == types.Param && leaf.Param().Bound == ast.Unbounded:
		p.errorf(at, "%s has to compare values of %s; declare it as comparable %[2]s", what, leaf)
	case leaf.Kind == types.Func:
		p.errorf(at, "%s has to compare a func, which cannot be done", what)
	case leaf.Kind == types.Record && leaf.Record().Uncomparable != "":
		p.errorf(at, "%s has to compare whole %s records, but the Go field %s is in the way", what, leaf, leaf.Record().Uncomparable)
	}
}

// requireZero reports that a zero of t is made or looked for, if there can be none.
func (p *procChecker) requireZero(at ast.Range, t types.Type, what string) {
	leaf := t.Leaf()
	if leaf.Kind == types.Map || leaf.Kind == types.Foreign { // their zeros are known without comparing
		return
	}
	if leaf.Kind != types.Record {
		p.requireEquality(at, t, what)
	} else if owner, field := p.unsized(leaf.Record()); field != nil {
		p.errorf(at, "%s needs a zero %s, but field %s of %s is in the way: Janus gives it a size, and in Go it is a slice, whose zero is empty",
			what, leaf, field.Name, owner.Name)
	}
}

// unsized finds a field whose zero in Go does not have the size that the Janus gives.
func (c *checker) unsized(r *types.RecordType) (*types.RecordType, *types.Field) {
	if c.hasZero[r] {
		return nil, nil
	}
	for _, field := range r.Fields {
		for dim, size := range field.Sizes {
			if size != types.AnySize && field.Fixed[dim] == types.AnySize {
				return r, field
			}
		}
		if leaf := field.Type.Leaf(); leaf.Kind == types.Record {
			if owner, inner := c.unsized(leaf.Record()); inner != nil {
				return owner, inner
			}
		}
	}
	c.hasZero[r] = true
	return nil, nil
}
