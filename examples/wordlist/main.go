// Command wordlist looks words up in a sorted list with a reversible binary
// search, and then erases each answer by running the search backwards.
//
// Usage: go run ./examples/wordlist WORD...
package main

import (
	_ "embed"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/janus2go/janus2go/generated/search"
)

//go:embed words.txt
var wordFile string

func main() { lookUp(os.Args[1:]...) }

func lookUp(queries ...string) {
	words := strings.Fields(wordFile)
	for _, word := range queries {
		at, err := search.BsrchOf(words, word, 0)
		if err != nil {
			log.Fatal(err)
		}
		erased, err := search.BsrchOfInverse(words, word, at)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s is at %d; the inverse takes that back to %d\n", word, at, erased)
	}
}
