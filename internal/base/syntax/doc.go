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
// A new word must not take a name from a program that is accepted today. The parser
// cannot go by a table of names: a record may be declared further down or in an
// included file, and fmt and parser.Parse see one file alone. So a new word is a Soft row of
// package words, and one of these rules settles what it means.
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
// stand. There a record of the word's name wins:
//
//	undo x           // declares x, if there is a "struct undo { … }"
//	undo x := 1 end  // is a statement in any case, since no declaration goes on so
//
// Package load knows a program's records, and gives them to [ParseAmong]. [Parse] knows only
// the file's own, and assumes another where that makes the file parse. Either way, a second
// parse is needed only where such a word and a name start main's statements; see hiding.go.
//
// A func starts with "func Type name(", which a variable or a record named func cannot be
// followed by unless one of those names is a statement's word; see funcs.go.
//
// A cast to a soft type, "(char) - 1", is also a subtraction from a variable. It keeps that
// tree. A cast of that kind is for the checker to make, where no variable or constant has the
// name, as it puts literals in the place of constants. Before any other operand, "(f64)" and
// "(f32)" are casts here.
//
// # Words that take a name after them
//
// Since line ends mean nothing, the name after ref, type, new or "(f64)" could instead start
// the next clause, if the program has its own use for the word:
//
//	ref a  ref b         // two variables, if a record, type or type parameter is named ref
//	type x               // one of main's variables, if a record is named type
//	x := new  y += 1     // two statements, if a variable or a constant is named new
//	x += (f64)  y += 1   // the same
//
// The tokens that follow often settle it. Where they do not, the word is built in unless a declaration
// hides it: one earlier in the procedure, which the splitter has seen, or one of the program's,
// which is found as those records are. See data.go. "map<" and "insert(" need no such care,
// since no name is followed so where they stand.
package syntax
