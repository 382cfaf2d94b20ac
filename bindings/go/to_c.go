package vtin

// #include <vtin.h>
import "C"

import "math"

func flag(set bool, value C.uint32_t) C.uint16_t { return C.uint16_t(bit(set, value)) }

func repeats(count int) C.uint16_t { return C.uint16_t(min(max(count, 1), math.MaxUint16)) }

// flatten gives an event as the library takes it, and the text that is its whole payload.
func flatten(event Event) (raw rawEvent, text string) {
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
		raw.kind, raw.dropped, text = C.VTIN_EVENT_PASTE, C.uint32_t(min(max(e.Dropped, 0), math.MaxUint32)), e.Text
		raw.flags = flag(e.More, C.VTIN_FLAG_MORE) | flag(e.Unterminated, C.VTIN_FLAG_UNTERMINATED)
	case *FocusEvent:
		raw.kind, raw.code = C.VTIN_EVENT_FOCUS, bit(e.Focused, 1)
	case *ResizeEvent:
		raw.kind, raw.x, raw.y = C.VTIN_EVENT_RESIZE, signed(e.Columns), signed(e.Rows)
		raw.pixel_width, raw.pixel_height = unsigned(e.PixelWidth), unsigned(e.PixelHeight)
	case *SchemeEvent:
		raw.kind, raw.code = C.VTIN_EVENT_SCHEME, C.uint32_t(e.Scheme)
	default:
		// Shortcuts, gestures, the router and the encoder treat all the rest as they treat an unknown sequence.
		raw.kind, raw.code = C.VTIN_EVENT_UNKNOWN, C.VTIN_INTRODUCER_CSI
	}
	raw.text_len = unsigned(len(text))
	return raw, text
}

func flattenClick(kind C.uint8_t, e *ClickEvent) rawEvent {
	return rawEvent{
		kind: kind, code: C.uint32_t(e.Button), mods: C.uint8_t(e.Mods), x: signed(e.X), y: signed(e.Y),
		count: repeats(e.Count), flags: flag(e.Pixels, C.VTIN_FLAG_PIXELS),
	}
}
