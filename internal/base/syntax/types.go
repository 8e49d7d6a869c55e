package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/parser/ast"
)

// This file builds the trees of types, and of what declares one.

func (p *fileParser) typeOf(t *typeName) *ast.Type {
	c := t.Compound
	if c == nil {
		return &ast.Type{Name: p.ident(t.Name)}
	}
	built := &ast.Type{Name: ident(p.taken[c.Pos.Offset])}
	switch {
	case c.Elem != nil:
		built.Of = []*ast.Type{p.typeOf(c.Elem)}
	case c.Target != nil:
		built.Of = []*ast.Type{p.typeOf(c.Target)}
	case c.Pair != nil:
		built.Of = []*ast.Type{p.typeOf(&c.Pair[0]), p.typeOf(&c.Pair[1])}
	}
	return built
}

// declare starts the declaration of a name with this type.
func (p *fileParser) declare(t *typeName, name lexer.Token) *ast.Decl {
	written := p.typeOf(t)
	decl := &ast.Decl{Type: ast.BaseType(written.Name.Name), TypePos: written.Name.Pos, Of: written.Of, Name: p.ident(name)}
	if decl.Type == ast.Stack && len(decl.Of) == 1 && decl.Of[0].Of == nil {
		decl.Elem, decl.Of = decl.Of[0].Name, nil
	}
	return decl
}

func (p *fileParser) funcDecl(f *funcSyntax) *ast.Decl {
	decl := p.declare(&f.Result, f.Name)
	decl.Func = true
	for i := range f.Takes {
		taken := p.typeOf(&f.Takes[i])
		decl.Takes = append(decl.Takes, taken.Name)
		if taken.Of != nil {
			if decl.TakesOf == nil {
				decl.TakesOf = make([][]*ast.Type, len(f.Takes))
			}
			decl.TakesOf[i] = taken.Of
		}
	}
	return decl
}

func (p *fileParser) typeDecl() *ast.TypeDecl {
	name := p.current.declaredName()
	clause, syntax, ok := p.take()
	named := &ast.TypeDecl{Clause: clause, Name: name}
	if ok && syntax.Named.Base.Type != 0 {
		named.Base = p.ident(syntax.Named.Base)
	}
	return named
}
