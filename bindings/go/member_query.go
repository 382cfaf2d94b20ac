package vtin

import (
	"context"
	"errors"
	"time"

	"vtin/internal/abi"
)

// The connection ends a request at its timeout. A call waits this much longer, for one that is not being fed.
const timeoutSlack = 100 * time.Millisecond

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
	var end AnswerEvent
	err := m.ask(ctx, func(s *session, limit time.Time) error {
		if !s.hasReplies() {
			return errors.ErrUnsupported
		}
		var id int
		var err error
		// The connection has room for some dozens of requests.
		if err := m.await(ctx, limit, func() bool {
			id, err = s.connection.Ask(query, max(time.Until(limit), 0), time.Now())
			return err != errNoRoom || len(s.requests) == 0
		}); err != nil {
			return err
		}
		if err != nil {
			return err
		}
		s.requests[id] = &end
		s.flush()
		s.announce()
		err = m.await(ctx, limit.Add(timeoutSlack), func() bool { return end.Request != 0 })
		if end.Request == 0 && m.unshare != nil {
			s.connection.Cancel(id)
			s.announce()
		}
		if end.Answer != nil || err == nil {
			return end.Err
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return end.Answer, nil
}

func (m *member) probe(ctx context.Context, wanted Modes) (support Support, err error) {
	err = m.ask(ctx, func(s *session, limit time.Time) error {
		if s.hasReplies() {
			s.connection.Probe()
			s.flush()
			s.announce()
			err := m.await(ctx, limit, func() bool { return s.connection.is(abi.SupportSettled) })
			if err == ErrClosed || err == context.Canceled {
				return err
			}
		}
		support, _ = s.connection.Support()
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
	err = m.call(func(s *session) error { support, err = s.connection.Support(); return err })
	return support, err
}

func (m *member) canTell(shortcut Shortcut) (can bool) {
	_ = m.call(func(s *session) error { can = s.connection.CanTell(shortcut); return nil })
	return can
}
