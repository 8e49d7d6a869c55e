// Package codegen is the compiler as a library: Janus files in, Go files out.
// It starts no process and writes nothing.
package codegen

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// IntMode says what Janus's int is.
type IntMode string

// The modes, as the --int flag spells them.
const (
	Int64  IntMode = "64"
	Int32  IntMode = "32"
	IntBig IntMode = "big"
)

// Options say what Go to generate.
type Options struct {
	Package    string  // the package's name; required
	Int        IntMode // if empty, Int64, or Int32 for the classic dialect
	Standalone bool    // put the runtime in the package, which then imports only the standard library
	NoOptimize bool    // translate statement by statement
	History    bool    // add DoName for each procedure, which records the call in a runtime.History
}

// Compile translates the files that paths name in fsys, as one program, and
// returns the Go files by name. A directory stands for the Janus files directly
// in it. If the program is at fault, the error is a [Diagnostics].
func Compile(fsys fs.FS, paths []string, options Options) (files map[string][]byte, err error) {
	defer func() {
		if r := recover(); r != nil {
			files, err = nil, fmt.Errorf("codegen: internal error: %v", r)
		}
	}()
	mode := options.Int
	switch {
	case !gocode.IsPackageName(options.Package):
		return nil, fmt.Errorf("codegen: Options.Package is %q, which cannot be the name of a Go package", options.Package)
	case !slices.Contains([]IntMode{"", Int64, Int32, IntBig}, mode):
		return nil, fmt.Errorf(`codegen: Options.Int is %q, but must be "64", "32" or "big"`, mode)
	case fsys == nil:
		return nil, errors.New("codegen: the file system is nil")
	case len(paths) == 0:
		return nil, errors.New("codegen: no paths to compile")
	}
	sources, err := source.ReadFS(fsys, paths)
	if err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	program, list := load.Program(sources, check.Options{Int: check.IntMode(mode), Externals: refuseExternal})
	if list.Err() != nil {
		return nil, errorsIn(list)
	}
	generated, err := emit.Generate(program, gocode.Options{
		Package: options.Package, Standalone: options.Standalone, NoOptimize: options.NoOptimize, History: options.History,
	})
	if refusals, ok := errors.AsType[diag.List](err); ok {
		return nil, errorsIn(refusals)
	} else if err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	files = map[string][]byte{}
	for _, file := range generated.Files {
		files[file.Name] = file.Content
	}
	return files, nil
}

func refuseExternal(string, []check.ExternalArg) ([]check.ExternalParam, error) {
	return nil, errors.New("codegen.Compile has no Go package to find it in; use janus2go gen")
}
