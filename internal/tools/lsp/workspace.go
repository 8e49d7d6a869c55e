package lsp

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/parser/ast"
)

// document is an editor's buffer.
type document struct {
	uri     string // as the editor spells it
	version int
	content string
}

// file is a buffer, or else what is on disk.
type file struct {
	source.File
	text
	uri   string
	names *names.File

	// foreign marks a closed file that is not UTF-8. Only the editor knows how it would read that.
	foreign bool
}

func (f *file) location(r ast.Range) location { return location{f.uri, f.span(r)} }

// hasSureColumn reports whether the editor will count the characters before pos as we do.
func (f *file) hasSureColumn(pos ast.Pos) bool {
	at := f.position(pos)
	return !f.foreign || isPlainASCII(f.content[f.starts[at.Line]:f.offset(at)])
}

// escape starts the Japanese in ISO-2022-JP, whose bytes all look like ASCII.
const escape = '\x1b'

func isPlainASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf || r == escape })
}

func (f *file) mustBeOpened() error {
	return fmt.Errorf("%s is not UTF-8, so an edit could land in the wrong place; open it in the editor, or save it as UTF-8, and try again", f.Name)
}

type workspace struct {
	roots      []string
	documents  map[string]*document // by path
	syntax     load.Cache
	last       map[source.Identity]*file // as each was last read
	directives directives

	// These hold for one message.
	read      func(path string) (source.File, error)
	files     map[string]*file
	folders   map[string][]*file
	generated map[string]map[*file]program // by folder
}

func newWorkspace() *workspace {
	return &workspace{
		documents: map[string]*document{}, syntax: load.Cache{}, last: map[source.Identity]*file{},
		directives: directives{map[string][]directive{}, map[string]goFile{}},
	}
}

func (w *workspace) open(params documentParams) error {
	d := params.TextDocument
	if d.URI == "" {
		return errorf(invalidParams, "the document has no uri")
	}
	w.documents[pathOf(d.URI)] = &document{d.URI, d.Version, d.Text}
	return w.onDisk(params)
}

func (w *workspace) change(params documentParams) error {
	d := w.documents[pathOf(params.TextDocument.URI)]
	if d == nil {
		return fmt.Errorf("%s has changed, but is not open", params.TextDocument.URI)
	}
	d.version = params.TextDocument.Version
	for _, change := range params.ContentChanges {
		if change.Range == nil {
			d.content = change.Text
		} else {
			d.content = edited(d.content, textEdit{*change.Range, change.Text})
		}
	}
	return nil
}

// edited applies edits that are in order and do not overlap.
func edited(content string, edits ...textEdit) string {
	var out strings.Builder
	t, done := newText(content), 0
	for _, e := range edits {
		start := max(done, t.offset(e.Range.Start))
		out.WriteString(content[done:start] + e.NewText)
		done = max(start, t.offset(e.Range.End))
	}
	return out.String() + content[done:]
}

func (w *workspace) close(params documentParams) error {
	delete(w.documents, pathOf(params.TextDocument.URI))
	return nil
}

func (w *workspace) buffers() map[string][]byte {
	buffers := map[string][]byte{}
	for path, d := range w.documents {
		buffers[path] = []byte(d.content)
	}
	return buffers
}

func (w *workspace) refresh() {
	w.read, w.files, w.folders = source.Edited(w.buffers()), map[string]*file{}, map[string][]*file{}
	w.generated = map[string]map[*file]program{}
	// An open file goes by the editor's path, whichever link leads to it.
	for _, path := range slices.Sorted(maps.Keys(w.documents)) {
		_, _ = w.file(path) // a buffer can always be read
	}
}

func (w *workspace) file(path string) (*file, error) {
	if f := w.files[path]; f != nil {
		return f, nil
	}
	open := w.read
	if source.InLibrary(path) {
		open = source.LibraryFile
	}
	read, err := open(path)
	if err != nil {
		return nil, err
	}
	f, d := w.last[read.Identity()], w.documents[path]
	if f == nil || w.files[f.Name] != f {
		fresh := &file{File: read, uri: uriOf(path)}
		if source.InLibrary(path) {
			fresh.uri = uriOf(copyOf(read))
		}
		content, _ := source.Decode(read.Bytes) // the parser reports it
		if d != nil {
			fresh.uri, content = d.uri, d.content
		} else {
			fresh.foreign = !utf8.ValidString(content) || strings.ContainsRune(content, escape)
		}
		fresh.text = newText(content)
		if f != nil && f.Name == path && bytes.Equal(f.Bytes, read.Bytes) {
			fresh.names = f.names
		} else {
			fresh.names = names.Scan(read)
		}
		f, w.last[read.Identity()] = fresh, fresh
	}
	w.files[path] = f
	return f, nil
}

// opened returns the editor's files.
func (w *workspace) opened() (files []*file) {
	for _, path := range slices.Sorted(maps.Keys(w.documents)) {
		files = append(files, w.files[path])
	}
	return files
}

func isSource(name string) bool { return source.IsJanus(name) && !strings.HasPrefix(name, ".") }

// folder returns the Janus files in a folder, saved or not.
func (w *workspace) folder(dir string) []*file {
	files, known := w.folders[dir]
	if known || !filepath.IsAbs(dir) {
		return files
	}
	paths := slices.Collect(maps.Keys(w.documents))
	entries, _ := os.ReadDir(dir) // what cannot be read is no part of a program
	for _, entry := range entries {
		paths = append(paths, filepath.Join(dir, entry.Name()))
	}
	for _, path := range slices.Sorted(slices.Values(paths)) {
		if filepath.Dir(path) != dir || !isSource(filepath.Base(path)) {
			continue
		}
		if f, err := w.file(path); err == nil && !slices.Contains(files, f) {
			files = append(files, f)
		}
	}
	w.folders[dir] = files
	return files
}

// everything returns the files under the roots and beside the open ones.
func (w *workspace) everything() []*file {
	files, dirs := w.opened(), map[string]bool{}
	for path := range w.documents {
		dirs[filepath.Dir(path)] = true
	}
	walk(w.roots, func(path string) {
		if isSource(filepath.Base(path)) {
			dirs[filepath.Dir(path)] = true
		}
	})
	for _, dir := range slices.Sorted(maps.Keys(dirs)) {
		files = append(files, w.folder(dir)...)
	}
	return files
}
