package vtin

import (
	"fmt"
	"slices"
	"time"

	"vtin/internal/abi"
)

// GestureOptions are the limits of a click, and the pace of a hold.
type GestureOptions struct {
	ClickInterval time.Duration // the most time between the presses of a double click; default 500 ms
	HoldDelay     time.Duration // the time from the press to the first hold; default 500 ms
	HoldInterval  time.Duration // the time between holds; default 50 ms
	Tolerance     int           // how far from its press a release may be and still click; pixels want about 4
	Hold          bool          // repeat a HoldEvent while a button is held
	Coalesce      bool          // of consecutive moves in one read, keep only the last
}

func (o GestureOptions) raw() (*abi.GestureOptions, error) {
	if o.Tolerance < 0 {
		return nil, fmt.Errorf("%w: the tolerance %d", ErrValue, o.Tolerance)
	}
	return &abi.GestureOptions{
		Size:          abi.SizeOf[abi.GestureOptions](),
		Flags:         bit(o.Hold, abi.GestureHold) | bit(o.Coalesce, abi.GestureCoalesce),
		ClickInterval: milliseconds(o.ClickInterval),
		Tolerance:     unsigned(o.Tolerance),
		HoldDelay:     milliseconds(o.HoldDelay),
		HoldInterval:  milliseconds(o.HoldInterval),
	}, checkDurations(o.ClickInterval, o.HoldDelay, o.HoldInterval)
}

// Gestures adds clicks and holds to the events of a [Decoder]. A [Scanner] and a [Pump] do so themselves,
// if they are given the options. Several goroutines may use it.
type Gestures struct {
	handle *handle[*abi.Gestures]

	// Under the handle's lock.
	clock   clock
	in, out []abi.Event
	own     Batch
}

// NewGestures makes a gesture recogniser. The options may be nil.
func NewGestures(options *GestureOptions) (*Gestures, error) {
	raw, err := orZero(options).raw()
	if err != nil {
		return nil, err
	}
	handle, err := adopt(abi.NewGestures(raw))
	if err != nil {
		return nil, err
	}
	return &Gestures{handle: handle, own: Batch{givesAway: true}}, nil
}

// Close frees the recogniser.
func (g *Gestures) Close() error { return g.handle.close() }

// Feed takes the events of one read, which arrived at now, and gives the same events with a click after each release
// that makes one. If that changes nothing, the result is the slice that was passed.
func (g *Gestures) Feed(events []Event, now time.Time) ([]Event, error) {
	gestures, err := g.handle.lock()
	if err != nil {
		return nil, err
	}
	defer g.handle.unlock()
	if len(events) == 0 {
		return events, nil
	}
	g.in, g.out = g.in[:0], slices.Grow(g.out[:0], 2*len(events))[:2*len(events)]
	for _, event := range events {
		raw, _ := flatten(event)
		g.in = append(g.in, raw)
	}
	var count int
	status := gestures.Feed(g.in, g.clock.tick(now), g.out, &count)
	if err := check(status); err != nil {
		return nil, err
	}
	if slices.Equal(g.in, g.out[:count]) {
		return events, nil
	}
	return g.merge(events, g.out[:count]), nil
}

// merge puts the caller's own events back in place of those that only passed through, whose payloads stayed behind.
func (g *Gestures) merge(events []Event, out []abi.Event) []Event {
	merged, next := make([]Event, 0, len(out)), 0
	for index := range out {
		for next < len(g.in) && !passesThrough(&g.in[next]) {
			next++
		}
		if next < len(g.in) && g.in[next] == out[index] {
			merged = append(merged, events[next])
			next++
		} else if made := g.own.typed(&out[index], nil); made != nil {
			merged = append(merged, made)
		}
	}
	return merged
}

func passesThrough(raw *abi.Event) bool {
	switch raw.Kind {
	case abi.EventMouse, abi.EventMouseLeave, abi.EventClick, abi.EventHold, abi.EventFocus:
		return false
	}
	return true
}

// Deadline gives the time at which the next hold is due, if one is.
func (g *Gestures) Deadline() (deadline time.Time, ok bool) {
	return deadlineOf(g.handle, &g.clock, (*abi.Gestures).Deadline)
}

// Expire gives the hold that is due at now, if one is.
func (g *Gestures) Expire(now time.Time) (events []Event, err error) {
	err = g.handle.call(func(gestures *abi.Gestures) abi.Status {
		var raw abi.Event
		status := gestures.Expire(g.clock.tick(now), &raw)
		if hold := g.own.typed(&raw, nil); hold != nil {
			events = []Event{hold}
		}
		return status
	})
	return events, err
}

// Reset forgets the buttons that are down, as a loss of focus does.
func (g *Gestures) Reset() error {
	return g.handle.call(func(gestures *abi.Gestures) abi.Status { return gestures.Reset() })
}
