package lsp

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/check"
)

// publish sends the diagnostics of the open files and of their programs' other files.
func (s *server) publish() {
	if !s.stale {
		return
	}
	s.stale = false
	_, fault := s.run(func(s *server, _ json.RawMessage) (json.RawMessage, error) {
		found := s.diagnose()
		for uri := range s.published {
			if found[uri] == nil {
				found[uri] = []diagnostic{}
			}
		}
		s.published = map[string]bool{}
		for _, uri := range slices.Sorted(maps.Keys(found)) {
			params := published{URI: uri, Diagnostics: found[uri]}
			if d := s.documents[pathOf(uri)]; d != nil {
				params.Version = &d.version
			}
			if len(found[uri]) > 0 {
				s.published[uri] = true
			}
			s.send(message{Method: "textDocument/publishDiagnostics", Params: marshal(params)})
		}
		return nil, nil
	}, nil)
	s.log(fault)
}

// diagnose has an entry for every open file, by URI.
func (s *server) diagnose() map[string][]diagnostic {
	type finding struct {
		location
		message string
	}
	found, checked, said := map[string][]diagnostic{}, map[string]bool{}, map[finding]bool{}
	for _, f := range s.opened() {
		found[f.uri] = []diagnostic{}
	}
	for _, f := range s.opened() {
		p := s.programOf(f)
		if checked[p.key()] {
			continue
		}
		checked[p.key()] = true
		_, list := s.load(p, s.read, check.Options{})
		for _, d := range list {
			d = d.OutsideLibrary()
			at, ok := s.locate(d)
			if !ok || said[finding{at, d.Message}] { // by another program with this file
				continue
			}
			said[finding{at, d.Message}] = true
			found[at.URI] = append(found[at.URI], s.diagnostic(d, at))
		}
	}
	return found
}

func (s *server) locate(d diag.Diagnostic) (location, bool) {
	f, err := s.file(d.File)
	if err != nil || f.writeCopies() != nil {
		return location{}, false
	}
	return f.location(d.Range()), true
}

func (s *server) diagnostic(d diag.Diagnostic, at location) diagnostic {
	out := diagnostic{Range: at.Range, Severity: severityError, Source: "janus2go", Message: d.Message}
	if d.Warning {
		out.Severity = severityWarning
	}
	if d.Note != nil {
		if at, ok := s.locate(*d.Note); ok {
			out.Related = []related{{at, d.Note.Message}}
		}
	}
	return out
}
