package vtin

// #cgo noescape vtin_pump_event_age
// #cgo nocallback vtin_pump_event_age
// #include <vtin.h>
import "C"

import (
	"context"
	"fmt"
	"io"
	"iter"
	"sync/atomic"
	"time"
)

// A Pump reads a Unix terminal or the Windows console: raw mode, the wanted modes, timeouts and resizes.
// Any goroutine may call any method, also while another is blocked in a read.
//
// [Pump.Close] restores the terminal, and so do SIGINT, SIGTERM, SIGHUP and SIGQUIT; a program that outlives one of
// them gets it back after 300 ms. Before [os.Exit], or in a panic on another goroutine, call [RestoreTerminals].
type Pump struct {
	handle  *handle[*C.vtin_pump]
	waker   *Waker
	opened  time.Time
	arrival atomic.Int64 // since opened

	// A reader holds the handle's lock while it waits, but only passes through the gate. Every other call holds
	// the gate and interrupts the reader, which then cannot come back before that call is done.
	gate turn
	// Under the gate.
	queryTimeout time.Duration
	// Under the gate: while the pump is suspended, a channel that is closed when that ends.
	resumed chan struct{}

	// A second reader waits here, since it would block the gate while it waited for the lock.
	reading turn
	// Under reading.
	unread []Event
	own    Batch

	// Under the handle's lock.
	raws   []rawEvent
	filled *rawBatch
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
	event, p.unread = p.unread[0], p.unread[1:]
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
	if len(p.unread) > 0 {
		events, p.unread = p.unread, nil
		// The waker is closed with the pump, and its lock is never held for long.
		if _, err := p.waker.handle.lock(); err != nil {
			return nil, err
		}
		p.waker.handle.unlock()
		return events, nil
	}
	for len(events) == 0 && err == nil {
		events, err = p.readOnce(ctx, batch)
	}
	return events, err
}

// readOnce gives neither events nor an error if it was interrupted.
func (p *Pump) readOnce(ctx context.Context, batch *Batch) ([]Event, error) {
	if err := p.gate.take(ctx); err != nil {
		return nil, err
	}
	if resumed := p.resumed; resumed != nil {
		p.gate.release()
		select {
		case <-resumed:
		case <-ctx.Done():
		}
		return nil, nil
	}
	pump, err := p.handle.lock()
	p.gate.release()
	if err != nil {
		return nil, err
	}
	defer p.handle.unlock()
	if ctx.Done() != nil {
		// The interruption is over before the lock is free, so that it cannot end another call's query.
		interrupted := make(chan error, 1)
		stop := context.AfterFunc(ctx, func() { interrupted <- p.waker.interrupt() })
		defer func() {
			if !stop() {
				<-interrupted
			}
		}()
	}
	switch status := C.vtin_pump_read(pump, C.VTIN_NEVER, &p.raws[0], C.size_t(len(p.raws)), p.filled); status {
	case C.VTIN_OK:
		var age C.uint64_t
		C.vtin_pump_event_age(pump, &age)
		p.arrival.Store(int64(time.Since(p.opened) - time.Duration(age)*time.Microsecond))
		batch = batch.begin(&p.own)
		batch.add(p.raws[:p.filled.count], payloadOf(p.filled))
		return batch.events, nil
	case C.VTIN_WOKEN:
		if p.waker.wanted.Swap(false) {
			return nil, ErrWoken
		}
		return nil, nil
	case C.VTIN_CLOSED:
		return nil, io.EOF
	default:
		return nil, pumpError(pump, status)
	}
}

func pumpError(pump *C.vtin_pump, status C.vtin_status) error {
	if status == C.VTIN_ERROR_IO {
		return fmt.Errorf("%w: %s", ErrIO, C.GoString(C.vtin_pump_error(pump)))
	}
	return check(status)
}

// call runs an action while no read is waiting.
func (p *Pump) call(action func(*C.vtin_pump) C.vtin_status) error {
	if err := p.gate.take(context.Background()); err != nil {
		return err
	}
	defer p.gate.release()
	return p.callInGate(action)
}

func (p *Pump) callInGate(action func(*C.vtin_pump) C.vtin_status) error {
	p.interruptReader()
	pump, err := p.handle.lock()
	if err != nil {
		return err
	}
	defer p.handle.unlock()
	return pumpError(pump, action(pump))
}

func (p *Pump) interruptReader() {
	// A reader that comes later stops at the gate.
	if len(p.reading) > 0 {
		_ = p.waker.interrupt()
	}
}

// Close restores the terminal and frees the pump, also when it gives an error. A blocked read gives [ErrClosed].
func (p *Pump) Close() error {
	if p.gate.take(context.Background()) != nil {
		return nil
	}
	defer p.gate.release()
	p.interruptReader()
	p.endSuspension()
	defer p.waker.handle.close()
	return p.handle.close()
}

// Waker gives the pump's waker.
func (p *Pump) Waker() *Waker { return p.waker }

// Write writes to the terminal, wherever standard output goes. On Windows the bytes have to be UTF-8.
func (p *Pump) Write(bytes []byte) (int, error) {
	err := p.call(func(pump *C.vtin_pump) C.vtin_status {
		return C.vtin_pump_write(pump, bytesPointer(bytes), C.size_t(len(bytes)))
	})
	if err != nil {
		return 0, err
	}
	return len(bytes), nil
}

// SetModes changes the wanted modes; only what changes is switched. Here 0 is no mode.
func (p *Pump) SetModes(modes Modes) error {
	return p.call(func(pump *C.vtin_pump) C.vtin_status { return C.vtin_pump_set_modes(pump, C.uint32_t(modes)) })
}

// SetRestoreBytes sets what every restore writes after the pump's own, such as "\x1b[?25h". At most 512 bytes.
func (p *Pump) SetRestoreBytes(bytes string) error {
	return p.call(func(pump *C.vtin_pump) C.vtin_status {
		return C.vtin_pump_set_restore_bytes(pump, textPointer(bytes), C.size_t(len(bytes)))
	})
}

// SetPasteTypes sets the MIME types that a paste is taken in before text, the best first: "image/png image/*".
// It needs [ModeTypedPaste].
func (p *Pump) SetPasteTypes(types string) error {
	terminated, err := cString(types)
	if err != nil {
		return err
	}
	return p.call(func(pump *C.vtin_pump) C.vtin_status { return C.vtin_pump_set_paste_types(pump, terminated) })
}

// RestoreTerminals restores the terminal of every open pump, for a program that is about to end without closing them.
func RestoreTerminals() { C.vtin_pump_restore_all() }

// Arrival tells when the event that was given last was taken from the terminal.
func (p *Pump) Arrival() time.Time { return p.opened.Add(time.Duration(p.arrival.Load())) }

// Size gives the terminal's size now.
func (p *Pump) Size() (Size, error) {
	var raw rawEvent
	err := p.call(func(pump *C.vtin_pump) C.vtin_status { return C.vtin_pump_terminal_size(pump, &raw) })
	return sizeOf(&raw), err
}

// A Source is where a pump's input comes from.
type Source uint8

// Source tells where the input comes from.
func (p *Pump) Source() (Source, error) {
	var source C.uint32_t
	err := p.call(func(pump *C.vtin_pump) C.vtin_status { return C.vtin_pump_source(pump, &source) })
	return Source(source), err
}

// Suspend gives the terminal back as it was found, to run an editor or a shell.
// Reads leave the terminal alone until [Pump.Resume]: they wait for that, their context or Close.
func (p *Pump) Suspend() error {
	return p.call(func(pump *C.vtin_pump) C.vtin_status {
		if p.resumed == nil {
			p.resumed = make(chan struct{})
		}
		return C.vtin_pump_suspend(pump)
	})
}

// Resume takes the terminal again. A resize in between becomes an event.
// A pump that is not suspended sends its modes again, as after a reattach.
func (p *Pump) Resume() error {
	return p.call(func(pump *C.vtin_pump) C.vtin_status {
		p.endSuspension()
		return C.vtin_pump_resume(pump)
	})
}

// StopJob does what Ctrl+Z does in a shell: it suspends, stops the job, and resumes when that is continued.
// On Windows it stops nothing.
func (p *Pump) StopJob() error {
	return p.call(func(pump *C.vtin_pump) C.vtin_status {
		p.endSuspension()
		return C.vtin_pump_stop_job(pump)
	})
}

func (p *Pump) endSuspension() {
	if p.resumed != nil {
		close(p.resumed)
		p.resumed = nil
	}
}
