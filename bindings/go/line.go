package vtin

import (
	"fmt"
	"strings"

	"vtin/internal/abi"
)

func format(event Event) (string, error) {
	raw, payload := flatten(event)
	return written(func(out []byte, length *int) abi.Status {
		return abi.EventFormat(&raw, abi.Bytes(payload), out, length)
	})
}

func line(event Event) string {
	text, err := format(event)
	if err != nil {
		return fmt.Sprintf("impossible %T", event)
	}
	return text
}

// wordOfLine gives the word after the start of an event's line, which names its key, colour or step.
func wordOfLine(event Event, start, ifImpossible string) string {
	text, err := format(event)
	rest, found := strings.CutPrefix(text, start)
	if err != nil || !found {
		return ifImpossible
	}
	word, _, _ := strings.Cut(rest, " ")
	return word
}

func with(mods Mods, what fmt.Stringer) string {
	if mods == 0 {
		return what.String()
	}
	return mods.String() + "+" + what.String()
}

func (e *KeyEvent) String() string         { return line(e) }
func (e *MouseEvent) String() string       { return line(e) }
func (e *MouseLeaveEvent) String() string  { return line(e) }
func (e *ClickEvent) String() string       { return line(e) }
func (e *HoldEvent) String() string        { return line(e) }
func (e *PasteEvent) String() string       { return line(e) }
func (e *FocusEvent) String() string       { return line(e) }
func (e *ResizeEvent) String() string      { return line(e) }
func (e *SchemeEvent) String() string      { return line(e) }
func (e *UnknownEvent) String() string     { return line(e) }
func (e *DroppedEvent) String() string     { return line(e) }
func (e *BytesEvent) String() string       { return line(e) }
func (e *VisibilityEvent) String() string  { return line(e) }
func (e *ResumedEvent) String() string     { return line(e) }
func (e *AnswerEvent) String() string      { return line(e) }
func (e *CursorReply) String() string      { return line(e) }
func (e *ParamsReply) String() string      { return line(e) }
func (e *TextReply) String() string        { return line(e) }
func (e *ModeReply) String() string        { return line(e) }
func (e *KeyboardReply) String() string    { return line(e) }
func (e *TermcapReply) String() string     { return line(e) }
func (e *ColorReply) String() string       { return line(e) }
func (e *ClipboardReply) String() string   { return line(e) }
func (e *SixelColorsReply) String() string { return line(e) }
func (e *SixelSizeReply) String() string   { return line(e) }
func (e *TransferReply) String() string    { return line(e) }
