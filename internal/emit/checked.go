package emit

import (
	"cmp"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/optimize"
)

// This file writes ir.Func.Checked, the second body of a function that tests its bounds once.
// It is rarely run, so it goes in the checks file.

// passes returns the optimiser's passes that the options allow. With line directives a
// function keeps one body and all its calls, so that coverage and breakpoints see every run of a Janus line.
func (g *generator) passes() []optimize.Pass {
	if g.NoOptimize {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(optimize.Passes), func(pass optimize.Pass) bool {
		return g.LineDirectives && (pass.Name == optimize.TestBoundsOnce || pass.Name == optimize.Inlining)
	})
}

func (e *emitter) nameChecked() {
	if e.f.Inverse {
		e.checked = e.freshGlobal("CheckedInverse")
	} else {
		e.checked = e.freshGlobal("Checked")
	}
}

// callChecked writes the call that is made where a precondition does not hold.
func (e *emitter) callChecked(f *ir.Failure) tree {
	args := make([]tree, len(f.Values))
	for i, value := range f.Values {
		args[i] = e.as(value, nameOf(e.f.Checked.Params[i].Type))
	}
	return id(e.checked).instance(each(e.typeParams, id)...).call(args...)
}

// addChecked adds the function's checked body, if it has one.
func (p *piece) addChecked(e *emitter) error {
	checked := e.f.Checked
	if checked == nil {
		return nil
	}
	e.errDeclared = false
	head := id(e.checked).instance(e.typeParameters(true)...)
	signature := e.signature(head, e.params(checked.Params), e.resultTypes(e.f.Results))
	code, err := e.render(documented(jen.Func().Add(signature).Block(e.body(checked.Params, checked.Body)...),
		e.checked+" finishes a call of "+e.own.exported+" whose test of its bounds has failed.",
		"It checks them in every round."))
	if e.Annotate {
		code.text = joinLines(e.unmark(code.text))
	}
	p.checks = append(p.checks, code)
	return cmp.Or(err, e.refusal)
}
