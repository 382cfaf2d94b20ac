package vtin

// What a pump does with the records of a Windows console, beyond decoding them.

import (
	"time"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"vtin/internal/terminal"
)

// relabel names Ctrl with punctuation by a layout. Its record has no character, and the library can only assume US keys.
func relabel(event *KeyEvent, characterOf func(virtualKey, scanCode uint16) (rune, bool)) {
	key := event.Record.VirtualKey
	isPunctuation := key >= 0xba && key <= 0xc1 || key >= 0xdb && key <= 0xdf || key == 0xe2
	if !isPunctuation || event.Record.Unit >= ' ' {
		return
	}
	character, ok := characterOf(key, event.Record.ScanCode)
	if plain := Key(unicode.ToLower(character)); ok && plain != event.Key {
		event.Base, event.Shifted, event.Key = Key(bit(character > unicode.MaxASCII, uint32(event.Key))), KeyNone, plain
	}
}

// A relay passes input on undecoded, and records as the bytes that a terminal would have sent.
type relay struct {
	isOn bool
	// For the records that are not VT text.
	decoder       *Decoder
	encoder       *Encoder
	highSurrogate rune
}

type keyRecord struct {
	isDown                             uint32
	repeat, virtualKey, scanCode, unit uint16
}

func (k *keyRecord) isText() bool {
	const packet = 0xe7
	return k.isDown != 0 && (k.virtualKey == 0 || k.virtualKey == packet)
}

func (r *relay) pass(input terminal.Input, modes Modes) (events []Event) {
	bytes := input.Bytes
	give := func() {
		if len(bytes) > 0 {
			events = append(events, &BytesEvent{string(bytes)})
		}
		bytes = nil
	}
	for _, record := range recordsOf(input.Records) {
		const keyEvent = 1
		if key := (*keyRecord)(unsafe.Pointer(&record.Data)); record.EventType == keyEvent && key.isText() {
			bytes = r.appendText(bytes, rune(key.unit), max(key.repeat, 1))
			continue
		}
		for _, event := range r.decode(record, input.Window, modes) {
			if _, isResize := event.(*ResizeEvent); isResize {
				give()
				events = append(events, event)
			} else {
				bytes, _, _ = r.encoder.Encode(bytes, event)
			}
		}
	}
	give()
	return events
}

func (r *relay) decode(record Record, window *[4]int16, modes Modes) []Event {
	if r.decoder == nil {
		r.decoder, _ = NewDecoder(&Options{PasteCap: 256})
		r.encoder, _ = NewEncoder(0)
	}
	// The console itself speaks neither of these.
	_ = r.encoder.SetModes(modes &^ (kittyModes | ModeModifyOtherKeys))
	if window != nil {
		_ = r.decoder.SetWindow(window[0], window[1], window[2], window[3])
	}
	events, _ := r.decoder.FeedRecords(nil, []Record{record}, time.Time{})
	return events
}

func (r *relay) appendText(bytes []byte, unit rune, copies uint16) []byte {
	high := r.highSurrogate
	r.highSurrogate = 0
	if pair := utf16.DecodeRune(high, unit); pair != utf8.RuneError {
		unit = pair
	} else if high != 0 {
		bytes = utf8.AppendRune(bytes, utf8.RuneError)
	}
	if unit&^0x3ff == 0xd800 {
		r.highSurrogate = unit
		return bytes
	}
	for range copies {
		bytes = utf8.AppendRune(bytes, unit)
	}
	return bytes
}
