// Command generate writes the three translations that the benchmarks compare.
// It runs in the benchmarks' directory.
package main

import (
	"log"
	"path/filepath"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/front/source"
	"github.com/janus2go/janus2go/internal/gopkg/gen"
	"github.com/janus2go/janus2go/internal/gopkg/output"
)

const (
	workloads = "../../../programs/workloads"
	search    = "../../../programs/search/"
)

func main() {
	generate(gocode.Options{Package: "optimised"}, workloads)
	generate(gocode.Options{Package: "unoptimised", NoOptimize: true}, workloads, search+"array.ja", search+"dlist.ja", search+"binary.ja")
	generate(gocode.Options{Package: "norollback", NoRollback: true}, workloads, search+"mutable_list.ja")
}

func generate(options gocode.Options, paths ...string) {
	plan, err := gen.Prepare(gen.Request{Dir: options.Package, Options: options, Load: func(checks check.Options) (*check.Program, error) {
		files, err := source.Read(paths, nil)
		must(err)
		program, list := load.Program(files, checks)
		return program, list.Err()
	}})
	must(err)
	must(plan.Apply(func(news string) { log.Print(news) }))
	doc := gocode.HeaderStart + "programs. DO NOT EDIT.\n\n// Package " + options.Package +
		" is one of the translations that the benchmarks compare.\npackage " + options.Package + "\n"
	must(output.Replace(filepath.Join(options.Package, "doc.go"), []byte(doc)))
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
