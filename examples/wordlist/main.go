// Command wordlist looks words up in a sorted list with a reversible binary
// search, and then erases each answer by running the search backwards.
//
// Usage: go run ./examples/wordlist [WORD...]
package main

//go:generate go run ../../cmd/janus2go gen words.ja

import (
	"bytes"
	_ "embed"
	"fmt"
	"log"
	"math/bits"
	"os"
)

//go:embed words.txt
var wordFile []byte

func main() {
	queries := os.Args[1:]
	if len(queries) == 0 {
		queries = []string{"undo", "random"}
	}
	words := bytes.Fields(wordFile)
	for _, query := range queries {
		answer, err := lookUp(words, query)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(answer)
	}
}

func lookUp(words [][]byte, word string) (string, error) {
	width := bits.Len(uint(len(words)))
	count, err := Rank(words, []byte(word), width, 0)
	if err != nil {
		return "", err
	}
	place := "would come first"
	if count > 0 && string(words[count-1]) == word {
		place = fmt.Sprintf("is word %d of %d", count, len(words))
	} else if count > 0 {
		place = fmt.Sprintf("would follow %s", words[count-1])
	}
	erased, err := RankInverse(words, []byte(word), width, count)
	return fmt.Sprintf("%s %s; the inverse takes %d back to %d", word, place, count, erased), err
}
