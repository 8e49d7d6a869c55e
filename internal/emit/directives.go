package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file writes the line directives of "gen --line".
//
// Debuggers and profiles go by the statements' positions. Coverage goes by blocks, which
// begin and end at braces, and "go tool cover -html" colours them rightly only if none overlap.
// So each Janus clause is given to one block of the forward function, and the braces are placed
// around it. Every other block starts past the end of a line, or ends before it starts, and
// so colours nothing.

// endOfLine is a column past any line's end.
const endOfLine = 999

// coverBlock is a run of statements that coverage counts together.
type coverBlock struct {
	body, depth int // which braces it lies directly in, and how deep those are
	first, last int // the lines that it starts and ends on
	afterBrace  bool
	clauses     []ast.Pos
	start       ast.Pos // once it is placed
}

// coverBlocks splits functions as cmd/cover does: at each brace, and after a break.
func coverBlocks(lines []gocode.Line) (blocks []*coverBlock) {
	var open *coverBlock
	var bodies []int // by the lines that open them
	begin := func(i int, afterBrace bool) {
		open = &coverBlock{body: bodies[len(bodies)-1], depth: len(bodies), first: i, afterBrace: afterBrace}
		blocks = append(blocks, open)
	}
	end := func(i int) {
		if open != nil {
			open.last, open = i, nil
		}
	}
	for i, line := range lines {
		if !isCode(line) {
			continue
		}
		if line.Text[0] == '}' {
			end(i)
			bodies = bodies[:len(bodies)-1]
		}
		if open == nil && len(bodies) > 0 && line.Text[0] != '}' || strings.HasPrefix(line.Text, "} else if") {
			begin(i, line.Text[0] == '}')
		}
		if open != nil && line.Clause != (ast.Pos{}) {
			open.clauses = append(open.clauses, line.Clause)
		}
		if line.Text == "break" {
			end(i)
		} else if strings.HasSuffix(line.Text, "{") {
			end(i)
			bodies = append(bodies, i)
			begin(i, true)
		}
	}
	return blocks
}

func isCode(line gocode.Line) bool { return line.Text != "" && !line.IsComment() }

// claim is a clause and the block that colours it, if any does.
type claim struct {
	pos   ast.Pos
	block *coverBlock
	depth int
}

// claims gives each clause to the last of the outermost blocks that hold it. One that was
// copied into both branches of an if goes to neither. The result is in the order of the source.
func claims(blocks []*coverBlock) (list []claim) {
	index := map[ast.Pos]int{}
	for _, block := range blocks {
		for _, pos := range block.clauses {
			i, known := index[pos]
			switch {
			case !known:
				index[pos], list = len(list), append(list, claim{pos, block, block.depth})
			case block.depth < list[i].depth || list[i].block != nil && block.body == list[i].block.body:
				list[i] = claim{pos, block, block.depth}
			case block.depth == list[i].depth:
				list[i].block = nil
			}
		}
	}
	slices.SortFunc(list, func(a, b claim) int { return comparePos(a.pos, b.pos) })
	return list
}

func comparePos(a, b ast.Pos) int {
	if a.Line != b.Line {
		return a.Line - b.Line
	}
	return a.Col - b.Col
}

// placement holds, by line, the positions that bound the coloured blocks.
type placement struct {
	starts map[int]ast.Pos // of a statement or an else
	braces map[int]ast.Pos // of an opening brace
	ends   map[int]ast.Pos // of a closing brace or a break
}

func place(lines []gocode.Line, blocks []*coverBlock) placement {
	p, list := placement{map[int]ast.Pos{}, map[int]ast.Pos{}, map[int]ast.Pos{}}, claims(blocks)
	find := func(pos ast.Pos) int {
		i, _ := slices.BinarySearchFunc(list, pos, func(c claim, pos ast.Pos) int { return comparePos(c.pos, pos) })
		return i
	}
	// reach returns the first clause from pos on that another block has, or the end of the list.
	reach := func(block *coverBlock, pos ast.Pos) int {
		i := find(pos)
		for i < len(list) && (list[i].block == block || list[i].block == nil) {
			i++
		}
		return i
	}
	for i, block := range blocks {
		own := slices.DeleteFunc(slices.Clone(block.clauses), func(pos ast.Pos) bool { return list[find(pos)].block != block })
		var start ast.Pos
		if len(own) > 0 {
			start = slices.MinFunc(own, comparePos)
		}
		opener := lines[block.first]
		if !block.afterBrace && opener.Clause != (ast.Pos{}) {
			start = opener.Clause
		}
		if start == (ast.Pos{}) {
			continue
		}
		afterElse := opener.Text == "} else {" || strings.HasPrefix(opener.Text, "} else if") && blocks[i-1].first != block.first
		// Where a body starts, the block before it ends, and that one must not run over another's clause.
		if block.afterBrace && block.depth > 1 && (!afterElse || blocks[i-1].afterBrace) {
			next := reach(blocks[i-1], blocks[i-1].start)
			if next < len(list) && list[next].pos.Before(start) {
				continue
			}
		}
		block.start = start
		if block.afterBrace && !afterElse {
			p.braces[block.first] = start
		} else {
			p.starts[block.first] = start
		}
		next := reach(block, start)
		if own = slices.DeleteFunc(own, func(pos ast.Pos) bool { return find(pos) >= next }); len(own) == 0 {
			continue
		}
		end := ast.Pos{Line: slices.MaxFunc(own, comparePos).Line, Col: endOfLine}
		if next < len(list) && list[next].pos.Before(end) {
			end = list[next].pos
		}
		if closer := lines[block.last].Text; closer == "break" || closer[0] == '}' && block.last != block.first {
			p.ends[block.last] = end
		} else {
			p.braces[block.last] = end
		}
	}
	return p
}

// withDirectives ties the functions for one direction of proc to its Janus file, source.
func withDirectives(lines []gocode.Line, source string, proc *check.Proc, inverse bool, end ast.Pos) (tied []gocode.Line) {
	var p placement
	if !inverse {
		p = place(lines, coverBlocks(lines))
	}
	placed := func(positions map[int]ast.Pos, line int) ast.Pos {
		if pos, ok := positions[line]; ok {
			return pos
		}
		return ast.Pos{Line: proc.Syntax.Pos.Line, Col: endOfLine}
	}
	// inline gives pos to what follows it and a space.
	inline := func(pos ast.Pos) string {
		return fmt.Sprintf("/*line :%d:%d*/", pos.Line, max(1, pos.Col-1))
	}
	var current ast.Pos
	for i, line := range lines {
		if !isCode(line) {
			tied = append(tied, line)
			continue
		}
		if line.Depth == 0 && lines[i-1].IsComment() {
			tied = append(tied, gocode.Line{Text: "//"}) // gofmt sets a directive apart from a doc comment
		}
		start, starts := p.starts[i]
		switch {
		case line.Clause != ast.Pos{}:
			current = line.Clause
		case starts:
			current = start
		case line.Depth == 1 && strings.HasPrefix(line.Text, "return "):
			current = end
		}
		pos, before := current, line.Depth
		if !starts && line.Depth > 0 {
			pos.Col = endOfLine
		}
		if line.Text[0] == '}' && starts {
			pos, before = start, before+len("} else")
		} else if line.Text[0] == '}' {
			pos, before = placed(p.ends, i), before+len("}")
		} else if line.Text == "break" {
			pos, before = placed(p.ends, i), before+len("break")
		}
		if head, opens := strings.CutSuffix(line.Text, "{"); opens && line.Text != "} else {" {
			line.Text = head + inline(placed(p.braces, i)) + " {"
		}
		if rest, chained := strings.CutPrefix(line.Text, "} else if"); chained {
			line.Text = "} else " + inline(current) + " if" + rest
		}
		tied = append(tied, gocode.Line{Text: fmt.Sprintf("//line %s:%d:%d", source, pos.Line, max(1, pos.Col-before))}, line)
	}
	return tied
}
