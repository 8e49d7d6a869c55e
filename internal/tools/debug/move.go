package debug

import (
	"cmp"
	"context"
	"errors"
)

type direction bool

const (
	ahead direction = true
	back  direction = false
)

// goal says whether a command that started at one depth of calls is done at another.
type goal func(started, now int) bool

func always(int, int) bool            { return true }
func never(int, int) bool             { return false }
func noDeeper(started, now int) bool  { return now <= started }
func shallower(started, now int) bool { return now < started }

func moving(way direction, reached goal) func(*Session, context.Context, string) error {
	return func(s *Session, ctx context.Context, operand string) error {
		times, err := positive(cmp.Or(operand, "1"))
		switch {
		case err != nil:
			return err
		case way == ahead && s.stepper.Ended():
			return errors.New("the run is at its end; reverse-step and reverse-continue go back")
		case way == back && s.stepper.Steps() == 0:
			return errors.New("the run is at its start")
		}
		before := s.remember()
		var news string
		s.shallowest = s.stepper.Call().Depth()
		for goOn := true; goOn && times > 0; times-- {
			news, goOn = s.travel(ctx, way, reached)
		}
		s.printf("%s", news)
		// A call that has been left is not the one that runs at its depth now.
		for i := range before {
			before[i].left = before[i].depth > s.shallowest
		}
		if call := s.stepper.Call(); !before[0].is(call) && !s.stepper.Ended() {
			s.printf("%s\n", describe(call))
		}
		s.showChanges(before)
		s.showNext()
		return nil
	}
}

// travel steps until it reaches its goal or something stops it, and says what that was.
// A count goes on after a trap only for continue, whose goal traps are.
func (s *Session) travel(ctx context.Context, way direction, reached goal) (news string, goOn bool) {
	step, started := s.stepper.Step, s.stepper.Call().Depth()
	if way == back {
		step = s.stepper.Back
	}
	for {
		err := step()
		s.shallowest = min(s.shallowest, s.stepper.Call().Depth())
		if news = s.watchesHit(); err != nil {
			return news + "Failed: " + err.Error() + "\n", false
		}
		done := reached(started, s.stepper.Call().Depth())
		switch news += s.breaksHit(); {
		case s.stepper.Ended():
			return news, false
		case s.stepper.Steps() == 0:
			return news + "At the start.\n", false
		case news != "":
			return news, !reached(1, 0)
		case ctx.Err() != nil:
			return "Paused.\n", false
		case done:
			return "", true
		}
	}
}
