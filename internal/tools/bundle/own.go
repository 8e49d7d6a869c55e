package bundle

import (
	"bytes"
	"fmt"
	"path"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file writes what becomes the user's own: the files that gen leaves alone.

const placeholderName = "types.go"

// bindPlaceholders gives a Go type to each type without a base, and returns their names.
func bindPlaceholders(program *check.Program, options *gocode.Options) (names []string) {
	options.Types, options.HandWritten.Declared = map[string]gocode.Type{}, map[string]bool{}
	for _, named := range program.Named {
		if named.Type.Kind == types.Foreign {
			janus := named.Syntax.Name.Name
			name := gocode.Exported(janus)
			options.Types[janus], options.HandWritten.Declared[name] = gocode.Type{Name: name}, true
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func placeholderFile(pkg string, names []string) (gocode.File, error) {
	file := jen.NewFile(pkg)
	for _, name := range names {
		file.Comment(name + " is a placeholder for a type of your own, whose values the Janus only keeps and passes on.")
		file.Type().Id(name).Struct(jen.Id("Value").String()).Line()
	}
	return rendered(placeholderName, file)
}

func (m maker) docFile(pkg, janus string) (gocode.File, error) {
	file := jen.NewFile(pkg)
	file.PackageComment(fmt.Sprintf("Package %s runs the procedures of %s, forwards and backwards.", pkg, m.file.Name))
	file.Comment("//go:generate janus2go gen " + janus + " --standalone" + m.intFlag())
	return rendered("doc.go", file)
}

func rendered(name string, file *jen.File) (gocode.File, error) {
	var content bytes.Buffer
	err := file.Render(&content)
	return gocode.File{Name: name, Content: content.Bytes()}, err
}

func (m maker) intFlag() string {
	if m.mode == "" {
		return ""
	}
	return " --int=" + string(m.mode)
}

func (m maker) readme(module *Module, command, library *part) []byte {
	var text bytes.Buffer
	say := func(format string, args ...any) { fmt.Fprintf(&text, "\n"+format+"\n", args...) }
	fmt.Fprintf(&text, "# %s\n", module.Name)
	say("janus2go compiled `%s` to this Go module, which needs only the standard library.", m.file.Name)
	if module.Lacking != "" {
		say("%s", module.Lacking)
	}
	if command != nil {
		say("## Run it\n\n    go run .\n\nThis runs `main`, and prints its variables.")
	}
	if library != nil {
		say("## Call it\n\nImport `%s`, or copy its files into a module of your own. A procedure `step` is the\n"+
			"function `Step`, and `StepInverse` undoes it. This lists them:\n\n    go doc -short %[1]s",
			path.Join(module.Name, library.dir))
	}
	say("## Change it\n\nEdit `%s`, not the generated Go. Install janus2go with `go install ./cmd/janus2go` in a clone of it.", m.file.Name)
	if library != nil {
		say("This brings package `%s` up to date:\n\n    go generate ./...", library.name)
	}
	if library != nil && library.placeholders {
		say("Do that too after you put your own types in `%s`, which has placeholders.", path.Join(library.dir, placeholderName))
	}
	if command != nil {
		say("The Go for `main` comes only from the playground, so download it again to renew that.")
	}
	if command != nil && !command.placeholders {
		say("This compiles `main` straight to an executable:\n\n    janus2go build %s%s -o %s", m.file.Name, m.intFlag(), module.Name)
	}
	return text.Bytes()
}
