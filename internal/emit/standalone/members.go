package standalone

import "go/ast"

// A member is a field, a method or a name of another package. It may share its spelling
// with a package-level name, but keeps it when that one changes.

// declaredMembers finds the names in the declarations of fields and methods.
func declaredMembers(file *ast.File) map[*ast.Ident]bool {
	members := map[*ast.Ident]bool{}
	declare := func(list *ast.FieldList) {
		for _, field := range list.List {
			for _, name := range field.Names {
				members[name] = true
			}
		}
	}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.StructType:
			declare(node.Fields)
		case *ast.InterfaceType:
			declare(node.Methods)
		case *ast.FuncDecl:
			members[node.Name] = node.Recv != nil
		}
	}
	return members
}

// membersBySpelling does without types. It would go wrong on an embedded field, or on a map's
// key that is spelt like a field. A test holds the runtime to having none that matters.
func (r *Runtime) membersBySpelling() map[*ast.Ident]bool {
	members, spellings := declaredMembers(r.file), map[string]bool{}
	for ident, isMember := range members {
		spellings[ident.Name] = spellings[ident.Name] || isMember
	}
	for node := range ast.Preorder(r.file) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			members[node.Sel] = true
		case *ast.KeyValueExpr:
			if key, ok := node.Key.(*ast.Ident); ok {
				members[key] = spellings[key.Name]
			}
		}
	}
	return members
}
