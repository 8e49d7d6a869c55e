package agreement

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"go/format"
	"reflect"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/codegen"
	"github.com/janus2go/janus2go/internal/agreement/harness"
	"github.com/janus2go/janus2go/internal/check"
	"github.com/janus2go/janus2go/internal/gocode"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/internal/scratch"
)

// trial is a call, with what the interpreter made of it.
type trial struct {
	proc    *check.Proc
	inverse bool
	args    []string
	want    harness.Outcome
}

// stepLimit cancels a run that is too long to be worth compiling.
type stepLimit struct {
	left   int
	cancel context.CancelFunc
}

func (*stepLimit) Touch()            {}
func (*stepLimit) Enter(*check.Proc) {}
func (*stepLimit) Leave()            {}
func (l *stepLimit) Step(interp.Step) {
	if l.left--; l.left == 0 {
		l.cancel()
	}
}

// interpret makes a trial; ok is false if the run is too long.
func interpret(t *testing.T, program *check.Program, proc *check.Proc, inverse bool, args []string) (_ trial, ok bool) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var printed strings.Builder
	limit := &stepLimit{50_000, cancel}
	machine := interp.New(program, interp.Options{Out: &printed, Observer: limit})
	values := map[string][]byte{}
	for i, param := range proc.Params {
		values[param.Name] = []byte(args[i])
	}
	vars, err := machine.Arguments(proc, values)
	if err != nil {
		t.Fatal(err)
	}
	var want harness.Outcome
	if err := machine.Run(ctx, proc, inverse, vars); err != nil {
		want.Error, want.Values = err.Error(), args // in Go, a failed call changes nothing
	} else {
		for _, v := range vars {
			want.Values = append(want.Values, v.JSON())
		}
	}
	want.Printed = printed.String()
	return trial{proc, inverse, args, want}, limit.left > 0
}

var variants = []gocode.Options{{Package: "optimised"}, {Package: "plain", NoOptimize: true}}

// compareWithGo generates the program both ways, vets it, and runs the trials on each.
func compareWithGo(t *testing.T, program *check.Program, trials []trial) {
	t.Helper()
	module := scratch.New(t)
	var imports, table strings.Builder
	var requests bytes.Buffer
	for _, options := range variants {
		generated, err := codegen.Generate(program, options)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range generated.Files {
			if formatted, err := format.Source(file.Content); err != nil || !bytes.Equal(formatted, file.Content) {
				t.Errorf("gofmt changes %s (%v)", file.Name, err)
			}
		}
		module.Write(options.Package, generated.Files...)
		fmt.Fprintf(&imports, "import %q\n", scratch.Path+"/"+options.Package)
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
	module.Write(".", gocode.File{Name: "main.go", Content: fmt.Appendf(nil, mainFormat, &imports, &table)})
	// Without inlining, Go compiles this a third faster.
	answers := json.NewDecoder(bytes.NewReader(module.Go(requests.Bytes(), "run", "-gcflags="+scratch.Path+"/...=-l", ".")))
	module.Go(nil, "vet", "./optimised", "./plain")
	reported := 0
	for _, options := range variants {
		for _, trial := range trials {
			var got harness.Outcome
			if err := answers.Decode(&got); err != nil {
				t.Fatal(err)
			}
			if !reflect.DeepEqual(got, trial.want) {
				t.Errorf("%s%v\n got %q\nwant %q", trial.request(options.Package).Function, trial.args, got, trial.want)
				if reported++; reported == 5 {
					t.FailNow()
				}
			}
		}
	}
}

const mainFormat = `package main
import ("log"; "reflect"; "github.com/janus2go/janus2go/internal/agreement/harness")
%s
func main() {
	if err := harness.Serve(map[string]reflect.Value{
%s	}); err != nil {
		log.Fatal(err)
	}
}
`

func (tr trial) request(packageName string) harness.Request {
	request := harness.Request{Function: packageName + "." + gocode.Exported(tr.proc.Name), Args: tr.args}
	if tr.inverse {
		request.Function += gocode.InverseSuffix
	}
	for i, param := range tr.proc.Params {
		if param.Written && param.Type.IsScalar() {
			request.Results = append(request.Results, i)
		}
	}
	return request
}
