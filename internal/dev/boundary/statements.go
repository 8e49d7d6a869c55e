package boundary

import (
	"fmt"
	"slices"
	"strings"
)

// What hinders each use of a whole value.
const (
	moving    = locked
	zeroing   = locked | unsized | unbounded
	comparing = locked | opaque | unbounded
	copying   = zeroing | comparing
	saving    = copying | growing
)

// A statement's write returns "" if the places in scope do not allow it.
type statement struct {
	write func(*body) string
	nests bool
}

// The saving ones need a trail. Those on data need a map, a ref or the like, and are tried more often, as they seldom fit.
var statements, savingStatements, dataStatements, savingDataStatements []statement

// The tables are filled here because their rows refer back to them.
func init() {
	statements = []statement{
		{write: update}, {write: update}, {write: updateThroughCall}, {write: call}, {write: call},
		form(single, single, moving, "$x <=> $y"),
		form(array, array, moving, "$x <=> $y"),
		form(stack, stack, moving, "$x <=> $y"),
		form(single, stack, zeroing, "push($x, $y)"),
		form(single, stack, zeroing, "pop($x, $y)", "push($x, $y)\npop($x, $y)"),
		form(stack, stack, copying, "push(top($x), $y)", "pop(top($x), $y)"),
		form(single, single, comparing, "count += ($x = $y)", "assert $x != $y", "if $x = $y then count += 2 fi $x = $y"),
		form(stack, stack, comparing, "count += ($x = $y)"),
		form(single, stack, comparing, "count += ($x = top($y))"),

		local(single, single, zeroing, "local $t\n$n <=> $x\n$y <=> $n\n$n <=> $x\ndelocal $t", "local $t\n$n <=> $x\n$b\n$n <=> $x\ndelocal $t"),
		local(single, stack, zeroing, "local $t\npop($n, $y)\n$n <=> $x\npush($n, $y)\ndelocal $t"),
		local(single, single, copying, "local $t = $x\n$b\ndelocal $t = $x", "local $t = $x\ndelocal $t = $y", "local $t = $x\ndelocal $t = $x"),
		local(single, single, copying, "local $t = $x\n$n <=> $x\ndelocal $t = $x", "local $t = $x\n$n <=> $y\ndelocal $t = $x", "local $t = $x\n$n <=> $y\ndelocal $t"),
		local(single, stack, copying, "local $t = $x\npush($n, $y)\ndelocal $t", "local $t\npop($n, $y)\ndelocal $t = $x"),
		local(stack, stack, copying, "local $t = $x\n$n <=> $y\ndelocal $t = $x", "local $t = $x\n$b\ndelocal $t = $x"),
		localOf(array, zeroing, "local $t\n$n[1] <=> $x\n$n[1] <=> $y\ndelocal $t"),
		localOf(array, copying, "local $t = {$x, $y}\n$n[0] <=> $n[1]\ndelocal $t = {$x, $y}", "local $t = {$x}\n$n[1] <=> $y\ndelocal $t = {$x}"),
		localOf(stack, copying, "local $t = {$x}\ndelocal $t = {$y}", "local $t\npush($x, $n)\ndelocal $t = {$y}"),

		callOf(single, single, copying, "(ancilla $c x, $c y)", "x <=> y"),
		callOf(single, single, moving|wholeMap, "<E>(E x, E y)", "x <=> y"),
		callOf(array, single, moving|wholeMap, "<E>(E x[], E y)", "x[0] <=> y\nx[1] <=> y"),
		callOf(single, stack, copying|inexact|wholeMap, "<comparable E>(E x, stack<E> y)", "push(x, y)"),
		callOf(single, single, copying|inexact|wholeMap, "<comparable E>(E x, E y)", "local E t = x\nt <=> y\ndelocal E t = x"),

		{write: branch, nests: true}, {write: loop, nests: true},
	}
	savingStatements = []statement{
		form(single, single, saving, "$x := $y", "$x := $y\n$y := $x", "$x := $x", "$x := $y\nassert fuse != 1\nundo $x := $y end"),
		form(single, single, saving, "if $x != $y then $x := $y end", "within $x := $y apply count += 1  assert fuse != 2 end"),
		form(single, stack, saving, "$x := top($y)"),
		local(single, single, saving, "if true then\nvar $t = $x\n$n <=> $y\nend", "if true then\nvar $t\n$n <=> $x\n$b\nend"),
		local(single, single, saving, "if true then\nvar $t = $x\n$x := $y\n$b\n$y := $n\nend"),
		local(single, single, saving, "within\nvar $t = $x\n$n := $y\napply\n$x := $n\nend", "within\nvar $t = $x\n$n := $y\napply\ncount += ($n = $x)\nend"),
		{write: assignThroughCall},
	}
	dataStatements = []statement{
		{write: updateBetweenReads}, {write: updateBetweenReads}, {write: passPart, nests: true},
		local(stack, stack, moving, "local int $n = size($x) - 1\nsplice($x, 1, $n, $y)\ndelocal int $n = size($x) - 1", "local int $n = size($x) - 1\nsplice($x, 0, $n, $y)\ndelocal int $n = size($x) - 1"),
		onMap(zeroing, "insert($new, $y, $x)", "remove($old, $y, $x)", "insert($new, $y, $x)\nremove($old, $y, $x)"),
		onMap(copying, "count += (has($x, $old)) + size($x)", "insert($new, $y, $x)\nassert fuse != 1\nremove($new, $y, $x)"),
	}
	savingDataStatements = []statement{
		{write: compute}, {write: allocate}, {write: allocate},
		onMap(saving, "$x[$new] := $y", "$x[$old] := $y", "$x[$new] := $y\nassert fuse != 1\nundo $x[$new] := $y end"),
		onMap(copying, "delete($old, $x)", "delete($new, $x)", "within delete($old, $x) apply count += size($x)  assert fuse != 2 end"),
	}
}

// expand fills in a template. $x and $y are two places, and $b is a block.
func (b *body) expand(template string, x, y place) string {
	text := strings.NewReplacer("$x", x.text, "$y", y.text).Replace(template)
	before, after, hasBlock := strings.Cut(text, "$b")
	if hasBlock {
		return before + b.block(1) + after
	}
	return text
}

// expandWithLocal is expand with a new local in scope. $t declares it, and $n is its name.
func (b *body) expandWithLocal(template string, t janusType, x, y place) string {
	outer := b.scope
	defer func() { b.scope = outer }()
	name := b.variableName(fmt.Sprintf("t%d", len(outer)), outer)
	b.scope = append(slices.Clone(outer), place{janusType: t, text: name, root: name})
	return b.expand(strings.NewReplacer("$t", t.declare(name, "2"), "$n", name).Replace(template), x, y)
}

// form is a statement on two places with the given shapes, written by one of the templates.
func form(first, second shape, hindrances traits, templates ...string) statement {
	return statement{write: func(b *body) string {
		x, y, ok := b.pair(first, second, hindrances)
		if !ok {
			return ""
		}
		return b.expand(pick(b.world, templates...), x, y)
	}}
}

// local is form with a local of $x's type.
func local(first, second shape, hindrances traits, templates ...string) statement {
	return statement{nests: true, write: func(b *body) string {
		x, y, ok := b.pair(first, second, hindrances)
		if !ok {
			return ""
		}
		return b.expandWithLocal(pick(b.world, templates...), x.janusType, x, y)
	}}
}

// localOf is form with a local array or stack of the type of $x and $y.
func localOf(container shape, hindrances traits, templates ...string) statement {
	return statement{write: func(b *body) string {
		x, y, ok := b.pair(single, single, hindrances)
		if !ok {
			return ""
		}
		return b.expandWithLocal(pick(b.world, templates...), janusType{x.cell, container}, x, y)
	}}
}

// callOf calls a new procedure on two places. In its signature, $c is their type of cell.
func callOf(first, second shape, hindrances traits, signature, text string) statement {
	return statement{write: func(b *body) string {
		x, y, ok := b.pair(first, second, hindrances)
		if !ok {
			return ""
		}
		header := strings.ReplaceAll(signature, "$c", x.name)
		if x.name == "T" && header != signature {
			header = b.typeParams + header
		}
		return fmt.Sprintf("%s %s(%s, %s)", pick(b.world, "call", "uncall"), b.define("private ", header, text), x.text, y.text)
	}}
}

// onMap is a statement on a map $x and a place $y of its values' type. The map should have the key $old, and lack $new.
func onMap(hindrances traits, templates ...string) statement {
	return statement{write: func(b *body) string {
		x, ok := b.find(func(p place) bool { return p.shape == single && p.key != nil })
		if !ok {
			return ""
		}
		y, ok := b.find(func(p place) bool { return p.janusType == x.value && p.root != x.root && b.allows(p, hindrances) })
		if !ok || y.shape == stack && hindrances == saving {
			return ""
		}
		keys := strings.NewReplacer("$old", x.key.keys[b.IntN(2)], "$new", x.key.keys[2])
		return b.expand(keys.Replace(pick(b.world, templates...)), x, y)
	}}
}

// compute gives a scalar a value that no place has had.
func compute(b *body) string {
	x, ok := b.find(func(p place) bool { return p.shape == single && p.values != nil })
	if !ok {
		return ""
	}
	y, _ := b.find(func(p place) bool { return p.janusType == x.janusType })
	return b.expand("$x := "+pick(b.world, x.values...), x, y)
}

// allocate makes a record, and may link it in or change it.
func allocate(b *body) string {
	x, ok := b.find(func(p place) bool {
		return p.shape == single && p.pointee != nil && b.allows(place{janusType: janusType{cell: p.pointee}}, unsized)
	})
	if !ok {
		return ""
	}
	if b.oneIn(5) {
		return x.text + " := nil"
	}
	text := x.text + " := new " + x.pointee.name
	for _, field := range x.pointee.fields {
		if field.shape == single && field.integer {
			text += fmt.Sprintf("\n%s.%s += 1", x.text, field.text)
		} else if field.janusType == x.janusType && b.oneIn(2) {
			text += fmt.Sprintf("\n%s.%s := %[1]s", x.text, field.text)
		}
	}
	return text
}

func assignThroughCall(b *body) string {
	x, y, ok := b.pair(single, single, saving|inexact)
	if !ok {
		return ""
	}
	callee := b.define("private ", "<comparable E>(trail t, E x, E y)", "var E old = x\nx := y\ny := old")
	return fmt.Sprintf("call %s(saved, %s, %s)", callee, x.text, y.text)
}

func update(b *body) string {
	x, ok := b.find(func(p place) bool { return p.shape == single && p.integer })
	if !ok {
		return ""
	}
	value := "3"
	y, ok := b.find(func(p place) bool { return p.janusType == x.janusType && p.root != x.root })
	if ok {
		value = y.text + " + 1"
	}
	return fmt.Sprintf("%s %s %s", x.text, pick(b.world, "+=", "-=", "^="), value)
}

// updateBetweenReads tempts the optimiser to keep what it knows of one place while another, which may be the same, changes.
func updateBetweenReads(b *body) string {
	x, ok := b.find(func(p place) bool { return p.shape == single && p.integer && p.text != p.root })
	if !ok {
		return ""
	}
	last := x.text[strings.LastIndexAny(x.text, ".["):]
	y, ok := b.find(func(p place) bool {
		return p.janusType == x.janusType && p.text != x.text && strings.HasSuffix(p.text, last)
	})
	if !ok {
		return ""
	}
	return b.expand(pick(b.world,
		"count += (int) $x\n$y += 1\ncount -= (int) $x",
		"$x += 1\n$y ^= 3\n$x -= 1",
		"if $x = 1 then\n$y += 1\ncount += (int) $x\nfi $x = 1",
	), x, y)
}

func updateThroughCall(b *body) string {
	x, ok := b.find(func(p place) bool { return p.shape != single && p.integer })
	if !ok {
		return ""
	}
	return fmt.Sprintf("call %s(%s)", b.define("private ", "("+x.name+" x[])", "x[0] += 1\nx[1] += x[0]"), x.text)
}

// passPart hands a part of a variable to a new procedure: a map, a stack, an array, a record, or a ref for a record.
// Only the last may hold refs, or the callee could reach its argument in two ways, which gen refuses.
func passPart(b *body) string {
	x, ok := b.find(func(p place) bool {
		isRef, isScalar := p.shape == single && p.pointee != nil, p.shape == single && p.key == nil && p.fields == nil
		return p.text != p.root && (isRef || !isScalar && p.traits&linked == 0)
	})
	if !ok || b.typeParams != "" {
		return ""
	}
	whole := x.janusType
	if x.shape == single && x.pointee != nil {
		whole.cell = x.pointee
	}
	callee := &body{testCase: b.testCase, scope: []place{{janusType: whole, text: "x", root: "x"}}, depth: b.depth}
	item := whole.cell
	if whole.shape == single && whole.key != nil {
		item = whole.value.cell
	}
	// A local gives the statements a second variable. What they leave in it is saved, if there is a trail.
	text, params, args := "", whole.declare("x", ""), x.text
	if b.saves {
		params, args = params+", trail saved", args+", saved"
	}
	if b.saves && b.allows(place{janusType: janusType{cell: item}}, saving) {
		text = "var " + item.name + " y\n"
		callee.scope = append(callee.scope, place{janusType: janusType{item, single}, text: "y", root: "y"})
	}
	name := b.define("private ", "("+params+", int count, constant int fuse)", text+callee.block(2))
	return fmt.Sprintf("call %s(%s, count, fuse)", name, args)
}

func call(b *body) string {
	if b.callee == "" {
		return ""
	}
	args := b.paramNames()
	if b.oneIn(2) {
		args[0], args[1] = args[1], args[0]
	}
	template := pick(b.world, "call $c", "uncall $c", "call $c\nassert fuse != 1\nuncall $c")
	return strings.ReplaceAll(template, "$c", b.callee+"("+strings.Join(args, ", ")+")")
}

func branch(b *body) string {
	return fmt.Sprintf("if fuse %% 2 = 0 then\n%s\nelse\n%s\nfi fuse %% 2 = 0", indent(b.block(1)), indent(b.block(1)))
}

func loop(b *body) string {
	return fmt.Sprintf("iterate int i%d = 1 to 2\n%s\n    assert fuse != i%[1]d\nend", b.depth, indent(b.block(1)))
}
