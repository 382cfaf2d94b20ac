package vtin

import (
	"time"

	"vtin/internal/abi"
)

const readSize = 4096

// A Decoder turns a terminal's input into events, for a host with its own I/O and clock.
//
// Feed it each read. Then wait for input until [Decoder.Deadline], and call [Decoder.Expire] if none came:
// that is how a lone ESC becomes the Escape key. At the end of input, call [Decoder.Finish].
//
// With a nil [Batch], the events are the caller's to keep. Several goroutines may use a Decoder.
type Decoder struct {
	handle *handle[*abi.Decoder]

	// Under the handle's lock.
	clock clock
	own   Batch
}

// NewDecoder makes a decoder. The options may be nil.
func NewDecoder(options *Options) (*Decoder, error) { return newDecoder(orZero(options), 0) }

func newDecoder(options Options, flags uint32) (*Decoder, error) {
	raw, err := options.raw()
	if err != nil {
		return nil, err
	}
	raw.Flags |= flags
	handle, err := adopt(abi.NewDecoder(&raw))
	if err != nil {
		return nil, err
	}
	return &Decoder{handle: handle}, nil
}

// Close frees the decoder. Events that it gave stay valid.
func (d *Decoder) Close() error { return d.handle.close() }

// Feed decodes one read, which arrived at now. It never expires anything, so a busy host cannot split a sequence.
func (d *Decoder) Feed(batch *Batch, input []byte, now time.Time) ([]Event, error) {
	return collect(d.handle, batch, &d.own, d.feeding(input, now))
}

// FeedRecords decodes one read of a Windows console. It works on every system.
func (d *Decoder) FeedRecords(batch *Batch, records []Record, now time.Time) ([]Event, error) {
	return collect(d.handle, batch, &d.own, func(decoder *abi.Decoder, consumed int) (abi.Batch, abi.Status) {
		return decoder.FeedRecords(rawRecords(records[consumed:]), d.clock.tick(now))
	})
}

// Deadline gives the time at which to call [Decoder.Expire] if no input has come by then, if there is one.
func (d *Decoder) Deadline() (deadline time.Time, ok bool) {
	return deadlineOf(d.handle, &d.clock, (*abi.Decoder).Deadline)
}

// Expire reports that no input came until now. It gives no event unless that is at or past the deadline.
func (d *Decoder) Expire(batch *Batch, now time.Time) ([]Event, error) {
	return collect(d.handle, batch, &d.own, d.expiring(now))
}

// Finish reports the end of input, which resolves everything pending. Afterwards the decoder is as new.
func (d *Decoder) Finish(batch *Batch) ([]Event, error) {
	return collect(d.handle, batch, &d.own, finishing)
}

// SetOptions changes the options; what is pending stays. PasteCap has to be as at the start.
func (d *Decoder) SetOptions(options *Options) error {
	raw, err := orZero(options).raw()
	if err != nil {
		return err
	}
	return d.handle.call(func(decoder *abi.Decoder) abi.Status { return decoder.SetOptions(&raw) })
}

// DefineKey makes 2 to 16 bytes a key, ahead of their built-in meaning. The first has to be a control or no start of
// UTF-8. With [KeyNone] they are an [UnknownEvent]. Each key takes its length and 6 bytes off PasteCap, up to 8 KiB.
func (d *Decoder) DefineKey(bytes string, key Shortcut) error {
	return d.handle.call(func(decoder *abi.Decoder) abi.Status {
		return decoder.DefineKey(abi.Bytes(bytes), uint32(key.Key), uint32(key.Mods))
	})
}

// ForgetKeys undoes every [Decoder.DefineKey].
func (d *Decoder) ForgetKeys() error { return d.handle.call((*abi.Decoder).ForgetKeys) }

// SetCursorQueries sets the number of cursor queries that await their reply; each reply takes one off.
// While it is not 0, CSI 1;n R is a position and not F3 with modifiers.
func (d *Decoder) SetCursorQueries(count int) error {
	return d.handle.call(func(decoder *abi.Decoder) abi.Status {
		return decoder.SetCursorQueries(unsigned(count))
	})
}

// SetWindow tells the console's srWindow for the records that follow. Mouse positions become relative to it,
// and size records report its size and not the screen buffer's.
func (d *Decoder) SetWindow(left, top, right, bottom int16) error {
	return d.handle.call(func(decoder *abi.Decoder) abi.Status {
		return decoder.SetWindow(left, top, right, bottom)
	})
}

// A step is one call that fills a batch, given how much of the input earlier calls took.
type step[P any] func(object P, consumed int) (abi.Batch, abi.Status)

func (d *Decoder) feeding(input []byte, now time.Time) step[*abi.Decoder] {
	return func(decoder *abi.Decoder, consumed int) (abi.Batch, abi.Status) {
		return decoder.Feed(input[consumed:], d.clock.tick(now))
	}
}

func (d *Decoder) expiring(now time.Time) step[*abi.Decoder] {
	return func(decoder *abi.Decoder, _ int) (abi.Batch, abi.Status) { return decoder.Expire(d.clock.tick(now)) }
}

func finishing(decoder *abi.Decoder, _ int) (abi.Batch, abi.Status) { return decoder.Finish() }

// collect gives the events of a step on an object, whose lock also guards its own batch.
func collect[P comparable](h *handle[P], batch, own *Batch, next step[P]) ([]Event, error) {
	object, err := h.lock()
	if err != nil {
		return nil, err
	}
	defer h.unlock()
	batch = batch.begin(own)
	err = drain(object, next, func(filled abi.Batch) error {
		batch.add(filled.Events, filled.Payload)
		return nil
	})
	return batch.end(own), err
}

// drain repeats a step until the library has no more.
func drain[P any](object P, next step[P], take func(abi.Batch) error) error {
	for consumed := 0; ; {
		filled, status := next(object, consumed)
		if err := check(status); err != nil {
			return err
		}
		if err := take(filled); err != nil || !filled.More {
			return err
		}
		consumed += filled.Consumed
	}
}
