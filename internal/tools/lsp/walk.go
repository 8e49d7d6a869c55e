package lsp

import (
	"io/fs"
	"os"
	"path/filepath"
)

// mostEntries bounds a walk, since an editor's root may be someone's home.
const mostEntries = 100_000

// walk visits the files under roots, but for those in hidden folders and node_modules. It
// follows symbolic links last, so that a folder with several paths goes by its plain one.
func walk(roots []string, visit func(path string)) {
	seen, entries := map[string]bool{}, 0
	links := append([]string(nil), roots...)
	var enter func(dir, resolved string)
	enter = func(dir, resolved string) {
		if seen[resolved] || entries > mostEntries {
			return
		}
		seen[resolved] = true
		list, _ := os.ReadDir(dir) // what cannot be read is no part of a program
		entries += len(list)
		for _, entry := range list {
			name := entry.Name()
			switch path := filepath.Join(dir, name); {
			case name[0] == '.' || name == "node_modules":
			case entry.IsDir():
				enter(path, filepath.Join(resolved, name))
			case entry.Type()&fs.ModeSymlink != 0 && isDir(path):
				links = append(links, path)
			default:
				visit(path)
			}
		}
	}
	for i := 0; i < len(links); i++ { // which grows
		if resolved, err := filepath.EvalSymlinks(links[i]); err == nil {
			enter(links[i], resolved)
		}
	}
}

func isDir(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
