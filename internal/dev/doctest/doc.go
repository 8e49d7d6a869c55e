// Package doctest holds the tests of README.md and docs/. They run the examples,
// follow the links, and look for every page in the index, docs/README.md.
//
// A page is one shell session that starts in a copy of the checkout. The word
// after a code fence says what happens to the block:
//
//	sh         its commands run, and must succeed
//	console    each "$ " command runs, and must print the lines below it
//	LANG NAME  it is saved as the file NAME
//	go         it must be part of the Go for the Janus file saved last
//	janus      it must pass janus2go check
//
// Other blocks are not run: "bash" is for commands that clone, test or time.
package doctest
