package vtin

import (
	"cmp"
	"os"
	"strings"
	"time"

	"vtin/internal/abi"
	"vtin/internal/terminal"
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
	SignalKeys    bool // keep Ctrl+C, Ctrl+Z and the quit key as the signals that they are in a shell; not for a stream
	FlowControl   bool // on Unix, keep Ctrl+S and Ctrl+Q as flow control, which is the default for a TERM such as vt220
	NoFlowControl bool // give those two as keys, whatever TERM is
}

const defaultQueryTimeout = 2 * time.Second

// OpenPump opens the terminal of standard input, or the controlling terminal if that is redirected.
// The options may be nil.
func OpenPump(options *PumpOptions) (*Pump, error) {
	given := orZero(options).copied()
	if err := given.check(); err != nil {
		return nil, err
	}
	driver, err := openDriver(given)
	if err != nil {
		return nil, err
	}
	return newPump(driver), nil
}

// SetOptions changes the options, from the next event on. Terminal, Relay, NativeConsole, NoHandshake and NoSignals
// stay as they were at the start.
func (p *Pump) SetOptions(options *PumpOptions) error {
	return orClosed(p.driver).setOptions(orZero(options))
}

func (o PumpOptions) queryTimeout() time.Duration { return cmp.Or(o.QueryTimeout, defaultQueryTimeout) }

func (o PumpOptions) keepsFlowControl() bool {
	model, isVT := strings.CutPrefix(os.Getenv("TERM"), "vt")
	return !o.NoFlowControl && (o.FlowControl || isVT && model >= "0" && model[0] <= '9')
}

// copied shares nothing that the caller may change.
func (o PumpOptions) copied() PumpOptions {
	if o.Gestures != nil {
		gestures := *o.Gestures
		o.Gestures = &gestures
	}
	return o
}

func (o PumpOptions) check() error {
	_, impossibleModes := (o.Modes &^ ModesNone).Enable()
	_, err := o.raw()
	return cmp.Or(impossibleModes, err)
}

func (o PumpOptions) forConnection(facts terminal.Facts) *ConnectionOptions {
	source := Source(facts.Source)
	return &ConnectionOptions{
		Modes: o.Modes, Decoder: o.Decoder, Gestures: o.Gestures,
		KeyReleases: o.KeyReleases, ModifierKeys: o.ModifierKeys, Coalesce: o.Coalesce, PasteBursts: o.PasteBursts,
		Term: facts.Term, TermProgram: facts.TermProgram, Win32Input: facts.HasWin32Input,
		Unasked: o.NoHandshake || o.Relay || source == SourceConsoleNative, Console: source != SourceTTY,
	}
}

type rawPumpOptions struct {
	own      *abi.PumpOptions
	decoding *abi.Options
	gestures *abi.GestureOptions
}

func (o PumpOptions) raw() (*rawPumpOptions, error) {
	if err := checkDurations(o.QueryTimeout); err != nil {
		return nil, err
	}
	o.Decoder.PasteCap = 0
	decoding, gestures, err := rawStages(o.Decoder, o.Gestures)
	if err != nil {
		return nil, err
	}
	own := abi.PumpOptions{
		Size:  abi.SizeOf[abi.PumpOptions](),
		Modes: uint32(o.Modes),
		Flags: bit(o.KeyReleases, abi.PumpKeyReleases) |
			bit(o.ModifierKeys, abi.PumpModifierKeys) |
			bit(o.Coalesce, abi.PumpCoalesce) |
			bit(o.Relay, abi.PumpRelay) |
			bit(o.RawOutput, abi.PumpRawOutput) |
			bit(o.NoSignals, abi.PumpNoSignals) |
			bit(o.NativeConsole, abi.PumpNativeConsole) |
			bit(o.NoHandshake, abi.PumpNoHandshake) |
			bit(o.PasteBursts, abi.PumpPasteBursts) |
			bit(o.SignalKeys, abi.PumpSignalKeys) |
			bit(o.FlowControl, abi.PumpFlowControl) |
			bit(o.NoFlowControl, abi.PumpNoFlowControl) |
			bit(o.Terminal != nil, abi.PumpUseFD) |
			abi.PumpRestoreBeforeHandlers,
	}
	return &rawPumpOptions{&own, decoding, gestures}, nil
}

// withDescriptor lends a file's descriptor. Fd would make the file blocking, and let another goroutine close it.
func withDescriptor(file *os.File, use func(descriptor uintptr)) error {
	connection, err := file.SyscallConn()
	if err != nil {
		return err
	}
	return connection.Control(use)
}
