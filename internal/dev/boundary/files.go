package boundary

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/dev/scratch"
	"github.com/janus2go/janus2go/internal/emit/gocode"
)

const (
	probePath   = "github.com/janus2go/janus2go/internal/dev/boundary/probe"
	runtimePath = "github.com/janus2go/janus2go/runtime"
)

// A variant is a world on disk, for one set of gen's flags. What gen refuses is taken out of it.
type variant struct {
	world
	dir     string // in the scratch module, and the package's name
	options gocode.Options
}

func goFile(name, pkg, text string) gocode.File {
	return gocode.File{Name: name, Content: []byte("package " + pkg + "\n\n" + text + "\n")}
}

// typesFile imports what the types need, under names that are not among the awkward ones.
func typesFile(pkg, types string, more map[string]string) gocode.File {
	paths := map[string]string{"probe": probePath, "gotime": "time", "gobytes": "bytes", "gosync": "sync", "gobig": "math/big", "goatomic": "sync/atomic"}
	maps.Copy(paths, more)
	var header string
	for _, name := range slices.Sorted(maps.Keys(paths)) {
		if strings.Contains(types, name+".") {
			header += fmt.Sprintf("import %s %q\n", name, paths[name])
		}
	}
	return goFile("types.go", pkg, header+"\n"+types)
}

// modelFile declares the structs that lie in another package.
func (v *variant) modelFile() gocode.File {
	types := modelTypes
	for _, c := range v.cases {
		if c.foreign {
			types += c.goTypes
		}
	}
	return typesFile("model", types, nil)
}

func (v *variant) typesFile() gocode.File {
	types := commonGo
	for _, c := range v.cases {
		if !c.foreign {
			types += c.goTypes
			continue
		}
		for _, r := range c.records {
			types += fmt.Sprintf("type %s = model.%[1]s\n", r.name)
		}
	}
	if !v.options.Standalone {
		types = strings.ReplaceAll(types, "StackOf[", "janusruntime.StackOf[")
	}
	return typesFile(v.dir, types, map[string]string{"model": scratch.Path + "/" + v.dir + "/model", "janusruntime": runtimePath})
}

// namesFile takes the hand-written names.
func (v *variant) namesFile() gocode.File {
	var imports, declarations string
	for _, h := range v.handWritten {
		declaration := h.source
		if spec, use, isImport := strings.Cut(h.source, "; "); isImport {
			imports, declaration = imports+spec+"\n", use
		}
		declarations += declaration + "\n"
	}
	return goFile("names.go", v.dir, imports+declarations)
}

// subjectName names a procedure in the probe's reports.
func (v *variant) subjectName(c *testCase, procedure string) string {
	return v.dir + "/" + c.name + "/" + procedure
}

// subjectsFile hands the generated functions to the probe.
func (v *variant) subjectsFile() gocode.File {
	var text string
	for _, c := range v.cases {
		instance, typeArgument := "", ""
		if c.typeArgument != "" {
			instance, typeArgument = "["+c.typeArgument+"]", "TypeArgument: goreflect.TypeFor["+c.typeArgument+"]()"
		}
		for _, procedure := range c.exported {
			text += fmt.Sprintf("\tprobe.Register(probe.Subject{Name: %q, Seed: %d, Params: %#v, Scalars: %#v, Forward: %s%s, Inverse: %[5]sInverse%[6]s, Do: Do%[5]s%[6]s, %s})\n",
				v.subjectName(c, procedure), c.seed, c.paramNames(), c.scalarNames(), gocode.Exported(procedure), instance, typeArgument)
		}
	}
	return goFile("subjects.go", v.dir, fmt.Sprintf("import goreflect \"reflect\"\nimport %q\n\nvar _ goreflect.Type\nvar _ probe.Subject\n\nfunc init() {\n%s}", probePath, text))
}

func mainFile(variants []*variant) gocode.File {
	text := fmt.Sprintf("import %q\n", probePath)
	for _, v := range variants {
		text += fmt.Sprintf("import _ %q\n", scratch.Path+"/"+v.dir)
	}
	return goFile("main.go", "main", text+"\nfunc main() { probe.Main() }")
}
