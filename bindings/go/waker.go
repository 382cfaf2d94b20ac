package vtin

// #include <vtin.h>
import "C"

import "sync/atomic"

// A Waker reaches a [Pump] from any goroutine, and never waits for it. Once the pump is closed, it gives [ErrClosed].
type Waker struct {
	handle *handle[*C.vtin_waker]
	// Tells the host's wake-ups from those with which the pump interrupts its own read.
	wanted atomic.Bool
}

// Wake makes the current or the next read give [ErrWoken], once the events before it are given.
// It also ends a query that is waiting.
func (w *Waker) Wake() error {
	w.wanted.Store(true)
	return w.interrupt()
}

// CheckTerminal makes the pump look at the terminal's size and mode, for a host that handles the signals itself.
func (w *Waker) CheckTerminal() error {
	return w.handle.call(func(waker *C.vtin_waker) C.vtin_status { return C.vtin_waker_check_terminal(waker) })
}

func (w *Waker) interrupt() error {
	return w.handle.call(func(waker *C.vtin_waker) C.vtin_status { return C.vtin_waker_wake(waker) })
}
