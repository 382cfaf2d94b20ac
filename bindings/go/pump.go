package vtin

import (
	"context"
	"io"
	"iter"
	"time"
)

// A Pump reads a terminal: it sets the wanted modes, and handles timeouts, queries and resizes.
// [OpenPump] gives one for a Unix terminal or the Windows console, and [NewPump] for one at the end of a stream.
// Any goroutine may call any method, also while another is blocked in a read.
//
// [Pump.Close] restores the terminal. So do SIGINT, SIGTERM, SIGHUP and SIGQUIT for a local one; a program that outlives
// one of them gets it back after 300 ms. Before [os.Exit], or in a panic on another goroutine, call [RestoreTerminals].
type Pump struct {
	driver driver
	waker  *Waker

	reading turn
	// Under reading.
	unread []Event
	own    Batch
}

// A driver is this package's own pump, or the C library's. Any goroutine may use it, but only one reads.
type driver interface {
	// read adds at least one event to the batch, or fails.
	read(ctx context.Context, batch *Batch) error
	arrival() time.Time
	write(bytes []byte) error

	query(ctx context.Context, query Query) (Event, error)
	probe(ctx context.Context, wanted Modes) (Support, error)
	support() (Support, error)
	canTell(shortcut Shortcut) bool
	size() (Size, error)
	source() (Source, error)

	setOptions(options PumpOptions) error
	setModes(modes Modes) error
	setRestoreBytes(bytes string) error
	setPasteTypes(types string) error
	defineKey(bytes string, key Shortcut) error
	forgetKeys() error

	suspend() error
	resume() error
	stopJob() error
	close() error

	// These never wait.
	wake() error
	checkTerminal() error
	isClosed() bool
}

func newPump(driver driver) *Pump {
	return &Pump{driver: driver, waker: &Waker{driver}, reading: make(turn, 1)}
}

// orClosed makes a zero value act as a closed one.
func orClosed(given driver) driver {
	if given == nil {
		return closedDriver()
	}
	return given
}

// A turn is a lock for which a context can end the wait.
type turn chan struct{}

func (t turn) take(ctx context.Context) error {
	if t == nil {
		return ErrClosed
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	select {
	case t <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (t turn) release() { <-t }

// Events gives the events, which are the caller's to keep. The end of input ends the loop with no error; any other
// error of [Pump.Read] is its last item. After that or a break, the next loop or read goes on with the next event.
func (p *Pump) Events(ctx context.Context) iter.Seq2[Event, error] {
	return func(yield func(Event, error) bool) {
		for {
			event, err := p.next(ctx)
			if err == io.EOF || !yield(event, err) || err != nil {
				return
			}
		}
	}
}

func (p *Pump) next(ctx context.Context) (event Event, err error) {
	if err := p.reading.take(ctx); err != nil {
		return nil, err
	}
	defer p.reading.release()
	if p.unread, err = p.await(ctx, nil); err != nil {
		return nil, err
	}
	event, p.unread[0], p.unread = p.unread[0], nil, p.unread[1:]
	return event, nil
}

// Read waits for at least one event. With a nil [Batch], the events are the caller's to keep.
// It gives the context's error, [ErrWoken], [ErrClosed], or [io.EOF] at the end of input.
func (p *Pump) Read(ctx context.Context, batch *Batch) ([]Event, error) {
	if err := p.reading.take(ctx); err != nil {
		return nil, err
	}
	defer p.reading.release()
	return p.await(ctx, batch)
}

func (p *Pump) await(ctx context.Context, batch *Batch) (events []Event, err error) {
	if events, p.unread = p.unread, nil; len(events) > 0 {
		if p.driver.isClosed() {
			return nil, ErrClosed
		}
		return events, nil
	}
	batch = batch.begin(&p.own)
	if err := p.driver.read(ctx, batch); err != nil {
		return nil, err
	}
	return batch.end(&p.own), nil
}

// Close restores the terminal and frees the pump, also when it gives an error. A blocked read gives [ErrClosed].
func (p *Pump) Close() error { return orClosed(p.driver).close() }

// Waker gives the pump's waker.
func (p *Pump) Waker() *Waker { return p.waker }

// Write writes to the terminal, wherever standard output goes. On Windows the bytes have to be UTF-8.
func (p *Pump) Write(bytes []byte) (int, error) {
	if err := orClosed(p.driver).write(bytes); err != nil {
		return 0, err
	}
	return len(bytes), nil
}

// SetModes changes the wanted modes; only what changes is switched. Here 0 is no mode.
func (p *Pump) SetModes(modes Modes) error { return orClosed(p.driver).setModes(modes) }

// SetRestoreBytes sets what every restore writes after the pump's own, such as "\x1b[?25h". At most 512 bytes.
func (p *Pump) SetRestoreBytes(bytes string) error { return orClosed(p.driver).setRestoreBytes(bytes) }

// SetPasteTypes sets the MIME types that a paste is taken in before text, the best first: "image/png image/*".
// It needs [ModeTypedPaste].
func (p *Pump) SetPasteTypes(types string) error {
	if err := checkTexts(types); err != nil {
		return err
	}
	return orClosed(p.driver).setPasteTypes(types)
}

// DefineKey is [Decoder.DefineKey] for the pump's terminal.
func (p *Pump) DefineKey(bytes string, key Shortcut) error {
	return orClosed(p.driver).defineKey(bytes, key)
}

// ForgetKeys undoes every [Pump.DefineKey], and drops the keys that the linked library has from terminfo.
func (p *Pump) ForgetKeys() error { return orClosed(p.driver).forgetKeys() }

// RestoreTerminals restores the terminal of every pump from [OpenPump], for a program that is about to end without
// closing them.
func RestoreTerminals() { restoreTerminals() }

// Arrival tells when the event that was given last was taken from the terminal.
func (p *Pump) Arrival() time.Time { return orClosed(p.driver).arrival() }

// Size gives the terminal's size now.
func (p *Pump) Size() (Size, error) { return orClosed(p.driver).size() }

// A Source is where a pump's input comes from.
type Source uint8

// Source tells where the input comes from.
func (p *Pump) Source() (Source, error) { return orClosed(p.driver).source() }

// Suspend gives the terminal back as it was found, to run an editor or a shell.
// Reads leave the terminal alone until [Pump.Resume]: they wait for that, their context or Close.
func (p *Pump) Suspend() error { return orClosed(p.driver).suspend() }

// Resume takes the terminal again. A resize in between becomes an event.
// A pump that is not suspended sends its modes again, as after a reattach.
func (p *Pump) Resume() error { return orClosed(p.driver).resume() }

// StopJob does what Ctrl+Z does in a shell: it suspends, stops the job, and resumes when that is continued.
// On Windows, and for a stream, it stops nothing.
func (p *Pump) StopJob() error { return orClosed(p.driver).stopJob() }
