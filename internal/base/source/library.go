package source

import (
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/embedded"
	"github.com/janus2go/janus2go/parser/ast"
)

const (
	programsFolder = "programs/"
	libraryFolder  = programsFolder + "lib/"
	extension      = ".ja"
)

// library is the Janus that is embedded in the tool. Its files have the same names on every
// machine: programs/lib/heap.ja is <heap>, and programs/search/find.ja is <search/find>.
type library struct{ virtual }

func libraryStore() library { return library{virtual{embedded.Sources}} }

func (l library) open(file string) (io.ReadCloser, string, error) {
	content, _, err := l.virtual.open(file)
	return content, string(l.identify(file)), err
}

func (library) identify(file string) Identity {
	name := strings.TrimPrefix(strings.TrimPrefix(path.Clean(file), libraryFolder), programsFolder)
	return Identity("<" + strings.TrimSuffix(name, extension) + ">")
}

// Libraries returns the names that #include <name> takes, in order.
func Libraries() (names []string) {
	files, _ := fs.Glob(embedded.Sources, libraryFolder+"*"+extension) // the pattern is sound
	for _, file := range files {
		names = append(names, strings.TrimSuffix(path.Base(file), extension))
	}
	return names
}

// Library reads the file that #include <name> means.
func Library(name string) (File, error) {
	names := Libraries()
	if !slices.Contains(names, name) {
		return File{}, fmt.Errorf("<%s>: the libraries are <%s>", name, strings.Join(names, ">, <"))
	}
	return readOne(libraryStore(), libraryFolder+name+extension)
}

// LibraryIdentity returns the Identity of the file that Library would read, or "" if there is none.
func LibraryIdentity(name string) Identity {
	if !slices.Contains(Libraries(), name) {
		return ""
	}
	return Identity("<" + name + ">")
}

// Included reads the file that one of f's includes names.
func (f File) Included(include *ast.Include) (File, error) {
	if include.Library {
		return Library(include.Path.Value)
	}
	return f.Open(include.Path.Value)
}

// InLibrary reports whether a file's name, as messages give it, is that of a file of the library.
func InLibrary(name string) bool {
	_, ok := libraryPath(name)
	return ok
}

// LibraryFile reads a file of the library by the name that messages give it.
func LibraryFile(name string) (_ File, ok bool) {
	location, ok := libraryPath(name)
	if !ok {
		return File{}, false
	}
	file, err := readOne(libraryStore(), location)
	return file, err == nil
}

func libraryPath(name string) (_ string, exists bool) {
	inner, opens := strings.CutPrefix(name, "<")
	inner, closes := strings.CutSuffix(inner, ">")
	if !opens || !closes {
		return "", false
	}
	location := libraryFolder + inner + extension
	if strings.Contains(inner, "/") {
		location = programsFolder + inner + extension
	}
	_, err := fs.Stat(embedded.Sources, location)
	return location, err == nil
}
