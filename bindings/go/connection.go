package vtin

import (
	"cmp"
	"fmt"
	"math"
	"sync"
	"time"

	"vtin/internal/abi"
)

// smallPasteCap keeps a connection small, and is enough for the packets of kitty's typed pastes.
const smallPasteCap = 12 << 10

// errNoRoom says that a connection has as many requests as it can hold.
var errNoRoom error = statusError(abi.ErrorTooSmall)

// ConnectionOptions say what a [Connection] asks of the terminal, and which events it gives.
// The fields mean what those of [PumpOptions] and [HandshakeOptions] do.
type ConnectionOptions struct {
	Modes Modes
	// A paste comes in parts of Decoder.PasteCap, here 12 KiB by default, and a reply, such as the clipboard's, can be
	// half as long. With NoPasteParts the default is [MaxPasteCap]. A connection takes four times its cap.
	Decoder  Options
	Gestures *GestureOptions

	KeyReleases, ModifierKeys, Coalesce, PasteBursts bool

	Term, TermProgram            string
	Unasked, Console, Win32Input bool
}

func (o ConnectionOptions) raw() (*abi.ConnectionOptions, *abi.Options, *abi.GestureOptions, error) {
	if !o.Decoder.NoPasteParts {
		o.Decoder.PasteCap = cmp.Or(o.Decoder.PasteCap, smallPasteCap)
	}
	decoding, gestures, err := rawStages(o.Decoder, o.Gestures)
	return &abi.ConnectionOptions{
		Size:  abi.SizeOf[abi.ConnectionOptions](),
		Modes: uint32(o.Modes),
		Flags: bit(o.KeyReleases, abi.ConnectionKeyReleases) |
			bit(o.ModifierKeys, abi.ConnectionModifierKeys) |
			bit(o.Coalesce, abi.ConnectionCoalesce) |
			bit(o.PasteBursts, abi.ConnectionPasteBursts),
		Handshake: handshakeFlags(o.Unasked, o.Console, o.Win32Input),
	}, decoding, gestures, cmp.Or(err, checkTexts(o.Term, o.TermProgram))
}

// A Connection is the whole conversation with one terminal, for a host with its own I/O and clock. It gives a pump's
// events. A host that has an [io.ReadWriter] can leave the loop to [NewPump].
//
// Send what [Connection.Output] gives, wait for input until [Connection.Deadline], and call [Connection.Feed], or
// [Connection.Expire] if none came. To end, call [Connection.Leave] and go on until [Support] says Left.
//
// With a nil [Batch], the events are the caller's to keep. Several goroutines may use a Connection.
type Connection struct {
	handle *handle[*abi.Connection]

	// Under the handle's lock.
	clock clock
	own   Batch
}

// NewConnection makes a connection. The options may be nil.
func NewConnection(options *ConnectionOptions) (*Connection, error) {
	given := orZero(options)
	own, decoding, gestures, err := given.raw()
	if err != nil {
		return nil, err
	}
	handle, err := adopt(abi.NewConnection(own, decoding, gestures, given.Term, given.TermProgram))
	if err != nil {
		return nil, err
	}
	return &Connection{handle: handle}, nil
}

// Close frees the connection. It writes nothing: that is [Connection.Leave].
func (c *Connection) Close() error { return c.handle.close() }

// Feed takes one read, which arrived at now.
func (c *Connection) Feed(batch *Batch, input []byte, now time.Time) ([]Event, error) {
	return collect(c.handle, batch, &c.own, func(connection *abi.Connection, consumed int) (abi.Batch, abi.Status) {
		return connection.Feed(input[consumed:], c.clock.tick(now))
	})
}

// FeedRecords takes one read of a Windows console. It works on every system.
func (c *Connection) FeedRecords(batch *Batch, records []Record, now time.Time) ([]Event, error) {
	return collect(c.handle, batch, &c.own, func(connection *abi.Connection, consumed int) (abi.Batch, abi.Status) {
		return connection.FeedRecords(rawRecords(records[consumed:]), c.clock.tick(now))
	})
}

// Expire reports that no input came until now. A host that was busy reads first.
func (c *Connection) Expire(batch *Batch, now time.Time) ([]Event, error) {
	return c.tell(batch, now, (*abi.Connection).Expire)
}

// Resize tells the terminal's size, which gives a [ResizeEvent] unless the terminal has just reported the same.
// For a zero size the terminal is asked.
func (c *Connection) Resize(batch *Batch, size Size, now time.Time) ([]Event, error) {
	return c.tell(batch, now, func(connection *abi.Connection, now uint64) (abi.Batch, abi.Status) {
		return connection.Resize(unsigned(size.Columns), unsigned(size.Rows), unsigned(size.PixelWidth), unsigned(size.PixelHeight), now)
	})
}

// Finish reports the end of input, which resolves everything pending and ends every request.
func (c *Connection) Finish(batch *Batch, now time.Time) ([]Event, error) {
	return c.tell(batch, now, (*abi.Connection).Finish)
}

// tell makes a call that has no input. Reads of nothing give the rest of its events.
func (c *Connection) tell(batch *Batch, now time.Time, call func(*abi.Connection, uint64) (abi.Batch, abi.Status)) ([]Event, error) {
	isTold := false
	return collect(c.handle, batch, &c.own, func(connection *abi.Connection, _ int) (abi.Batch, abi.Status) {
		if isTold {
			return connection.Feed(nil, c.clock.tick(now))
		}
		isTold = true
		return call(connection, c.clock.tick(now))
	})
}

// Few connections have output at any one time.
var outputRooms = sync.Pool{New: func() any { return new([abi.OutputCap]byte) }}

// Output gives what has to be sent to the terminal at now. Mostly that is nothing.
func (c *Connection) Output(now time.Time) (string, error) {
	room := outputRooms.Get().(*[abi.OutputCap]byte)
	defer outputRooms.Put(room)
	var length int
	err := c.handle.call(func(connection *abi.Connection) abi.Status {
		return connection.Write(c.clock.tick(now), room[:], &length)
	})
	return string(room[:length]), err
}

// Deadline gives the time at which to call [Connection.Expire] if no input has come by then, if there is one.
// It holds after [Connection.Output]. The first is at once, and that silence starts the questions.
func (c *Connection) Deadline() (deadline time.Time, ok bool) {
	return deadlineOf(c.handle, &c.clock, (*abi.Connection).Deadline)
}

// Ask asks the terminal with the next output. The request ends once, within the timeout, in an [AnswerEvent] with this id.
// Those between two outputs share one round trip. It fails if 64 are open, or their texts would be over 1024 bytes.
func (c *Connection) Ask(query Query, timeout time.Duration, now time.Time) (request int, err error) {
	if err := cmp.Or(query.check(), checkDurations(timeout)); err != nil {
		return 0, err
	}
	var id uint16
	err = c.handle.call(func(connection *abi.Connection) abi.Status {
		timeout, now := milliseconds(timeout), c.clock.tick(now)
		if query.Raw != "" {
			return connection.AskRaw(query.Raw, query.AnswerStart, query.route(), timeout, now, &id)
		}
		return connection.Ask(uint32(query.Kind)|query.route(), query.Number, query.Name, timeout, now, &id)
	})
	return int(id), err
}

// Cancel ends a request as timed out, unless it has ended. An answer that comes later is a plain event.
func (c *Connection) Cancel(request int) error {
	if request < 0 || request > math.MaxUint16 {
		return fmt.Errorf("%w: the request %d", ErrValue, request)
	}
	return c.handle.call(func(connection *abi.Connection) abi.Status { return connection.Cancel(uint16(request)) })
}

// Probe asks the handshake's questions with the next output, unless they are out or answered.
func (c *Connection) Probe() error { return c.handle.call((*abi.Connection).Probe) }

// Leave makes the next output put the modes back as they were found. Go on with the loop until [Support] says Left,
// so that no reply, report or rest of a paste is left for the next program.
func (c *Connection) Leave(now time.Time) error {
	return c.handle.call(func(connection *abi.Connection) abi.Status { return connection.Leave(c.clock.tick(now)) })
}

// RestoreBytes gives what would restore the terminal now. A host that has no time to leave sends that, and calls
// [Connection.NoteLeft] if it may go on.
func (c *Connection) RestoreBytes() (string, error) {
	connection, err := c.handle.lock()
	if err != nil {
		return "", err
	}
	defer c.handle.unlock()
	return written(connection.RestoreBytes)
}

// NoteLeft tells that the host has sent the [Connection.RestoreBytes], and whether it threw away what was on its way.
func (c *Connection) NoteLeft(hasRead bool) error {
	return c.handle.call(func(connection *abi.Connection) abi.Status { return connection.NoteLeft(bit(hasRead, 1)) })
}

// Resume starts again after leaving. While it is running, it asks afresh and sends the modes again.
func (c *Connection) Resume() error { return c.handle.call((*abi.Connection).Resume) }

// SetOptions changes the options, from the next event on; only the modes that change are switched. Term, TermProgram,
// Unasked, Console, Win32Input and the paste cap stay as they were at the start.
func (c *Connection) SetOptions(options *ConnectionOptions) error {
	own, decoding, gestures, err := orZero(options).raw()
	if err != nil {
		return err
	}
	return c.handle.call(func(connection *abi.Connection) abi.Status { return connection.SetOptions(own, decoding, gestures) })
}

// SetPasteTypes is as [Pump.SetPasteTypes].
func (c *Connection) SetPasteTypes(types string) error {
	if err := checkTexts(types); err != nil {
		return err
	}
	return c.handle.call(func(connection *abi.Connection) abi.Status { return connection.SetPasteTypes(types) })
}

// DefineKey is as [Decoder.DefineKey].
func (c *Connection) DefineKey(bytes string, key Shortcut) error {
	return c.handle.call(func(connection *abi.Connection) abi.Status {
		return connection.DefineKey(abi.Bytes(bytes), uint32(key.Key), uint32(key.Mods))
	})
}

// ForgetKeys undoes every [Connection.DefineKey].
func (c *Connection) ForgetKeys() error { return c.handle.call((*abi.Connection).ForgetKeys) }

// SetWindow is as [Decoder.SetWindow].
func (c *Connection) SetWindow(left, top, right, bottom int16) error {
	return c.handle.call(func(connection *abi.Connection) abi.Status { return connection.SetWindow(left, top, right, bottom) })
}

// Support tells what has been learnt so far, and whether the connection has left.
func (c *Connection) Support() (Support, error) {
	raw, err := c.rawSupport()
	return supportOf(&raw), err
}

func (c *Connection) rawSupport() (raw abi.Support, err error) {
	err = c.handle.call(func(connection *abi.Connection) abi.Status { return connection.Support(&raw) })
	return raw, err
}

// is tests one of the flags of abi.Support.
func (c *Connection) is(flag uint32) bool {
	raw, _ := c.rawSupport()
	return raw.Flags&flag != 0
}

// CanTell reports whether the shortcut arrives as itself here, as far as is known by now.
func (c *Connection) CanTell(shortcut Shortcut) (can bool) {
	raw := shortcut.raw()
	_ = c.handle.call(func(connection *abi.Connection) abi.Status {
		can = connection.CanTell(&raw) != 0
		return abi.OK
	})
	return can
}
