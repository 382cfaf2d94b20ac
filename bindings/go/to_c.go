package vtin

// #include <vtin.h>
import "C"

import "math"

func flag(set bool, value C.uint32_t) C.uint16_t { return C.uint16_t(bit(set, value)) }

func repeats(count int) C.uint16_t { return C.uint16_t(min(max(count, 1), math.MaxUint16)) }

func droppedBytes(count int64) C.uint32_t { return C.uint32_t(min(max(count, 0), math.MaxUint32)) }

// flatten gives an event as the library takes it, and its payload.
func flatten(event Event) (raw rawEvent, payload string) {
	var text, name, token string
	switch e := event.(type) {
	case *KeyEvent:
		raw.kind, raw.action, text = C.VTIN_EVENT_KEY, C.uint8_t(e.Action+actionBias), e.Text
		raw.code, raw.shifted, raw.base = C.uint32_t(e.Key), C.uint32_t(e.Shifted), C.uint32_t(e.Base)
		raw.mods, raw.locks, raw.count = C.uint8_t(e.Mods), C.uint8_t(e.Locks), repeats(e.Count)
		if e.HasRecord {
			raw.flags, raw.control_state = C.VTIN_FLAG_RECORD, C.uint32_t(e.Record.ControlState)
			raw.virtual_key, raw.scan_code = C.uint16_t(e.Record.VirtualKey), C.uint16_t(e.Record.ScanCode)
			raw.unit = C.uint16_t(e.Record.Unit)
		}
	case *MouseEvent:
		raw.kind, raw.action, raw.code = C.VTIN_EVENT_MOUSE, C.uint8_t(e.Action+actionBias), C.uint32_t(e.Button)
		raw.mods, raw.x, raw.y, raw.flags = C.uint8_t(e.Mods), signed(e.X), signed(e.Y), flag(e.Pixels, C.VTIN_FLAG_PIXELS)
		if e.Action == Wheel {
			raw.code = C.uint32_t(e.Direction)
		}
	case *MouseLeaveEvent:
		raw.kind = C.VTIN_EVENT_MOUSE_LEAVE
	case *ClickEvent:
		raw = flattenClick(C.VTIN_EVENT_CLICK, e)
	case *HoldEvent:
		raw = flattenClick(C.VTIN_EVENT_HOLD, (*ClickEvent)(e))
	case *PasteEvent:
		raw.kind, raw.dropped, text = C.VTIN_EVENT_PASTE, droppedBytes(e.Dropped), e.Text
		raw.flags = flag(e.More, C.VTIN_FLAG_MORE) | flag(e.Unterminated, C.VTIN_FLAG_UNTERMINATED)
		raw.flags, name = raw.flags|flag(e.Guessed, C.VTIN_FLAG_GUESSED), e.MIME
	case *FocusEvent:
		raw.kind, raw.code = C.VTIN_EVENT_FOCUS, bit(e.Focused, 1)
	case *ResizeEvent:
		raw.kind, raw.x, raw.y = C.VTIN_EVENT_RESIZE, signed(e.Columns), signed(e.Rows)
		raw.pixel_width, raw.pixel_height = unsigned(e.PixelWidth), unsigned(e.PixelHeight)
	case *SchemeEvent:
		raw.kind, raw.code = C.VTIN_EVENT_SCHEME, C.uint32_t(e.Scheme)
	case *VisibilityEvent:
		raw.kind, raw.code = C.VTIN_EVENT_VISIBILITY, bit(e.Visible, 1)
	case *ResumedEvent:
		raw.kind = C.VTIN_EVENT_RESUMED
	case *UnknownEvent:
		raw.kind, raw.code, text = C.VTIN_EVENT_UNKNOWN, C.uint32_t(e.Introducer), e.Text
	case *DroppedEvent:
		raw.kind, raw.code, raw.dropped = C.VTIN_EVENT_DROPPED, C.uint32_t(e.Reason), droppedBytes(e.Len)
	case *BytesEvent:
		raw.kind, text = C.VTIN_EVENT_BYTES, e.Text
	default:
		raw, text, name, token = flattenReply(event)
	}
	raw.text_len, raw.name_len, raw.token_len = unsigned(len(text)), unsigned(len(name)), unsigned(len(token))
	raw.name_offset, raw.token_offset = raw.text_len, raw.text_len+raw.name_len
	return raw, text + name + token
}

// flattenForEncoder is flatten for the encoder, to which a relay's bytes are unsupported and no error.
func flattenForEncoder(event Event) (raw rawEvent, payload string) {
	if _, isBytes := event.(*BytesEvent); isBytes {
		event = nil
	}
	return flatten(event)
}

func flattenReply(event Event) (raw rawEvent, text, name, token string) {
	raw.kind = C.VTIN_EVENT_REPLY
	switch e := event.(type) {
	case *CursorReply:
		raw.action, raw.x, raw.y = C.VTIN_REPLY_CURSOR, signed(e.X), signed(e.Y)
	case *ParamsReply:
		raw.action, text = C.uint8_t(e.Kind), string(e.Params)
	case *TextReply:
		raw.action, raw.flags, text = C.uint8_t(e.Kind), flag(e.Failed, C.VTIN_FLAG_FAILED), e.Text
	case *ModeReply:
		raw.action, raw.code, raw.mode_state = C.VTIN_REPLY_MODE, C.uint32_t(e.Number), C.uint8_t(e.State)
		raw.flags = flag(e.Private, C.VTIN_FLAG_PRIVATE)
	case *KeyboardReply:
		raw.action, raw.code = C.VTIN_REPLY_KEYBOARD, C.uint32_t(e.Flags)
	case *TermcapReply:
		raw.action, raw.flags, name, text = C.VTIN_REPLY_TERMCAP, flag(e.Failed, C.VTIN_FLAG_FAILED), e.Name, e.Text
	case *ColorReply:
		raw.action, raw.code = C.uint8_t(e.Slot), C.uint32_t(e.Index)
		raw.red, raw.green, raw.blue = C.uint16_t(e.R), C.uint16_t(e.G), C.uint16_t(e.B)
	case *ClipboardReply:
		raw.action, name, text = C.VTIN_REPLY_CLIPBOARD, e.Selection, e.Text
	case *SixelColorsReply:
		raw.action, raw.code = C.VTIN_REPLY_SIXEL_COLORS, unsigned(e.Count)
	case *SixelSizeReply:
		raw.action, raw.pixel_width, raw.pixel_height = C.VTIN_REPLY_SIXEL_SIZE, unsigned(e.Width), unsigned(e.Height)
	case *TransferReply:
		raw.action, raw.code, name, text, token = C.VTIN_REPLY_TRANSFER, C.uint32_t(e.Status), e.MIME, e.Text, e.Token
		raw.flags = flag(e.Primary, C.VTIN_FLAG_PRIMARY) | flag(e.Write, C.VTIN_FLAG_WRITE)
	default:
		// Every call takes no event as it takes an unknown sequence.
		raw.kind, raw.code = C.VTIN_EVENT_UNKNOWN, C.VTIN_INTRODUCER_CSI
	}
	return raw, text, name, token
}

func flattenClick(kind C.uint8_t, e *ClickEvent) rawEvent {
	return rawEvent{
		kind: kind, code: C.uint32_t(e.Button), mods: C.uint8_t(e.Mods), x: signed(e.X), y: signed(e.Y),
		count: repeats(e.Count), flags: flag(e.Pixels, C.VTIN_FLAG_PIXELS),
	}
}
