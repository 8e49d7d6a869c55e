package main

// Cells count from 0, row by row. The choice of a digit from 1 to 9 in a cell is 9*cell + digit-1.
func choice(cell, digit int) int { return 9*cell + digit - 1 }

// RuleOf returns the rule of one kind that a choice is under: 0 for its cell, and
// 1, 2 and 3 for its digit in its row, column and box.
func RuleOf(choice, kind int) int {
	cell, digit := choice/9, choice%9
	row, column := cell/9, cell%9
	box := row/3*3 + column/3
	return 81*kind + [4]int{cell, 9*row + digit, 9*column + digit, 9*box + digit}[kind]
}

// ChoiceOf returns one of the nine choices of a rule.
func ChoiceOf(rule, i int) int { return choicesOf[rule][i] }

var choicesOf = func() (table [RULES][]int) {
	for choice := range CHOICES {
		for kind := range 4 {
			rule := RuleOf(choice, kind)
			table[rule] = append(table[rule], choice)
		}
	}
	return table
}()
