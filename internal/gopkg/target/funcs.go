package target

import (
	"fmt"
	goast "go/ast"
	gotypes "go/types"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// bindFunc holds an external func against the package's function, which must have just its types.
func (l *Link) bindFunc(external *check.Func) diag.List {
	name, at := gocode.Exported(external.Name), external.Ident.Range()
	params, result := external.Type.Params(), external.Type.Result()
	var spelt []string
	for _, param := range params {
		spelt = append(spelt, l.spell(param, nil, l.showRuntime))
	}
	wanted := fmt.Sprintf("func %s(%s) %s", name, strings.Join(spelt, ", "), l.spell(result, nil, l.showRuntime))
	l.functions[name] = true
	f, err := signatures{l, l.checked()}.function(name)
	if err != nil {
		return diag.List{diag.At(external.File, at, "external func %s needs %s: %v", external.Name, wanted, err)}
	}
	var goTypes []gotypes.Type
	for _, v := range slices.Concat(slices.Collect(f.Params().Variables()), slices.Collect(f.Results().Variables())) {
		goTypes = append(goTypes, v.Type())
	}
	janusTypes := append(params, result)
	sameShape := !f.Variadic() && f.TypeParams() == nil && f.Params().Len() == len(params) && f.Results().Len() == 1
	if sameShape && slices.EqualFunc(goTypes, janusTypes, func(t gotypes.Type, want types.Type) bool { return l.isExactly(t, want) }) {
		l.Funcs[external.Name] = name
		return nil
	}
	hint := "change one of them, or wrap it in a function of that signature"
	if sameShape {
		found := l.newGuesses()
		for i, t := range goTypes {
			found.match(t, janusTypes[i])
		}
		if aliases := found.aliases(janusTypes...); aliases != "" {
			hint = aliases
		}
	}
	d := diag.At(external.File, at, "external func %s needs %s, but %s is %s; %s", external.Name, wanted, name, l.show(f.Signature), hint)
	declared := &goast.Ident{NamePos: l.checked().pkg.Scope().Lookup(name).Pos(), Name: name}
	return diag.List{d.WithNote(l.pkg.at(declared, "%s is declared here", name))}
}
