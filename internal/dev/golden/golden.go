// Package golden runs a stage's cases against their expected output.
//
// A txtar archive in the package's testdata holds each case as NAME.ja, followed
// by NAME.want. "go test -update" rewrites the expected output.
package golden

import (
	"flag"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
	"golang.org/x/tools/txtar"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

// Run gives each input of the archives that match pattern to stage, in a subtest.
func Run(t *testing.T, pattern string, stage func(t *testing.T, input string) string) {
	for path, archive := range archives(t, pattern) {
		wanted := map[string]string{}
		for _, file := range archive.Files {
			wanted[file.Name] = string(file.Data)
		}
		updated := &txtar.Archive{Comment: archive.Comment}
		for _, file := range inputs(archive) {
			name := strings.TrimSuffix(file.Name, ".ja")
			want := wanted[name+".want"]
			t.Run(name, func(t *testing.T) {
				if got := stage(t, string(file.Data)); *update {
					want = got
				} else if got != want {
					t.Errorf("%s differs; if that is right, run go test -update\n%s", path, udiff.Unified("want", "got", want, got))
				}
			})
			updated.Files = append(updated.Files, file, txtar.File{Name: name + ".want", Data: []byte(want)})
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(updated), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}

// Inputs returns the cases of the archives that match pattern.
func Inputs(t testing.TB, pattern string) (files []txtar.File) {
	for _, archive := range archives(t, pattern) {
		files = append(files, inputs(archive)...)
	}
	return files
}

func inputs(archive *txtar.Archive) (files []txtar.File) {
	for _, file := range archive.Files {
		if !strings.HasSuffix(file.Name, ".want") {
			files = append(files, file)
		}
	}
	return files
}

func archives(t testing.TB, pattern string) iter.Seq2[string, *txtar.Archive] {
	return func(yield func(string, *txtar.Archive) bool) {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			t.Fatalf("no cases in %s", pattern)
		}
		for _, path := range paths {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if !yield(path, archive) {
				return
			}
		}
	}
}
