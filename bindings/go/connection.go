package vtin

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"vtin/internal/abi"
	"vtin/internal/terminal"
)

// errNoRoom says that the connection has as many requests as it can hold.
var errNoRoom error = statusError(abi.ErrorTooSmall)

// A connection is the library's conversation with one terminal, on Go's clock. Its session has the lock.
type connection struct {
	raw      *abi.Connection
	clock    clock
	pasteCap uint32
}

// A taker gets events that are valid until it returns.
type taker func(raws []abi.Event, payload []byte)

func newConnection(facts terminal.Facts, options PumpOptions, pasteCap int) (*connection, error) {
	c := &connection{pasteCap: unsigned(pasteCap)}
	c.clock.tick(time.Now())
	own, raw, err := c.rawOptions(options)
	if err != nil {
		return nil, err
	}
	source := Source(facts.Source)
	own.Handshake = bit(options.NoHandshake || options.Relay || source == SourceConsoleNative, abi.HandshakeUnasked) |
		bit(source != SourceTTY, abi.HandshakeConsole) | bit(facts.HasWin32Input, abi.HandshakeWin32Input)
	var status abi.Status
	c.raw, status = abi.NewConnection(own, raw.decoding, raw.gestures, facts.Term, facts.TermProgram)
	return c, check(status)
}

func (c *connection) rawOptions(options PumpOptions) (*abi.ConnectionOptions, *rawPumpOptions, error) {
	raw, err := options.raw()
	if err != nil {
		return nil, nil, err
	}
	raw.decoding.PasteCap = c.pasteCap
	return &abi.ConnectionOptions{
		Size:  abi.SizeOf[abi.ConnectionOptions](),
		Modes: uint32(options.Modes),
		Flags: bit(options.KeyReleases, abi.ConnectionKeyReleases) |
			bit(options.ModifierKeys, abi.ConnectionModifierKeys) |
			bit(options.Coalesce, abi.ConnectionCoalesce) |
			bit(options.PasteBursts, abi.ConnectionPasteBursts),
	}, raw, nil
}

func (c *connection) setOptions(options PumpOptions) error {
	own, raw, err := c.rawOptions(options)
	if err != nil {
		return err
	}
	return check(c.raw.SetOptions(own, raw.decoding, raw.gestures))
}

func (c *connection) now() uint64 { return c.clock.tick(time.Now()) }

func (c *connection) feed(input terminal.Input, arrival time.Time, take taker) {
	if window := input.Window; window != nil {
		c.raw.SetWindow(window[0], window[1], window[2], window[3])
	}
	for now := c.clock.tick(arrival); ; {
		var filled abi.Batch
		if len(input.Records) > 0 {
			filled, _ = c.raw.FeedRecords(input.Records, now)
			input.Records = input.Records[filled.Consumed:]
		} else {
			filled, _ = c.raw.Feed(input.Bytes, now)
			input.Bytes = input.Bytes[filled.Consumed:]
		}
		if take(filled.Events, filled.Payload); !filled.More {
			return
		}
	}
}

// tell makes a call that has no input, and takes all its events.
func (c *connection) tell(take taker, call func(now uint64) (abi.Batch, abi.Status)) {
	filled, _ := call(c.now())
	if take(filled.Events, filled.Payload); filled.More {
		c.feed(terminal.Input{}, time.Now(), take)
	}
}

func (c *connection) resize(size Size, take taker) {
	// The decoder's memory of the console's last size is out of date.
	c.raw.SetWindow(0, 0, 0, 0)
	c.tell(take, func(now uint64) (abi.Batch, abi.Status) {
		return c.raw.Resize(unsigned(size.Columns), unsigned(size.Rows), unsigned(size.PixelWidth), unsigned(size.PixelHeight), now)
	})
}

func (c *connection) ask(query Query, limit time.Time) (id uint16, err error) {
	timeout := milliseconds(time.Until(limit))
	if query.Raw != "" {
		err = check(c.raw.AskRaw(query.Raw, query.AnswerStart, query.route(), timeout, c.now(), &id))
	} else {
		err = check(c.raw.Ask(uint32(query.Kind)|query.route(), query.Number, query.Name, timeout, c.now(), &id))
	}
	return id, err
}

// outcomeOf reads an event that has a request.
func outcomeOf(raw *abi.Event, payload []byte) outcome {
	if answer := new(Batch).typed(raw, payload); answer != nil {
		return outcome{answer: answer}
	} else if raw.Kind == abi.EventNoAnswer && raw.Code == abi.Timeout {
		return outcome{err: context.DeadlineExceeded}
	}
	return outcome{err: errors.ErrUnsupported}
}

// Few connections have output at any one time.
var outputRooms = sync.Pool{New: func() any { return new([abi.OutputCap]byte) }}

// output gives what has to be sent to the terminal.
func (c *connection) output() []byte {
	room := outputRooms.Get().(*[abi.OutputCap]byte)
	defer outputRooms.Put(room)
	var length int
	c.raw.Write(c.now(), room[:], &length)
	return slices.Clone(room[:length])
}

// deadline gives zero for none.
func (c *connection) deadline() time.Time {
	var due uint64
	c.raw.Deadline(&due)
	deadline, _ := c.clock.time(due)
	return deadline
}

func (c *connection) support() Support {
	var raw abi.Support
	c.raw.Support(&raw)
	return supportOf(&raw)
}

// is tests one of the flags of abi.Support.
func (c *connection) is(flag uint32) bool {
	var raw abi.Support
	c.raw.Support(&raw)
	return raw.Flags&flag != 0
}
