package vtin

// Taking the terminal, holding on to it, and giving it back.

import (
	"cmp"
	"context"
	"io"
	"slices"
	"time"

	"vtin/internal/abi"
	"vtin/internal/terminal"
)

// A hold says who has a session's terminal.
type hold uint8

const (
	// Every pump is suspended or closed.
	free hold = iota
	held
	// The modes are off, and what is on its way is being read.
	leaving
	// It was given back for a signal, which the program may survive.
	rescued
)

// The connection bounds its own leaving. This is for one that cannot be fed, since nobody takes its events.
const longestLeaving = 12 * time.Second

// A danger is the time in which the program may be ending or stopping, so that no terminal must be taken.
type danger struct {
	rescues int // that it has not survived yet
	until   time.Time
}

func (d *danger) survive(delay time.Duration) {
	d.rescues--
	if until := time.Now().Add(delay); until.After(d.until) {
		d.until = until
	}
}

func (d danger) isOver() bool { return d.rescues == 0 && !time.Now().Before(d.until) }

// end gives zero while that is not known.
func (d danger) end() time.Time {
	if d.rescues > 0 {
		return time.Time{}
	}
	return d.until
}

// A claim is what one pump wants of its terminal.
type claim struct {
	options      PumpOptions
	restoreBytes string
	isSuspended  bool
}

// inForce gives the claims of the pumps that are not suspended, the latest first.
func (s *session) inForce() []*claim {
	claims := slices.DeleteFunc(slices.Clone(s.claims), func(c *claim) bool { return c.isSuspended })
	slices.Reverse(claims)
	return claims
}

func (s *session) isRelay() bool { return s.relay.isOn }

// modes gives what any pump wants.
func (s *session) modes() (modes Modes) {
	for _, claim := range s.inForce() {
		modes |= cmp.Or(claim.options.Modes, ModesDefault) &^ ModesNone
	}
	return modes
}

// configure gives the terminal what the claims want. The latest pump chooses the events.
func (s *session) configure() error {
	claims := s.inForce()
	if len(claims) == 0 {
		return nil
	}
	options, modes := claims[0].options, s.modes()
	wants := terminal.Wants{
		Mouse:      modes&(ModeMouseButtons|ModeMouseDrags|ModeMouseMotion) != 0,
		SignalKeys: options.SignalKeys, FlowControl: options.keepsFlowControl(),
	}
	for _, claim := range claims {
		wants.RawOutput = wants.RawOutput || claim.options.RawOutput || claim.options.Relay
	}
	if s.hold == held {
		if err := s.device.Take(wants); err != nil {
			return ioError(err)
		}
	}
	facts := s.device.Facts()
	if facts.PrintsSequences {
		modes = 0
	} else if facts.Source == abi.SourceConsoleNative {
		modes &= ModeAlternateScreen
	}
	options.Modes = cmp.Or(modes, ModesNone)
	options.Decoder.BackspaceBS = options.Decoder.BackspaceBS || facts.ErasesWithBackspace
	s.relay.isOn = options.Relay
	if s.signalKeys = nil; options.SignalKeys {
		s.signalKeys, _ = NewEncoder(0)
	}
	// The cap stays as it was, so even an impossible one does no harm.
	options.Decoder.PasteCap = 0
	return s.connection.SetOptions(options.forConnection(facts))
}

// take sets raw mode, and sends the modes afresh.
func (s *session) take(needsRedraw bool) error {
	s.hold = held
	if err := s.configure(); err != nil {
		return err
	}
	s.connection.Resume()
	s.flush()
	// A relay's host expects bytes and resizes.
	if needsRedraw && !s.isRelay() {
		s.enqueue([]Event{&ResumedEvent{}}, time.Now(), 0)
	}
	s.lookAtSize(needsRedraw)
	s.announce()
	return nil
}

// holdOn takes the terminal again if it was lost and that is due, and reports whether it did.
func (s *session) holdOn() bool {
	isDue := s.hold == rescued && s.danger.isOver() || s.hold == held && s.device.IsDisturbed()
	if !isDue || s.ended != nil {
		return false
	}
	// It has hung up, or this job is in the background with no shell to bring it back.
	if s.take(true) != nil {
		s.end(io.EOF)
	}
	return true
}

// awaitLeaving waits until another call has given the terminal back, if one is doing so.
func (s *session) awaitLeaving() {
	for s.hold == leaving {
		s.awaitChange(context.Background(), time.Time{})
	}
}

// awaitTurn waits until a claim may be put in force.
func (s *session) awaitTurn() {
	for s.awaitLeaving(); s.hold != held && !s.danger.isOver(); s.awaitLeaving() {
		s.awaitChange(context.Background(), s.danger.end())
	}
}

// giveBack restores the terminal, and waits for what is on its way. The claims' own bytes follow the connection's.
func (s *session) giveBack(next hold, claims []*claim) error {
	defer s.announce()
	if s.hold != held {
		s.hold = next
		return nil
	}
	s.hold = leaving
	s.connection.Leave(time.Now())
	last, _ := s.connection.Output(time.Now())
	for _, claim := range claims {
		last += claim.restoreBytes
	}
	written := s.send([]byte(last))
	s.announce()
	err := s.awaitOutput()
	limit := time.Now().Add(longestLeaving)
	for err == nil && !s.connection.is(abi.SupportLeft) && s.mayRead() && !isPast(limit) && !s.device.IsDisturbed() {
		s.advance(context.Background(), limit, nil)
	}
	if err == nil {
		err = s.awaitOutput()
	}
	if !s.connection.is(abi.SupportLeft) {
		s.connection.NoteLeft(false)
	}
	// A terminal that takes no output has to get its attributes back all the same.
	s.output.abandon()
	s.hold = next
	if s.ended == nil && !terminal.IsHangUp(written.err) {
		err = cmp.Or(err, written.err)
	} else {
		err = nil
	}
	return ioError(cmp.Or(s.device.Release(), err))
}

// suspend withdraws a claim.
func (s *session) suspend(withdrawn *claim) error {
	s.awaitLeaving()
	if withdrawn.isSuspended {
		return nil
	}
	withdrawn.isSuspended = true
	if len(s.inForce()) == 0 {
		return s.giveBack(free, []*claim{withdrawn})
	}
	if s.hold == held {
		s.send([]byte(withdrawn.restoreBytes))
	}
	return s.renew()
}

// resume puts a claim in force, after [session.awaitTurn]. One that is so already has the modes sent again.
func (s *session) resume(resumed *claim, needsRedraw bool) error {
	wasRunning := !resumed.isSuspended
	resumed.isSuspended = false
	if s.hold == held && !wasRunning {
		return s.renew()
	}
	// Switching to that screen clears it.
	err := s.take(needsRedraw || wasRunning && s.modes()&ModeAlternateScreen != 0)
	_ = s.awaitOutput()
	return err
}

// renew follows a change of the claims. What the host draws next comes after the switches, unless output is stopped.
func (s *session) renew() error {
	s.holdOn()
	err := s.configure()
	s.flush()
	s.announce()
	_ = s.awaitOutput()
	return err
}

// rescue restores the terminal for a program that is about to end or stop. If it goes on, survive has to follow.
func (s *session) rescue() {
	s.danger.rescues++
	if s.awaitLeaving(); s.hold == held {
		_ = s.giveBack(rescued, s.inForce())
	}
}

func (s *session) survive(delay time.Duration) {
	s.danger.survive(delay)
	s.announce()
}
