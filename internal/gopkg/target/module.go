package target

import (
	"fmt"
	"go/version"
	"os"
	"path/filepath"

	"golang.org/x/mod/modfile"
)

// RequireGo fails if the package is in a module for a Go older than oldest.
func (p *Package) RequireGo(oldest string) error {
	for dir := p.dir; ; dir = filepath.Dir(dir) {
		path := filepath.Join(dir, "go.mod")
		content, err := os.ReadFile(path)
		if err != nil && dir == filepath.Dir(dir) {
			return nil
		} else if err != nil {
			continue
		}
		module, err := modfile.ParseLax(path, content, nil)
		if err != nil {
			return err
		}
		stated := "1.16" // what Go assumes without a go line
		if module.Go != nil {
			stated = module.Go.Version
		}
		if version.Compare("go"+stated, "go"+oldest) < 0 {
			return fmt.Errorf("%s is for go %s, but the generated code needs %s or later; run go mod edit -go=%[3]s", path, stated, oldest)
		}
		return nil
	}
}
