package studio

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/tools/bundle"
	"github.com/janus2go/janus2go/internal/tools/mirror"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file gives the page code: a procedure's two directions, and the whole module.

type line struct {
	Text string `json:"text"`
	Key  string `json:"key"`
	// Merged says, of Janus, that it has Go of its own only without the optimiser.
	Merged bool `json:"merged,omitempty"`
}

type pair struct {
	Forward []line `json:"forward"`
	Inverse []line `json:"inverse"`
}

type mirrored struct {
	Janus pair   `json:"janus"`
	Go    pair   `json:"go"`
	NoGo  string `json:"noGo"`  // why a direction has no Go, if one has none
	About string `json:"about"` // how the Go stands to the module's files
}

// compiled is the Go for all that one procedure reaches.
type compiled struct{ optimised, plain *gocode.Package }

// mirror gives the Janus even where there is no Go, since the interpreter runs more than compiles.
func (s *Studio) mirror(name string) (mirrored, error) {
	proc, err := s.shown(name)
	if err != nil {
		return mirrored{}, err
	}
	m := mirrored{Janus: pairOf(proc, mirror.Janus(proc.Syntax)), Go: pair{[]line{}, []line{}}}
	code, err := s.compile(name)
	if err != nil {
		m.NoGo = fmt.Sprintf("There is no Go for %s: %v.", name, err)
		return m, nil
	}
	m.Go = pairOf(proc, mirror.Go(code.optimised, name))
	plain := pairOf(proc, mirror.Go(code.plain, name))
	markMerged(m.Janus.Forward, plain.Forward, m.Go.Forward)
	markMerged(m.Janus.Inverse, plain.Inverse, m.Go.Inverse)
	m.About = "“All Go files” has what this refers to, such as its checks and undo code."
	switch {
	case proc.IsMain():
		m.NoGo = "In Go, main only runs forwards."
	case proc.InLibrary() || proc.Syntax.Private:
		m.About = "It is not exported, so “All Go files” has it only if a call of it is left after inlining."
	}
	return m, nil
}

// shown is proc, but also finds one that the chosen procedure does not reach.
func (s *Studio) shown(name string) (*check.Proc, error) {
	proc, err := s.proc(name)
	if err == nil || s.tree == nil {
		return proc, err
	}
	i := slices.IndexFunc(s.tree.Procs, func(syntax *ast.Proc) bool { return syntax.Name.Name == name })
	if i < 0 {
		return nil, err
	}
	return &check.Proc{Name: name, File: fileName, Syntax: s.tree.Procs[i]}, nil
}

// compile leaves out what the procedure does not reach, which may have errors.
func (s *Studio) compile(name string) (code compiled, err error) {
	for _, code := range s.compiled {
		if slices.ContainsFunc(code.optimised.Functions, func(f gocode.Function) bool { return f.Proc == name }) {
			return code, nil
		}
	}
	program, err := bundle.Load(s.file, s.mode, name)
	if err != nil {
		return code, err
	}
	options := gocode.Options{Package: "p", Annotate: true, Executable: name == check.MainName}
	if code.optimised, err = emit.Generate(program, options); err != nil {
		return code, bundle.FirstError(err)
	}
	options.NoOptimize = true
	if code.plain, err = emit.Generate(program, options); err != nil {
		return code, bundle.FirstError(err)
	}
	s.compiled = append(s.compiled, code)
	return code, nil
}

func markMerged(janus, plain, optimised []line) {
	lost := map[string]bool{}
	for _, l := range plain {
		lost[l.Key] = l.Key != ""
	}
	for _, l := range optimised {
		delete(lost, l.Key)
	}
	for i, l := range janus {
		janus[i].Merged = lost[l.Key]
	}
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

type moduleFile struct {
	Path string `json:"path"`
	Text string `json:"text"`
}

type module struct {
	Name    string       `json:"name"`
	Files   []moduleFile `json:"files"`
	Lacking string       `json:"lacking"`
}

func moduleOf(text string, mode check.IntMode) (module, error) {
	made, err := bundle.Make(source.File{Name: fileName, Bytes: []byte(text)}, mode)
	if err != nil {
		return module{}, err
	}
	m := module{Name: made.Name, Lacking: made.Lacking}
	for _, file := range made.Files {
		m.Files = append(m.Files, moduleFile{file.Name, string(file.Content)})
	}
	return m, nil
}
