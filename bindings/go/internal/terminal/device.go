// Package terminal is the system's side of the pump: a Unix tty, the Windows console or a stream, and the signals.
package terminal

import (
	"errors"
	"time"

	"vtin/internal/abi"
)

// ReadSize is the most bytes in one read.
const ReadSize = 4096

var (
	// ErrNone says that there is no terminal to open.
	ErrNone = errors.New("no terminal")
	// ErrHidden says that the console is hidden behind a terminal that sends it no keys.
	ErrHidden = errors.New("a hidden console")
)

// A Device is one terminal. Its user calls Wait and Write from one goroutine each, Interrupt from any, and all else,
// which does not block, under one lock.
type Device interface {
	Facts() Facts
	// Is tells whether another device is the same terminal.
	Is(other Device) bool
	Size() (Size, error)

	// Take sets raw mode. A job in the background is stopped here until it is in the foreground.
	Take(wants Wants) error
	// IsDisturbed tells whether another program has changed the mode since, or has the foreground.
	IsDisturbed() bool
	Release() error
	// Raise sends the signal that a control character stands for, and reports whether there is one.
	Raise(control byte) bool

	// Wait returns when there may be input, and also for Interrupt or a change of mode.
	// It reports whether the deadline came first. A zero deadline is none.
	Wait(deadline time.Time) (isSilent bool)
	Interrupt()
	// Read gives what input there is, which is valid until the next Wait or Read. The end is [io.EOF].
	Read(most int) (Input, error)

	// TryWrite writes what the terminal takes at once.
	TryWrite(bytes []byte) (int, error)
	// Write waits for the terminal to take some of the bytes. If it can, it gives up after a short time.
	Write(bytes []byte) (int, error)

	Close()
}

// Facts are what is known of a terminal before it has said anything.
type Facts struct {
	Term, TermProgram   string
	Source              uint32
	HasWin32Input       bool
	ErasesWithBackspace bool
	// IsOwn says that the program's signals are about this terminal.
	IsOwn bool
	// PrintsSequences is for a console with no VT output.
	PrintsSequences bool
}

// Wants say how raw a terminal should be.
type Wants struct {
	RawOutput, SignalKeys, FlowControl, Mouse bool
}

// A Size is that of a terminal, and 0 where it is not known.
type Size struct {
	Columns, Rows           int
	PixelWidth, PixelHeight int
}

// Input is one read.
type Input struct {
	Bytes   []byte
	Records []abi.Record
	// Window is the console's srWindow, for records that need it.
	Window *[4]int16
	// MayBeResized says that the size has to be looked at.
	MayBeResized bool
}

// IsEmpty tells whether there was no input.
func (i Input) IsEmpty() bool { return len(i.Bytes)+len(i.Records) == 0 }
