// Package lsp is the language server: the front end's answers, in the terms of the
// Language Server Protocol 3.17.
//
// It has its own few types and framing. Users take janus2go as a go tool, so its
// modules become theirs, and the protocol libraries bring many modules or are no longer kept.
package lsp

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
)

// Options configure a server. All may be left zero.
type Options struct {
	Int     check.IntMode
	Version string

	// Beside loads a program against the Go package in the folder of path, for its externals and structs.
	Beside func(path string, mode check.IntMode, load func(check.Options) (*check.Program, error)) (*check.Program, map[string]gocode.Struct, error)
}

type phase int

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	Options
	*workspace
	out      io.Writer
	lost     error // from out
	phase    phase
	markdown bool
	watches  bool // the client can report changes on disk
	nested   bool // the client takes symbols as a tree

	stale     bool            // something has changed since diagnostics were published
	published map[string]bool // the URIs that have some
}

// Serve answers one client. It returns nil if that shuts the server down in order.
func Serve(in io.Reader, out io.Writer, options Options) error {
	s := &server{Options: options, workspace: newWorkspace(), out: out}
	queue, done := make(chan incoming, 64), make(chan struct{})
	defer close(done)
	go func() {
		defer close(queue)
		for reader := bufio.NewReader(in); ; {
			m, err := receive(reader)
			if err != nil {
				return
			}
			select {
			case queue <- m:
			case <-done:
				return
			}
		}
	}()
	for m := range queue {
		// Of edits that wait behind each other, only the last is checked.
		if m.Method != didChange {
			s.publish()
		}
		if m.Method == "exit" && m.fault == nil {
			break
		}
		if s.handle(m); m.Method != didChange || len(queue) == 0 {
			s.publish()
		}
		if s.lost != nil {
			return s.lost
		}
	}
	if s.phase != shutDown {
		return errors.New("the editor left without a shutdown request")
	}
	return nil
}

const didChange = "textDocument/didChange"

type handler func(*server, json.RawMessage) (json.RawMessage, error)

func typed[Params, Result any](method func(*server, Params) (Result, error)) handler {
	return func(s *server, raw json.RawMessage) (json.RawMessage, error) {
		params, err := unmarshalParams[Params](raw)
		if err != nil {
			return nil, errorf(invalidParams, "the parameters do not fit the method: %v", err)
		}
		result, err := method(s, params)
		return marshal(result), err
	}
}

// onFile is typed for a method that asks about a file.
func onFile[Result any](method func(*server, *file, documentParams) (Result, error), atPosition bool) handler {
	return typed(func(s *server, params documentParams) (none Result, _ error) {
		if p := params.Position; atPosition && (p == nil || p.Line < 0 || p.Character < 0) {
			return none, errorf(invalidParams, "the position is missing or negative")
		}
		f, err := s.file(pathOf(params.TextDocument.URI))
		if err != nil {
			return none, errorf(invalidParams, "the document is not open, and cannot be read: %v", err)
		}
		return method(s, f, params)
	})
}

var requests = map[string]handler{
	"initialize": typed((*server).initialize),
	"shutdown": func(s *server, _ json.RawMessage) (json.RawMessage, error) {
		s.phase = shutDown
		return null, nil
	},
	"textDocument/formatting":          onFile((*server).formatting, false),
	"textDocument/documentSymbol":      onFile((*server).documentSymbols, false),
	"textDocument/semanticTokens/full": onFile((*server).semanticTokens, false),
	"textDocument/definition":          onFile((*server).definition, true),
	"textDocument/references":          onFile((*server).references, true),
	"textDocument/prepareRename":       onFile((*server).prepareRename, true),
	"textDocument/rename":              onFile((*server).rename, true),
	"textDocument/completion":          onFile((*server).completion, true),
	"textDocument/hover":               onFile((*server).hover, true),
}

func changing(change func(*workspace, documentParams) error) handler {
	return typed(func(s *server, params documentParams) (struct{}, error) {
		s.stale = true
		return struct{}{}, change(s.workspace, params)
	})
}

func (w *workspace) onDisk(documentParams) error {
	clear(w.directives.byModule)
	return nil
}

// watch asks to hear of the files that are not open.
func (s *server) watch(json.RawMessage) (json.RawMessage, error) {
	if s.watches {
		s.send(message{ID: marshal("watch"), Method: "client/registerCapability", Params: json.RawMessage(`{"registrations": [{"id": "janus",
			"method": "workspace/didChangeWatchedFiles", "registerOptions": {"watchers": [{"globPattern": "**/*.{ja,janus,j,go}"}]}}]}`)})
	}
	return nil, nil
}

var notifications = map[string]handler{
	"initialized":                     (*server).watch,
	"textDocument/didOpen":            changing((*workspace).open),
	didChange:                         changing((*workspace).change),
	"textDocument/didClose":           changing((*workspace).close),
	"textDocument/didSave":            changing((*workspace).onDisk),
	"workspace/didChangeWatchedFiles": changing((*workspace).onDisk),
}

func (s *server) handle(m incoming) {
	if m.fault == nil && (m.ID == nil || m.Method == "") {
		// A notification has no answer, and no response matters to this server.
		if notify := notifications[m.Method]; notify != nil && s.phase == running {
			_, err := s.run(notify, m.Params)
			s.log(err)
		}
		return
	}
	reply := message{ID: m.ID, Error: m.fault}
	switch request := requests[m.Method]; {
	case m.fault != nil:
		if m.ID == nil {
			reply.ID = null
		}
	case s.phase == starting && m.Method != "initialize":
		reply.Error = errorf(notInitialized, "initialize must come first")
	case s.phase == shutDown:
		reply.Error = errorf(invalidRequest, "the server is shut down")
	case s.phase == running && m.Method == "initialize":
		reply.Error = errorf(invalidRequest, "the server is already initialized")
	case request == nil:
		reply.Error = errorf(methodNotFound, "there is no method %s", m.Method)
	default:
		reply.Result, reply.Error = s.run(request, m.Params)
	}
	s.send(reply)
}

// run sees the disk as it is now, and survives a fault of the server's own.
func (s *server) run(h handler, params json.RawMessage) (result json.RawMessage, fault *rpcError) {
	defer func() {
		if r := recover(); r != nil {
			result, fault = nil, errorf(internalError, "internal error: %v; this is a bug in janus2go", r)
		}
	}()
	s.refresh()
	result, err := h(s, params)
	if err == nil {
		return result, nil
	} else if fault, ok := errors.AsType[*rpcError](err); ok {
		return nil, fault
	}
	return nil, errorf(requestFailed, "%v", err)
}

func (s *server) send(m message) {
	if s.lost == nil {
		s.lost = send(s.out, m)
	}
}

func (s *server) log(fault *rpcError) {
	if fault != nil {
		s.send(message{Method: "window/logMessage", Params: marshal(logged{severityError, fault.Message})})
	}
}

func (s *server) initialize(params initializeParams) (json.RawMessage, error) {
	mode, err := intOption(params.InitializationOptions)
	if err != nil {
		return nil, err
	}
	s.Int = cmp.Or(mode, s.Int)
	s.phase, s.watches = running, params.Capabilities.Workspace.DidChangeWatchedFiles.DynamicRegistration
	s.markdown = slices.Contains(params.Capabilities.TextDocument.Hover.ContentFormat, "markdown")
	s.nested = params.Capabilities.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport
	for _, folder := range params.WorkspaceFolders {
		s.roots = append(s.roots, pathOf(folder.URI))
	}
	if len(s.roots) == 0 && params.RootURI != "" {
		s.roots = []string{pathOf(params.RootURI)}
	}
	rename := "true"
	if params.Capabilities.TextDocument.Rename.PrepareSupport { // options are only for such a client
		rename = `{"prepareProvider": true}`
	}
	return fmt.Appendf(nil, `{"serverInfo": {"name": "janus2go", "version": %s}, "capabilities": {
		"positionEncoding": "utf-16", "textDocumentSync": {"openClose": true, "change": 2, "save": true},
		"documentFormattingProvider": true, "documentSymbolProvider": true, "hoverProvider": true,
		"definitionProvider": true, "referencesProvider": true, "renameProvider": %s,
		"completionProvider": {"triggerCharacters": ["."]},
		"semanticTokensProvider": {"full": true, "legend": {"tokenTypes": %s, "tokenModifiers": %s}}}}`,
		marshal(s.Version), rename, marshal(tokenTypes), marshal(tokenModifiers)), nil
}
