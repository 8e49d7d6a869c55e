// Package gen brings the Go for one Janus program up to date, in a package that
// may also hold hand-written files and the output of other programs.
package gen

import (
	"fmt"
	"path/filepath"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/emit/standalone"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/gopkg/output"
	"github.com/janus2go/janus2go/internal/gopkg/target"
)

// Request says what to generate, and where.
type Request struct {
	Dir     string
	Int     check.IntMode
	Options gocode.Options // the package's name may be left out
	Load    func(check.Options) (*check.Program, error)

	// Listed returns the files that Load has read, without those that they include. It is called
	// during Load. Without it, no record is bound to another program's output.
	Listed func() []source.File
}

// Plan is what a request would change.
type Plan struct {
	*output.Plan
	notes []string
}

// Prepare compiles the program and compares the result with the directory. It writes nothing.
func Prepare(request Request) (*Plan, error) {
	plan, options := &Plan{}, request.Options
	destination, err := target.Open(request.Dir, options.Package)
	if err != nil {
		return nil, err
	}
	options.Package, options.HandWritten = destination.Name, destination.HandWritten()
	// Other generated files, and hand-written ones, may rely on the runtime being there.
	if destination.IsStandalone() && !options.Standalone {
		options.Standalone = true
		plan.notes = append(plan.notes, fmt.Sprintf("the package stays standalone; to import the runtime instead, delete %s and run gen again", filepath.Join(request.Dir, gocode.RuntimeFile)))
	}
	if err := destination.RequireGo(standalone.GoVersion); err != nil {
		return nil, err
	}
	program, link, err := request.load(destination, options.Standalone)
	if err != nil {
		return nil, err
	}
	if err := link.Refusals(program).Err(); err != nil {
		return nil, err
	}
	owned, err := divide(request.Dir, destination.Outputs, listedFiles(program))
	if err != nil {
		return nil, err
	}
	options.Origins, options.Taken = owned.origins, takenBy(owned.siblings)
	options.Siblings = namesOf(owned.siblings)
	link.Configure(&options)
	generated, err := emit.Generate(program, options)
	if err != nil {
		return nil, err
	}
	plan.notes = append(plan.notes, constrain(generated, program, options, link, destination.Outputs)...)
	owned.disposeBlank(destination.Blank)
	if plan.Plan, err = output.NewPlan(request.Dir, generated.Files, owned.removals(generated.Files)); err != nil {
		return nil, err
	}
	list := destination.Collisions(generated)
	plan.notes = append(plan.notes, owned.notes...)
	for _, other := range owned.siblings {
		list = append(list, other.collisions(generated, destination.IsStandalone(), owned.declared)...)
		if why := other.outdated(generated, options); why != "" {
			plan.notes = append(plan.notes, fmt.Sprintf("%s %s until gen runs for %s", other.path, why, other.source))
		}
	}
	list.Sort()
	return plan, list.Err()
}

// Apply writes the files. It reports each removal, and what else the user must know.
func (p *Plan) Apply(report func(news string)) error {
	if err := p.Plan.Apply(report); err != nil || len(p.Stale()) == 0 {
		return err
	}
	for _, note := range p.notes {
		report(note)
	}
	return nil
}
