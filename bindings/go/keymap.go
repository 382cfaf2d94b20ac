package vtin

// #include <vtin.h>
import "C"

import (
	"time"
	"unsafe"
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
	handle  *handle[*C.vtin_keymap]
	actions []A
	clock   clock // under the handle's lock
}

// NewKeymap makes a keymap. Its error is an [ErrSyntax] that names the bad part.
func NewKeymap[A any](bindings ...Binding[A]) (*Keymap[A], error) {
	var raw *C.vtin_keymap
	if err := check(C.vtin_keymap_new(C.size_t(len(bindings)), &raw)); err != nil {
		return nil, err
	}
	actions := make([]A, len(bindings))
	for index, binding := range bindings {
		actions[index] = binding.Action
		if err := parse(binding.Keys, func(keys, message *C.char, capacity C.size_t) C.vtin_status {
			return C.vtin_keymap_bind(raw, keys, C.uint32_t(index), message, capacity)
		}); err != nil {
			C.vtin_keymap_free(raw)
			return nil, err
		}
	}
	free := func(keymap *C.vtin_keymap) error { C.vtin_keymap_free(keymap); return nil }
	return &Keymap[A]{handle: own(raw, free), actions: actions}, nil
}

// Close frees the keymap.
func (k *Keymap[A]) Close() error { return k.handle.close() }

// SetTimeout sets how long a sequence waits for its next step, or [Never]. Default 1 s.
func (k *Keymap[A]) SetTimeout(timeout time.Duration) error {
	if err := checkDurations(timeout); err != nil {
		return err
	}
	return k.handle.call(func(keymap *C.vtin_keymap) C.vtin_status {
		return C.vtin_keymap_set_timeout(keymap, milliseconds(timeout))
	})
}

// Feed takes an event that arrived at now, and gives what became of it and of those that were held, in order.
func (k *Keymap[A]) Feed(event Event, now time.Time) ([]Mapped[A], error) {
	raw, payload := flatten(event)
	return k.collect(event, func(keymap *C.vtin_keymap, out *C.vtin_mapped, count *C.size_t) C.vtin_status {
		return C.vtin_keymap_feed(keymap, &raw, textPointer(payload), C.size_t(len(payload)), k.clock.tick(now),
			out, C.VTIN_KEYMAP_RESULTS, count)
	})
}

// Deadline gives the time at which to call [Keymap.Expire], if what is held is a binding of its own or types text.
func (k *Keymap[A]) Deadline() (deadline time.Time, ok bool) {
	return deadlineOf(k.handle, &k.clock, func(keymap *C.vtin_keymap) (due C.uint64_t) {
		C.vtin_keymap_deadline(keymap, &due)
		return due
	})
}

// Expire gives what becomes of the held events, if now is at or past the deadline.
func (k *Keymap[A]) Expire(now time.Time) ([]Mapped[A], error) {
	return k.collect(nil, func(keymap *C.vtin_keymap, out *C.vtin_mapped, count *C.size_t) C.vtin_status {
		return C.vtin_keymap_expire(keymap, k.clock.tick(now), out, C.VTIN_KEYMAP_RESULTS, count)
	})
}

func (k *Keymap[A]) collect(fed Event, call func(*C.vtin_keymap, *C.vtin_mapped, *C.size_t) C.vtin_status) ([]Mapped[A], error) {
	var raws [C.VTIN_KEYMAP_RESULTS]C.vtin_mapped
	var count C.size_t
	err := k.handle.call(func(keymap *C.vtin_keymap) C.vtin_status { return call(keymap, &raws[0], &count) })
	all := make([]Mapped[A], count)
	for index := range all {
		switch raw := &raws[index]; raw.kind {
		case C.VTIN_MAPPED_ACTION:
			all[index].Action = k.actions[raw.action]
		case C.VTIN_MAPPED_UNBOUND:
			all[index].Unbound = fed
		case C.VTIN_MAPPED_GIVEN_BACK:
			all[index].Unbound = new(Batch).typed(&raw.event, unsafe.Slice((*byte)(&raw.text[0]), len(raw.text)))
		default:
			all[index].Pending = true
		}
	}
	return all, err
}

// Conflicts lists the bindings that are the same as another, or its start.
func (k *Keymap[A]) Conflicts() (conflicts []Conflict, err error) {
	err = k.handle.call(func(keymap *C.vtin_keymap) C.vtin_status {
		var count C.size_t
		C.vtin_keymap_conflicts(keymap, nil, 0, &count)
		raws := make([]C.vtin_conflict, count)
		status := C.vtin_keymap_conflicts(keymap, unsafe.SliceData(raws), count, &count)
		for _, raw := range raws {
			conflicts = append(conflicts, Conflict{int(raw.first), int(raw.second), raw.same != 0})
		}
		return status
	})
	return conflicts, err
}
