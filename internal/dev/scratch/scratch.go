// Package scratch gives tests and benchmarks a throwaway Go module in which to build generated code.
package scratch

import (
	"bytes"
	"cmp"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/emit/gocode"
)

// Path is the module's path. It lies below janus2go's, so it may import internal packages.
const Path = "github.com/janus2go/janus2go/scratch"

// Module is a module that takes janus2go from this checkout.
type Module struct {
	t   testing.TB
	Dir string
}

// Root returns the root directory of janus2go.
func Root() (string, error) {
	file, err := exec.Command("go", "env", "GOMOD").Output()
	return filepath.Dir(strings.TrimSpace(string(file))), err
}

// Checkout is Root for a test.
func Checkout(t testing.TB) string {
	t.Helper()
	root, err := Root()
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// Init makes dir a module that takes janus2go from root.
func Init(dir, root string) error {
	own, modErr := os.ReadFile(filepath.Join(root, "go.mod"))
	sums, sumErr := os.ReadFile(filepath.Join(root, "go.sum"))
	if err := cmp.Or(modErr, sumErr); err != nil {
		return err
	}
	// With janus2go's own requirements, nothing has to be looked up.
	_, requirements, _ := strings.Cut(string(own), "\n")
	const janus2go = "github.com/janus2go/janus2go"
	text := "module " + Path + "\n" + requirements + "require " + janus2go + " v0.0.0\nreplace " + janus2go + " => " + strconv.Quote(root) + "\n"
	return cmp.Or(os.WriteFile(filepath.Join(dir, "go.mod"), []byte(text), 0o666), os.WriteFile(filepath.Join(dir, "go.sum"), sums, 0o666))
}

// New makes a module that lasts until the test ends.
func New(t testing.TB) *Module {
	t.Helper()
	m := &Module{t, t.TempDir()}
	if err := Init(m.Dir, Checkout(t)); err != nil {
		t.Fatal(err)
	}
	return m
}

// Write puts files in a directory of the module.
func (m *Module) Write(dir string, files ...gocode.File) {
	m.t.Helper()
	if err := os.MkdirAll(filepath.Join(m.Dir, dir), 0o777); err != nil {
		m.t.Fatal(err)
	}
	for _, file := range files {
		if err := os.WriteFile(filepath.Join(m.Dir, dir, file.Name), file.Content, 0o666); err != nil {
			m.t.Fatal(err)
		}
	}
}

// Go runs the go command in the module, and returns its standard output.
func (m *Module) Go(stdin []byte, args ...string) []byte {
	m.t.Helper()
	var stderr bytes.Buffer
	command := exec.Command("go", args...)
	command.Dir, command.Stdin, command.Stderr = m.Dir, bytes.NewReader(stdin), &stderr
	command.Env = append(command.Environ(), "GOWORK=off")
	stdout, err := command.Output()
	if err != nil {
		m.t.Fatalf("go %s: %v\n%.4000s\n%.4000s", strings.Join(args, " "), err, &stderr, stdout)
	}
	return stdout
}

// Environment returns the variables with which a go command that has no others
// shares this one's caches, and finds modules there first.
func Environment(t testing.TB) []string {
	t.Helper()
	names := []string{"GOCACHE", "GOMODCACHE", "GOPATH", "GOPROXY", "GOFLAGS", "GOTOOLCHAIN", "GOENV"}
	output, err := exec.Command("go", append([]string{"env", "-json"}, names...)...).Output()
	values := map[string]string{}
	if err == nil {
		err = json.Unmarshal(output, &values)
	}
	if err != nil {
		t.Fatal(err)
	}
	cache := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(values["GOMODCACHE"]), "/") + "/cache/download"}
	values["GOPROXY"] = cache.String() + "," + values["GOPROXY"]
	environment := []string{"GOWORK=off", "GOSUMDB=off"} // go.sum has vouched for the cache
	for _, name := range names {
		environment = append(environment, name+"="+values[name])
	}
	return environment
}
