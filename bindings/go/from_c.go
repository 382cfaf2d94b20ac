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

func (b *Batch) keyRun(events []Event, raws []rawEvent, payload []byte) (taken int) {
	keys := b.keys.room(b)
	raws = raws[:min(len(raws), len(keys))]
	keys, events = keys[:len(raws)], events[:len(raws)]
	for ; taken < len(raws) && raws[taken].kind == C.VTIN_EVENT_KEY; taken++ {
		raw, key := &raws[taken], &keys[taken]
		key.Action, key.Mods, key.Locks = Action(raw.action-actionBias), Mods(raw.mods), Locks(raw.locks)
		key.Key, key.Shifted, key.Base = Key(raw.code), Key(raw.shifted), Key(raw.base)
		key.Count, key.HasRecord = int(raw.count), has(raw, C.VTIN_FLAG_RECORD)
		key.Record.ControlState, key.Record.Unit = uint32(raw.control_state), uint16(raw.unit)
		key.Record.VirtualKey, key.Record.ScanCode = uint16(raw.virtual_key), uint16(raw.scan_code)
		// No text and one byte of it take the same way, since presses and releases would defeat a branch.
		if raw.text_len <= 1 && int(raw.text_offset) < len(payload) {
			key.Text = everyByte[payload[raw.text_offset]:][:raw.text_len]
		} else {
			key.Text = b.textOf(raw, payload)
		}
		events[taken] = key
	}
	b.keys.used += taken
	return taken
}

func (b *Batch) mouseRun(events []Event, raws []rawEvent) (taken int) {
	mice := b.mice.room(b)
	raws = raws[:min(len(raws), len(mice))]
	mice, events = mice[:len(raws)], events[:len(raws)]
	for ; taken < len(raws) && raws[taken].kind == C.VTIN_EVENT_MOUSE; taken++ {
		raw, mouse := &raws[taken], &mice[taken]
		var direction C.uint32_t
		if raw.action == C.VTIN_ACTION_WHEEL {
			direction = raw.code
		}
		mouse.Action, mouse.Button, mouse.Direction = Action(raw.action-actionBias), Button(raw.code-direction), Direction(direction)
		mouse.Mods, mouse.Pixels, mouse.X, mouse.Y = Mods(raw.mods), has(raw, C.VTIN_FLAG_PIXELS), int(raw.x), int(raw.y)
		events[taken] = mouse
	}
	b.mice.used += taken
	return taken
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
		return b.pastes.put(b, PasteEvent{b.textOf(raw, payload), int64(raw.dropped), more, unterminated})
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
	case C.VTIN_REPLY_FOREGROUND, C.VTIN_REPLY_BACKGROUND, C.VTIN_REPLY_CURSOR_COLOR, C.VTIN_REPLY_PALETTE:
		red, green, blue := uint16(raw.red), uint16(raw.green), uint16(raw.blue)
		return b.colors.put(b, ColorReply{ColorSlot(raw.action), uint32(raw.code), red, green, blue})
	case C.VTIN_REPLY_CLIPBOARD:
		return b.clipboards.put(b, ClipboardReply{name, text})
	}
	return nil
}

func clickOf(raw *rawEvent) ClickEvent {
	return ClickEvent{Button(raw.code), Mods(raw.mods), has(raw, C.VTIN_FLAG_PIXELS), int(raw.x), int(raw.y), int(raw.count)}
}

func sizeOf(raw *rawEvent) Size {
	return Size{int(raw.x), int(raw.y), int(raw.pixel_width), int(raw.pixel_height)}
}
