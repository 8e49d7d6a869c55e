package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

type guard struct {
	name         string // its file, function and text
	file         string
	line, number int
}

type insertion struct {
	offset int
	text   string
}

func isChain(e ast.Expr) bool {
	b, ok := ast.Unparen(e).(*ast.BinaryExpr)
	return ok && (b.Op == token.LAND || b.Op == token.LOR)
}

// bailsOut reports whether an if only gives up, rather than does something.
func bailsOut(s *ast.IfStmt) bool {
	if len(s.Body.List) == 0 {
		return false
	}
	switch s.Body.List[0].(type) {
	case *ast.ReturnStmt, *ast.BranchStmt:
		return true
	}
	return false
}

// addSwitches returns a file's source with a switch on each guard, and appends
// the guards. Their numbers count from 1.
func addSwitches(path string, guards []guard) ([]byte, []guard, error) {
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, path, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, nil, err
	}
	var insertions []insertion
	var function string
	seen := map[string]int{}
	// Without the guard, its value is always neutral.
	add := func(e ast.Expr, neutral bool) {
		start, end := fset.Position(e.Pos()), fset.Position(e.End())
		text := strings.Join(strings.Fields(string(source[start.Offset:end.Offset])), " ")
		name := fmt.Sprintf("%s %s: %s", filepath.Base(path), function, text)
		// Listing a guard as harmless must not excuse another with the same text.
		seen[name]++
		if seen[name] > 1 {
			name += fmt.Sprintf(" #%d", seen[name])
		}
		guards = append(guards, guard{name, filepath.Base(path), start.Line, len(guards) + 1})
		opening := fmt.Sprintf("(removedGuard != %d && watched(%[1]d, false, ", len(guards))
		if neutral {
			opening = fmt.Sprintf("(removedGuard == %d || watched(%[1]d, true, ", len(guards))
		}
		insertions = append(insertions, insertion{start.Offset, opening}, insertion{end.Offset, "))"})
	}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.FuncDecl:
			function = node.Name.Name
		case *ast.IfStmt:
			if !isChain(node.Cond) {
				add(node.Cond, !bailsOut(node))
			}
		case *ast.BinaryExpr:
			if isChain(node) {
				for _, operand := range []ast.Expr{node.X, node.Y} {
					// In "a || b && c", "b && c" is a guard too: removing b or c does not switch it off.
					if inner, ok := ast.Unparen(operand).(*ast.BinaryExpr); !ok || inner.Op != node.Op {
						add(operand, node.Op == token.LAND)
					}
				}
			}
		}
	}
	slices.SortStableFunc(insertions, func(a, b insertion) int { return cmp.Compare(a.offset, b.offset) })
	for _, in := range slices.Backward(insertions) {
		source = slices.Insert(source, in.offset, []byte(in.text)...)
	}
	return source, guards, nil
}
