package invert

import "github.com/janus2go/janus2go/parser/ast"

// File returns a program in which every procedure does, under its own name,
// what uncalling it did. It can be printed, and inverting it gives file back.
func File(file *ast.File) *ast.File {
	inverse := clone(file)
	inverse.Procs = nil
	own := map[string]bool{}
	for _, proc := range file.Procs {
		own[proc.Name.Name] = true
	}
	for _, proc := range file.Procs {
		p := Proc(proc)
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
	keepScopes(p.Body)
	ast.WalkStmts(p.Body, func(s ast.Stmt) {
		for _, block := range ast.Blocks(s) {
			keepScopes(block)
		}
	})
	return p
}

// keepScopes mends a reversed block for printing. In text an ancilla lasts to
// the end of its block, so one that has moved from the end to the start gets a
// block of its own, "if true then … fi true", and loses it on moving back.
func keepScopes(block []ast.Stmt) {
	if len(block) < 2 {
		return
	}
	if first := block[0]; isScoped(first) {
		always := &ast.Boolean{Pos: first.Head().Pos, Value: true}
		block[0] = &ast.If{Clause: ast.Clause{Pos: always.Pos, End: first.Head().End}, Test: always, Assertion: always, Then: []ast.Stmt{first}}
	}
	if last := block[len(block)-1]; isScoped(last) && wrapped(last) != nil {
		wrapped(last).Head().Gap = last.Head().Gap
		block[len(block)-1] = wrapped(last)
	}
}

// isScoped reports whether s is an ancilla's scope in any number of such blocks.
func isScoped(s ast.Stmt) bool {
	for wrapped(s) != nil {
		s = wrapped(s)
	}
	_, ok := s.(*ast.Scoped)
	return ok
}

// wrapped returns the one statement of a bare "if true then … fi true", or nil.
func wrapped(s ast.Stmt) ast.Stmt {
	w, ok := s.(*ast.If)
	if !ok || !isTrue(w.Test) || !isTrue(w.Assertion) || len(w.Then) != 1 || w.ElseClause != nil ||
		len(w.Above)+len(w.Beside)+len(w.Close.Above)+len(w.Close.Beside) > 0 {
		return nil
	}
	return w.Then[0]
}

func isTrue(e ast.Expr) bool {
	b, ok := e.(*ast.Boolean)
	return ok && b.Value
}
