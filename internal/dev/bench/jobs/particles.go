package jobs

import (
	"errors"
	goruntime "runtime"
	"slices"

	"github.com/janus2go/janus2go/internal/dev/godata"
	"github.com/janus2go/janus2go/runtime"
)

// fall has conversions that keep a compiler from fusing its operations, so that it gives the bits that Janus does.
//
//go:noinline
func fall(particles []godata.Particle, dt float64) {
	for i := range particles {
		p := &particles[i]
		p.VY -= float64(9.81 * dt)
		p.X += float64(p.VX * dt)
		p.Y += float64(p.VY * dt)
	}
}

// particleDuel takes a step and takes it back: by hand from a snapshot, and in Janus from a trail.
func particleDuel() duel {
	const count, dt = 100_000, 0.01
	var start []godata.Particle
	for n := range slices.Chunk(randomInts(18, 4*count, 1<<20), 4) {
		start = append(start, godata.Particle{X: float64(n[0]) / 7, Y: float64(n[1]) / 7, VX: float64(n[2]) / 7, VY: float64(n[3]) / 7})
	}
	ours, theirs, snapshot := slices.Clone(start), slices.Clone(start), slices.Clone(start)
	var trail runtime.Trail
	return duel{
		calls: 1,
		byHand: func() error {
			copy(snapshot, theirs)
			fall(theirs, dt)
			copy(theirs, snapshot)
			return nil
		},
		generated: func() error { return errors.Join(godata.Fall(&trail, ours, dt), godata.FallInverse(&trail, ours, dt)) },
		verify: func() error {
			want := slices.Clone(start)
			fall(want, dt)
			return errors.Join(godata.Fall(&trail, ours, dt), require(slices.Equal(ours, want)), godata.FallInverse(&trail, ours, dt))
		},
		agree: func() bool { return slices.Equal(ours, start) && slices.Equal(theirs, start) },
		kept: func() (byHand, generated uint64, err error) {
			byHand = heldBy(func() []godata.Particle { return slices.Clone(theirs) })
			generated = heldBy(func() *runtime.Trail {
				fresh := new(runtime.Trail)
				err = godata.Fall(fresh, ours, dt)
				return fresh
			})
			goruntime.KeepAlive(ours) // or freeing it would hide the trail's size
			return byHand, generated, err
		},
	}
}
