package agreement

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"go/format"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/dev/agreement/harness"
	"github.com/janus2go/janus2go/internal/dev/evaluate"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/dev/scratch"
	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

var variants = []gocode.Options{{Package: "optimised"}, {Package: "plain", NoOptimize: true}}

// verifyAll verifies every function that is generated, including those that no trial calls.
func verifyAll(program *check.Program) {
	for _, passes := range [][]optimize.Pass{nil, optimize.Passes} {
		machine := evaluate.New(program, passes)
		for _, proc := range program.Procs {
			machine.Func(proc, false)
			if !proc.IsMain() {
				machine.Func(proc, true)
			}
		}
	}
}

// compareWithGo generates the program both ways, vets it, and runs the trials on each.
func compareWithGo(t *testing.T, program *check.Program, trials []Trial) {
	t.Helper()
	verifyAll(program)
	module := scratch.New(t)
	var imports, records, table strings.Builder
	var requests bytes.Buffer
	for _, options := range variants {
		generated, err := emit.Generate(program, options)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range generated.Files {
			if formatted, err := format.Source(file.Content); err != nil || !bytes.Equal(formatted, file.Content) {
				t.Errorf("gofmt changes %s (%v)", file.Name, err)
			}
		}
		externals := gocode.File{Name: "externals.go", Content: []byte("package " + options.Package + "\n" + randprog.ExternalsInGo())}
		module.Write(options.Package, append(generated.Files, externals)...)
		fmt.Fprintf(&imports, "import %q\n", scratch.Path+"/"+options.Package)
		for _, name := range savedTypes(program, options.Package) {
			fmt.Fprintf(&records, "harness.AddType[%s]()\n", name)
		}
		listed := map[string]bool{}
		for _, trial := range trials {
			request := trial.request(options.Package)
			if err := json.NewEncoder(&requests).Encode(request); err != nil {
				t.Fatal(err)
			}
			if !listed[request.Function] {
				listed[request.Function] = true
				fmt.Fprintf(&table, "%q: reflect.ValueOf(%[1]s),\n", request.Function)
			}
		}
	}
	module.Write(".", gocode.File{Name: "main.go", Content: fmt.Appendf(nil, mainFormat, &imports, &records, &table)})
	// Without inlining, Go compiles this a third faster.
	answers := gob.NewDecoder(bytes.NewReader(module.Go(requests.Bytes(), "run", "-gcflags="+scratch.Path+"/...=-l", ".")))
	module.Go(nil, "vet", "./optimised", "./plain")
	reported := 0
	for _, options := range variants {
		for _, trial := range trials {
			var got harness.Outcome
			if err := answers.Decode(&got); err != nil {
				t.Fatal(err)
			}
			if !reflect.DeepEqual(got, trial.Want) {
				t.Errorf("%s%v\n got %q\nwant %q", trial.request(options.Package).Function, trial.Args, got, trial.Want)
				if reported++; reported == 5 {
					t.FailNow()
				}
			}
		}
	}
}

var goInts = map[check.IntMode]string{check.Int64: "int", check.Int32: "int32", check.IntBig: "runtime.BigInt"}

// savedTypes spells in Go the types that a trail may hold, other than numbers and texts.
func savedTypes(program *check.Program, packageName string) []string {
	var spell func(t types.Type) string
	spell = func(t types.Type) string {
		switch {
		case t.Declared() != nil:
			return packageName + "." + gocode.Exported(t.Declared().Name)
		case t.Kind == types.Record:
			return packageName + "." + gocode.Exported(t.Record().Name)
		case t.Kind == types.Ref:
			return "*" + spell(types.RecordOf(t.Pointee()))
		case t.Kind == types.Map:
			return "map[" + spell(t.Key()) + "]" + spell(t.Elem())
		case t.Kind == types.Stack:
			return "[]" + spell(t.Elem())
		case t.Kind == types.Int:
			return goInts[program.Int]
		}
		return t.Kind.Row().Go
	}
	names := map[string]bool{}
	for _, record := range program.Records {
		name := spell(types.RecordOf(record.RecordType))
		names[name], names["*"+name] = true, true
	}
	for _, proc := range program.Procs {
		for _, v := range proc.Vars {
			switch t := v.Type; {
			case t.Holds(types.Param):
			case t.Kind == types.Map:
				names[spell(t)] = true
			case t.Kind == types.Stack:
				names["runtime.StackOf["+spell(t.Elem())+"]"] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}

const mainFormat = `package main
import ("log"; "reflect"; "github.com/janus2go/janus2go/internal/dev/agreement/harness"; "github.com/janus2go/janus2go/internal/dev/randprog"; "github.com/janus2go/janus2go/runtime")
%s
var _ runtime.Trail
func main() {
%s	if err := harness.Serve(map[string]reflect.Value{
%s	}, randprog.Apply); err != nil {
		log.Fatal(err)
	}
}
`

func (tr Trial) request(packageName string) harness.Request {
	request := harness.Request{Function: packageName + "." + gocode.Exported(tr.Proc.Name), Args: tr.Args, Inverse: tr.Inverse, Continues: tr.Continues}
	if tr.Inverse {
		request.Function += gocode.InverseSuffix
	}
	for i, param := range tr.Proc.Params {
		if param.Type.Kind == types.Ref {
			request.Refs = append(request.Refs, i)
		}
		if tr.Continues && isKept(param) {
			request.Kept = append(request.Kept, i)
		}
		if param.IsOut() {
			request.Outs = append(request.Outs, i)
		}
		if param.Written && param.Type.IsScalar() && !(param.IsOut() && tr.Inverse) {
			request.Results = append(request.Results, i)
		}
	}
	return request
}
