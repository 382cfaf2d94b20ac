package vtin

import (
	"fmt"
	"math"
	"time"

	"vtin/internal/abi"
)

// Never is a timeout that does not pass.
const Never time.Duration = math.MaxInt64

// milliseconds rounds up, since 0 would mean the default.
func milliseconds(duration time.Duration) uint32 {
	if duration >= abi.Never*time.Millisecond {
		return abi.Never
	}
	return uint32((max(duration, 0) + time.Millisecond - 1) / time.Millisecond)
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
	latest  uint64
	due     uint64 // a local would cost deadlineOf an allocation
}

func (c *clock) tick(now time.Time) uint64 {
	if !c.started {
		c.epoch, c.started = now, true
	}
	c.latest = max(c.latest, uint64(max(now.Sub(c.epoch).Milliseconds(), 0)))
	return c.latest
}

func (c *clock) time(deadline uint64) (time.Time, bool) {
	if deadline == abi.NoDeadline {
		return time.Time{}, false
	}
	return c.epoch.Add(time.Duration(deadline) * time.Millisecond), true
}

// deadlineOf asks an object, whose lock also guards its clock.
func deadlineOf[P comparable](h *handle[P], c *clock, ask func(P, *uint64) abi.Status) (deadline time.Time, ok bool) {
	_ = h.call(func(object P) abi.Status {
		status := ask(object, &c.due)
		deadline, ok = c.time(c.due)
		return status
	})
	return deadline, ok
}
