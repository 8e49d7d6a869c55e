package gen

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/gopkg/target"
)

// constrain keeps the generated files out of the builds that they do not suit, and returns
// a warning for each build that has the program's types in another form.
func constrain(generated *gocode.Package, program *check.Program, options gocode.Options, link *target.Link, old []target.Output) (warnings []string) {
	var unfit []target.Variant
	for _, variant := range link.Variants() {
		if !suits(generated, program, options, variant.Link) {
			unfit = append(unfit, variant)
			warnings = append(warnings, fmt.Sprintf("warning: the generated code does not suit the %s in %s, so it is left out of the builds that have that file", variant.Name, variant.File))
		}
	}
	line := link.Constraint(unfit)
	for i, file := range generated.Files {
		// Go allows one such line in a file, and the user's own comes first.
		constrained := slices.ContainsFunc(old, func(out target.Output) bool { return out.Name == file.Name && out.UserConstrained })
		if line != "" && file.Name != gocode.RuntimeFile && !constrained {
			generated.Files[i].Content = bytes.Replace(file.Content, []byte("\n\n"), []byte("\n\n"+line+"\n\n"), 1)
		}
	}
	return append(warnings, link.Warnings...)
}

// suits reports whether gen would write the same Go in another build.
func suits(generated *gocode.Package, program *check.Program, options gocode.Options, link *target.Link) bool {
	there, list := check.Check(program.Files, check.Options{Int: program.Int, Hosts: program.Hosts, Bind: link.Bind, Externals: link.External})
	if list.Err() != nil || len(link.Refusals(there)) > 0 {
		return false
	}
	link.Configure(&options)
	other, err := emit.Generate(there, options)
	return err == nil && slices.EqualFunc(generated.Files, other.Files, func(a, b gocode.File) bool { return bytes.Equal(a.Content, b.Content) })
}
