package vtin

import (
	"time"

	"vtin/internal/abi"
)

// HandshakeOptions say what a [Handshake] wants, and knows before the terminal has said anything.
type HandshakeOptions struct {
	Modes             Modes  // default ModesDefault; ModesNone for none
	Term, TermProgram string // that terminal's TERM, as in an SSH request, and TERM_PROGRAM
	Unasked           bool   // ask nothing, and switch on the wanted modes at once
	Console           bool   // a Windows console is in between, so no keyboard protocol is switched on in doubt
	Win32Input        bool   // there are signs that the terminal has win32-input-mode
}

func handshakeFlags(isUnasked, isConsole, hasWin32Input bool) uint32 {
	return bit(isUnasked, abi.HandshakeUnasked) | bit(isConsole, abi.HandshakeConsole) | bit(hasWin32Input, abi.HandshakeWin32Input)
}

// Support is what has been learnt about a terminal.
type Support struct {
	Answered  bool          // it answers queries at all
	Modes     Modes         // the modes that it confirms; many terminals have modes and do not confirm them
	Best      Modes         // from Pump.Probe: the wanted modes with only the best keyboard protocol on offer
	Name      string        // as it gives it, or else as its replies or the environment show; may be empty
	Keyboard  Modes         // the keyboard protocol that is known to be in force; 0 for legacy keys
	RoundTrip time.Duration // 0 until it is measured
	Settled   bool          // every question has been answered or given up on
	Left      bool          // after Leave: nothing more is expected from the terminal
}

func supportOf(raw *abi.Support) Support {
	support := Support{
		Answered: raw.Flags&abi.SupportAnswered != 0,
		Settled:  raw.Flags&abi.SupportSettled != 0,
		Left:     raw.Flags&abi.SupportLeft != 0,
		Modes:    Modes(raw.Modes),
		Keyboard: Modes(raw.Keyboard),
		Name:     untilNUL(raw.Name[:]),
	}
	if raw.RoundTrip != abi.Never {
		support.RoundTrip = time.Duration(raw.RoundTrip) * time.Millisecond
	}
	return support
}

// A Handshake is the part of a [Connection] that negotiates, for a host that wants it alone.
//
// Pass each event through [Handshake.Feed], and call [Handshake.Expire] after a silence until [Handshake.Deadline].
// After any call, and at the start, send what [Handshake.Output] gives and call [Handshake.Configure].
// Several goroutines may use a Handshake.
type Handshake struct {
	handle *handle[*abi.Handshake]
	clock  clock // under the handle's lock
}

// NewHandshake makes a handshake. The options may be nil.
func NewHandshake(options *HandshakeOptions) (*Handshake, error) {
	given := orZero(options)
	if err := checkTexts(given.Term, given.TermProgram); err != nil {
		return nil, err
	}
	raw := abi.HandshakeOptions{
		Size:  abi.SizeOf[abi.HandshakeOptions](),
		Modes: uint32(given.Modes),
		Flags: handshakeFlags(given.Unasked, given.Console, given.Win32Input),
	}
	handle, err := adopt(abi.NewHandshake(&raw, given.Term, given.TermProgram))
	if err != nil {
		return nil, err
	}
	return &Handshake{handle: handle}, nil
}

// Close frees the handshake. It writes nothing: that is [Handshake.Leave].
func (h *Handshake) Close() error { return h.handle.close() }

// Output gives what has to be sent to the terminal at now. Mostly that is nothing.
func (h *Handshake) Output(now time.Time) (string, error) {
	handshake, err := h.handle.lock()
	if err != nil {
		return "", err
	}
	defer h.handle.unlock()
	return written(func(out []byte, length *int) abi.Status {
		return handshake.Write(h.clock.tick(now), out, length)
	})
}

// Feed takes note of an event that arrived at now. It reports whether that answers a question of the handshake's,
// and so is none of the host's business.
func (h *Handshake) Feed(event Event, now time.Time) (taken bool) {
	raw, payload := flatten(event)
	_ = h.handle.call(func(handshake *abi.Handshake) abi.Status {
		taken = handshake.Feed(&raw, abi.Bytes(payload), h.clock.tick(now)) != 0
		return abi.OK
	})
	return taken
}

// Deadline gives the time at which to call [Handshake.Expire] if no input has come by then, if there is one.
func (h *Handshake) Deadline() (deadline time.Time, ok bool) {
	return deadlineOf(h.handle, &h.clock, (*abi.Handshake).Deadline)
}

// Expire reports that no input came until now.
func (h *Handshake) Expire(now time.Time) error {
	return h.handle.call(func(handshake *abi.Handshake) abi.Status {
		return handshake.Expire(h.clock.tick(now))
	})
}

// Configure gives a decoder the host's options, which may be nil, with those that follow from what was learnt.
func (h *Handshake) Configure(decoder *Decoder, options *Options) error {
	raw, err := orZero(options).raw()
	if err != nil {
		return err
	}
	inner, err := decoder.handle.lock()
	if err != nil {
		return err
	}
	defer decoder.handle.unlock()
	return h.handle.call(func(handshake *abi.Handshake) abi.Status {
		return handshake.Configure(inner, &raw)
	})
}

// SetModes changes the wanted modes; only what changes is switched. Here 0 is no mode.
func (h *Handshake) SetModes(modes Modes) error {
	return h.handle.call(func(handshake *abi.Handshake) abi.Status {
		return handshake.SetModes(uint32(modes))
	})
}

// Leave makes the next output switch everything off. Go on reading until [Support] says Left.
// midSequence says that the decoder has a deadline.
func (h *Handshake) Leave(now time.Time, midSequence bool) error {
	return h.handle.call(func(handshake *abi.Handshake) abi.Status {
		return handshake.Leave(h.clock.tick(now), bit(midSequence, 1))
	})
}

// Resume starts again after leaving. While it is running, it asks afresh and sends the modes again.
func (h *Handshake) Resume() error {
	return h.handle.call(func(handshake *abi.Handshake) abi.Status { return handshake.Resume() })
}

// Support tells what has been learnt so far.
func (h *Handshake) Support() (Support, error) {
	var raw abi.Support
	err := h.handle.call(func(handshake *abi.Handshake) abi.Status { return handshake.Support(&raw) })
	return supportOf(&raw), err
}

// CanTell reports whether the shortcut arrives as itself. Shift+Enter and Ctrl+I do not under legacy keys.
func (h *Handshake) CanTell(shortcut Shortcut) (can bool) {
	raw := shortcut.raw()
	_ = h.handle.call(func(handshake *abi.Handshake) abi.Status {
		can = handshake.CanTell(&raw) != 0
		return abi.OK
	})
	return can
}
