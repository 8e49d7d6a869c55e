package load

import (
	"fmt"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/names"
)

// A program declares every name that a library uses, in one way after another.
// Each of the library's procedures must still be sound.
func TestLibrariesKeepTheirOwnNames(t *testing.T) {
	var includes string
	for _, name := range source.Libraries() {
		includes += "#include <" + name + ">\n"
	}
	for _, file := range source.LibraryFiles() {
		scanned, spelt := names.Scan(file), map[string]bool{}
		for _, use := range scanned.Uses {
			spelt[use.Text] = true
		}
		for _, s := range scanned.Symbols {
			if s.Kind != syntax.ProcedureDecl || s.Private {
				continue
			}
			for _, form := range []string{"#define %s 5", "struct %s { int x }", "external func bool %s(bool)", "func bool %s(bool x_) = x_", "procedure %s(bool x) skip"} {
				text := includes
				for name := range spelt {
					if name != s.Name {
						text += fmt.Sprintf(form+"\n", name)
					}
				}
				program, err := Text("p.ja", text, check.Options{Root: s.Name})
				if err != nil || program.Proc(s.Name) == nil {
					t.Fatalf("%s beside each %q: %v", s.Name, form, err)
				}
				for proc := range check.CalledFrom(program.Procs) {
					if !proc.InLibrary() {
						t.Errorf("%s calls the program's %s", s.Name, proc.Name)
					}
				}
			}
			if strings.Contains(file.Name, "/") { // the searches are many, and alike
				break
			}
		}
	}
}

// Two libraries that declared one name could not be used together.
func TestLibrariesShareNoName(t *testing.T) {
	declaredIn := map[string]string{}
	for _, file := range source.LibraryFiles() {
		for _, s := range names.Scan(file).Symbols {
			if other, taken := declaredIn[s.Name]; taken {
				t.Errorf("%s and %s both declare %s", other, file.Name, s.Name)
			}
			declaredIn[s.Name] = file.Name
		}
	}
}

// Whoever can mark only the program's text is given an error in a library at its include.
func TestErrorInLibraryLeadsToItsInclude(t *testing.T) {
	refuse := func(declared check.Declarations, _ check.IntMode) diag.List {
		return diag.List{diag.At(declared.Records[0].File, declared.Records[0].Syntax.Name.Range(), "no")}
	}
	file := source.File{Name: "p.ja", Bytes: []byte("#include <heap>\n#include <rand>\nprocedure p(Pcg g) skip")}
	_, list := Program([]source.File{file}, check.Options{Bind: refuse})
	if len(list) != 1 {
		t.Fatal(list)
	}
	if d := list[0].OutsideLibrary(); d.File != "p.ja" || d.Pos.Line != 2 || !strings.HasPrefix(d.Message, "<rand>:") {
		t.Error(d)
	}
}

func TestMistakesWithLibraries(t *testing.T) {
	for text, want := range map[string]string{
		"#include <serch>":                                  "p.ja:1:10: cannot include <serch>: the libraries are <",
		"#include <Search>":                                 "; did you mean search?",
		"#include <search.ja>":                              "; for the library, write #include <search>",
		`#include "search"`:                                 "; for the library, write #include <search>",
		"#include <../search/find>":                         `; for a file of your own, write #include "../search/find"`,
		"#include <search/find>":                            "cannot include <search/find>",
		"#include <search // a > b":                         "p.ja:1:10: this library's name is not closed with >",
		"#include <>":                                       "p.ja:1:10: a library's name is missing",
		"#include\n<search>":                                "#include <library>, on a line of its own",
		"#include <search> x":                               "on a line of its own",
		"procedure p() call bsrch()":                        "procedure bsrch is not defined; write #include <search> to use the library's",
		"#include <search>\nprocedure p() call bsrch1_of()": "the one in <search> is private",
		"#include < search >\n#include<search>":             "<nil>",
	} {
		if _, err := Text("p.ja", text, check.Options{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q gives %v, which lacks %q", text, err, want)
		}
	}
}
