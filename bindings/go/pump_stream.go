package vtin

import (
	"errors"
	"io"

	"vtin/internal/terminal"
)

// NewPump gives a pump for the terminal at the far end of a stream, such as an SSH channel. term is that terminal's TERM,
// or empty; for a zero size the terminal is asked. Raw mode is the other end's business. The options may be nil.
//
// It has the calls and events of a local pump, in less memory: a paste comes in parts of Decoder.PasteCap, by default
// 12 KiB, and a reply, such as the clipboard's, can be half as long. Close leaves the stream open.
//
// A goroutine reads the stream while input is awaited. Unless the stream has SetReadDeadline, nothing can interrupt it:
// after Close or Suspend it may stay until the stream gives a byte or is closed, and no other reader gets that read.
func NewPump(stream io.ReadWriter, term string, size Size, options *PumpOptions) (*Pump, error) {
	given := orZero(options).copied()
	if err := given.check(); err != nil {
		return nil, err
	}
	s, err := newSession(terminal.NewStream(stream, term, terminal.Size(size)), given, remotePatience)
	if err != nil {
		return nil, err
	}
	driver, err := join(s, given, s.free)
	if err != nil {
		return nil, err
	}
	return newPump(driver), nil
}

// SetSize tells a pump from [NewPump] the terminal's size, as from an SSH window-change request, and so gives a
// [ResizeEvent]. For any other pump the error is [errors.ErrUnsupported].
func (p *Pump) SetSize(size Size) error {
	m, ok := orClosed(p.driver).(*member)
	if !ok {
		return errors.ErrUnsupported
	}
	return m.call(func(s *session) error {
		stream, ok := s.device.(*terminal.Stream)
		if !ok {
			return errors.ErrUnsupported
		}
		stream.SetSize(terminal.Size(size))
		s.check(true)
		return nil
	})
}
