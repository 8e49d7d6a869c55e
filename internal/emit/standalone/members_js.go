package standalone

import "go/ast"

// members is left out of the playground, which never writes a standalone runtime. Go's type
// checker would be a tenth of its download.
func (r *Runtime) members() map[*ast.Ident]bool {
	panic("standalone: not available in the browser")
}
