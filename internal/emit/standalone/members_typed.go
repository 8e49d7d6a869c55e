//go:build !js

package standalone

import (
	"go/ast"
	"go/types"
)

// members finds the members, where they are declared and where they are used.
func (r *Runtime) members() map[*ast.Ident]bool {
	// Only types tell a field from a map's key, or from an embedded type. The runtime's
	// own are enough, so the imports are left to fail.
	uses := map[*ast.Ident]types.Object{}
	config := types.Config{Error: func(error) {}}
	_, _ = config.Check("runtime", r.fset, []*ast.File{r.file}, &types.Info{Uses: uses})

	members := declaredMembers(r.file)
	for node := range ast.Preorder(r.file) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			v, ok := uses[node.Sel].(*types.Var)
			members[node.Sel] = !ok || !v.Embedded()
		case *ast.KeyValueExpr:
			if key, ok := node.Key.(*ast.Ident); ok {
				v, ok := uses[key].(*types.Var)
				members[key] = uses[key] == nil || ok && v.IsField() && !v.Embedded()
			}
		}
	}
	return members
}
