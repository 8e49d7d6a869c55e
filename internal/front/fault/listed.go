package fault

import (
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// MeetListed is Meet where only the run knows the first place. It takes that
// place's source and the path that they share.
func MeetListed(other *ast.Place) Fault {
	return at(runtime.KindOverlap, other.Pos, "%v and "+quote(other)+" overlap at %v, which is written")
}

// Path returns a place's path for runtime.PartAt, such as "a[%v].x".
func Path(place *ast.Place) string {
	root, steps := place.Written()
	path := root.Name
	for _, step := range steps {
		if step.Field != nil {
			path += "." + step.Field.Name
		} else {
			path += "[%v]"
		}
	}
	return path
}
