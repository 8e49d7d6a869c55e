// Package bundle makes a whole Go module of one Janus file, in memory. The module
// needs only the standard library.
//
// It has up to two parts: the command that "janus2go build" would compile, and the package
// that "janus2go gen --standalone" would write. They cannot be one, since gen leaves out main.
package bundle

import (
	"errors"
	"fmt"
	"path"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/emit/standalone"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// besideCommand is the package's directory and name where the command has the root.
const besideCommand = "procedures"

// Module is a directory of files.
type Module struct {
	Name    string
	Files   []gocode.File // by slash-separated path
	Lacking string        // which part is left out and why, if one is
}

// part is one Go package of the module.
type part struct {
	dir, name    string
	files        []gocode.File
	placeholders bool
}

type maker struct {
	file source.File
	mode check.IntMode // empty unless the user chose
}

// Make returns the module for a file, which gives it its name. It fails if neither part can be made.
func Make(file source.File, mode check.IntMode) (*Module, error) {
	m, module := maker{file, mode}, &Module{Name: gocode.Stem(file.Name)}
	tree, list := load.Syntax(file)
	if err := list.Err(); err != nil {
		return nil, FirstError(err)
	}
	var hasMain, exports bool
	for _, proc := range tree.Procs {
		isMain := proc.Name.Name == check.MainName
		hasMain, exports = hasMain || isMain, exports || !isMain && !proc.Private
	}
	if !hasMain && !exports {
		return nil, errors.New("the program has neither a main nor a procedure that Go can call")
	}

	var command, library *part
	var commandErr, libraryErr error
	if hasMain {
		command, commandErr = m.command()
	}
	if exports && command != nil {
		library, libraryErr = m.library(besideCommand, besideCommand)
	} else if exports {
		library, libraryErr = m.library(".", module.Name)
	}
	switch {
	case command == nil && commandErr != nil && library == nil:
		return nil, commandErr
	case command == nil && library == nil:
		return nil, libraryErr
	case commandErr != nil:
		module.Lacking = fmt.Sprintf("There is no command for main: %v.", commandErr)
	case libraryErr != nil:
		module.Lacking = fmt.Sprintf("There is only the command for main, and no package to import: %v.", libraryErr)
	}

	for _, p := range []*part{command, library} {
		if p == nil {
			continue
		}
		for _, f := range p.files {
			module.Files = append(module.Files, gocode.File{Name: path.Join(p.dir, f.Name), Content: f.Content})
		}
	}
	module.Files = append(module.Files,
		gocode.File{Name: file.Name, Content: file.Bytes},
		gocode.File{Name: "go.mod", Content: fmt.Appendf(nil, "module %s\n\ngo %s\n", module.Name, standalone.GoVersion)},
		gocode.File{Name: "README.md", Content: m.readme(module, command, library)})
	return module, nil
}

func (m maker) command() (*part, error) {
	return m.generate(".", check.MainName, gocode.Options{Package: "main", Executable: true})
}

func (m maker) library(dir, name string) (*part, error) {
	from := "./" + m.file.Name
	if dir != "." {
		from = "../" + m.file.Name
	}
	origins := map[string]gocode.Origin{m.file.Name: {Source: from, Stem: gocode.Stem(from)}}
	p, err := m.generate(dir, "", gocode.Options{Package: name, Origins: origins})
	if err != nil {
		return nil, err
	}
	doc, err := m.docFile(name, path.Clean(from))
	p.files = append(p.files, doc)
	return p, err
}

// generate compiles what root reaches, or without one the whole program.
func (m maker) generate(dir, root string, options gocode.Options) (*part, error) {
	program, err := Load(m.file, m.mode, root)
	if err != nil {
		return nil, err
	}
	if len(program.Externals) > 0 {
		external := program.Externals[0]
		return nil, FirstError(diag.List{diag.At(external.File, external.Ident.Range(), "external func %s: %v", external.Name, errNeedsGo)})
	}
	options.Standalone = true
	placeholders := bindPlaceholders(program, &options)
	generated, err := emit.Generate(program, options)
	if err != nil {
		return nil, FirstError(err)
	}
	p := &part{dir: dir, name: options.Package, files: generated.Files, placeholders: len(placeholders) > 0}
	if !p.placeholders {
		return p, nil
	}
	types, err := placeholderFile(options.Package, placeholders)
	p.files = append(p.files, types)
	return p, err
}

var errNeedsGo = errors.New("it stands for Go that you write, so compile the program beside that, with janus2go gen")

// Load checks a file for compiling where there is no hand-written Go. For root, see check.Options.
// The error is one line.
func Load(file source.File, mode check.IntMode, root string) (*check.Program, error) {
	refuse := func(string, []check.ExternalArg) ([]check.ExternalParam, error) { return nil, errNeedsGo }
	program, list := load.Program([]source.File{file}, check.Options{Int: mode, Root: root, Externals: refuse})
	return program, FirstError(list.Err())
}

// FirstError shortens a list of diagnostics to its first error.
func FirstError(err error) error {
	list, _ := errors.AsType[diag.List](err)
	for _, d := range list {
		if d = d.OutsideLibrary(); !d.Warning {
			return fmt.Errorf("line %d: %s", d.Pos.Line, d.Message)
		}
	}
	return err
}
