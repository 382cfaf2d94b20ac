package vtin

// #include <vtin.h>
import "C"

import (
	"fmt"
	"math"
	"time"
)

// Never is a timeout that does not pass.
const Never time.Duration = math.MaxInt64

// milliseconds rounds up, since 0 would mean the default.
func milliseconds(duration time.Duration) C.uint32_t {
	if duration >= C.VTIN_NEVER*time.Millisecond {
		return C.VTIN_NEVER
	}
	return C.uint32_t((max(duration, 0) + time.Millisecond - 1) / time.Millisecond)
}

func checkDurations(durations ...time.Duration) error {
	for _, duration := range durations {
		if duration < 0 {
			return fmt.Errorf("%w: the duration %v", ErrValue, duration)
		}
	}
	return nil
}

// A clock counts from the first time that it is told, so real and virtual times both work.
type clock struct {
	epoch   time.Time
	started bool
	latest  C.uint64_t
}

func (c *clock) tick(now time.Time) C.uint64_t {
	if !c.started {
		c.epoch, c.started = now, true
	}
	c.latest = max(c.latest, C.uint64_t(max(now.Sub(c.epoch).Milliseconds(), 0)))
	return c.latest
}

func (c *clock) time(deadline C.uint64_t) (time.Time, bool) {
	if deadline == C.VTIN_NO_DEADLINE {
		return time.Time{}, false
	}
	return c.epoch.Add(time.Duration(deadline) * time.Millisecond), true
}

// deadlineOf asks an object, whose lock also guards its clock.
func deadlineOf[P comparable](h *handle[P], c *clock, ask func(P) C.uint64_t) (deadline time.Time, ok bool) {
	_ = h.call(func(object P) C.vtin_status {
		deadline, ok = c.time(ask(object))
		return C.VTIN_OK
	})
	return deadline, ok
}
