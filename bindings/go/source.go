package vtin

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"time"

	"vtin/internal/terminal"
)

// A source gives an io.Reader's reads a deadline, by the least intrusive means that the reader allows.
type source struct {
	reader io.Reader
	buffer []byte
	// The read that a goroutine is making. It owns the buffer until its result is taken.
	outstanding chan arrival
}

// An arrival is the outcome of one read. With neither bytes nor an error, it is silence.
type arrival struct {
	bytes []byte
	err   error
}

// isInterruption tells whether an error is the host's own read deadline, after which the input goes on.
func isInterruption(err error) bool { return errors.Is(err, os.ErrDeadlineExceeded) }

func newSource(reader io.Reader) *source {
	return &source{reader: reader, buffer: make([]byte, readSize)}
}

// next reads once, and waits for ever unless it is timed. The bytes are valid until the next call.
func (s *source) next(deadline time.Time, timed bool) arrival {
	if !timed {
		if s.outstanding != nil {
			return s.settle(<-s.outstanding)
		}
		return s.read()
	}
	if s.outstanding == nil && isInMemory(s.reader) {
		return s.read()
	}
	if earliest := time.Now().Add(terminal.LeastWait); deadline.Before(earliest) {
		deadline = earliest
	}
	if s.outstanding == nil {
		if result, ok := s.readInPlace(deadline); ok {
			return result
		}
		s.readAside()
	}
	timer := time.NewTimer(time.Until(deadline))
	defer timer.Stop()
	select {
	case result := <-s.outstanding:
		return s.settle(result)
	case <-timer.C:
	}
	// If both were ready, the input wins.
	select {
	case result := <-s.outstanding:
		return s.settle(result)
	default:
		return arrival{}
	}
}

// isInMemory tells whether the next read is sure not to wait.
func isInMemory(reader io.Reader) bool {
	switch reader := reader.(type) {
	case *bytes.Reader, *bytes.Buffer, *strings.Reader:
		return true
	case *bufio.Reader:
		return reader.Buffered() > 0
	}
	return false
}

func (s *source) read() arrival {
	length, err := s.reader.Read(s.buffer)
	return arrival{s.buffer[:length], err}
}

// readInPlace reads with no goroutine, if the reader has a way to stop waiting.
func (s *source) readInPlace(deadline time.Time) (result arrival, ok bool) {
	// A file's own deadlines do nothing once its Fd was called, as it is to set raw mode, and say so in no error.
	if file, isFile := s.reader.(*os.File); isFile {
		if ready, ok := terminal.AwaitFile(file, deadline); ready {
			return s.read(), true
		} else if ok {
			return arrival{}, true
		}
	}
	timed, ok := s.reader.(interface{ SetReadDeadline(time.Time) error })
	if !ok || timed.SetReadDeadline(deadline) != nil {
		return arrival{}, false
	}
	result = s.read()
	// This fails only on a closed reader, which the next read reports.
	_ = timed.SetReadDeadline(time.Time{})
	// A timeout before the deadline is the host's, which set one of its own to interrupt the read.
	var timeout interface{ Timeout() bool }
	if errors.As(result.err, &timeout) && timeout.Timeout() && !time.Now().Before(deadline) {
		result.err = nil
	}
	return result, true
}

func (s *source) readAside() {
	outstanding, started := make(chan arrival, 1), make(chan struct{})
	s.outstanding = outstanding
	go func() {
		close(started)
		outstanding <- s.read()
	}()
	// On a busy machine the deadline could otherwise pass before the reader was even asked.
	<-started
}

func (s *source) settle(result arrival) arrival {
	s.outstanding = nil
	return result
}

// rest gives the input that no call of next has given.
func (s *source) rest() io.Reader {
	if s.outstanding == nil {
		return s.reader
	}
	return &remainder{source: s}
}

// A remainder is the result of the outstanding read, and then the reader.
type remainder struct {
	source *source
	held   bytes.Reader
	err    error
}

func (r *remainder) Read(out []byte) (int, error) {
	if r.source.outstanding != nil {
		result := r.source.next(time.Time{}, false)
		r.held.Reset(result.bytes)
		r.err = result.err
	}
	if r.held.Len() > 0 {
		return r.held.Read(out)
	}
	if err := r.err; err != nil {
		r.err = nil
		return 0, err
	}
	return r.source.reader.Read(out)
}
