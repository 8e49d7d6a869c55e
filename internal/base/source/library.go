package source

import (
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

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

// libraryPaths has the path of each of the libraries' files, by the name that messages give it.
var libraryPaths = sync.OnceValue(func() map[string]string {
	paths := map[string]string{}
	files, _ := fs.Glob(embedded.Sources, programsFolder+"*/*"+extension) // the pattern is sound
	for _, file := range files {
		paths[string(libraryStore().identify(file))] = file
	}
	return paths
})

// InLibrary reports whether a file's name, as messages give it, is that of one of the libraries' files.
func InLibrary(name string) bool { return strings.HasPrefix(name, "<") && LibraryPath(name) != "" }

// LibraryPath returns where such a file lies in this module, or "".
func LibraryPath(name string) string { return libraryPaths()[name] }

// LibraryFile reads such a file.
func LibraryFile(name string) (File, error) { return readOne(libraryStore(), LibraryPath(name)) }

// LibraryFiles reads them all, in the order of their names.
func LibraryFiles() (files []File) {
	for _, name := range slices.Sorted(maps.Keys(libraryPaths())) {
		file, _ := LibraryFile(name) // what is embedded can be read
		files = append(files, file)
	}
	return files
}

// BaseName returns a file's name without its folder. A library's file keeps its whole name.
func BaseName(name string) string {
	if InLibrary(name) {
		return name
	}
	return filepath.Base(name)
}
