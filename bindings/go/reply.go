package vtin

import "vtin/internal/abi"

// A CursorReply gives the cursor's position.
type CursorReply struct {
	X, Y int
}

// A ParamsReply is an answer that is a list of numbers.
type ParamsReply struct {
	Kind   ReplyKind
	Params Params
}

// Params are numbers as the terminal wrote them, such as "62;4;22".
type Params string

// Numbers gives the numbers. An empty one is 0, and sub-parameters are left out.
func (p Params) Numbers() []uint32 {
	// There is room for a number in each byte, so the call cannot fail.
	numbers := make([]uint32, len(p))
	var count int
	abi.ParamsParse(abi.Bytes(string(p)), numbers, &count)
	return numbers[:count]
}

// A TextReply is an answer that is one string.
type TextReply struct {
	Kind   ReplyKind
	Failed bool // the terminal refused the request for a setting
	Text   string
}

// A ModeReply gives the state of a mode.
type ModeReply struct {
	Number  uint32
	Private bool // it is a DEC private mode
	State   ModeState
}

// A KeyboardReply gives the kitty keyboard flags in force.
type KeyboardReply struct {
	Flags uint32
}

// A TermcapReply gives one terminfo capability.
type TermcapReply struct {
	Name   string
	Text   string // empty for a boolean
	Failed bool   // the terminal refused the request
}

// A ColorReply gives one of the terminal's colours. It is an [image/color.Color].
type ColorReply struct {
	Slot    ColorSlot
	Index   uint32 // with ColorPalette
	R, G, B uint16
}

// RGBA gives the colour, which is opaque.
func (e *ColorReply) RGBA() (r, g, b, a uint32) { return uint32(e.R), uint32(e.G), uint32(e.B), 0xffff }

// A ClipboardReply gives the contents of a selection.
type ClipboardReply struct {
	Selection string // "c" for the clipboard, "p" for the primary selection
	Text      string
}

// A SixelColorsReply says how many colours a sixel image can have; 0 if the terminal refused to say.
type SixelColorsReply struct {
	Count int
}

// A SixelSizeReply says how many pixels a sixel image can have; 0 if the terminal refused to say.
type SixelSizeReply struct {
	Width, Height int
}

// A TransferReply is a step of reading or writing the typed clipboard.
type TransferReply struct {
	Status  TransferStatus
	MIME    string // with TransferData: the type, or "." for the list of types
	Text    string // with TransferData: a decoded part
	Token   string // in the offer of a paste: the password with which it can be read
	Primary bool   // it is the primary selection
	Write   bool   // it is the result of a write
}

func (*SixelColorsReply) isEvent() {}
func (*SixelSizeReply) isEvent()   {}
func (*TransferReply) isEvent()    {}
func (*CursorReply) isEvent()      {}
func (*ParamsReply) isEvent()      {}
func (*TextReply) isEvent()        {}
func (*ModeReply) isEvent()        {}
func (*KeyboardReply) isEvent()    {}
func (*TermcapReply) isEvent()     {}
func (*ColorReply) isEvent()       {}
func (*ClipboardReply) isEvent()   {}
