package source

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

func TestStores(t *testing.T) {
	fsys := fstest.MapFS{"src/a.ja": {Data: []byte("a")}, "src/.lock.ja": {}, "src/notes.txt": {}, "lib/b.ja": {Data: []byte("b")}}
	dir := t.TempDir()
	if err := os.CopyFS(dir, fsys); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	for _, from := range []store{disk{}, virtual{fsys}} {
		files, err := read(from, []string{"src", "./src/a.ja"})
		if err != nil || len(files) != 1 || string(files[0].Bytes) != "a" {
			t.Fatalf("%T: read %v, %v", from, files, err)
		}
		if b, err := files[0].Open("../lib/b.ja"); err != nil || filepath.ToSlash(b.Name) != "lib/b.ja" || string(b.Bytes) != "b" {
			t.Errorf("%T: opened %v, %v", from, b, err)
		}
		if _, err := files[0].Open("b.ja"); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%T: a missing file gives %v", from, err)
		}
	}
	if _, err := (File{Name: "text.ja"}).Open("lib/b.ja"); err == nil {
		t.Error("text in memory reached the disk")
	}
}
