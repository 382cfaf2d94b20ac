package vtin

import (
	"context"
	"errors"
	"time"
)

// The connection ends a request at its timeout. A call waits this much longer, for one that is not being fed.
const timeoutSlack = 100 * time.Millisecond

// An outcome is how a request ended: with an answer, or else with an error.
type outcome struct {
	answer Event
	err    error
}

// await drives the session until the condition holds, the wait is ended, or the limit passes.
func (m *member) await(ctx context.Context, limit time.Time, isDone func() bool) error {
	s, wakes := m.session, m.wakes
	for {
		switch {
		case m.unshare == nil:
			return ErrClosed
		case s.ended != nil:
			return s.ended
		case isDone():
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case m.wakes != wakes:
			return ErrWoken
		case isPast(limit):
			return context.DeadlineExceeded
		}
		s.advance(ctx, limit, nil)
	}
}

// ask runs an action that asks the terminal, with the time that it has.
func (m *member) ask(ctx context.Context, action func(s *session, limit time.Time) error) error {
	return m.call(func(s *session) error {
		if m.claim.isSuspended || s.isRelay() {
			return ErrState
		} else if err := ctx.Err(); err != nil {
			return err
		}
		deadline, _ := ctx.Deadline()
		return action(s, earlier(deadline, time.Now().Add(m.claim.options.queryTimeout())))
	})
}

func (s *session) hasReplies() bool { return Source(s.device.Facts().Source) != SourceConsoleNative }

func (m *member) query(ctx context.Context, query Query) (Event, error) {
	var ended outcome
	err := m.ask(ctx, func(s *session, limit time.Time) error {
		if !s.hasReplies() {
			return errors.ErrUnsupported
		}
		var id uint16
		var err error
		// The connection has room for some dozens of requests.
		if err := m.await(ctx, limit, func() bool {
			id, err = s.connection.ask(query, limit)
			return err != errNoRoom || len(s.requests) == 0
		}); err != nil {
			return err
		}
		if err != nil {
			return err
		}
		s.requests[id] = &ended
		s.flush()
		s.announce()
		err = m.await(ctx, limit.Add(timeoutSlack), func() bool { return ended != outcome{} })
		if ended == (outcome{}) && m.unshare != nil {
			s.connection.raw.Cancel(id)
			s.announce()
		}
		if ended.answer != nil || err == nil {
			return ended.err
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return ended.answer, nil
}

func (m *member) probe(ctx context.Context, wanted Modes) (support Support, err error) {
	err = m.ask(ctx, func(s *session, limit time.Time) error {
		if s.hasReplies() {
			s.connection.raw.Probe()
			s.flush()
			s.announce()
			err := m.await(ctx, limit, func() bool { return s.connection.support().Settled })
			if err == ErrClosed || err == context.Canceled {
				return err
			}
		}
		support = s.connection.support()
		support.Best = support.best(wanted)
		return nil
	})
	return support, err
}

// best leaves out the worse keyboard protocols, and the modes that must not be on unconfirmed.
func (s Support) best(wanted Modes) Modes {
	worse := kittyModes
	if wanted&s.Modes&kittyModes != 0 {
		worse = ModeWin32Input
	}
	return wanted &^ worse &^ ((ModeWin32Input | ModeMousePixels) &^ s.Modes)
}

func (m *member) support() (support Support, err error) {
	err = m.call(func(s *session) error { support = s.connection.support(); return nil })
	return support, err
}

func (m *member) canTell(shortcut Shortcut) (can bool) {
	raw := shortcut.raw()
	_ = m.call(func(s *session) error { can = s.connection.raw.CanTell(&raw) != 0; return nil })
	return can
}
