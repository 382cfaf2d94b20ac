package vtin

import (
	"context"
	"errors"
	"slices"
	"unsafe"

	"vtin/internal/abi"
)

// add converts a batch. Keys and mouse events come in runs, which tight loops take.
func (b *Batch) add(raws []abi.Event, payload []byte) {
	events := slices.Grow(b.events, len(raws))
	for len(raws) > 0 {
		taken, room := 1, events[len(events):cap(events)]
		switch raws[0].Kind {
		case abi.EventKey:
			taken = b.keyRun(room, raws, payload)
			events = events[:len(events)+taken]
		case abi.EventMouse:
			taken = b.mouseRun(room, raws)
			events = events[:len(events)+taken]
		default:
			if raw := &raws[0]; raw.Request != 0 {
				events = append(events, answerOf(raw, payload))
			} else if event := b.typed(raw, payload); event != nil {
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

func (b *Batch) keyRun(events []Event, raws []abi.Event, payload []byte) int {
	keys := b.keys.room(b)
	keys = keys[:fillKeys(keys, raws)]
	raws, events = raws[:len(keys)], events[:len(keys)]
	for index := range keys {
		// No text and one byte of it take the same way, since presses and releases would defeat a branch.
		if raw := &raws[index]; raw.TextLen <= 1 && int(raw.TextOffset) < len(payload) {
			keys[index].Text = everyByte[payload[raw.TextOffset]:][:raw.TextLen]
		} else {
			keys[index].Text = b.textOf(raw, payload)
		}
		events[index] = &keys[index]
	}
	b.keys.used += len(keys)
	return len(keys)
}

func (b *Batch) mouseRun(events []Event, raws []abi.Event) int {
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
func fillKeys(keys []KeyEvent, raws []abi.Event) int {
	raws = raws[:min(len(raws), len(keys))]
	keys = keys[:len(raws)]
	for index := range raws {
		raw, key := &raws[index], &keys[index]
		if raw.Kind != abi.EventKey {
			return index
		}
		key.Action = Action(raw.Action - actionBias)
		key.Mods = Mods(raw.Mods)
		key.Locks = Locks(raw.Locks)
		key.HasRecord = has(raw, abi.FlagRecord)
		key.Key = Key(raw.Code)
		key.Shifted = Key(raw.Shifted)
		key.Base = Key(raw.Base)
		key.Count = int(raw.Count)
		key.Record.ControlState = raw.ControlState
		key.Record.VirtualKey = raw.VirtualKey
		key.Record.ScanCode = raw.ScanCode
		key.Record.Unit = raw.Unit
	}
	return len(raws)
}

func fillMice(mice []MouseEvent, raws []abi.Event) int {
	raws = raws[:min(len(raws), len(mice))]
	mice = mice[:len(raws)]
	for index := range raws {
		raw, mouse := &raws[index], &mice[index]
		if raw.Kind != abi.EventMouse {
			return index
		}
		code, direction := raw.Code, uint32(0)
		if raw.Action == abi.ActionWheel {
			direction = code
		}
		mouse.Action = Action(raw.Action - actionBias)
		mouse.Button = Button(code - direction)
		mouse.Direction = Direction(direction)
		mouse.Mods = Mods(raw.Mods)
		mouse.Pixels = has(raw, abi.FlagPixels)
		mouse.X = int(raw.X)
		mouse.Y = int(raw.Y)
	}
	return len(raws)
}

func has(raw *abi.Event, flag uint16) bool { return raw.Flags&flag != 0 }

func (b *Batch) textOf(raw *abi.Event, payload []byte) string {
	if raw.TextLen == 0 {
		return ""
	}
	return b.text(payload[raw.TextOffset:][:raw.TextLen])
}

// typed gives nil for a kind that this package does not know.
func (b *Batch) typed(raw *abi.Event, payload []byte) Event {
	switch raw.Kind {
	case abi.EventKey:
		var one [1]Event
		b.keyRun(one[:], unsafe.Slice(raw, 1), payload)
		return one[0]
	case abi.EventMouse:
		var one [1]Event
		b.mouseRun(one[:], unsafe.Slice(raw, 1))
		return one[0]
	case abi.EventMouseLeave:
		return &MouseLeaveEvent{}
	case abi.EventClick:
		return b.clicks.put(b, clickOf(raw))
	case abi.EventHold:
		return (*HoldEvent)(b.clicks.put(b, clickOf(raw)))
	case abi.EventPaste:
		more, unterminated := has(raw, abi.FlagMore), has(raw, abi.FlagUnterminated)
		guessed, mime := has(raw, abi.FlagGuessed), b.text(payload[raw.NameOffset:][:raw.NameLen])
		return b.pastes.put(b, PasteEvent{b.textOf(raw, payload), int64(raw.Dropped), more, unterminated, guessed, mime})
	case abi.EventVisibility:
		return &VisibilityEvent{raw.Code != 0}
	case abi.EventResumed:
		return &ResumedEvent{}
	case abi.EventFocus:
		return b.focuses.put(b, FocusEvent{raw.Code != 0})
	case abi.EventResize:
		return b.resizes.put(b, ResizeEvent{sizeOf(raw)})
	case abi.EventScheme:
		return b.schemes.put(b, SchemeEvent{Scheme(raw.Code)})
	case abi.EventReply:
		return b.reply(raw, payload)
	case abi.EventUnknown:
		return b.unknowns.put(b, UnknownEvent{Introducer(raw.Code), b.textOf(raw, payload)})
	case abi.EventDropped:
		return b.drops.put(b, DroppedEvent{DropReason(raw.Code), int64(raw.Dropped)})
	case abi.EventBytes:
		return b.relayed.put(b, BytesEvent{b.textOf(raw, payload)})
	}
	return nil
}

func (b *Batch) reply(raw *abi.Event, payload []byte) Event {
	text, name := b.textOf(raw, payload), b.text(payload[raw.NameOffset:][:raw.NameLen])
	switch raw.Action {
	case abi.ReplyCursor:
		return b.cursors.put(b, CursorReply{int(raw.X), int(raw.Y)})
	case abi.ReplyDA1, abi.ReplyDA2, abi.ReplyStatus, abi.ReplyWindow, abi.ReplyModifyKeys:
		return b.params.put(b, ParamsReply{ReplyKind(raw.Action), Params(text)})
	case abi.ReplyDA3, abi.ReplyVersion, abi.ReplySetting, abi.ReplyGraphics:
		return b.strings.put(b, TextReply{ReplyKind(raw.Action), has(raw, abi.FlagFailed), text})
	case abi.ReplyMode:
		return b.modes.put(b, ModeReply{raw.Code, has(raw, abi.FlagPrivate), ModeState(raw.ModeState)})
	case abi.ReplyKeyboard:
		return b.keyboards.put(b, KeyboardReply{raw.Code})
	case abi.ReplyTermcap:
		return b.termcaps.put(b, TermcapReply{name, text, has(raw, abi.FlagFailed)})
	case abi.ReplySixelColors:
		return &SixelColorsReply{int(raw.Code)}
	case abi.ReplySixelSize:
		return &SixelSizeReply{int(raw.PixelWidth), int(raw.PixelHeight)}
	case abi.ReplyTransfer:
		token, primary := b.text(payload[raw.TokenOffset:][:raw.TokenLen]), has(raw, abi.FlagPrimary)
		return b.transfers.put(b, TransferReply{TransferStatus(raw.Code), name, text, token, primary, has(raw, abi.FlagWrite)})
	case abi.ReplyForeground, abi.ReplyBackground, abi.ReplyCursorColor, abi.ReplyPalette,
		abi.ReplyPointerForeground, abi.ReplyPointerBackground, abi.ReplySelectionForeground,
		abi.ReplySelectionBackground, abi.ReplyTektronixForeground, abi.ReplyTektronixBackground,
		abi.ReplyTektronixCursor:
		red, green, blue := raw.Red, raw.Green, raw.Blue
		return b.colors.put(b, ColorReply{ColorSlot(raw.Action), raw.Code, red, green, blue})
	case abi.ReplyClipboard:
		return b.clipboards.put(b, ClipboardReply{name, text})
	}
	return nil
}

func answerOf(raw *abi.Event, payload []byte) *AnswerEvent {
	end := &AnswerEvent{Request: int(raw.Request), Answer: new(Batch).typed(raw, payload)}
	if raw.Kind == abi.EventNoAnswer && raw.Code == abi.Timeout {
		end.Err = context.DeadlineExceeded
	} else if end.Answer == nil {
		end.Err = errors.ErrUnsupported
	}
	return end
}

func clickOf(raw *abi.Event) ClickEvent {
	pixels := has(raw, abi.FlagPixels)
	return ClickEvent{Button(raw.Code), Mods(raw.Mods), pixels, int(raw.X), int(raw.Y), int(raw.Count)}
}

func sizeOf(raw *abi.Event) Size {
	return Size{int(raw.X), int(raw.Y), int(raw.PixelWidth), int(raw.PixelHeight)}
}
