package standalone

import "go/ast"

// members goes by spelling in the playground, where Go's type checker would be a tenth of the download.
func (r *Runtime) members() map[*ast.Ident]bool { return r.membersBySpelling() }
