package vtin

import (
	"context"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"vtin/internal/abi"
	"vtin/internal/terminal"
)

// While nobody takes the events, or the terminal takes no output, input waits in the terminal beyond these.
const (
	mostQueuedInput  = 4 << 20
	mostQueuedEvents = 64 << 10
	mostQueuedWrites = 1 << 10
)

// A session is one terminal and the library's connection to it, which the pumps on that terminal share.
//
// It has no goroutine for input. A call that has to wait for the terminal does so for all, unless another already does.
// Its methods are called with the mutex held, and those that wait let go of it meanwhile.
type session struct {
	mutex      sync.Mutex
	device     terminal.Device
	connection *Connection
	relay      relay
	output     outbox
	// If some keys are signals, it tells the control that a key would be under no protocol.
	signalKeys *Encoder

	claims []*claim
	hold   hold
	danger danger

	isWaiting bool
	// It is closed at the next change, if anybody waits for one.
	changed chan struct{}

	queue                     []arrived
	queuedInput, queuedEvents int
	// Where each open request is to end.
	requests map[int]*AnswerEvent
	// What the device's size was when it was last looked at, and that of the last resize.
	size, toldSize Size
	// Why there is no more input.
	ended error
}

// Events that arrived together.
type arrived struct {
	events []Event
	time   time.Time
}

func newSession(device terminal.Device, options PumpOptions, patience time.Duration) (*session, error) {
	connection, err := NewConnection(options.forConnection(device.Facts()))
	if err != nil {
		return nil, err
	}
	s := &session{device: device, connection: connection, output: outbox{patience: patience}, requests: map[int]*AnswerEvent{}}
	// The first size is no news.
	s.lookAtSize(true)
	s.queue, s.queuedEvents = nil, 0
	return s, nil
}

// free takes the mutex itself. It comes after the last pump has given the terminal back.
func (s *session) free() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.ended = ErrClosed
	s.output.abandon()
	s.announce()
	s.connection.Close()
	s.device.Close()
}

// announce makes all that wait look again.
func (s *session) announce() {
	if s.changed != nil {
		close(s.changed)
		s.changed = nil
	}
	if s.isWaiting {
		s.device.Interrupt()
	}
}

func earlier(first, second time.Time) time.Time {
	if first.IsZero() || !second.IsZero() && second.Before(first) {
		return second
	}
	return first
}

func isPast(limit time.Time) bool { return !limit.IsZero() && !time.Now().Before(limit) }

// awaitChange waits for an announcement, the context or the limit, unless that is zero.
func (s *session) awaitChange(ctx context.Context, limit time.Time) {
	if s.changed == nil {
		s.changed = make(chan struct{})
	}
	changed := s.changed
	s.mutex.Unlock()
	defer s.mutex.Lock()
	var timeout <-chan time.Time
	if !limit.IsZero() {
		timeout = time.After(time.Until(limit))
	}
	select {
	case <-changed:
	case <-ctx.Done():
	case <-timeout:
	}
}

func (s *session) mayRead() bool {
	return (s.hold == held || s.hold == leaving) && s.ended == nil &&
		s.queuedInput < mostQueuedInput && s.queuedEvents < mostQueuedEvents && len(s.output.queue) < mostQueuedWrites
}

func (s *session) appetite() int {
	if !s.isRelay() && s.connection.is(abi.SupportReadSingly) {
		return 1
	}
	return terminal.ReadSize
}

// advance is [session.awaitChange], and takes one read or one silence if no other call is doing so.
// If nothing is queued, their events go to the batch, which may be nil. It gives the time of the read.
func (s *session) advance(ctx context.Context, limit time.Time, batch *Batch) (arrival time.Time) {
	if s.holdOn() {
		return arrival
	}
	if s.hold == rescued {
		limit = earlier(limit, s.danger.end())
	}
	if s.isWaiting || !s.mayRead() {
		s.awaitChange(ctx, limit)
		return arrival
	}
	due, _ := s.connection.Deadline()
	s.isWaiting = true
	s.mutex.Unlock()
	stop := context.AfterFunc(ctx, s.device.Interrupt)
	isSilent := s.device.Wait(earlier(limit, due))
	stop()
	s.mutex.Lock()
	s.isWaiting = false
	defer s.announce()
	if s.holdOn(); !s.mayRead() {
		return arrival
	}

	input, err := s.device.Read(s.appetite())
	arrival = time.Now()
	if input.MayBeResized {
		s.lookAtSize(false)
	}
	if len(s.queue) > 0 {
		batch = nil
	}
	var events []Event
	switch {
	case err != nil:
		s.end(err)
	case input.IsEmpty():
		if isSilent {
			events, _ = s.connection.Expire(batch, arrival)
		}
	case s.isRelay():
		events = s.relay.pass(input, s.modes())
	case len(input.Records) > 0:
		if window := input.Window; window != nil {
			s.connection.SetWindow(window[0], window[1], window[2], window[3])
		}
		events, _ = s.connection.FeedRecords(batch, recordsOf(input.Records), arrival)
	default:
		events, _ = s.connection.Feed(batch, input.Bytes, arrival)
	}
	if events = s.sift(events); batch != nil {
		batch.events = append(batch.events[:0], events...)
	} else {
		s.enqueue(events, arrival, len(input.Bytes))
	}
	s.flush()
	return arrival
}

func (s *session) end(err error) {
	if s.ended = err; err != io.EOF {
		s.ended = ioError(err)
	}
	events, _ := s.connection.Finish(nil, time.Now())
	s.enqueue(s.sift(events), time.Now(), 0)
}

func ioError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrIO, err)
}

// sift acts on the connection's events, and gives those that are the host's.
func (s *session) sift(events []Event) []Event {
	isConsole := s.device.Facts().Source != abi.SourceTTY
	return slices.DeleteFunc(events, func(event Event) bool {
		switch e := event.(type) {
		case *KeyEvent:
			if isConsole {
				relabel(e, terminal.CharacterOf)
			}
			return s.signalKeys != nil && s.raises(e)
		case *AnswerEvent:
			if end := s.requests[e.Request]; end != nil {
				*end = *e
				delete(s.requests, e.Request)
			}
			return true
		case *ResizeEvent:
			s.toldSize = e.Size
		}
		return false
	})
}

// raises sends the signal that the tty would have sent for a key, had no protocol encoded that.
func (s *session) raises(key *KeyEvent) bool {
	if key.Text != "" {
		return false
	}
	plain, _, _ := s.signalKeys.Encode(nil, key)
	return len(plain) == 1 && s.device.Raise(plain[0])
}

func (s *session) enqueue(events []Event, arrival time.Time, inputLength int) {
	if len(events) > 0 {
		s.queuedInput, s.queuedEvents = s.queuedInput+inputLength, s.queuedEvents+len(events)
		s.queue = append(s.queue, arrived{events, arrival})
	}
	// Even with no event, a request may have ended.
	s.announce()
}

func (s *session) dequeue() (first arrived) {
	first, s.queue[0], s.queue = s.queue[0], arrived{}, s.queue[1:]
	if len(s.queue) == 0 {
		s.queue, s.queuedInput, s.queuedEvents = nil, 0, 0
		s.announce()
	}
	return first
}

// lookAtSize gives a resize if the size is another than it was, or in any case if that isWanted.
func (s *session) lookAtSize(isWanted bool) {
	size, err := s.device.Size()
	if err != nil {
		return
	}
	// The terminal may have reported it already, and with pixels.
	isNews := Size(size) != s.size && Size(size) != s.toldSize && Size(size) != Size{Columns: s.toldSize.Columns, Rows: s.toldSize.Rows}
	if s.size = Size(size); !isNews && !isWanted {
		return
	}
	// The decoder's memory of the console's last size is out of date.
	s.connection.SetWindow(0, 0, 0, 0)
	events, _ := s.connection.Resize(nil, s.size, time.Now())
	s.enqueue(s.sift(events), time.Now(), 0)
}

// check looks at the size, and has a waiting call look at the mode. The same size again is how a redraw is asked for.
func (s *session) check(isResized bool) {
	if s.hold == held {
		s.lookAtSize(isResized)
		s.flush()
	}
	s.announce()
}

// flush sends what the connection has to say.
func (s *session) flush() {
	if s.hold == held || s.hold == leaving {
		output, _ := s.connection.Output(time.Now())
		s.send([]byte(output))
	}
}
