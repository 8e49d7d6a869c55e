package lsp

import (
	"cmp"
	"errors"
	goast "go/ast"
	goparser "go/parser"
	"go/token"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/parser/ast"
)

// describeEffects needs only this procedure and those that it calls to be sound.
func (s *server) describeEffects(c *card, p program, symbol *names.Symbol) {
	load := func(options check.Options) (*check.Program, error) {
		options.Root = symbol.Name
		checked, list := s.load(p, s.read, options)
		if checked == nil || !isSound(checked, checked.Proc(symbol.Name), list) {
			return nil, errors.ErrUnsupported
		}
		return checked, nil
	}
	checked, err := load(check.Options{})
	var structs map[string]gocode.Struct
	hasPackage, fits := s.Beside != nil && filepath.IsAbs(p.inPackage()), true
	if err == nil && hasPackage {
		if linked, bound, err := s.Beside(p.inPackage(), s.intOf(p), load); err == nil {
			checked, structs = linked, bound
		} else {
			fits = false
		}
	}
	if err != nil || checked.Proc(symbol.Name).CallsExternal && !(hasPackage && fits) {
		c.say("What it writes is unknown while it, or something that it uses, has an error.")
		return
	}
	proc := checked.Proc(symbol.Name)
	c.say("Writes " + cmp.Or(strings.Join(written(proc), ", "), "nothing") + ".")
	if proc.IsMain() || proc.InLibrary() {
		return
	} else if !fits {
		c.say("Its Go is unknown, since the program does not fit the Go package; gen says why.")
		return
	}
	if generated, err := emit.Generate(checked, gocode.Options{Package: "p", Structs: structs, Annotate: true}); err == nil {
		c.code("go", signatures(generated, proc))
	}
}

// isSound reports whether proc, all that it calls and the file's other declarations have no error.
func isSound(checked *check.Program, proc *check.Proc, list diag.List) bool {
	if proc == nil {
		return false
	}
	reached := check.CalledFrom([]*check.Proc{proc})
	reached[proc] = true
	for _, d := range list {
		// A statement with a syntax error is just left out of the tree.
		if owner := procedureAbove(checked, d); !d.Warning && (owner == nil || reached[checked.Proc(owner.Name.Name)]) {
			return false
		}
	}
	return len(reached) == len(checked.Procs)
}

// procedureAbove returns the procedure that d is in, or nil.
func procedureAbove(checked *check.Program, d diag.Diagnostic) (owner *ast.Proc) {
	for _, file := range checked.Files {
		if file.Name != d.File {
			continue
		}
		for _, proc := range file.Procs {
			// An unclosed block is reported at the start of the next procedure.
			if proc.Pos.Before(d.Pos) {
				owner = proc
			}
		}
		isAfterOwner := func(c *ast.Clause) bool { return owner != nil && owner.Pos.Before(c.Pos) && c.Pos.Before(d.Pos) }
		if slices.ContainsFunc(file.Records, func(r *ast.Record) bool { return isAfterOwner(&r.Clause) }) ||
			slices.ContainsFunc(file.Types, func(t *ast.TypeDecl) bool { return isAfterOwner(&t.Clause) }) ||
			slices.ContainsFunc(file.Funcs, func(f *ast.ExternalFunc) bool { return isAfterOwner(&f.Clause) }) ||
			slices.ContainsFunc(file.PureFuncs, func(f *ast.PureFunc) bool { return isAfterOwner(&f.Clause) }) ||
			slices.ContainsFunc(file.Defines, func(def *ast.Define) bool { return isAfterOwner(&def.Clause) }) {
			return nil
		}
	}
	return owner
}

// written names the parameters that proc may write, or for globals, those.
func written(proc *check.Proc) (list []string) {
	for _, v := range proc.Params {
		if v.Written && !v.Decl.Implicit {
			list = append(list, v.Name)
		}
	}
	if len(proc.WritesBehind) > 0 {
		list = append(list, "records behind refs")
	}
	if len(proc.Params) == 0 || !proc.Params[0].Decl.Implicit {
		return list
	}
	for _, in := range append(slices.Collect(maps.Keys(check.CalledFrom([]*check.Proc{proc}))), proc) {
		ast.WalkStmts(in.Syntax.Body, func(s ast.Stmt) {
			for _, place := range in.Targets(s) {
				if place.Implicit {
					list = append(list, place.Fields[0].Name.Name)
				}
			}
		})
	}
	return slices.Compact(slices.Sorted(slices.Values(list)))
}

// signatures returns those of the functions through which Go calls proc.
func signatures(generated *gocode.Package, proc *check.Proc) string {
	own := map[string]bool{}
	for _, name := range generated.Names {
		own[name.Go] = name.File == proc.File && name.Pos == proc.Syntax.Name.Pos && token.IsExported(name.Go) == proc.Exported
	}
	var found []string
	for _, file := range generated.Files {
		parsed, err := goparser.ParseFile(token.NewFileSet(), "", file.Content, goparser.SkipObjectResolution)
		if err != nil || !strings.HasSuffix(file.Name, gocode.CodeSuffix) {
			continue
		}
		for _, decl := range parsed.Decls {
			if f, ok := decl.(*goast.FuncDecl); ok && f.Recv == nil && own[f.Name.Name] && len(found) < 2 {
				found = append(found, string(file.Content[f.Pos()-parsed.FileStart:f.Type.End()-parsed.FileStart]))
			}
		}
	}
	return strings.Join(found, "\n")
}
