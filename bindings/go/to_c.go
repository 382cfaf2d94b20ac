package vtin

import (
	"context"
	"math"

	"vtin/internal/abi"
)

func flag(set bool, value uint32) uint16 { return uint16(bit(set, value)) }

func repeats(count int) uint16 { return uint16(min(max(count, 1), math.MaxUint16)) }

func droppedBytes(count int64) uint32 { return uint32(min(max(count, 0), math.MaxUint32)) }

// flatten gives an event as the library takes it, and its payload.
func flatten(event Event) (raw abi.Event, payload string) {
	var text, name, token string
	switch e := event.(type) {
	case *KeyEvent:
		raw.Kind, raw.Action, text = abi.EventKey, uint8(e.Action+actionBias), e.Text
		raw.Code, raw.Shifted, raw.Base = uint32(e.Key), uint32(e.Shifted), uint32(e.Base)
		raw.Mods, raw.Locks, raw.Count = uint8(e.Mods), uint8(e.Locks), repeats(e.Count)
		if e.HasRecord {
			raw.Flags, raw.ControlState = abi.FlagRecord, e.Record.ControlState
			raw.VirtualKey, raw.ScanCode = e.Record.VirtualKey, e.Record.ScanCode
			raw.Unit = e.Record.Unit
		}
	case *MouseEvent:
		raw.Kind, raw.Action, raw.Code = abi.EventMouse, uint8(e.Action+actionBias), uint32(e.Button)
		raw.Mods, raw.X, raw.Y, raw.Flags = uint8(e.Mods), signed(e.X), signed(e.Y), flag(e.Pixels, abi.FlagPixels)
		if e.Action == Wheel {
			raw.Code = uint32(e.Direction)
		}
	case *MouseLeaveEvent:
		raw.Kind = abi.EventMouseLeave
	case *ClickEvent:
		raw = flattenClick(abi.EventClick, e)
	case *HoldEvent:
		raw = flattenClick(abi.EventHold, (*ClickEvent)(e))
	case *PasteEvent:
		raw.Kind, raw.Dropped, text = abi.EventPaste, droppedBytes(e.Dropped), e.Text
		raw.Flags = flag(e.More, abi.FlagMore) | flag(e.Unterminated, abi.FlagUnterminated)
		raw.Flags, name = raw.Flags|flag(e.Guessed, abi.FlagGuessed), e.MIME
	case *FocusEvent:
		raw.Kind, raw.Code = abi.EventFocus, bit(e.Focused, 1)
	case *ResizeEvent:
		raw.Kind, raw.X, raw.Y = abi.EventResize, signed(e.Columns), signed(e.Rows)
		raw.PixelWidth, raw.PixelHeight = unsigned(e.PixelWidth), unsigned(e.PixelHeight)
	case *SchemeEvent:
		raw.Kind, raw.Code = abi.EventScheme, uint32(e.Scheme)
	case *VisibilityEvent:
		raw.Kind, raw.Code = abi.EventVisibility, bit(e.Visible, 1)
	case *ResumedEvent:
		raw.Kind = abi.EventResumed
	case *UnknownEvent:
		raw.Kind, raw.Code, text = abi.EventUnknown, uint32(e.Introducer), e.Text
	case *DroppedEvent:
		raw.Kind, raw.Code, raw.Dropped = abi.EventDropped, uint32(e.Reason), droppedBytes(e.Len)
	case *BytesEvent:
		raw.Kind, text = abi.EventBytes, e.Text
	case *AnswerEvent:
		if e.Answer != nil {
			return flatten(e.Answer)
		}
		raw.Kind, raw.Code = abi.EventNoAnswer, abi.Unsupported
		if e.Err == context.DeadlineExceeded {
			raw.Code = abi.Timeout
		}
	default:
		raw, text, name, token = flattenReply(event)
	}
	raw.TextLen, raw.NameLen, raw.TokenLen = unsigned(len(text)), unsigned(len(name)), unsigned(len(token))
	raw.NameOffset, raw.TokenOffset = raw.TextLen, raw.TextLen+raw.NameLen
	return raw, text + name + token
}

// flattenForEncoder is flatten for the encoder, to which a relay's bytes are unsupported and no error.
func flattenForEncoder(event Event) (raw abi.Event, payload string) {
	if _, isBytes := event.(*BytesEvent); isBytes {
		event = nil
	}
	return flatten(event)
}

func flattenReply(event Event) (raw abi.Event, text, name, token string) {
	raw.Kind = abi.EventReply
	switch e := event.(type) {
	case *CursorReply:
		raw.Action, raw.X, raw.Y = abi.ReplyCursor, signed(e.X), signed(e.Y)
	case *ParamsReply:
		raw.Action, text = uint8(e.Kind), string(e.Params)
	case *TextReply:
		raw.Action, raw.Flags, text = uint8(e.Kind), flag(e.Failed, abi.FlagFailed), e.Text
	case *ModeReply:
		raw.Action, raw.Code, raw.ModeState = abi.ReplyMode, e.Number, uint8(e.State)
		raw.Flags = flag(e.Private, abi.FlagPrivate)
	case *KeyboardReply:
		raw.Action, raw.Code = abi.ReplyKeyboard, e.Flags
	case *TermcapReply:
		raw.Action, raw.Flags, name, text = abi.ReplyTermcap, flag(e.Failed, abi.FlagFailed), e.Name, e.Text
	case *ColorReply:
		raw.Action, raw.Code = uint8(e.Slot), e.Index
		raw.Red, raw.Green, raw.Blue = e.R, e.G, e.B
	case *ClipboardReply:
		raw.Action, name, text = abi.ReplyClipboard, e.Selection, e.Text
	case *SixelColorsReply:
		raw.Action, raw.Code = abi.ReplySixelColors, unsigned(e.Count)
	case *SixelSizeReply:
		raw.Action, raw.PixelWidth, raw.PixelHeight = abi.ReplySixelSize, unsigned(e.Width), unsigned(e.Height)
	case *TransferReply:
		raw.Action, raw.Code, name, text, token = abi.ReplyTransfer, uint32(e.Status), e.MIME, e.Text, e.Token
		raw.Flags = flag(e.Primary, abi.FlagPrimary) | flag(e.Write, abi.FlagWrite)
	default:
		// Every call takes no event as it takes an unknown sequence.
		raw.Kind, raw.Code = abi.EventUnknown, abi.IntroducerCSI
	}
	return raw, text, name, token
}

func flattenClick(kind uint8, e *ClickEvent) abi.Event {
	return abi.Event{
		Kind: kind, Code: uint32(e.Button), Mods: uint8(e.Mods), X: signed(e.X), Y: signed(e.Y),
		Count: repeats(e.Count), Flags: flag(e.Pixels, abi.FlagPixels),
	}
}
