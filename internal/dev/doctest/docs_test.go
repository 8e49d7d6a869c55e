//go:build unix

package doctest

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/janus2go/janus2go/internal/dev/scratch"
)

var fence = regexp.MustCompile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$")

// session turns a page into a script, and the transcript that it must print.
func session(page string) (script, transcript string) {
	lastJanus := ""
	for _, block := range fence.FindAllStringSubmatch(page, -1) {
		save := func(name string) string {
			return fmt.Sprintf("cat >%s <<'END_OF_FILE'\n%sEND_OF_FILE\n", name, block[3])
		}
		switch language, name, text := block[1], block[2], block[3]; {
		case name != "":
			if script += save(name); language == "janus" {
				lastJanus = name
			}
		case language == "go" && lastJanus != "":
			script += save("part.txt") + "rm -rf ../part; janus2go gen -o ../part " + lastJanus + "\n" +
				`case "$(cat ../part/*.go)" in *"$(cat part.txt)"*) ;; *) cat ../part/*.go; esac` + "\n"
		case language == "janus":
			script += save("example.ja") + "janus2go check example.ja\n"
		case language == "sh":
			script += "{\n" + text + "} >&2\n"
		case language == "console":
			transcript += text
			for line := range strings.Lines(text) {
				if command, ok := strings.CutPrefix(line, "$ "); ok {
					script += fmt.Sprintf("cat <<'END_OF_LINE'\n%sEND_OF_LINE\n{ %s} 2>&1 || true\n", line, command)
				}
			}
		}
	}
	return script, transcript
}

func TestPages(t *testing.T) {
	root, bin := scratch.Checkout(t), t.TempDir()
	if said, err := exec.Command("go", "build", "-o", bin, root+"/cmd/janus2go").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	environment := append(scratch.Environment(t), "GOBIN="+bin, "PATH="+bin+":"+os.Getenv("PATH"), "COLUMNS=80")
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	checkout := copyCheckout(t, root)
	for _, path := range append(pages, filepath.Join(root, "README.md")) {
		name, _ := filepath.Rel(root, path)
		t.Run(strings.ReplaceAll(name, "/", "_"), func(t *testing.T) {
			page, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			script, want := session(string(page))
			var stderr strings.Builder
			shell := exec.Command("sh", "-ec", script)
			shell.Dir, shell.Stderr = checkout, &stderr
			shell.Env = append(shell.Environ(), environment...)
			if got, err := shell.Output(); err != nil || string(got) != want {
				t.Errorf("%v\n%s\n%s", err, &stderr, udiff.Unified("the page", "what ran", want, string(got)))
			}
		})
	}
}

// copyCheckout keeps the examples from changing the real one.
func copyCheckout(t *testing.T, root string) string {
	// Go's build cache goes by path, so the copy has the same one each time.
	home := filepath.Join(os.TempDir(), fmt.Sprintf("janus2go-docs-%d-%x", os.Getuid(), crc32.ChecksumIEEE([]byte(root))))
	if err := errors.Join(os.RemoveAll(home), os.Mkdir(home, 0o700)); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(home) })
	copied := filepath.Join(home, "janus2go")
	for _, dir := range []string{"cmd", "codegen", "examples", "generated", "internal", "parser", "programs", "runtime"} {
		if err := os.CopyFS(filepath.Join(copied, dir), os.DirFS(filepath.Join(root, dir))); err != nil && !errors.Is(err, fs.ErrNotExist) {
			t.Fatal(err)
		}
	}
	if said, err := exec.Command("cp", root+"/embed.go", root+"/go.mod", root+"/go.sum", copied).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	return copied
}
