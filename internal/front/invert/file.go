package invert

import (
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
)

// File returns a program in which every procedure does, under its own name,
// what uncalling it did. It can be printed. Inverting it gives file back, unless file has
// an out parameter, or an undo that is not as this package writes one.
func File(file *ast.File) *ast.File {
	inverse := clone(file)
	inverse.Procs = nil
	own := map[string]bool{}
	for _, proc := range file.Procs {
		own[proc.Name.Name] = true
	}
	for _, proc := range file.Procs {
		p := Proc(proc)
		if p.Name.Name == "main" && len(p.Body) > 0 && mayDeclare(file, p.Body[0]) {
			p.Body[0] = enclose(p.Body[0])
		}
		ast.WalkStmts(p.Body, func(s ast.Stmt) {
			// The callee is inverted too, so a call of it stays a call. Included
			// files are not, so a call that may lead into one flips.
			if call, ok := s.(*ast.Call); ok && !call.External && (own[call.Name.Name] || len(file.Includes) == 0) {
				call.Uncall = !call.Uncall
			}
		})
		inverse.Procs = append(inverse.Procs, p)
	}
	return inverse
}

// Proc returns the procedure that undoes proc, fit for printing.
func Proc(proc *ast.Proc) *ast.Proc {
	p := clone(proc)
	p.Body = Block(proc.Body)
	assertOuts(p)
	return p
}

// mayDeclare reports whether s, at the top of main, could be read as one of main's variables.
// So would an ancilla be, and "undo while" where a record is named undo.
func mayDeclare(file *ast.File, s ast.Stmt) bool {
	if _, isScoped := s.(*ast.Scoped); isScoped {
		return true
	}
	word, _, _ := strings.Cut(format.Head(s), " ")
	return len(ast.Blocks(s)) > 0 && (slices.ContainsFunc(file.Records, func(r *ast.Record) bool { return r.Name.Name == word }) ||
		slices.ContainsFunc(file.Types, func(t *ast.TypeDecl) bool { return t.Name.Name == word }))
}
