package emit

import (
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/runtime"
)

// site is a check or a call that can fail. Its position and its wording are declared once,
// in the checks file, and the functions refer to it by name.
type site struct {
	runtime.Check
	isCall   bool
	external string      // the callee's name, if it is hand-written
	in       *check.Proc // the procedure that it is written in, which may be an inlined one
}

// sites names the sites of one procedure, and the points where its undo code resumes.
//
// A name is the procedure's, a word for the kind and, from the second of that kind on, a number:
// payIndex, payIndex2, payAtUpdate. It holds no position and depends on no other procedure's
// body, so an edit renames nothing outside the procedure that it is made in, and those that inline it.
// The sites of an inlined procedure have its name too: pay_debitIndex.
type sites struct {
	pkg    *packageNames
	proc   *check.Proc
	names  map[site]string
	procs  map[*check.Proc]string // the variables for the procedures that the sites are in
	listed []site                 // in the order of their first use
	counts map[string]int         // of the names tried, by their word
	used   map[string]bool        // the names given out, and those of the procedure's variables
	all    []string               // every name that is declared
}

func newSites(pkg *packageNames, proc *check.Proc) *sites {
	s := &sites{pkg: pkg, proc: proc, names: map[site]string{}, procs: map[*check.Proc]string{}, counts: map[string]int{}, used: map[string]bool{}}
	for _, v := range proc.Vars {
		s.used[v.Name] = true
	}
	return s
}

// siteName returns the variable for a site. Both directions share it.
func (e *emitter) siteName(of site, word string) string {
	s := e.sites
	name, known := s.names[of]
	if !known {
		if of.in != s.proc && s.procs[of.in] == "" {
			s.procs[of.in] = e.freshGlobal(s.infix(of.in))
		}
		name = e.freshGlobal(s.infix(of.in) + capitalised(word))
		s.names[of], s.listed = name, append(s.listed, of)
	}
	return name
}

// infix is what follows the procedure's name in the names for what is written in another one.
func (s *sites) infix(in *check.Proc) string {
	if in == s.proc {
		return ""
	}
	return "_" + s.pkg.prefixes[in]
}

// freshGlobal returns the procedure's next free name for a word. No variable of the function hides it.
func (e *emitter) freshGlobal(word string) string {
	s := e.sites
	for {
		s.counts[word]++
		name := s.pkg.prefixes[s.proc] + word
		if s.counts[word] > 1 {
			name += strconv.Itoa(s.counts[word])
		}
		if !s.used[name] && !e.local.used[name] && !s.pkg.isTakenFrom(s.proc, name) {
			s.all, s.used[name], e.local.used[name] = append(s.all, name), true, true
			return name
		}
	}
}

func capitalised(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// declarations returns the variables for the procedure and its sites.
func (s *sites) declarations(w *writer) []jen.Code {
	if len(s.listed) == 0 {
		return nil
	}
	in := s.pkg.funcs[direction{s.proc, false}].site
	s.all = append(s.all, in)
	s.procs[s.proc] = in
	proc := func(p *check.Proc) *jen.Statement {
		return variable(s.procs[p], unary("&", w.runtime("Proc")), field("File", quoted(w.displayName(p.File))), field("Name", quoted(p.Name)))
	}
	code := []jen.Code{documented(proc(s.proc), "Where "+s.proc.Name+" can fail, and what it says then.")}
	declared := map[*check.Proc]bool{s.proc: true}
	for _, site := range s.listed {
		if !declared[site.in] {
			code, declared[site.in] = append(code, documented(proc(site.in))), true
		}
		code = append(code, documented(site.declaration(w, s.names[site], s.procs[site.in])))
	}
	return code
}

// declaration returns the variable for a site in the procedure whose variable is in. Nearly all
// sites fit a call, which takes gofmt half as long as a literal that names its fields:
//
//	var payAssert = inPay.Check(4, 12, runtime.KindAssertion, "assertion n > 0 is false", "n")
func (s site) declaration(w *writer, name, in string) *jen.Statement {
	line, col := numeral(int64(s.Line)), numeral(int64(s.Col))
	literal := func(typ string, rest ...tree) *jen.Statement {
		fields := append([]tree{field("In", id(in)), field("Line", line), field("Col", col)}, rest...)
		for _, text := range [][2]string{{"External", s.external}, {"Text", s.Text}, {"Otherwise", s.Otherwise}, {"Shows", s.Shows}, {"User", s.User}} {
			if text[1] != "" {
				fields = append(fields, field(text[0], quoted(text[1])))
			}
		}
		return variable(name, w.runtime(typ), fields...)
	}
	if s.isCall {
		return literal("CallSite")
	}
	kind := w.runtime("Kind" + capitalised(string(s.Kind)))
	if s.Otherwise != "" || s.User != "" {
		return literal("Check", field("Kind", kind))
	}
	call := id(in).dot("Check").call(line, col, kind, quoted(s.Text), quoted(s.Shows))
	return jen.Var().Id(name).Op("=").Add(wrapAt(0, len("var  = ")+columns(name), call, 0))
}
