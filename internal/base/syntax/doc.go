// Package syntax is the parser of the dialect with parameters. Package parser is its
// public face; the rest of the compiler also takes an [Outline] and an [Expression] from it.
//
// It works in three layers. A scanner makes tokens, which the splitter cuts into clauses:
// pieces such as "if x = 0 then" or "x += 1" that contain no statement. A participle
// grammar parses each clause. The clauses are then nested into blocks. One bad clause
// therefore hides no other error, an unclosed block knows where it opened, and time and
// memory stay linear. The keywords come from package words, and the operators from package ops.
//
// # New words
//
// A new word must not take a name from a program that is accepted today. The parser still
// keeps no table of names, and must not: a record may be declared further down or in an
// included file, and fmt and parser.Parse see one file alone. So a new word is a Soft row of
// package words, and one of these four rules settles what it means.
//
// A type or a function stays a name in the tree. The checker looks among the program's
// declarations first, and takes the built-in only if there is none. So it is with char:
//
//	struct char { int code }   // "char c" now declares a record
//
// A statement's word is a keyword only at the start of a clause, and there only if what follows
// could not follow a variable; see [splitter.isSoftKeyword]. Everywhere else it is a name:
//
//	read x      end           // keywords
//	read += 1   end[0] <=> x  // variables
//	int read    x += end      // variables
//
// That leaves the top of main, the only place where both a statement and "Record name" can
// stand. The old meaning wins: if main parses with the word as a record's name, it is one,
// and the checker says whether there is such a record. No main parses both ways, provided
// that the new statement needs something that no run of declarations has, such as a closing
// word of its own or a third name. A word that needs this rule costs a second parse of a file
// whose first one fails; today's need none, since the checker refuses records named read,
// write and end.
//
// A cast to a soft type, "(char) - 1", is also a subtraction from a variable. It keeps that
// tree. A cast of that kind is for the checker to make, where no variable or constant has the
// name, as it puts literals in the place of constants.
package syntax
