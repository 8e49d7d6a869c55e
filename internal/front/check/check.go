package check

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Options configure a check.
type Options struct {
	Int IntMode // if empty, load goes by the dialect, and Check takes Int64

	// Root, if it names a procedure, narrows the program to what that one
	// reaches. Errors in the other procedures are then only warnings. So is a
	// call of an undefined procedure inside an if: generated programs dispatch
	// to abstract methods in branches that never run.
	Root string

	// Hosts gives, for each file that is only included, the listed file that first includes it.
	Hosts map[string]string

	// ProcedureHint and TypeHint, if set, may give the end of the message for a name that is not declared.
	ProcedureHint, TypeHint func(name string) string

	// Bind looks up hand-written Go structs. Without it, there are none.
	Bind Binder

	// Externals looks up hand-written Go functions. Without it, a call of one
	// is taken to write nothing.
	Externals Externals
}

// Check checks the files as one program. The program is fit for use only if
// the list holds no error.
func Check(files []*ast.File, options Options) (*Program, diag.List) {
	options.Int = cmp.Or(options.Int, Int64)
	c := &checker{
		Options: options, byName: map[string]*procChecker{}, syntaxByName: map[string]*ast.Proc{},
		named: map[string]*Named{}, topFuncs: map[string]*Func{},
		constants: map[string]*Constant{}, records: map[string]*Record{}, hasZero: map[*types.RecordType]bool{},
	}
	program := &Program{Int: options.Int, Files: files, Hosts: options.Hosts}
	program.Constants = c.declareConstants(files)
	program.Named = c.declareNamed(files)
	program.Records = c.declareRecords(files)
	program.Externals, program.Funcs = c.declareFuncs(files)
	c.bind(program.Declarations)
	var drafts []*draft
	for _, file := range files {
		for _, syntax := range file.Procs {
			d := c.draft(file.Name, syntax)
			c.syntaxByName[syntax.Name.Name] = cmp.Or(c.syntaxByName[syntax.Name.Name], d.syntax)
			drafts = append(drafts, d)
		}
	}
	ranks := inferRanks(drafts)
	for _, d := range drafts {
		c.declare(d.file, d.expanded(d.syntax, ranks))
	}
	for _, f := range program.Funcs {
		c.checkPure(f)
	}
	c.forbidRecursion(program.Funcs)
	for i, p := range c.procs {
		p.body()
		p.explainConflicts(drafts[i].conflicts)
	}
	c.propagateWrites()
	c.propagateParts()
	for _, p := range c.procs {
		for _, call := range p.Calls {
			p.checkSharing(call)
		}
	}
	c.propagateEffects()
	c.settleTrails()

	list, reached := c.findings, c.reachedFromRoot()
	for _, p := range c.procs {
		wanted := reached == nil || reached[p.Proc]
		for _, d := range p.findings {
			if !wanted && !d.Warning {
				d.Warning = true
				d.Message += fmt.Sprintf(" (in %s, which %s never reaches)", p.Name, options.Root)
			}
			list = append(list, d)
		}
		if wanted && !p.failed && !p.Syntax.BadBody {
			p.Cost = p.frameCost(program.Int)
			program.Procs = append(program.Procs, p.Proc)
		}
	}
	list.Sort()
	return program, list
}

type checker struct {
	Options
	procs            []*procChecker
	byName           map[string]*procChecker
	syntaxByName     map[string]*ast.Proc
	constants        map[string]*Constant
	records          map[string]*Record
	named            map[string]*Named
	topFuncs         map[string]*Func
	bound            bool // the Go types are known, and awaitBinding has run
	awaitBinding     []func()
	hasRefs          bool
	hasZero          map[*types.RecordType]bool
	findings         diag.List // outside procedures
	errors, warnings int
}

// procChecker holds what is needed while one procedure is checked.
type procChecker struct {
	*checker
	*Proc
	trailScope
	whens    []saver
	withins  []withinScope
	scope    map[string]*Var
	declared map[*ast.Decl]types.Type
	branches int           // the ifs around the current statement
	ended    []*ast.Decl   // by the delocal that is being checked
	wrapping []*ast.Binary // the operations to which a wrapped literal matters
	rotated  []ast.Expr
	reached  []place.Path // the places behind refs that it names
	findings diag.List
	failed   bool
}

// draft writes out a procedure's constants and casts.
func (c *checker) draft(file string, syntax *ast.Proc) *draft {
	syntax = c.withConstants(syntax)
	shapes := c.shapesOf(syntax)
	if recast := shapes.withCasts(syntax); recast != syntax {
		syntax, shapes = recast, c.shapesOf(recast)
	}
	return &draft{shapes: shapes, file: file, syntax: syntax}
}

func (c *checker) newProcChecker(file string, syntax *ast.Proc) *procChecker {
	name := syntax.Name
	return &procChecker{checker: c, scope: map[string]*Var{}, declared: map[*ast.Decl]types.Type{}, Proc: &Proc{
		Name: name.Name, File: file, Syntax: syntax, Exported: !syntax.Private && c.Hosts[file] == "" && name.Name != MainName,
		types: map[ast.Expr]types.Type{}, vars: map[*ast.Ident]*Var{}, calls: map[*ast.Ident]*Call{},
		funcs: map[*ast.Ident]*Func{}, trailOf: map[ast.Stmt]*Var{}, forgets: map[*ast.Within]bool{},
	}}
}

func (c *checker) declare(file string, syntax *ast.Proc) {
	name, p := syntax.Name, c.newProcChecker(file, syntax)
	c.procs = append(c.procs, p)
	p.typeParams()
	p.params()
	p.trailAndOutParams()
	p.requireInferable()
	if earlier, taken := c.byName[name.Name]; taken {
		c.definedTwice("procedure", file, name, earlier.File, earlier.Syntax.Name)
	} else {
		c.byName[name.Name] = p
	}
}

func (c *checker) definedTwice(what, file string, name *ast.Ident, firstFile string, first *ast.Ident) {
	note := diag.At(firstFile, first.Range(), "it is first defined here")
	c.findings = append(c.findings, diag.At(file, name.Range(), "%s %s is defined twice", what, name.Name).WithNote(note))
}

// declarationErrorf reports an error in a struct or a constant.
func (c *checker) declarationErrorf(file string, at ast.Range, format string, args ...any) {
	c.errors++
	if len(c.findings) < diag.MaxErrors {
		c.findings = append(c.findings, diag.At(file, at, format, args...))
	}
}

// errorf reports an error about the text at, which an editor underlines: the expression that
// the message quotes, or the name that it is about. Past the limit only a procedure's first is kept.
func (p *procChecker) errorf(at ast.Range, format string, args ...any) {
	p.errors++
	if p.errors <= diag.MaxErrors || !p.failed {
		p.findings = append(p.findings, diag.At(p.File, at, format, args...))
	}
	p.failed = true
}

func (p *procChecker) warnf(at ast.Range, format string, args ...any) {
	p.warnings++
	if p.warnings <= diag.MaxErrors {
		warning := diag.At(p.File, at, format, args...)
		warning.Warning = true
		p.findings = append(p.findings, warning)
	}
}

// suggest returns the end of the message for a name that is not declared.
func (c *checker) suggest(name string, candidates iter.Seq[string]) string {
	return cmp.Or(diag.BuiltIn(name), c.suggestSpelling(name, candidates))
}

// sees reports whether code in one file can name a declaration of another. A library sees none of
// the program's, so its min is the built-in one, whatever the program declares.
func sees(from, declaredIn string) bool {
	return !source.InLibrary(from) || source.InLibrary(declaredIn)
}

// hinted returns what one of the hints in Options has for a name.
func hinted(hint func(string) string, name string) string {
	if hint == nil {
		return ""
	}
	return hint(name)
}

// suggestSpelling looks through all candidates, so only the first errors get it.
func (c *checker) suggestSpelling(name string, candidates iter.Seq[string]) string {
	const mostSuggestions = 100
	if c.errors+c.warnings >= mostSuggestions {
		return ""
	}
	return diag.DidYouMean(name, candidates)
}

func (p *procChecker) lookup(name *ast.Ident) *Var {
	v := p.scope[name.Name]
	if v == nil && slices.ContainsFunc(p.ended, func(d *ast.Decl) bool { return d.Name.Name == name.Name }) {
		p.errorf(name.Range(), "%s has ended here: a delocal ends its variables from the last to the first", name.Name)
		return nil
	} else if constant := p.constants[name.Name]; v == nil && constant != nil {
		p.failed = true
		if constant.Value != nil { // a wrong constant is reported where it is defined
			p.errorf(name.Range(), "%s is a constant, but a variable is needed here", name.Name)
		}
		return nil
	} else if named := p.named[name.Name]; v == nil && named != nil && named.Type.Kind != types.Foreign {
		p.errorf(name.Range(), "%s is a type, which acts as %s; to convert to it, write (%s)", name.Name, describe(named.Type.Bare()), named.Type.Bare())
		return nil
	} else if v == nil && slices.ContainsFunc(p.withins, func(w withinScope) bool { return p.Vars[w.first].Name == name.Name && !p.Vars[w.first].Hidden }) {
		p.errorf(name.Range(), "the trail %s lasts only through the first block of its within", name.Name)
		return nil
	} else if v == nil && p.topFuncs[name.Name] != nil {
		p.errorf(name.Range(), "%s is a func, but a variable is needed here", name.Name)
		return nil
	} else if v == nil {
		p.errorf(name.Range(), "%s is not declared%s", name.Name, cmp.Or(diag.ForeignName(name.Name), p.suggest(name.Name, maps.Keys(p.scope))))
		return nil
	}
	if v.Type == trailType {
		p.useTrail(v, name)
	}
	p.vars[name] = v
	return v
}

// define brings a variable into scope and returns the function that ends it.
func (p *procChecker) define(d *ast.Decl) (v *Var, end func()) {
	v = p.newVar(d, p.declaredType(d))
	end = p.enterScope(v)
	if v.Type != trailType {
		return v, end
	}
	endTrail, endName := p.declareTrail(v), end
	return v, func() {
		endTrail()
		endName()
	}
}

func (p *procChecker) newVar(d *ast.Decl, t types.Type) *Var {
	v := &Var{Name: d.Name.Name, Type: t, Decl: d, Index: len(p.Vars)}
	p.Vars = append(p.Vars, v)
	return v
}

func (p *procChecker) enterScope(v *Var) (end func()) {
	d, name := v.Decl, v.Name
	if p.constants[name] != nil {
		p.errorf(d.Name.Range(), "%s is already the name of a constant", name)
	}
	p.vars[d.Name] = v
	hidden := p.scope[name]
	if hidden != nil {
		p.errorf(d.Name.Range(), "%s is already declared, on line %d", name, hidden.Decl.Name.Pos.Line)
	}
	p.scope[name] = v
	return func() {
		p.scope[name] = hidden
		if hidden == nil {
			delete(p.scope, name)
		}
	}
}

func (p *procChecker) defineParam(d *ast.Decl) {
	v, _ := p.define(d)
	v.Param, p.Params = true, append(p.Params, v)
}

func (p *procChecker) params() {
	if p.IsMain() && len(p.Syntax.Params) > 0 {
		p.errorf(p.Syntax.Params[0].Name.Range(), "main takes no parameters; declare its variables on the lines below")
	}
	for _, d := range p.Syntax.Params {
		p.defineParam(d)
		if d.Value != nil {
			p.errorf(ast.RangeOf(d.Value), "parameter %s cannot have a value; its caller gives it one", d.Name.Name)
		}
		if d.Mode == ast.Ancilla {
			p.requireEquality(d.Name.Range(), p.declaredType(d), "ancilla "+d.Name.Name)
		}
	}
	for _, d := range p.Syntax.Params {
		for _, size := range d.Dims {
			if size != nil {
				p.anyInteger(size)
			}
		}
	}
}

func (p *procChecker) body() {
	if p.Syntax.BadBody {
		return
	}
	for _, v := range p.Syntax.Vars {
		p.declValue(v.Decl)
		p.defineParam(v.Decl)
	}
	p.block(p.Syntax.Body)
	p.warnOfWrappedLiterals()
	p.requireWidths()
}
