// Package studio is the playground's compiler: it answers the page's requests,
// as JSON, and knows nothing of browsers. playground/src/protocol.ts has the same types.
package studio

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/classic"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

const fileName = "playground.ja"

// Studio holds the last program that was sound, and a run of it.
type Studio struct {
	file     source.File
	mode     check.IntMode
	tree     *ast.File
	program  *check.Program // the whole of it or, if that has errors, what the chosen procedure reaches
	compiled []compiled     // on first need
	run      *run
}

type request struct {
	Kind      string
	Text      string
	Int       check.IntMode
	Proc      string
	Values    map[string]string
	Direction direction
	Input     string
	Steps     int // negative to go back
	Millis    int // how long a move may take
	Outputs   []string
}

// Answer returns {"result": …} or {"error": "…", "failure": […]}, which is the same error line by line.
func (s *Studio) Answer(text string) (answer string) {
	defer func() {
		if r := recover(); r != nil {
			s.run, answer = nil, encode(0, fmt.Errorf("internal error: %v", r))
		}
	}()
	var r request
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		return encode(0, err)
	}
	switch r.Kind {
	case "check":
		return encode(s.check(r.Text, r.Int, r.Proc), nil)
	case "format":
		return encode(formatted(r.Text))
	case "mirror":
		return encode(s.mirror(r.Proc))
	case "module":
		return encode(moduleOf(r.Text, r.Int))
	case "start":
		return encode(s.start(r))
	case "move":
		return encode(s.move(r.Steps, r.Millis))
	case "measure":
		return encode(s.measure(r.Outputs))
	}
	return encode(0, fmt.Errorf("there is no request %q", r.Kind))
}

func encode[T any](result T, err error) string {
	answer := struct {
		Result  *T            `json:"result,omitempty"`
		Error   string        `json:"error,omitempty"`
		Failure []failureLine `json:"failure,omitempty"`
	}{Result: &result}
	if err != nil {
		answer.Result, answer.Error, answer.Failure = nil, pageWording.Replace(err.Error()), failureOf(err)
	}
	text, _ := json.Marshal(answer) // it has only strings, integers and lists of them
	return string(text)
}

// span counts lines and columns from 1, columns in characters.
type span struct {
	Line    int `json:"line"`
	Col     int `json:"col"`
	EndLine int `json:"endLine"`
	EndCol  int `json:"endCol"`
}

func spanOf(r ast.Range) span { return span{r.Start.Line, r.Start.Col, r.End.Line, r.End.Col} }

// clauseKey is the same for a clause, its inverse and their Go.
func clauseKey(pos ast.Pos) string {
	if pos == (ast.Pos{}) {
		return ""
	}
	return fmt.Sprint(pos.Line, ":", pos.Col)
}

type problem struct {
	At      span   `json:"at"`
	Message string `json:"message"`
	Warning bool   `json:"warning"`
}

type param struct {
	Name    string `json:"name"`
	Type    string `json:"type"`
	Written bool   `json:"written"`
	Out     bool   `json:"out"`
	Initial string `json:"initial"` // the initialiser of a variable of main
}

type clause struct {
	Key string `json:"key"`
	At  span   `json:"at"`
}

type procedure struct {
	Name    string   `json:"name"`
	Params  []param  `json:"params"`
	Clauses []clause `json:"clauses"`
}

type analysis struct {
	Problems []problem   `json:"problems"`
	Sound    bool        `json:"sound"`
	Classic  bool        `json:"classic"`
	Reads    bool        `json:"reads"` // in one direction or the other
	Procs    []procedure `json:"procs"`
	Names    []string    `json:"names"` // of the procedures, if the text parses, since another may run where this one cannot
}

// check accepts what "janus2go run" accepts for the chosen procedure, with the same warnings.
func (s *Studio) check(text string, mode check.IntMode, chosen string) analysis {
	file := source.File{Name: fileName, Bytes: []byte(text)}
	a := analysis{Problems: []problem{}, Classic: classic.Is(text), Procs: []procedure{}, Names: []string{}}
	tree, syntaxErrors := load.Syntax(file)
	if len(syntaxErrors) == 0 {
		for _, proc := range tree.Procs {
			a.Names = append(a.Names, proc.Name.Name)
		}
	}
	program, list := load.Program([]source.File{file}, check.Options{Int: mode})
	if list.Err() != nil && len(a.Names) > 0 {
		program, list = load.Program([]source.File{file}, check.Options{Int: mode, Root: rootAmong(a.Names, chosen)})
	}
	for _, d := range list {
		d = d.OutsideLibrary()
		a.Problems = append(a.Problems, problem{spanOf(d.Range()), pageWording.Replace(d.Message), d.Warning})
	}
	*s, a.Sound = Studio{}, list.Err() == nil
	if !a.Sound {
		return a
	}
	*s = Studio{file: file, mode: mode, tree: tree, program: program}
	for _, syntax := range tree.Procs {
		proc := program.Proc(syntax.Name.Name)
		if proc == nil { // its parameters are known once it is chosen
			a.Procs = append(a.Procs, describe(program, &check.Proc{Name: syntax.Name.Name, Syntax: syntax}))
			continue
		}
		a.Procs = append(a.Procs, describe(program, proc))
		ast.WalkStmts(proc.Syntax.Body, func(stmt ast.Stmt) {
			_, transfers := stmt.(*ast.Transfer)
			a.Reads = a.Reads || transfers
		})
	}
	return a
}

// rootAmong gives the procedure that the page runs: the chosen one, or else main, or else the first.
func rootAmong(names []string, chosen string) string {
	for _, name := range []string{chosen, check.MainName} {
		if slices.Contains(names, name) {
			return name
		}
	}
	return names[0]
}

func describe(program *check.Program, proc *check.Proc) procedure {
	p := procedure{Name: proc.Name, Params: []param{}, Clauses: []clause{}}
	for _, v := range proc.Params {
		if v.Type.Kind == types.Trail { // it takes no value
			continue
		}
		if !v.Decl.Implicit {
			p.Params = append(p.Params, param{v.Name, v.Type.String(), v.Written, v.IsOut(), initialiser(program, v)})
			continue
		}
		for _, field := range v.Type.Record().Fields {
			p.Params = append(p.Params, param{Name: field.Name, Type: field.Type.String(), Written: v.Written})
		}
	}
	ast.WalkStmts(proc.Syntax.Body, func(stmt ast.Stmt) {
		p.Clauses = append(p.Clauses, clause{clauseKey(stmt.Head().Pos), spanOf(stmt.Head().Range())})
		if last := format.LastClause(stmt); last != stmt.Head() {
			p.Clauses = append(p.Clauses, clause{clauseKey(last.Pos), spanOf(last.Range())})
		}
	})
	return p
}

func formatted(text string) (string, error) {
	tree, list := load.Syntax(source.File{Name: fileName, Bytes: []byte(text)})
	if len(list) > 0 {
		return "", fmt.Errorf("line %d has a syntax error, so nothing was formatted", list[0].Pos.Line)
	}
	return string(format.File(tree)), nil
}

func (s *Studio) proc(name string) (*check.Proc, error) {
	if s.program == nil || s.program.Proc(name) == nil {
		return nil, fmt.Errorf("there is no procedure %s", name)
	}
	return s.program.Proc(name), nil
}
