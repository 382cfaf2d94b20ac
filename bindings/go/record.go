package vtin

// #include <vtin.h>
import "C"

import "unsafe"

// A Record is a Windows INPUT_RECORD. It has that layout, so ReadConsoleInputW may fill a slice of them.
type Record struct {
	EventType uint16
	_         uint16
	Data      [4]uint32 // the union Event
}

// Records gives the Windows key records of the key: its own if it came from one, and none if Windows has no such key.
func (e *KeyEvent) Records() ([]Record, error) {
	raw, text := flatten(e)
	for count := C.size_t(2); ; {
		records := make([]Record, count)
		status := C.vtin_event_to_records(&raw, textPointer(text), C.size_t(len(text)),
			(*rawRecord)(unsafe.Pointer(&records[0])), count, &count)
		if int(count) > len(records) {
			continue
		}
		return records[:count], check(status)
	}
}
