package vtin

// #include <vtin.h>
import "C"

import (
	"fmt"
	"slices"
	"time"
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

func (o GestureOptions) raw() (*C.vtin_gesture_options, error) {
	if o.Tolerance < 0 {
		return nil, fmt.Errorf("%w: the tolerance %d", ErrValue, o.Tolerance)
	}
	return &C.vtin_gesture_options{
		size:           C.sizeof_vtin_gesture_options,
		flags:          bit(o.Hold, C.VTIN_GESTURE_HOLD) | bit(o.Coalesce, C.VTIN_GESTURE_COALESCE),
		click_interval: milliseconds(o.ClickInterval),
		tolerance:      unsigned(o.Tolerance),
		hold_delay:     milliseconds(o.HoldDelay),
		hold_interval:  milliseconds(o.HoldInterval),
	}, checkDurations(o.ClickInterval, o.HoldDelay, o.HoldInterval)
}

// Gestures adds clicks and holds to the events of a [Decoder]. A [Scanner] and a [Pump] do so themselves,
// if they are given the options. Several goroutines may use it.
type Gestures struct {
	handle *handle[*C.vtin_gestures]

	// Under the handle's lock.
	clock   clock
	in, out []rawEvent
	count   C.size_t
	own     Batch
}

// NewGestures makes a gesture recogniser. The options may be nil.
func NewGestures(options *GestureOptions) (*Gestures, error) {
	raw, err := orZero(options).raw()
	if err != nil {
		return nil, err
	}
	var gestures *C.vtin_gestures
	if err := check(C.vtin_gestures_new(raw, &gestures)); err != nil {
		return nil, err
	}
	free := func(gestures *C.vtin_gestures) error { C.vtin_gestures_free(gestures); return nil }
	return &Gestures{handle: own(gestures, free), own: Batch{givesAway: true}}, nil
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
	status := C.vtin_gestures_feed(gestures, &g.in[0], C.size_t(len(g.in)), g.clock.tick(now),
		&g.out[0], C.size_t(len(g.out)), &g.count)
	if err := check(status); err != nil {
		return nil, err
	}
	if slices.Equal(g.in, g.out[:g.count]) {
		return events, nil
	}
	return g.merge(events, g.out[:g.count]), nil
}

// merge puts the caller's own events back in place of those that only passed through, whose payloads stayed behind.
func (g *Gestures) merge(events []Event, out []rawEvent) []Event {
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

func passesThrough(raw *rawEvent) bool {
	switch raw.kind {
	case C.VTIN_EVENT_MOUSE, C.VTIN_EVENT_MOUSE_LEAVE, C.VTIN_EVENT_CLICK, C.VTIN_EVENT_HOLD, C.VTIN_EVENT_FOCUS:
		return false
	}
	return true
}

// Deadline gives the time at which the next hold is due, if one is.
func (g *Gestures) Deadline() (deadline time.Time, ok bool) {
	_ = g.handle.call(func(gestures *C.vtin_gestures) C.vtin_status {
		var due C.uint64_t
		status := C.vtin_gestures_deadline(gestures, &due)
		deadline, ok = g.clock.time(due)
		return status
	})
	return deadline, ok
}

// Expire gives the hold that is due at now, if one is.
func (g *Gestures) Expire(now time.Time) (events []Event, err error) {
	err = g.handle.call(func(gestures *C.vtin_gestures) C.vtin_status {
		var raw rawEvent
		status := C.vtin_gestures_expire(gestures, g.clock.tick(now), &raw)
		if hold := g.own.typed(&raw, nil); hold != nil {
			events = []Event{hold}
		}
		return status
	})
	return events, err
}

// Reset forgets the buttons that are down, as a loss of focus does.
func (g *Gestures) Reset() error {
	return g.handle.call(func(gestures *C.vtin_gestures) C.vtin_status { return C.vtin_gestures_reset(gestures) })
}
