package vtin

// #include <vtin.h>
import "C"

import (
	"slices"
	"unsafe"
)

// payloadOf views the library's memory, and so is only for the holder of the object's lock.
func payloadOf(filled *rawBatch) []byte {
	// An empty payload's pointer need not be an address, and Go's stack must not hold such a pointer.
	if filled.payload_len == 0 {
		return nil
	}
	return unsafe.Slice((*byte)(filled.payload), filled.payload_len)
}

// add converts a batch. Keys and mouse events come in runs, which tight loops take.
func (b *Batch) add(raws []rawEvent, payload []byte) {
	events := slices.Grow(b.events, len(raws))
	for len(raws) > 0 {
		taken, room := 1, events[len(events):cap(events)]
		switch raws[0].kind {
		case C.VTIN_EVENT_KEY:
			taken = b.keyRun(room, raws, payload)
			events = events[:len(events)+taken]
		case C.VTIN_EVENT_MOUSE:
			taken = b.mouseRun(room, raws)
			events = events[:len(events)+taken]
		default:
			if event := b.typed(&raws[0], payload); event != nil {
				events = append(events, event)
			}
		}
		raws = raws[taken:]
	}
	b.events = events
}

// everyByte holds the strings of one byte.
var everyByte = func() string {
	var bytes [256]byte
	for index := range bytes {
		bytes[index] = byte(index)
	}
	return string(bytes[:])
}()

func (b *Batch) keyRun(events []Event, raws []rawEvent, payload []byte) int {
	keys := b.keys.room(b)
	keys = keys[:fillKeys(keys, raws)]
	raws, events = raws[:len(keys)], events[:len(keys)]
	for index := range keys {
		// No text and one byte of it take the same way, since presses and releases would defeat a branch.
		if raw := &raws[index]; raw.text_len <= 1 && int(raw.text_offset) < len(payload) {
			keys[index].Text = everyByte[payload[raw.text_offset]:][:raw.text_len]
		} else {
			keys[index].Text = b.textOf(raw, payload)
		}
		events[index] = &keys[index]
	}
	b.keys.used += len(keys)
	return len(keys)
}

func (b *Batch) mouseRun(events []Event, raws []rawEvent) int {
	mice := b.mice.room(b)
	mice = mice[:fillMice(mice, raws)]
	events = events[:len(mice)]
	for index := range mice {
		events[index] = &mice[index]
	}
	b.mice.used += len(mice)
	return len(mice)
}

// fillKeys and fillMice store no pointer, whose write barrier would push the loop's variables out of the registers.
func fillKeys(keys []KeyEvent, raws []rawEvent) int {
	raws = raws[:min(len(raws), len(keys))]
	keys = keys[:len(raws)]
	for index := range raws {
		raw, key := &raws[index], &keys[index]
		if raw.kind != C.VTIN_EVENT_KEY {
			return index
		}
		key.Action = Action(raw.action - actionBias)
		key.Mods = Mods(raw.mods)
		key.Locks = Locks(raw.locks)
		key.HasRecord = has(raw, C.VTIN_FLAG_RECORD)
		key.Key = Key(raw.code)
		key.Shifted = Key(raw.shifted)
		key.Base = Key(raw.base)
		key.Count = int(raw.count)
		key.Record.ControlState = uint32(raw.control_state)
		key.Record.VirtualKey = uint16(raw.virtual_key)
		key.Record.ScanCode = uint16(raw.scan_code)
		key.Record.Unit = uint16(raw.unit)
	}
	return len(raws)
}

func fillMice(mice []MouseEvent, raws []rawEvent) int {
	raws = raws[:min(len(raws), len(mice))]
	mice = mice[:len(raws)]
	for index := range raws {
		raw, mouse := &raws[index], &mice[index]
		if raw.kind != C.VTIN_EVENT_MOUSE {
			return index
		}
		code, direction := raw.code, C.uint32_t(0)
		if raw.action == C.VTIN_ACTION_WHEEL {
			direction = code
		}
		mouse.Action = Action(raw.action - actionBias)
		mouse.Button = Button(code - direction)
		mouse.Direction = Direction(direction)
		mouse.Mods = Mods(raw.mods)
		mouse.Pixels = has(raw, C.VTIN_FLAG_PIXELS)
		mouse.X = int(raw.x)
		mouse.Y = int(raw.y)
	}
	return len(raws)
}

func has(raw *rawEvent, flag C.uint16_t) bool { return raw.flags&flag != 0 }

func (b *Batch) textOf(raw *rawEvent, payload []byte) string {
	if raw.text_len == 0 {
		return ""
	}
	return b.text(payload[raw.text_offset:][:raw.text_len])
}

// typed gives nil for a kind that this package does not know.
func (b *Batch) typed(raw *rawEvent, payload []byte) Event {
	switch raw.kind {
	case C.VTIN_EVENT_KEY:
		var one [1]Event
		b.keyRun(one[:], unsafe.Slice(raw, 1), payload)
		return one[0]
	case C.VTIN_EVENT_MOUSE:
		var one [1]Event
		b.mouseRun(one[:], unsafe.Slice(raw, 1))
		return one[0]
	case C.VTIN_EVENT_MOUSE_LEAVE:
		return &MouseLeaveEvent{}
	case C.VTIN_EVENT_CLICK:
		return b.clicks.put(b, clickOf(raw))
	case C.VTIN_EVENT_HOLD:
		return (*HoldEvent)(b.clicks.put(b, clickOf(raw)))
	case C.VTIN_EVENT_PASTE:
		more, unterminated := has(raw, C.VTIN_FLAG_MORE), has(raw, C.VTIN_FLAG_UNTERMINATED)
		guessed, mime := has(raw, C.VTIN_FLAG_GUESSED), b.text(payload[raw.name_offset:][:raw.name_len])
		return b.pastes.put(b, PasteEvent{b.textOf(raw, payload), int64(raw.dropped), more, unterminated, guessed, mime})
	case C.VTIN_EVENT_VISIBILITY:
		return &VisibilityEvent{raw.code != 0}
	case C.VTIN_EVENT_RESUMED:
		return &ResumedEvent{}
	case C.VTIN_EVENT_FOCUS:
		return b.focuses.put(b, FocusEvent{raw.code != 0})
	case C.VTIN_EVENT_RESIZE:
		return b.resizes.put(b, ResizeEvent{sizeOf(raw)})
	case C.VTIN_EVENT_SCHEME:
		return b.schemes.put(b, SchemeEvent{Scheme(raw.code)})
	case C.VTIN_EVENT_REPLY:
		return b.reply(raw, payload)
	case C.VTIN_EVENT_UNKNOWN:
		return b.unknowns.put(b, UnknownEvent{Introducer(raw.code), b.textOf(raw, payload)})
	case C.VTIN_EVENT_DROPPED:
		return b.drops.put(b, DroppedEvent{DropReason(raw.code), int64(raw.dropped)})
	case C.VTIN_EVENT_BYTES:
		return b.relayed.put(b, BytesEvent{b.textOf(raw, payload)})
	}
	return nil
}

func (b *Batch) reply(raw *rawEvent, payload []byte) Event {
	text, name := b.textOf(raw, payload), b.text(payload[raw.name_offset:][:raw.name_len])
	switch raw.action {
	case C.VTIN_REPLY_CURSOR:
		return b.cursors.put(b, CursorReply{int(raw.x), int(raw.y)})
	case C.VTIN_REPLY_DA1, C.VTIN_REPLY_DA2, C.VTIN_REPLY_STATUS, C.VTIN_REPLY_WINDOW, C.VTIN_REPLY_MODIFY_KEYS:
		return b.params.put(b, ParamsReply{ReplyKind(raw.action), Params(text)})
	case C.VTIN_REPLY_DA3, C.VTIN_REPLY_VERSION, C.VTIN_REPLY_SETTING, C.VTIN_REPLY_GRAPHICS:
		return b.strings.put(b, TextReply{ReplyKind(raw.action), has(raw, C.VTIN_FLAG_FAILED), text})
	case C.VTIN_REPLY_MODE:
		return b.modes.put(b, ModeReply{uint32(raw.code), has(raw, C.VTIN_FLAG_PRIVATE), ModeState(raw.mode_state)})
	case C.VTIN_REPLY_KEYBOARD:
		return b.keyboards.put(b, KeyboardReply{uint32(raw.code)})
	case C.VTIN_REPLY_TERMCAP:
		return b.termcaps.put(b, TermcapReply{name, text, has(raw, C.VTIN_FLAG_FAILED)})
	case C.VTIN_REPLY_SIXEL_COLORS:
		return &SixelColorsReply{int(raw.code)}
	case C.VTIN_REPLY_SIXEL_SIZE:
		return &SixelSizeReply{int(raw.pixel_width), int(raw.pixel_height)}
	case C.VTIN_REPLY_TRANSFER:
		token, primary := b.text(payload[raw.token_offset:][:raw.token_len]), has(raw, C.VTIN_FLAG_PRIMARY)
		return b.transfers.put(b, TransferReply{TransferStatus(raw.code), name, text, token, primary, has(raw, C.VTIN_FLAG_WRITE)})
	case C.VTIN_REPLY_FOREGROUND, C.VTIN_REPLY_BACKGROUND, C.VTIN_REPLY_CURSOR_COLOR, C.VTIN_REPLY_PALETTE,
		C.VTIN_REPLY_POINTER_FOREGROUND, C.VTIN_REPLY_POINTER_BACKGROUND, C.VTIN_REPLY_SELECTION_FOREGROUND,
		C.VTIN_REPLY_SELECTION_BACKGROUND, C.VTIN_REPLY_TEKTRONIX_FOREGROUND, C.VTIN_REPLY_TEKTRONIX_BACKGROUND,
		C.VTIN_REPLY_TEKTRONIX_CURSOR:
		red, green, blue := uint16(raw.red), uint16(raw.green), uint16(raw.blue)
		return b.colors.put(b, ColorReply{ColorSlot(raw.action), uint32(raw.code), red, green, blue})
	case C.VTIN_REPLY_CLIPBOARD:
		return b.clipboards.put(b, ClipboardReply{name, text})
	}
	return nil
}

func clickOf(raw *rawEvent) ClickEvent {
	pixels := has(raw, C.VTIN_FLAG_PIXELS)
	return ClickEvent{Button(raw.code), Mods(raw.mods), pixels, int(raw.x), int(raw.y), int(raw.count)}
}

func sizeOf(raw *rawEvent) Size {
	return Size{int(raw.x), int(raw.y), int(raw.pixel_width), int(raw.pixel_height)}
}
