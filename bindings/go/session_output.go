package vtin

import (
	"context"
	"os"
	"slices"
	"time"
)

// How long a terminal may take no output before a call goes on without it.
const (
	localPatience  = 500 * time.Millisecond
	remotePatience = 2 * time.Second
)

// An outbox keeps the order of what a terminal did not take at once. A goroutine writes it, so that nothing but the
// host's own Write has to wait for a terminal that has stopped.
type outbox struct {
	queue     []*outgoing
	isWriting bool
	patience  time.Duration
	// When the terminal last took some.
	progressed time.Time
}

type outgoing struct {
	rest   []byte
	isDone bool
	err    error
}

var nothingToSend = &outgoing{isDone: true}

// send does not wait, and does not keep the bytes.
func (s *session) send(bytes []byte) *outgoing {
	if len(bytes) == 0 {
		return nothingToSend
	}
	o := &s.output
	if !o.isWriting {
		written, err := s.device.TryWrite(bytes)
		if bytes = bytes[written:]; err != nil {
			return &outgoing{isDone: true, err: err}
		} else if len(bytes) == 0 {
			return nothingToSend
		}
		o.isWriting, o.progressed = true, time.Now()
		go s.writeQueue()
	}
	queued := &outgoing{rest: slices.Clone(bytes)}
	o.queue = append(o.queue, queued)
	return queued
}

func (s *session) writeQueue() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	o := &s.output
	for len(o.queue) > 0 {
		first := o.queue[0]
		s.mutex.Unlock()
		written, err := s.device.Write(first.rest)
		s.mutex.Lock()
		if first.rest = first.rest[written:]; written > 0 {
			o.progressed = time.Now()
		}
		if !first.isDone && (err != nil || len(first.rest) == 0) {
			first.isDone, first.err, o.queue[0], o.queue = true, err, nil, o.queue[1:]
			s.announce()
		}
	}
	o.isWriting, o.queue = false, nil
}

// awaitOutput waits until all that was sent so far is written, unless the terminal stops taking it.
func (s *session) awaitOutput() error {
	o := &s.output
	if len(o.queue) == 0 {
		return nil
	}
	for last := o.queue[len(o.queue)-1]; !last.isDone; {
		limit := o.progressed.Add(o.patience)
		if isPast(limit) {
			return os.ErrDeadlineExceeded
		}
		s.awaitChange(context.Background(), limit)
	}
	return nil
}

func (o *outbox) abandon() {
	for _, queued := range o.queue {
		queued.isDone, queued.err = true, os.ErrDeadlineExceeded
	}
	o.queue = nil
}
