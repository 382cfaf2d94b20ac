package vtin

// #include <vtin.h>
import "C"

import (
	"cmp"
	"os"
	"time"
)

// PumpOptions say what a [Pump] asks of the terminal, and which events it gives.
type PumpOptions struct {
	Modes    Modes // default ModesDefault; ModesNone for none
	Decoder  Options
	Gestures *GestureOptions // nil for no clicks
	// Terminal is a Unix terminal, open for reading and writing, to use in place of this program's own.
	// The pump works on a duplicate.
	Terminal *os.File
	// QueryTimeout is the longest that a query or a probe waits for the terminal. Default 2 s.
	QueryTimeout time.Duration

	KeyReleases   bool // give releases, and tell repeats from presses, where the protocol has them
	ModifierKeys  bool // give the presses of modifier and lock keys, where the protocol has them
	Coalesce      bool // of consecutive mouse moves in one read, give only the last
	Relay         bool // decode nothing: give BytesEvent and ResizeEvent, and leave output unprocessed
	RawOutput     bool // leave output unprocessed, so that a line feed does not return the carriage
	NoSignals     bool // install no handler; on Unix, call Waker.CheckTerminal on SIGWINCH
	NativeConsole bool // on Windows, read native records even from a console that has VT input
	NoHandshake   bool // ask the terminal nothing, and switch on the wanted modes at once
	PasteBursts   bool // take text that comes faster than anyone types for a paste, where there is no bracketed paste
}

const (
	defaultQueryTimeout = 2 * time.Second
	pumpEvents          = 512
)

// OpenPump opens the terminal of standard input, or the controlling terminal if that is redirected.
// The options may be nil.
func OpenPump(options *PumpOptions) (*Pump, error) {
	given := orZero(options)
	pump, err := given.open()
	if err != nil {
		return nil, err
	}
	handle := own(pump, func(pump *C.vtin_pump) error { return check(C.vtin_pump_close(pump)) })
	var waker *C.vtin_waker
	if err := handle.call(func(pump *C.vtin_pump) C.vtin_status { return C.vtin_waker_new(pump, &waker) }); err != nil {
		_ = handle.close()
		return nil, err
	}
	return &Pump{
		handle:       handle,
		waker:        &Waker{handle: own(waker, func(waker *C.vtin_waker) error { C.vtin_waker_free(waker); return nil })},
		opened:       time.Now(),
		queryTimeout: cmp.Or(given.QueryTimeout, defaultQueryTimeout),
		reading:      make(turn, 1),
		gate:         make(turn, 1),
		raws:         make([]rawEvent, pumpEvents),
		filled:       new(rawBatch),
	}, nil
}

// SetOptions changes the options, from the next event on. Terminal, Relay, NativeConsole, NoHandshake and NoSignals
// stay as they were at the start.
func (p *Pump) SetOptions(options *PumpOptions) error {
	given := orZero(options)
	raw, err := given.raw()
	if err != nil {
		return err
	}
	return p.call(func(pump *C.vtin_pump) C.vtin_status {
		p.queryTimeout = cmp.Or(given.QueryTimeout, defaultQueryTimeout)
		return C.vtin_pump_set_options(pump, raw.own, raw.decoding, raw.gestures)
	})
}

type rawPumpOptions struct {
	own      *C.vtin_pump_options
	decoding *C.vtin_options
	gestures *C.vtin_gesture_options
}

func (o PumpOptions) raw() (*rawPumpOptions, error) {
	if err := checkDurations(o.QueryTimeout); err != nil {
		return nil, err
	}
	o.Decoder.PasteCap = 0
	decoding, err := o.Decoder.raw()
	if err != nil {
		return nil, err
	}
	var gestures *C.vtin_gesture_options
	if o.Gestures != nil {
		if gestures, err = o.Gestures.raw(); err != nil {
			return nil, err
		}
	}
	own := C.vtin_pump_options{
		size:  C.sizeof_vtin_pump_options,
		modes: C.uint32_t(o.Modes),
		flags: bit(o.KeyReleases, C.VTIN_PUMP_KEY_RELEASES) |
			bit(o.ModifierKeys, C.VTIN_PUMP_MODIFIER_KEYS) |
			bit(o.Coalesce, C.VTIN_PUMP_COALESCE) |
			bit(o.Relay, C.VTIN_PUMP_RELAY) |
			bit(o.RawOutput, C.VTIN_PUMP_RAW_OUTPUT) |
			bit(o.NoSignals, C.VTIN_PUMP_NO_SIGNALS) |
			bit(o.NativeConsole, C.VTIN_PUMP_NATIVE_CONSOLE) |
			bit(o.NoHandshake, C.VTIN_PUMP_NO_HANDSHAKE) |
			bit(o.PasteBursts, C.VTIN_PUMP_PASTE_BURSTS) |
			bit(o.Terminal != nil, C.VTIN_PUMP_USE_FD) |
			C.VTIN_PUMP_RESTORE_BEFORE_HANDLERS,
	}
	return &rawPumpOptions{&own, &decoding, gestures}, nil
}

func (o PumpOptions) open() (pump *C.vtin_pump, err error) {
	raw, err := o.raw()
	if err != nil {
		return nil, err
	}
	var status C.vtin_status
	open := func(descriptor uintptr) {
		raw.own.fd = C.int32_t(descriptor)
		status = C.vtin_pump_open(raw.own, raw.decoding, raw.gestures, &pump)
	}
	if o.Terminal == nil {
		open(0)
		return pump, check(status)
	}
	// Fd would make the file blocking, and let another goroutine close it under the call.
	connection, err := o.Terminal.SyscallConn()
	if err == nil {
		err = connection.Control(open)
	}
	return pump, cmp.Or(err, check(status))
}
