package vtin

// #cgo noescape vtin_decoder_deadline
// #cgo nocallback vtin_decoder_deadline
// #cgo noescape vtin_decoder_feed
// #cgo nocallback vtin_decoder_feed
// #include <vtin.h>
import "C"

import (
	"time"
	"unsafe"
)

const (
	readSize = 4096
	// Room for the events of what earlier reads left pending.
	spareEvents = 16
)

// A Decoder turns a terminal's input into events, for a host with its own I/O and clock.
//
// Feed it each read. Then wait for input until [Decoder.Deadline], and call [Decoder.Expire] if none came:
// that is how a lone ESC becomes the Escape key. At the end of input, call [Decoder.Finish].
//
// With a nil [Batch], the events are the caller's to keep. Several goroutines may use a Decoder.
type Decoder struct {
	handle *handle[*C.vtin_decoder]

	// Under the handle's lock.
	clock  clock
	raws   []rawEvent
	filled *rawBatch
	own    Batch
}

// NewDecoder makes a decoder. The options may be nil.
func NewDecoder(options *Options) (*Decoder, error) { return newDecoder(orZero(options), 0) }

func newDecoder(options Options, flags C.uint32_t) (*Decoder, error) {
	raw, err := options.raw()
	if err != nil {
		return nil, err
	}
	raw.flags |= flags
	var decoder *C.vtin_decoder
	if err := check(C.vtin_decoder_new(&raw, &decoder)); err != nil {
		return nil, err
	}
	free := func(decoder *C.vtin_decoder) error { C.vtin_decoder_free(decoder); return nil }
	return &Decoder{handle: own(decoder, free), filled: new(rawBatch)}, nil
}

// Close frees the decoder. Events that it gave stay valid.
func (d *Decoder) Close() error { return d.handle.close() }

// Feed decodes one read, which arrived at now. It never expires anything, so a busy host cannot split a sequence.
func (d *Decoder) Feed(batch *Batch, input []byte, now time.Time) ([]Event, error) {
	return d.collect(batch, len(input), d.feeding(input, now))
}

// FeedRecords decodes one read of a Windows console. It works on every system.
func (d *Decoder) FeedRecords(batch *Batch, records []Record, now time.Time) ([]Event, error) {
	return d.collect(batch, len(records), func(decoder *C.vtin_decoder, consumed int) C.vtin_status {
		rest := records[consumed:]
		return C.vtin_decoder_feed_records(decoder, (*rawRecord)(unsafe.Pointer(unsafe.SliceData(rest))),
			C.size_t(len(rest)), d.clock.tick(now), &d.raws[0], C.size_t(len(d.raws)), d.filled)
	})
}

// Deadline gives the time at which to call [Decoder.Expire] if no input has come by then, if there is one.
func (d *Decoder) Deadline() (deadline time.Time, ok bool) {
	return deadlineOf(d.handle, &d.clock, func(decoder *C.vtin_decoder) (due C.uint64_t) {
		C.vtin_decoder_deadline(decoder, &due)
		return due
	})
}

// Expire reports that no input came until now. It gives no event unless that is at or past the deadline.
func (d *Decoder) Expire(batch *Batch, now time.Time) ([]Event, error) {
	return d.collect(batch, 0, d.expiring(now))
}

// Finish reports the end of input, which resolves everything pending. Afterwards the decoder is as new.
func (d *Decoder) Finish(batch *Batch) ([]Event, error) { return d.collect(batch, 0, d.finishing) }

// SetOptions changes the options; what is pending stays. PasteCap has to be as at the start.
func (d *Decoder) SetOptions(options *Options) error {
	raw, err := orZero(options).raw()
	if err != nil {
		return err
	}
	return d.handle.call(func(decoder *C.vtin_decoder) C.vtin_status { return C.vtin_decoder_set_options(decoder, &raw) })
}

// SetCursorQueries sets the number of cursor queries that await their reply; each reply takes one off.
// While it is not 0, CSI 1;n R is a position and not F3 with modifiers.
func (d *Decoder) SetCursorQueries(count int) error {
	return d.handle.call(func(decoder *C.vtin_decoder) C.vtin_status {
		return C.vtin_decoder_set_cursor_queries(decoder, unsigned(count))
	})
}

// SetWindow tells the console's srWindow for the records that follow. Mouse positions become relative to it,
// and size records report its size and not the screen buffer's.
func (d *Decoder) SetWindow(left, top, right, bottom int16) error {
	return d.handle.call(func(decoder *C.vtin_decoder) C.vtin_status {
		return C.vtin_decoder_set_window(decoder, C.int16_t(left), C.int16_t(top), C.int16_t(right), C.int16_t(bottom))
	})
}

// A step is one call that fills d.raws and d.filled, given how much of the input earlier calls took.
type step func(decoder *C.vtin_decoder, consumed int) C.vtin_status

func (d *Decoder) feeding(input []byte, now time.Time) step {
	return func(decoder *C.vtin_decoder, consumed int) C.vtin_status {
		rest := input[consumed:]
		return C.vtin_decoder_feed(decoder, bytesPointer(rest), C.size_t(len(rest)), d.clock.tick(now),
			&d.raws[0], C.size_t(len(d.raws)), d.filled)
	}
}

func (d *Decoder) expiring(now time.Time) step {
	return func(decoder *C.vtin_decoder, _ int) C.vtin_status {
		return C.vtin_decoder_expire(decoder, d.clock.tick(now), &d.raws[0], C.size_t(len(d.raws)), d.filled)
	}
}

func (d *Decoder) finishing(decoder *C.vtin_decoder, _ int) C.vtin_status {
	return C.vtin_decoder_finish(decoder, &d.raws[0], C.size_t(len(d.raws)), d.filled)
}

func (d *Decoder) collect(batch *Batch, length int, next step) ([]Event, error) {
	decoder, err := d.handle.lock()
	if err != nil {
		return nil, err
	}
	defer d.handle.unlock()
	batch = batch.begin(&d.own)
	err = d.drain(decoder, length, next, func(raws []rawEvent, payload []byte) error {
		batch.add(raws, payload)
		return nil
	})
	return batch.events, err
}

// drain repeats a step until the library has no more. The array is so long that one step takes an ordinary read.
func (d *Decoder) drain(decoder *C.vtin_decoder, length int, next step, take func([]rawEvent, []byte) error) error {
	if len(d.raws) < min(length, readSize)+spareEvents {
		d.raws = make([]rawEvent, min(2*length, readSize)+spareEvents)
	}
	for consumed := 0; ; consumed += int(d.filled.consumed) {
		if err := check(next(decoder, consumed)); err != nil {
			return err
		}
		if err := take(d.raws[:d.filled.count], payloadOf(d.filled)); err != nil || d.filled.more == 0 {
			return err
		}
	}
}
