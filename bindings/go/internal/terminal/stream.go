package terminal

import (
	"errors"
	"io"
	"os"
	"sync"
	"time"

	"vtin/internal/abi"
)

// LeastWait is how long to listen when the deadline passed while the host was busy.
// The rest of a sequence may have been there all along, and a read that is late from the start would not look.
const LeastWait = 10 * time.Millisecond

// Writing in pieces tells a slow link from a dead one.
const longestWrite = 2 << 10

// A Stream is a terminal at the far end of a connection. A goroutine reads it, and only while input is awaited.
type Stream struct {
	stream io.ReadWriter
	facts  Facts
	bell   chan struct{}

	mutex   sync.Mutex
	size    Size
	isTaken bool
	buffer  [ReadSize]byte
	// While a goroutine reads, it owns the buffer, and this is closed when it is done.
	reading chan struct{}
	// Release has set a deadline to end that read.
	isCancelled bool
	unread      []byte
	err         error
}

type hasDeadline interface{ SetReadDeadline(time.Time) error }

// NewStream makes a device of a stream.
func NewStream(stream io.ReadWriter, term string, size Size) *Stream {
	return &Stream{stream: stream, facts: Facts{Term: term, Source: abi.SourceTTY}, size: size, bell: make(chan struct{}, 1)}
}

// Facts is part of [Device].
func (s *Stream) Facts() Facts { return s.facts }

// Is is part of [Device].
func (s *Stream) Is(Device) bool { return false }

// Size gives what it was told last.
func (s *Stream) Size() (Size, error) { return s.size, nil }

// SetSize tells it the size, under the lock of a [Device].
func (s *Stream) SetSize(size Size) { s.size = size }

// Take leaves raw mode to the other end.
func (s *Stream) Take(Wants) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.isTaken = true
	return nil
}

// IsDisturbed is part of [Device].
func (s *Stream) IsDisturbed() bool { return false }

// Raise knows no signal.
func (s *Stream) Raise(byte) bool { return false }

// Release ends a read that is under way, if the stream has deadlines, so that the next reader gets all the input.
func (s *Stream) Release() error {
	s.mutex.Lock()
	reading := s.reading
	timed, ok := s.stream.(hasDeadline)
	isCancelled := ok && reading != nil && timed.SetReadDeadline(time.Now()) == nil
	s.isTaken, s.isCancelled = false, isCancelled
	s.mutex.Unlock()
	if isCancelled {
		select {
		case <-reading:
		// A file whose Fd was called accepts deadlines and ignores them.
		case <-time.After(time.Second):
		}
	}
	return nil
}

// Wait is part of [Device].
func (s *Stream) Wait(deadline time.Time) (isSilent bool) {
	s.mutex.Lock()
	if len(s.unread) > 0 || s.err != nil || !s.isTaken {
		s.mutex.Unlock()
		return false
	}
	var started chan struct{}
	if s.reading == nil {
		s.reading, started = make(chan struct{}), make(chan struct{})
		go s.read(started)
	}
	reading := s.reading
	s.mutex.Unlock()
	isFresh := started != nil
	if isFresh {
		// On a busy machine the deadline could otherwise pass before the stream was even asked.
		<-started
	}

	var timeout <-chan time.Time
	if !deadline.IsZero() {
		wait := time.Until(deadline)
		if isFresh {
			wait = max(wait, LeastWait)
		}
		timeout = time.After(wait)
	}
	select {
	case <-reading:
	case <-s.bell:
	case <-timeout:
		return true
	}
	return false
}

func (s *Stream) read(started chan<- struct{}) {
	close(started)
	length, err := s.stream.Read(s.buffer[:])
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.isCancelled {
		// This fails only on a closed stream, which the next read reports.
		_ = s.stream.(hasDeadline).SetReadDeadline(time.Time{})
		if errors.Is(err, os.ErrDeadlineExceeded) {
			err = nil
		}
	}
	close(s.reading)
	s.unread, s.err, s.reading, s.isCancelled = s.buffer[:length], err, nil, false
}

// Interrupt is part of [Device].
func (s *Stream) Interrupt() {
	select {
	case s.bell <- struct{}{}:
	default:
	}
}

// Read gives a whole read. One byte at a time, a late goroutine would look like a silence within a sequence.
func (s *Stream) Read(int) (input Input, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.unread) == 0 {
		err, s.err = s.err, nil
		return input, err
	}
	input.Bytes, s.unread = s.unread, nil
	return input, nil
}

// TryWrite writes nothing, since any write may block.
func (s *Stream) TryWrite([]byte) (int, error) { return 0, nil }

// Write is part of [Device].
func (s *Stream) Write(bytes []byte) (int, error) {
	return s.stream.Write(bytes[:min(len(bytes), longestWrite)])
}

// Close leaves the stream open.
func (s *Stream) Close() {}
