package emit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/runtime"
)

// site is a check or a call that can fail: what is said of it once, out of the way.
type site struct {
	runtime.Check
	isCall   bool
	external string
}

// sites names the sites of one procedure, and the places where its undo code resumes.
// A name has the Janus file, a word and the line, as in binaryAssert19.
type sites struct {
	pkg    *packageNames
	proc   *check.Proc
	names  map[site]string
	listed []site
	given  map[string]int
	all    []string
}

func newSites(pkg *packageNames, proc *check.Proc) *sites {
	return &sites{pkg: pkg, proc: proc, names: map[site]string{}, given: map[string]int{}}
}

func (s *sites) name(of site, word string) string {
	if s.names[of] == "" {
		s.names[of], s.listed = s.fresh(capitalised(word), of.Line), append(s.listed, of)
	}
	return s.names[of]
}

// fresh tells further names for one word and line apart by b, c and so on.
func (s *sites) fresh(word string, line int) string {
	base := s.pkg.prefixes[s.proc] + word + strconv.Itoa(line)
	for {
		name, n := base, s.given[base]
		if s.given[base]++; 0 < n && n < 26 {
			name += string(rune('a' + n))
		} else if n > 0 {
			name += "_" + strconv.Itoa(n+1)
		}
		if !s.pkg.isTaken(name) && !s.pkg.variables[name] {
			s.all = append(s.all, name)
			return name
		}
	}
}

func capitalised(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// declarations returns the variables for the sites, in the order of the source.
func (s *sites) declarations(w *writer) []jen.Code {
	if len(s.listed) == 0 {
		return nil
	}
	in := s.pkg.funcs[direction{s.proc, false}].site
	s.all = append(s.all, in)
	field := func(name, value string) string {
		if value == "" {
			return ""
		}
		return ", " + name + ": " + strconv.Quote(value)
	}
	code := comment("Where " + s.proc.Name + " can fail, and what it says then.").
		Var().Id(in).Op("=").Id("&" + w.runtime("Proc").text + "{File: " + strconv.Quote(w.displayName(s.proc.File)) + field("Name", s.proc.Name) + "}")
	slices.SortStableFunc(s.listed, func(a, b site) int { return a.Line - b.Line })
	for _, site := range s.listed {
		value := "{In: " + in + ", Line: " + strconv.Itoa(site.Line) + ", Col: " + strconv.Itoa(site.Col)
		if site.isCall {
			value = w.runtime("CallSite").text + value + field("External", site.external)
		} else {
			value = w.runtime("Check").text + value + ", Kind: " + w.runtime("Kind"+capitalised(string(site.Kind))).text +
				",\n\tText: " + strconv.Quote(site.Text) + field("Otherwise", site.Otherwise) + field("Shows", site.Shows)
		}
		code.Line().Var().Id(s.names[site]).Op("=").Id(value + "}")
	}
	return []jen.Code{code}
}
