package lsp

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/parser/ast"
)

// The libraries lie inside the tool, but an editor opens only files. So it is shown
// read-only copies, in a folder of the user's cache that is named after their content.

var libraryDigest = sync.OnceValue(func() string {
	hash := sha256.New()
	for _, f := range source.LibraryFiles() {
		fmt.Fprintf(hash, "%s %d\n%s", f.Name, len(f.Bytes), f.Bytes)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
})

func copiesFolder() (string, error) {
	cache, err := os.UserCacheDir()
	return filepath.Join(cache, "janus2go", "library-"+libraryDigest()), err
}

// copyOf returns where the copy of a library's file belongs.
func copyOf(f source.File) string {
	folder, _ := copiesFolder() // writeCopies reports it
	return filepath.Join(folder, filepath.FromSlash(source.LibraryPath(f.Name)))
}

// isLibrary reports whether f is one of the libraries' files, or a copy of one.
func (f *file) isLibrary() bool {
	folder, err := copiesFolder()
	return f.names.Library || err == nil && strings.HasPrefix(f.Name, folder+string(filepath.Separator))
}

// writeCopies makes sure that the editor can open f.
func (f *file) writeCopies() error {
	if !f.names.Library {
		return nil
	}
	_, err := copiesFolder()
	for _, one := range source.LibraryFiles() { // all, since they include each other
		if err == nil {
			err = writeReadOnly(copyOf(one), one.Bytes)
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write a copy of %s to show: %w", f.Name, err)
	}
	return nil
}

// writeReadOnly puts a whole file in place at once, since another editor's server may be reading it.
func writeReadOnly(path string, content []byte) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, content) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	draft := fmt.Sprintf("%s.%d", path, os.Getpid())
	defer os.Remove(draft)
	if err := os.WriteFile(draft, content, 0o444); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

// includeAt returns the path of the #include that pos is in.
func includeAt(f *names.File, pos ast.Pos) (path syntax.Token, ok bool) {
	i := slices.IndexFunc(f.Includes, func(path syntax.Token) bool { return contains(path.At, pos) })
	if i < 0 {
		return path, false
	}
	return f.Includes[i], true
}

const moduleCompletion = 9

// libraryItems are the completions after "#include <".
func libraryItems() (items []completionItem) {
	for _, name := range source.Libraries() {
		items = append(items, completionItem{Label: name, Kind: moduleCompletion})
	}
	return items
}

// describeLibrary gives the comment that a library opens with, and the procedures that it offers.
func (s *server) describeLibrary(c *card, library *file) {
	var opening []string
	for _, t := range library.names.Tokens {
		if t.Kind != syntax.Comment || t.At.Start.Line != len(opening)+1 {
			break
		}
		opening = append(opening, strings.TrimSpace(strings.TrimPrefix(t.Text, "//")))
	}
	c.say(strings.Join(opening, "\n"))
	var offered []string
	for _, f := range s.link(library).all {
		for _, symbol := range f.names.Symbols {
			if symbol.Kind == syntax.ProcedureDecl && !symbol.Private {
				offered = append(offered, symbol.Name)
			}
		}
	}
	c.say("Procedures: " + strings.Join(offered, ", ") + ".")
}

// usesFromLibrary reports whether p's own files name a library's declaration of this name. One of
// their own would silently take its place.
func (p program) usesFromLibrary(name string) bool {
	return slices.ContainsFunc(p.all, func(f *file) bool {
		return !f.names.Library && slices.ContainsFunc(f.names.Uses, func(u *names.Use) bool {
			return u.Text == name && p.Resolve(u) != nil && p.Resolve(u).File.Library && u.Role != syntax.AsField
		})
	})
}
