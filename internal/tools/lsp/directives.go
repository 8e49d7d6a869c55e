package lsp

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/janus2go/janus2go/internal/front/check"
)

// directive is a go:generate line that runs gen. It says which files form a program.
type directive struct {
	paths  []string // absolute, of files and folders
	output string   // the Go package's folder
	mode   check.IntMode
}

// directives finds those of Go modules, and reads a Go file again only if it has changed.
type directives struct {
	byModule map[string][]directive // cleared when the disk may have changed
	byFile   map[string]goFile
}

type goFile struct {
	modified time.Time
	size     int64
	found    []directive
}

// around returns the directives of the module that has dir. Outside a module, it
// returns those in dir and in the folder above.
func (d *directives) around(dir string) (found []directive) {
	module := moduleOf(dir)
	if module == "" {
		for _, folder := range []string{dir, filepath.Dir(dir)} {
			entries, _ := os.ReadDir(folder) // what cannot be read has none
			for _, entry := range entries {
				found = append(found, d.in(filepath.Join(folder, entry.Name()))...)
			}
		}
		return found
	}
	found, known := d.byModule[module]
	if !known {
		walk([]string{module}, func(path string) { found = append(found, d.in(path)...) })
		d.byModule[module] = found
	}
	return found
}

// moduleOf returns the nearest folder, from dir upwards, that has a go.mod, or "".
func moduleOf(dir string) string {
	if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
		return dir
	} else if filepath.Dir(dir) == dir {
		return ""
	}
	return moduleOf(filepath.Dir(dir))
}

func (d *directives) in(path string) []directive {
	if filepath.Ext(path) != ".go" {
		return nil
	}
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	if last := d.byFile[path]; last.modified.Equal(info.ModTime()) && last.size == info.Size() {
		return last.found
	}
	content, _ := os.ReadFile(path) // what cannot be read has none
	found := parseDirectives(string(content), filepath.Dir(path))
	d.byFile[path] = goFile{info.ModTime(), info.Size(), found}
	return found
}

// directiveWord is a word to go generate: a Go string, or anything without white space.
var directiveWord = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\S+`)

// parseDirectives reads the text of a Go file in dir.
func parseDirectives(text, dir string) (found []directive) {
	aliases := map[string][]string{}
	for line := range strings.Lines(text) {
		rest, ok := strings.CutPrefix(line, "//go:generate")
		if !ok {
			continue
		}
		words := directiveWord.FindAllString(rest, -1)
		for i, word := range words {
			if unquoted, err := strconv.Unquote(word); err == nil {
				word = unquoted
			}
			words[i] = os.ExpandEnv(word)
		}
		if len(words) < 2 {
			continue
		} else if words[0] == "-command" {
			aliases[words[1]] = words[2:]
			continue
		} else if alias, ok := aliases[words[0]]; ok {
			words = slices.Concat(alias, words[1:])
		}
		if i := slices.IndexFunc(words, isJanus2go); i >= 0 {
			if d, ok := parseGen(words[i+1:], dir); ok {
				found = append(found, d)
			}
		}
	}
	return found
}

// isJanus2go accepts janus2go, ../bin/janus2go.exe and example.com/cmd/janus2go@v1.
func isJanus2go(word string) bool {
	name, _, _ := strings.Cut(path.Base(filepath.ToSlash(word)), "@")
	return strings.TrimSuffix(name, ".exe") == "janus2go"
}

// parseGen reads the arguments of janus2go, if their command is gen.
func parseGen(args []string, dir string) (_ directive, ok bool) {
	absolute := func(path string) string {
		if filepath.IsAbs(path) {
			return filepath.Clean(path)
		}
		return filepath.Join(dir, path)
	}
	d := directive{output: dir}
	var operands []string
	for i := 0; i < len(args); i++ {
		flag, value, joined := strings.Cut(args[i], "=")
		if short, ok := strings.CutPrefix(flag, "-o"); ok && short != "" {
			flag, value = "-o", short
		} else if !joined && i+1 < len(args) && slices.Contains([]string{"-o", "--output", "--int", "--package"}, flag) {
			i++
			value = args[i]
		}
		switch {
		case flag == "-o" || flag == "--output":
			d.output = absolute(value)
		case flag == "--int" && isIntMode(value):
			d.mode = check.IntMode(value)
		case !strings.HasPrefix(flag, "-"):
			operands = append(operands, args[i])
		}
	}
	if len(operands) < 2 || operands[0] != "gen" {
		return d, false
	}
	for _, operand := range operands[1:] {
		d.paths = append(d.paths, absolute(operand))
	}
	return d, true
}

func isIntMode(text string) bool {
	return slices.Contains([]check.IntMode{check.Int64, check.Int32, check.IntBig}, check.IntMode(text))
}
