// Package studio is the playground's compiler: it answers the page's requests,
// as JSON, and knows nothing of browsers. playground/src/protocol.ts has the same types.
package studio

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/classic"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/tools/mirror"
	"github.com/janus2go/janus2go/parser/ast"
)

const fileName = "playground.ja"

// Studio holds the last program that was sound, and a run of it.
type Studio struct {
	program   *check.Program
	generated *gocode.Package // on first need
	run       *run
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
	Outputs   []string
}

// Answer returns {"result": …} or {"error": "…"}.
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
		return encode(s.check(r.Text, r.Int), nil)
	case "format":
		return encode(formatted(r.Text))
	case "mirror":
		return encode(s.mirror(r.Proc))
	case "start":
		return encode(s.start(r))
	case "move":
		return encode(s.move(r.Steps))
	case "measure":
		return encode(s.measure(r.Outputs))
	}
	return encode(0, fmt.Errorf("there is no request %q", r.Kind))
}

func encode[T any](result T, err error) string {
	answer := struct {
		Result *T     `json:"result,omitempty"`
		Error  string `json:"error,omitempty"`
	}{Result: &result}
	if err != nil {
		answer.Result, answer.Error = nil, err.Error()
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
}

func (s *Studio) check(text string, mode check.IntMode) analysis {
	file := source.File{Name: fileName, Bytes: []byte(text)}
	program, list := load.Program([]source.File{file}, check.Options{Int: mode, Externals: refuseExternal})
	a := analysis{Problems: []problem{}, Sound: list.Err() == nil, Classic: classic.Is(text), Procs: []procedure{}}
	for _, d := range list {
		d = d.OutsideLibrary()
		a.Problems = append(a.Problems, problem{spanOf(d.Range()), d.Message, d.Warning})
	}
	if *s = (Studio{}); a.Sound {
		s.program = program
		for _, proc := range program.Procs {
			if proc.InLibrary() {
				continue
			}
			a.Procs = append(a.Procs, describe(proc))
			ast.WalkStmts(proc.Syntax.Body, func(stmt ast.Stmt) {
				_, transfers := stmt.(*ast.Transfer)
				a.Reads = a.Reads || transfers
			})
		}
	}
	return a
}

func refuseExternal(string, []check.ExternalArg) ([]check.ExternalParam, error) {
	return nil, errors.New("the playground has no Go package to find it in")
}

func describe(proc *check.Proc) procedure {
	p := procedure{Name: proc.Name, Params: []param{}, Clauses: []clause{}}
	for _, v := range proc.Params {
		if v.Type.Kind == types.Trail { // it takes no value
			continue
		}
		if !v.Decl.Implicit {
			p.Params = append(p.Params, param{v.Name, v.Type.String(), v.Written, v.IsOut(), initialiser(v)})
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

type line struct {
	Text string `json:"text"`
	Key  string `json:"key"`
}

type pair struct {
	Forward []line `json:"forward"`
	Inverse []line `json:"inverse"`
}

type mirrored struct {
	Janus pair `json:"janus"`
	Go    pair `json:"go"` // empty for main, which has no Go function
}

func (s *Studio) mirror(name string) (m mirrored, err error) {
	proc, err := s.proc(name)
	if err == nil && s.generated == nil {
		s.generated, err = emit.Generate(s.program, gocode.Options{Package: "p", Annotate: true})
	}
	if err != nil {
		return m, err
	}
	return mirrored{pairOf(proc, mirror.Janus(proc.Syntax)), pairOf(proc, mirror.Go(s.generated, name))}, nil
}

func pairOf(proc *check.Proc, p mirror.Pair) pair {
	convert := func(lines []mirror.Line) []line {
		converted := make([]line, len(lines))
		for i, l := range lines {
			converted[i].Text = l.Text
			if !proc.InLibrary() { // a key points into the page's text
				converted[i].Key = clauseKey(l.Clause)
			}
		}
		return converted
	}
	forward, inverse := p.Lines()
	return pair{convert(forward), convert(inverse)}
}
