package vtin

import (
	"time"

	"vtin/internal/abi"
)

// A Binding gives an action its keys: a shortcut, a sequence ("ctrl+x ctrl+s") or the mouse ("ctrl+click", "wheelup").
type Binding[A any] struct {
	Keys   string
	Action A
}

// Mapped is what became of an event. With neither Pending nor Unbound, a binding is complete.
type Mapped[A any] struct {
	Action  A
	Pending bool  // the event is the start of a binding, and is held
	Unbound Event // an event that is in no binding: the one that was fed, or one that was held
}

// A Conflict is two bindings that are in each other's way, by their places in the list.
type Conflict struct {
	First, Second int
	Same          bool // the second never fires; otherwise the first is its start, and has to wait for the deadline
}

// A Keymap turns events into the host's actions. The most exact binding wins, and then the first.
// Clicks come from [Gestures]. Several goroutines may use a Keymap.
type Keymap[A any] struct {
	handle  *handle[*abi.Keymap]
	actions []A
	clock   clock // under the handle's lock
}

// NewKeymap makes a keymap. Its error is an [ErrSyntax] that names the bad part.
func NewKeymap[A any](bindings ...Binding[A]) (*Keymap[A], error) {
	handle, err := adopt(abi.NewKeymap(len(bindings)))
	if err != nil {
		return nil, err
	}
	keymap := &Keymap[A]{handle: handle, actions: make([]A, len(bindings))}
	for index, binding := range bindings {
		keymap.actions[index] = binding.Action
		if err := parse(binding.Keys, func(message []byte) abi.Status {
			return handle.object.Bind(binding.Keys, uint32(index), message)
		}); err != nil {
			keymap.Close()
			return nil, err
		}
	}
	return keymap, nil
}

// Close frees the keymap.
func (k *Keymap[A]) Close() error { return k.handle.close() }

// SetTimeout sets how long a sequence waits for its next step, or [Never]. Default 1 s.
func (k *Keymap[A]) SetTimeout(timeout time.Duration) error {
	if err := checkDurations(timeout); err != nil {
		return err
	}
	return k.handle.call(func(keymap *abi.Keymap) abi.Status {
		return keymap.SetTimeout(milliseconds(timeout))
	})
}

// Feed takes an event that arrived at now, and gives what became of it and of those that were held, in order.
func (k *Keymap[A]) Feed(event Event, now time.Time) ([]Mapped[A], error) {
	raw, payload := flatten(event)
	return k.collect(event, func(keymap *abi.Keymap, out []abi.Mapped, count *int) abi.Status {
		return keymap.Feed(&raw, abi.Bytes(payload), k.clock.tick(now), out, count)
	})
}

// Deadline gives the time at which to call [Keymap.Expire], if what is held is a binding of its own or types text.
func (k *Keymap[A]) Deadline() (deadline time.Time, ok bool) {
	return deadlineOf(k.handle, &k.clock, (*abi.Keymap).Deadline)
}

// Expire gives what becomes of the held events, if now is at or past the deadline.
func (k *Keymap[A]) Expire(now time.Time) ([]Mapped[A], error) {
	return k.collect(nil, func(keymap *abi.Keymap, out []abi.Mapped, count *int) abi.Status {
		return keymap.Expire(k.clock.tick(now), out, count)
	})
}

func (k *Keymap[A]) collect(fed Event, call func(*abi.Keymap, []abi.Mapped, *int) abi.Status) ([]Mapped[A], error) {
	var raws [abi.KeymapResults]abi.Mapped
	var count int
	err := k.handle.call(func(keymap *abi.Keymap) abi.Status { return call(keymap, raws[:], &count) })
	all := make([]Mapped[A], count)
	for index := range all {
		switch raw := &raws[index]; raw.Kind {
		case abi.MappedAction:
			all[index].Action = k.actions[raw.Action]
		case abi.MappedUnbound:
			all[index].Unbound = fed
		case abi.MappedGivenBack:
			all[index].Unbound = new(Batch).typed(&raw.Event, raw.Text[:])
		default:
			all[index].Pending = true
		}
	}
	return all, err
}

// Conflicts lists the bindings that are the same as another, or its start.
func (k *Keymap[A]) Conflicts() (conflicts []Conflict, err error) {
	err = k.handle.call(func(keymap *abi.Keymap) abi.Status {
		var count int
		keymap.Conflicts(nil, &count)
		raws := make([]abi.Conflict, count)
		status := keymap.Conflicts(raws, &count)
		for _, raw := range raws {
			conflicts = append(conflicts, Conflict{int(raw.First), int(raw.Second), raw.Same != 0})
		}
		return status
	})
	return conflicts, err
}
