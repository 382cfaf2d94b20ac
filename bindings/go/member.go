package vtin

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"vtin/internal/terminal"
)

const mostRestoreBytes = 512

// A member is one pump of a session: this package's own driver.
type member struct {
	*membership
	cleanup runtime.Cleanup

	// Under the session's mutex.
	arrived time.Time
	isWoken bool
	wakes   int
}

// A membership is what has to be closed, also for a member that was forgotten.
type membership struct {
	session *session
	claim   claim
	// It is nil once the pump is closed.
	unshare func()
	closing turn
}

func join(s *session, options PumpOptions, unshare func()) (driver, error) {
	m := &member{membership: &membership{s, claim{options: options, isSuspended: true}, unshare, make(turn, 1)}}
	m.cleanup = runtime.AddCleanup(m, func(forgotten *membership) { go forgotten.close() }, m.membership)
	err := m.call(func(s *session) error {
		s.awaitTurn()
		s.claims = append(s.claims, &m.claim)
		return s.resume(&m.claim, false)
	})
	if err != nil {
		_ = m.close()
		return nil, err
	}
	return m, nil
}

func closedDriver() driver {
	return &member{membership: &membership{session: new(session), closing: make(turn, 1)}}
}

// call runs an action under the session's mutex, unless the pump is closed.
func (m *member) call(action func(*session) error) error {
	defer runtime.KeepAlive(m)
	m.session.mutex.Lock()
	defer m.session.mutex.Unlock()
	if m.unshare == nil {
		return ErrClosed
	}
	return action(m.session)
}

func (m *member) close() error {
	m.cleanup.Stop()
	return m.membership.close()
}

// close makes a second caller wait too, since that may go on to end the program.
func (m *membership) close() error {
	_ = m.closing.take(context.Background())
	defer m.closing.release()
	s := m.session
	s.mutex.Lock()
	unshare := m.unshare
	if unshare == nil {
		s.mutex.Unlock()
		return nil
	}
	m.unshare = nil
	err := s.suspend(&m.claim)
	s.claims = slices.DeleteFunc(s.claims, func(other *claim) bool { return other == &m.claim })
	s.announce()
	s.mutex.Unlock()
	unshare()
	return err
}

func (m *member) isClosed() bool { return m.call(func(*session) error { return nil }) != nil }

func (m *member) read(ctx context.Context, batch *Batch) error {
	return m.call(func(s *session) error {
		for {
			isRunning := !m.claim.isSuspended
			switch {
			case m.unshare == nil:
				return ErrClosed
			case len(batch.events) > 0:
				return nil
			case isRunning && len(s.queue) > 0:
				first := s.dequeue()
				batch.events, m.arrived = append(batch.events, first.events...), first.time
			case ctx.Err() != nil:
				return ctx.Err()
			case m.isWoken:
				m.isWoken = false
				return ErrWoken
			case !isRunning:
				s.awaitChange(ctx, time.Time{})
			case s.ended != nil:
				return s.ended
			default:
				if arrival := s.advance(ctx, time.Time{}, batch); len(batch.events) > 0 {
					m.arrived = arrival
				}
			}
		}
	})
}

func (m *member) arrival() (arrival time.Time) {
	m.session.mutex.Lock()
	defer m.session.mutex.Unlock()
	return m.arrived
}

func (m *member) write(text []byte) error {
	return m.call(func(s *session) error {
		if !m.claim.isSuspended {
			if s.hold == rescued {
				s.holdOn()
			}
			// The frame would land on the shell's screen. A ResumedEvent asks for it again.
			if s.hold != held {
				return nil
			}
			// No tty is there to do this.
			if _, isRemote := s.device.(*terminal.Stream); isRemote && !m.claim.options.RawOutput && !s.isRelay() {
				text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
			}
		}
		sent := s.send(text)
		for !sent.isDone {
			s.awaitChange(context.Background(), time.Time{})
		}
		if sent.err != nil && m.unshare == nil {
			return ErrClosed
		}
		return ioError(sent.err)
	})
}

func (m *member) size() (size Size, err error) {
	err = m.call(func(s *session) error {
		now, err := s.device.Size()
		if size = Size(now); size.Columns == 0 || size.Rows == 0 {
			size = s.toldSize
		}
		return ioError(err)
	})
	return size, err
}

func (m *member) source() (source Source, err error) {
	err = m.call(func(s *session) error {
		source = Source(s.device.Facts().Source)
		return nil
	})
	return source, err
}

// change changes the options, unless the library refuses the new ones.
func (m *member) change(edit func(*PumpOptions)) error {
	return m.call(func(s *session) error {
		options := m.claim.options
		edit(&options)
		if err := options.check(); err != nil {
			return err
		}
		m.claim.options = options
		return s.renew()
	})
}

func (m *member) setOptions(options PumpOptions) error {
	return m.change(func(now *PumpOptions) {
		options.Relay = now.Relay
		*now = options.copied()
	})
}

func (m *member) setModes(modes Modes) error {
	return m.change(func(now *PumpOptions) { now.Modes = cmp.Or(modes, ModesNone) })
}

func (m *member) setRestoreBytes(bytes string) error {
	return m.call(func(*session) error {
		if len(bytes) > mostRestoreBytes {
			return fmt.Errorf("%w: %d restore bytes", ErrValue, len(bytes))
		}
		m.claim.restoreBytes = bytes
		return nil
	})
}

func (m *member) setPasteTypes(types string) error {
	return m.call(func(s *session) error { return s.connection.SetPasteTypes(types) })
}

func (m *member) defineKey(bytes string, key Shortcut) error {
	return m.call(func(s *session) error { return s.connection.DefineKey(bytes, key) })
}

func (m *member) forgetKeys() error {
	return m.call(func(s *session) error { return s.connection.ForgetKeys() })
}

func (m *member) suspend() error {
	return m.call(func(s *session) error { return s.suspend(&m.claim) })
}

func (m *member) resume() error { return m.resumeWith(false) }

func (m *member) resumeWith(needsRedraw bool) error {
	return m.call(func(s *session) error {
		if s.awaitTurn(); m.unshare == nil {
			return ErrClosed
		}
		return s.resume(&m.claim, needsRedraw)
	})
}

func (m *member) stopJob() error {
	if _, isRemote := m.session.device.(*terminal.Stream); isRemote || !terminal.HasJobs {
		return m.call(func(*session) error { return nil })
	}
	// The other pumps of the terminal have to let go of it too.
	if err := m.call(func(s *session) error { s.rescue(); return nil }); err != nil {
		return err
	}
	terminal.StopJob()
	// Also if this pump was closed meanwhile.
	m.session.mutex.Lock()
	m.session.survive(0)
	m.session.mutex.Unlock()
	return m.resumeWith(true)
}

func (m *member) wake() error {
	return m.call(func(s *session) error {
		m.isWoken = true
		m.wakes++
		s.announce()
		return nil
	})
}

func (m *member) checkTerminal() error {
	return m.call(func(s *session) error { s.check(false); return nil })
}
