package syntax

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/parser/ast"
)

const loosestLevel = 8

func ident(t lexer.Token) *ast.Ident { return &ast.Ident{Pos: position(t), Name: t.Value} }

// expr folds a flat expression by precedence. e may be nil.
func (p *fileParser) expr(e *expression) ast.Expr {
	if e == nil {
		return nil
	}
	rest := e.Rest
	folded := p.fold(p.operand(&e.First), &rest, loosestLevel)
	if e.Then == nil {
		return folded
	}
	return &ast.Conditional{Pos: folded.Start(), Cond: folded, Then: p.expr(e.Then), Else: p.expr(e.Else)}
}

// assigned is initialiser for the value of := or of a var, the places where new stands.
func (p *fileParser) assigned(value *initialiser) ast.Expr {
	e := value.Value
	if e == nil {
		return p.initialiser(value)
	}
	if a := e.First.Atom; a != nil && a.New.Type == identToken && len(e.Rest) == 0 && e.Then == nil {
		return &ast.New{Pos: position(p.taken[a.Pos.Offset]), Record: p.ident(a.New)}
	}
	return p.expr(e)
}

// fold extends left with the leading operations of rest that bind at level or tighter.
func (p *fileParser) fold(left ast.Expr, rest *[]operation, level int) ast.Expr {
	for len(*rest) > 0 {
		next := &(*rest)[0]
		op := ast.Op(next.Op.Value)
		if op == "==" {
			op = ast.Eq
		}
		if op.Level() > level {
			break
		}
		*rest = (*rest)[1:]
		right := p.fold(p.operand(&next.Operand), rest, op.Level()-1)
		left = &ast.Binary{Pos: left.Start(), OpPos: p.span(next.Op).Start, OpEnd: p.span(next.Op).End, Op: op, X: left, Y: right}
	}
	return left
}

func (p *fileParser) exprs(list []expression) []ast.Expr {
	var exprs []ast.Expr
	for i := range list {
		exprs = append(exprs, p.expr(&list[i]))
	}
	return exprs
}

func (p *fileParser) operand(o *operand) ast.Expr {
	if o.Atom != nil {
		return p.atom(o.Atom)
	}
	p.exprDepth += len(o.Prefixes)
	defer func() { p.exprDepth -= len(o.Prefixes) }()
	e := p.atom(o.Prefixed)
	for _, prefix := range slices.Backward(o.Prefixes) {
		_, isNumber := e.(*ast.Number)
		switch {
		case prefix.Type == castToken:
			e = &ast.Cast{Pos: p.span(prefix).Start, Type: ast.BaseType(strings.Trim(prefix.Value, "()")), X: e}
		case prefix.Value != "+":
			e = &ast.Unary{Pos: p.span(prefix).Start, Op: ast.Op(prefix.Value), X: e}
		case !isNumber:
			p.errorf(p.span(prefix), "a value is missing before this +")
		}
	}
	return e
}

func (p *fileParser) atom(a *atom) ast.Expr {
	pos := position(p.taken[a.Pos.Offset])
	if p.exprDepth > maxNesting {
		p.tooDeep(pos.Span(1))
	}
	p.exprDepth++
	defer func() { p.exprDepth-- }()
	switch {
	case a.Apply != nil:
		return p.apply(a.Apply)
	case a.Place != nil:
		return p.place(a.Place)
	case a.Inner != nil:
		return &ast.Paren{Pos: pos, X: p.expr(a.Inner), End: p.span(a.InnerClose).End}
	case a.Of != nil:
		return &ast.Query{Pos: pos, Kind: ast.QueryKind(a.Query), Of: p.place(a.Of), End: p.span(a.OfClose).End}
	case a.Literal.Type == numberToken:
		return p.number(p.token(a.Literal))
	case a.Literal.Type == floatToken:
		return p.float(p.token(a.Literal))
	case a.Literal.Type == stringToken:
		return &ast.Chars{Pos: pos, Text: p.str(p.token(a.Literal)), End: p.span(a.Literal).End}
	case a.New.Type == identToken:
		p.errorf(ast.Range{Start: pos, End: p.span(a.New).End}, "new stands only as the whole value of := or of a var, as in p := new %s", clip(p.token(a.New).Value))
		if p.proc != nil {
			p.proc.BadBody = true // the checker could only object to what stands in for it
		}
		return &ast.Nil{Pos: pos}
	case a.Literal.Value == "nil":
		return &ast.Nil{Pos: pos}
	}
	return &ast.Boolean{Pos: pos, Value: a.Literal.Value == "true"}
}

func (p *fileParser) place(s *placeSyntax) *ast.Place {
	last := s.Name
	if len(s.Indices) > 0 {
		last = s.Close
	}
	place := &ast.Place{Pos: p.span(s.Name).Start, Name: p.ident(s.Name), Indices: p.exprs(s.Indices), End: p.span(last).End}
	if len(s.Fields) > maxNesting {
		p.tooDeep(place.Name.Range())
	}
	after := 0
	for _, field := range s.Fields {
		name := &ast.Ident{Pos: p.span(field.Name).Start, Name: p.token(field.Name).Value[len("."):]}
		for after < len(place.Indices) && place.Indices[after].Start().Before(name.Pos) {
			after++
		}
		place.Fields = append(place.Fields, ast.Field{After: after, Name: name})
		if after == len(place.Indices) {
			place.End = p.span(field.Name).End
		}
	}
	return place
}

func (p *fileParser) apply(a *applySyntax) ast.Expr {
	name, args := p.ident(a.Name), p.exprs(a.Args)
	isParam := func(d *ast.Decl) bool { return d.Name.Name == name.Name }
	if name.Name == "not" && len(args) == 1 && (p.proc == nil || !p.proc.BadParams && !slices.ContainsFunc(p.proc.Params, isParam)) {
		p.errorf(name.Range(), "%s", diag.ForeignOperator(name.Name))
		return &ast.Unary{Pos: name.Pos, Op: ast.Not, X: args[0]}
	}
	return &ast.Apply{Pos: name.Pos, Name: name, Args: args, End: p.span(a.Close).End}
}

func (p *fileParser) variable(d *variable) *ast.Decl {
	base := typeName{Compound: d.Compound, Name: d.Type}
	if d.Tagged.Type == namedTypeToken {
		base.Name = d.Tagged
	}
	decl := p.declare(&base, d.Name)
	decl.Tagged, decl.DimsFirst = d.Tagged.Type == namedTypeToken, len(d.Early) > 0
	if decl.DimsFirst && len(d.Dims) > 0 {
		p.errorf(decl.Name.Range(), "%s has brackets on both sides; put them all after it, as in int m[2][3]", clip(decl.Name.Name))
	}
	dims := slices.Concat(d.Early, d.Dims)
	if len(dims) > maxNesting {
		p.tooDeep(decl.Name.Range())
	}
	for _, dim := range dims {
		decl.Dims = append(decl.Dims, p.expr(dim.Size))
	}
	return decl
}

func (p *fileParser) decl(d *declaration) *ast.Decl { return p.declWith(d, p.initialiser) }

// declWith is decl with a choice of how to read the value.
func (p *fileParser) declWith(d *declaration, value func(*initialiser) ast.Expr) *ast.Decl {
	decl := p.variable(&d.Variable)
	decl.Mode = ast.Mode(d.Mode)
	if d.Value != nil {
		decl.Value = value(d.Value)
	}
	return decl
}

func (p *fileParser) decls(list []declaration) []*ast.Decl {
	var decls []*ast.Decl
	for i := range list {
		decls = append(decls, p.decl(&list[i]))
	}
	return decls
}

func (p *fileParser) initialiser(init *initialiser) ast.Expr {
	if init.Value != nil {
		return p.expr(init.Value)
	}
	if long, ok := p.lists.byBrace[init.Pos.Offset]; ok {
		return p.listItem(long)
	}
	return &ast.List{Pos: position(p.taken[init.Pos.Offset]), Items: p.initialisers(init.Items), End: p.span(init.Close).End}
}

func (p *fileParser) initialisers(list []initialiser) (values []ast.Expr) {
	for i := range list {
		values = append(values, p.initialiser(&list[i]))
	}
	return values
}
