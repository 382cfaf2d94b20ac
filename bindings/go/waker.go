package vtin

// A Waker reaches a [Pump] from any goroutine, and never waits for it. Once the pump is closed, it gives [ErrClosed].
type Waker struct {
	driver driver
}

// Wake makes the current or the next read give [ErrWoken], once the events before it are given.
// It also ends a query that is waiting.
func (w *Waker) Wake() error { return orClosed(w.driver).wake() }

// CheckTerminal makes the pump look at the terminal's size and mode, for a host that handles the signals itself.
func (w *Waker) CheckTerminal() error { return orClosed(w.driver).checkTerminal() }
