package vtin

// An Event is one thing that the terminal reported: a pointer to one of this package's structs whose names end in
// Event or Reply. Positions count from 0.
type Event interface {
	// String gives the event's line, such as "key press ctrl+a". Nothing in it can act on the terminal that shows it.
	String() string

	isEvent()
}

// A KeyEvent is a key, or text from an input method. Insert its Text, and match a [Shortcut] for commands.
type KeyEvent struct {
	Action    Action // Press, Repeat or Release
	Mods      Mods
	Locks     Locks
	HasRecord bool // the key came from a Windows key record or a win32-input-mode report
	Key       Key
	Shifted   Key    // the key's character with Shift, if the terminal tells
	Base      Key    // the key at this place on a US keyboard, if the terminal tells
	Text      string // what the key types
	Count     int    // how many times it does so; 0 counts as 1
	Record    KeyRecord
}

// A KeyRecord is what only a Windows key record says about a key.
type KeyRecord struct {
	ControlState uint32 // dwControlKeyState
	VirtualKey   uint16 // wVirtualKeyCode
	ScanCode     uint16 // wVirtualScanCode
	Unit         uint16 // uChar.UnicodeChar
}

// A MouseEvent is a button, a motion or a step of the wheel.
type MouseEvent struct {
	Action    Action    // any but Repeat
	Button    Button    // with Press, Release and Drag
	Direction Direction // with Wheel
	Mods      Mods
	Pixels    bool // X and Y count pixels, not cells
	X, Y      int
}

// A MouseLeaveEvent says that the pointer left the window.
type MouseLeaveEvent struct{}

// A ClickEvent follows a release at the place of its press. It comes from [Gestures].
type ClickEvent struct {
	Button Button
	Mods   Mods
	Pixels bool // X and Y count pixels, not cells
	X, Y   int
	Count  int // 2 for a double click, 3 for a triple one
}

// A HoldEvent repeats while a button is held. It comes from [Gestures].
type HoldEvent ClickEvent

// A PasteEvent is a paste, or a part of one.
type PasteEvent struct {
	Text         string // the bytes as sent, which need not be UTF-8
	Dropped      int64  // how many bytes lay past the cap
	More         bool   // this is a part, and another follows
	Unterminated bool   // the end marker never came
	Guessed      bool   // it had no markers, and was told from typing by its speed
	MIME         string // its type, if Pump.SetPasteTypes asked for one that is not plain text
}

// A FocusEvent says that the window gained or lost the focus.
type FocusEvent struct {
	Focused bool
}

// A Size is that of a terminal.
type Size struct {
	Columns, Rows           int
	PixelWidth, PixelHeight int // 0 if the terminal does not tell
}

// A ResizeEvent gives the terminal's new size.
type ResizeEvent struct {
	Size
}

// A SchemeEvent gives the terminal's colour scheme.
type SchemeEvent struct {
	Scheme Scheme
}

// An UnknownEvent is a well-formed sequence that has no meaning here.
type UnknownEvent struct {
	Introducer Introducer
	Text       string // what followed the introducer, without a string's terminator
}

// A DroppedEvent says that bytes were thrown away.
type DroppedEvent struct {
	Reason DropReason
	Len    int64
}

// A BytesEvent is undecoded input, from a [Pump] that is a relay.
type BytesEvent struct {
	Text string
}

// A VisibilityEvent says whether the terminal's window can be seen.
type VisibilityEvent struct {
	Visible bool
}

// A ResumedEvent says that the pump took the terminal again by itself, and the screen may show anything.
// A [ResizeEvent] follows.
type ResumedEvent struct{}

// An AnswerEvent ends a request of [Connection.Ask]. Its line is that of its answer, if it has one.
type AnswerEvent struct {
	Request int
	Answer  Event // nil if there is an error; always the caller's to keep
	Err     error // errors.ErrUnsupported or context.DeadlineExceeded
}

func (*AnswerEvent) isEvent()     {}
func (*VisibilityEvent) isEvent() {}
func (*ResumedEvent) isEvent()    {}
func (*KeyEvent) isEvent()        {}
func (*MouseEvent) isEvent()      {}
func (*MouseLeaveEvent) isEvent() {}
func (*ClickEvent) isEvent()      {}
func (*HoldEvent) isEvent()       {}
func (*PasteEvent) isEvent()      {}
func (*FocusEvent) isEvent()      {}
func (*ResizeEvent) isEvent()     {}
func (*SchemeEvent) isEvent()     {}
func (*UnknownEvent) isEvent()    {}
func (*DroppedEvent) isEvent()    {}
func (*BytesEvent) isEvent()      {}
