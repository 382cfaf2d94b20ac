package vtin

import (
	"io"
	"iter"
	"sync/atomic"
	"time"
)

// Scan gives the events in a reader's bytes, with the default options. It sets no raw mode and no [Modes].
//
// It is [Scanner.Events] of a new [Scanner], which tells how it waits. After a break, range over the same sequence
// again to go on: a second Scan of the reader would lack what the first had read ahead.
func Scan(reader io.Reader) iter.Seq2[Event, error] {
	scanner, err := NewScanner(reader, nil)
	if err != nil {
		return func(yield func(Event, error) bool) { yield(nil, err) }
	}
	return scanner.Events()
}

// ScanOptions are the options of a [Scanner].
type ScanOptions struct {
	Decoder  Options
	Gestures *GestureOptions // nil for no clicks
}

// A Scanner reads events from an [io.Reader], and handles the timeouts.
//
// It calls Read only when the loop wants an event, and on the loop's goroutine. While a timeout is pending, as after
// a lone ESC, it has to be able to stop waiting, and takes the first of these ways that the reader allows:
//
//   - Bytes that are in memory, as a [*strings.Reader]'s are, need no wait.
//   - An [*os.File] on Unix is polled.
//   - A reader with SetReadDeadline, such as a [net.Conn], gets a deadline for that read and none after it.
//     That clears a deadline of the caller's. To prevent it, pass struct{ io.Reader }{reader}.
//   - Any other reader, such as an SSH channel, has that one Read made by a goroutine.
//
// Nothing can interrupt such a Read. If the timeout passes and the loop then breaks, the goroutine stays until the
// reader gives a byte or is closed.
// Its bytes are not lost: the next loop decodes them, or [Scanner.Detach] returns them.
//
// One goroutine at a time may use a Scanner, but any may call Close and use its Decoder.
type Scanner struct {
	source   *source
	decoder  *Decoder
	gestures *Gestures
	closed   atomic.Bool

	batch Batch // reuses only the list, which no caller sees while the scanner is open
	queue []Event
	given int   // how many of the queue
	err   error // to be given after the queue
	ended bool
}

// NewScanner makes a scanner, and reads nothing yet. The options may be nil.
func NewScanner(reader io.Reader, options *ScanOptions) (*Scanner, error) {
	given := orZero(options)
	decoder, err := NewDecoder(&given.Decoder)
	if err != nil {
		return nil, err
	}
	scanner := &Scanner{source: newSource(reader), decoder: decoder, batch: Batch{givesAway: true}}
	if given.Gestures != nil {
		if scanner.gestures, err = NewGestures(given.Gestures); err != nil {
			scanner.free()
			return nil, err
		}
	}
	return scanner, nil
}

// Decoder gives the scanner's decoder, for [Decoder.SetOptions], [Decoder.DefineKey] and [Decoder.SetCursorQueries].
// It is closed at the end of input.
func (s *Scanner) Decoder() *Decoder { return s.decoder }

// Events gives the events, which are the caller's to keep. After a break, the next loop goes on with the next event.
//
// [io.EOF] ends the loop with no error. Any other error of the reader is the loop's last item, after the events of
// everything pending. Only [os.ErrDeadlineExceeded] leaves that pending, and lets another loop go on.
func (s *Scanner) Events() iter.Seq2[Event, error] {
	return func(yield func(Event, error) bool) {
		for {
			switch {
			case s.source == nil || s.closed.Load():
				yield(nil, ErrClosed)
				return
			case s.given < len(s.queue):
				s.given++
				if !yield(s.queue[s.given-1], nil) {
					return
				}
			case s.err != nil:
				err := s.err
				s.err = nil
				yield(nil, err)
				return
			case s.ended:
				return
			default:
				s.err = s.advance()
			}
		}
	}
}

// advance reads once, or waits out one deadline.
func (s *Scanner) advance() error {
	clear(s.batch.events)
	s.queue, s.given = nil, 0
	deadline, timed := s.decoder.Deadline()
	if s.gestures != nil {
		if hold, ok := s.gestures.Deadline(); ok && (!timed || hold.Before(deadline)) {
			deadline, timed = hold, true
		}
	}
	result := s.source.next(deadline, timed)
	now := time.Now()
	var err error
	if len(result.bytes) > 0 {
		err = s.enqueue(s.decoder.Feed(&s.batch, result.bytes, now))
	} else if result.err == nil {
		err = s.enqueue(s.decoder.Expire(nil, now))
	}
	ends := result.err != nil && !isInterruption(result.err)
	if err == nil && ends {
		err = s.enqueue(s.decoder.Finish(nil))
	}
	if err == nil {
		err = s.addGestures(now)
	}
	if ends {
		s.ended = true
		s.free()
	}
	if err == nil && result.err != io.EOF {
		return result.err
	}
	return err
}

func (s *Scanner) enqueue(events []Event, err error) error {
	if len(s.queue) > 0 {
		events = append(s.queue, events...)
	}
	s.queue = events
	return err
}

func (s *Scanner) addGestures(now time.Time) (err error) {
	if s.gestures == nil {
		return nil
	}
	if s.queue, err = s.gestures.Feed(s.queue, now); err != nil {
		return err
	}
	return s.enqueue(s.gestures.Expire(now))
}

// Detach closes the scanner, to pass the input on to something else. It gives the events that no loop has had,
// with everything pending resolved, and a reader of all the input after them. It does not block.
func (s *Scanner) Detach() (unread []Event, rest io.Reader, err error) {
	if s.source == nil || s.closed.Swap(true) {
		return nil, nil, ErrClosed
	}
	defer s.free()
	s.queue = s.queue[s.given:]
	if !s.ended {
		err = s.enqueue(s.decoder.Finish(nil))
	}
	if err == nil {
		err = s.err
	}
	return s.queue, s.source.rest(), err
}

// Close frees the scanner. It neither closes the reader nor ends a Read that is blocked.
func (s *Scanner) Close() error {
	s.closed.Store(true)
	s.free()
	return nil
}

func (s *Scanner) free() {
	if s.decoder != nil {
		s.decoder.Close()
	}
	if s.gestures != nil {
		s.gestures.Close()
	}
}
