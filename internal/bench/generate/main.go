// Command generate writes the three translations that the benchmarks compare.
// It runs in the benchmarks' directory.
package main

import (
	"log"

	"github.com/janus2go/janus2go/codegen"
	"github.com/janus2go/janus2go/internal/check"
	"github.com/janus2go/janus2go/internal/gocode"
	"github.com/janus2go/janus2go/internal/load"
	"github.com/janus2go/janus2go/internal/output"
	"github.com/janus2go/janus2go/internal/source"
)

const (
	workloads = "../../programs/workloads"
	search    = "../../programs/search/"
)

func main() {
	generate(gocode.Options{Package: "optimised"}, workloads)
	generate(gocode.Options{Package: "unoptimised", NoOptimize: true}, workloads, search+"array.ja", search+"dlist.ja", search+"binary.ja")
	generate(gocode.Options{Package: "norollback", NoRollback: true}, workloads, search+"mutable_list.ja")
}

func generate(options gocode.Options, paths ...string) {
	files, err := source.Read(paths, nil)
	must(err)
	program, list := load.Program(files, check.Options{})
	must(list.Err())
	generated, err := codegen.Generate(program, options)
	must(err)
	doc := gocode.HeaderStart + "programs. DO NOT EDIT.\n\n// Package " + options.Package +
		" is one of the translations that the benchmarks compare.\npackage " + options.Package + "\n"
	plan, err := output.NewPlan(options.Package, append(generated.Files, gocode.File{Name: "doc.go", Content: []byte(doc)}))
	must(err)
	must(plan.Apply())
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
