package gen

import (
	"os"
	"path/filepath"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/gopkg/target"
)

// LoadBeside loads a program as gen would for the directory of the Janus at path, in place
// of request.Dir. It also returns the Go structs that it found there.
func LoadBeside(path string, request Request) (*check.Program, map[string]gocode.Struct, error) {
	if request.Dir = path; !isDir(path) {
		request.Dir = filepath.Dir(path)
	}
	beside, err := target.Open(request.Dir, "")
	if err != nil {
		// Only an external call cannot do without the package.
		program, err := request.Load(check.Options{Int: request.Int, Externals: func(string, []check.ExternalArg) ([]check.ExternalParam, error) { return nil, err }})
		return program, nil, err
	}
	program, link, err := request.load(beside, beside.IsStandalone())
	return program, link.Structs, err
}

func isDir(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
