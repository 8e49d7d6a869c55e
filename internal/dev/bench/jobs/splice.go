package jobs

import (
	"bytes"
	"errors"
	"slices"

	"github.com/janus2go/janus2go/internal/dev/godata"
	"github.com/janus2go/janus2go/runtime"
)

func randomBytes(seed uint64, count int) (random []byte) {
	for _, n := range randomInts(seed, count, 256) {
		random = append(random, byte(n))
	}
	return random
}

// spliceDuel makes edits at random places of a megabyte, and takes each back. An edit puts
// in twice as many bytes as it takes out. The hand-written side is told the old bytes beforehand.
func spliceDuel(edits, cut int) duel {
	start, added := randomBytes(19, 1<<20), randomBytes(20, 2*cut)
	ours, theirs := &godata.Document{Bytes: slices.Clone(start)}, slices.Clone(start)
	places, piece := randomInts(21, edits, len(start)-cut), runtime.StackFrom(slices.Clone(added))
	putIn := func(at int) { theirs = slices.Replace(theirs, at, at+cut, added...) }
	takeOut := func(at int) { theirs = slices.Replace(theirs, at, at+len(added), start[at:at+cut]...) }
	return duel{
		calls: 2 * edits,
		byHand: func() error {
			for _, at := range places {
				putIn(at)
				takeOut(at)
			}
			return nil
		},
		generated: func() (err error) {
			for _, at := range places {
				n, out := godata.Edit(ours, at, cut, piece)
				_, back := godata.EditInverse(ours, at, n, piece)
				err = errors.Join(err, out, back)
			}
			return err
		},
		verify: func() error {
			at := places[0]
			putIn(at)
			n, out := godata.Edit(ours, at, cut, piece)
			halfway := require(bytes.Equal(ours.Bytes, theirs) && bytes.Equal(piece.Slice(), start[at:at+cut]))
			takeOut(at)
			_, back := godata.EditInverse(ours, at, n, piece)
			return errors.Join(out, halfway, back)
		},
		agree: func() bool { return bytes.Equal(ours.Bytes, start) && bytes.Equal(theirs, start) },
	}
}
