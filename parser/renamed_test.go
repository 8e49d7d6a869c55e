package parser_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/parser"
)

// The pieces of a sound program that uses none of Go's data. Each capital letter is a name:
// R and S of records, K of a constant, A and B of integers, V of a record variable, F of a field,
// P of a procedure, G of a func and T of a type parameter. # makes a name unique, and % a block.
var (
	declarations = []string{"struct R { int F }", "struct S { R F , R int , R [ 2 ] top }", "\n#define K ( 3 )\n",
		"procedure P ( int A , R V ) V.F += ( A )", "procedure other ( S V , R [ 2 ] A , stack < R > B , out int z , func int G ( int ) ) z += G ( K ) skip",
		"procedure generic < ordered T > ( T A , out T B , func int G ( T , T ) ) local T V B <=> V delocal T V ancilla T z assert 0 = G ( A , A )"}
	variables  = []string{"R r#", "S r#", "R r# [ 2 ]", "R [ 2 ] r#", "int [ 2 ] r#", "int r# = K", "int r# = ( K )", "ancilla R r#", "constant int r# = ( K )", "stack < R > r#", "R r# = { K }"}
	statements = []string{"A += ( B )", "A := B", "A := K", "B -= ( K )", "V.F := A", "A := ( B ) - 1", "a [ 1 ] += ( A )", "A <=> B", "call P ( A , V )",
		"local R r# % delocal R r#", "local int r# = ( K ) % delocal int r# = K", "if B = ( K ) then % end", "if A = B then % fi A = ( B )", "var R r#",
		"var int r# = B", "ancilla R r#", "iterate int r# = 0 to ( K ) % end", "undo % end", "within A += ( K ) apply % end", "assert A < ( B )", "write A", "show ( A )",
		"while A < ( K ) do % end"}
	nameLetter = regexp.MustCompile(`\b[RSKABVFPGT]\b`)
)

// template returns the files of a program, in which a line may end between any two tokens.
func template(random *rand.Rand) []string {
	unique := 0
	var some func(pieces []string, n int) string
	some = func(pieces []string, n int) (text string) {
		for range n {
			unique++
			piece := strings.ReplaceAll(pieces[random.IntN(len(pieces))], "#", strings.Repeat("x", unique))
			if before, after, hasBlock := strings.Cut(piece, "%"); hasBlock {
				piece = before + some(statements, random.IntN(2)) + after
			}
			text += " " + piece
		}
		return text
	}
	own := []string{"trail t", "int A", "int B = ( K )", "R V", "int a [ 2 ]", some(variables, random.IntN(4))}
	random.Shuffle(len(own), func(i, j int) { own[i], own[j] = own[j], own[i] })
	files := []string{"procedure main ( ) " + strings.Join(own, " ") + some(statements, 1+random.IntN(4)), "procedure unused ( )"}
	for _, d := range declarations {
		if i := random.IntN(2); random.IntN(2) == 0 {
			files[i] += " " + d
		} else {
			files[i] = d + " " + files[i]
		}
	}
	for i, file := range files { // but not in a directive or in "R[2] name"
		files[i] = regexp.MustCompile(`#define.*| \[ 2 \] | `).ReplaceAllStringFunc(file, func(gap string) string {
			if gap == " " && random.IntN(4) == 0 {
				return "\n"
			}
			return gap
		})
	}
	return files
}

// naming gives each letter one of the words. A record may share its word with a variable.
func naming(random *rand.Rand, words []string) func(text string) string {
	names := map[string]string{}
	for _, letters := range []string{"RST", "KABVG", "F", "P"} {
		order := random.Perm(len(words))
		for i, letter := range strings.Split(letters, "") {
			names[letter] = words[order[i]]
		}
	}
	return func(text string) string {
		return nameLetter.ReplaceAllStringFunc(text, func(letter string) string { return names[letter] })
	}
}

// asRead returns the files as the loader reads them together. Each must also parse alone.
func asRead(texts []string, rename func(string) string) (string, error) {
	var files []source.File
	var read string
	for i, text := range texts {
		file := source.File{Name: []string{"a.ja", "b.ja"}[i], Bytes: []byte(rename(text))}
		if _, err := parser.Parse(file.Name, file.Bytes); err != nil {
			return "", err
		}
		files = append(files, file)
	}
	program, list := load.Program(files, check.Options{})
	if err := list.Err(); err != nil {
		return "", err
	}
	for _, file := range program.Files {
		read += string(format.File(file))
	}
	return read, nil
}

// The words of Go's data came after programs were written, so they must do as any other names do.
func TestTheWordsOfDataAreNamesInAnyLayout(t *testing.T) {
	words, sound := strings.Fields("ref type new f64 f32 map text insert delete has min"), 0
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		files := template(random)
		rename := naming(random, words[:5+random.IntN(len(words)-4)])
		plain, err := asRead(files, func(text string) string { return text })
		if err != nil {
			continue
		}
		sound++
		got, err := asRead(files, rename)
		if err != nil || got != rename(plain) {
			t.Fatalf("seed %d: %v\n%s\nis read as\n%s", seed, err, rename(strings.Join(files, "\n----\n")), got)
		}
	}
	if sound < 100 {
		t.Errorf("only %d programs were sound", sound)
	}
}
