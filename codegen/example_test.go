package codegen_test

import (
	"errors"
	"fmt"
	"log"
	"strings"
	"testing/fstest"

	"github.com/janus2go/janus2go/codegen"
)

func ExampleCompile() {
	fsys := fstest.MapFS{"bank.ja": {Data: []byte("procedure deposit(int balance, int amount)\n    balance += amount\n")}}
	files, err := codegen.Compile(fsys, []string{"bank.ja"}, codegen.Options{Package: "bank"})
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(files["bank_janus.go"])) {
		if declaration, ok := strings.CutPrefix(line, "func "); ok {
			name, _, _ := strings.Cut(declaration, "(")
			fmt.Println(name)
		}
	}
	// Output:
	// Deposit
	// DepositInverse
}

func ExampleDiagnostics() {
	fsys := fstest.MapFS{"bank.ja": {Data: []byte("procedure deposit(int balance, int amount)\n    balance += amuont\n")}}
	_, err := codegen.Compile(fsys, []string{"."}, codegen.Options{Package: "bank"})
	var list codegen.Diagnostics
	if errors.As(err, &list) {
		for _, d := range list {
			fmt.Println(d.File, d.Range, d.Message)
		}
	}
	// Output:
	// bank.ja {{2 16} {2 22}} amuont is not declared; did you mean amount?
}
