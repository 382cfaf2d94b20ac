package vtin

import (
	"unsafe"

	"vtin/internal/abi"
)

// A Record is a Windows INPUT_RECORD. It has that layout, so ReadConsoleInputW may fill a slice of them.
type Record struct {
	EventType uint16
	_         uint16
	Data      [4]uint32 // the union Event
}

// Records gives the Windows key records of the key: its own if it came from one, and none if Windows has no such key.
func (e *KeyEvent) Records() ([]Record, error) {
	raw, text := flatten(e)
	for count := 2; ; {
		records := make([]Record, count)
		status := abi.EventToRecords(&raw, abi.Bytes(text), rawRecords(records), &count)
		if count > len(records) {
			continue
		}
		return records[:count], check(status)
	}
}

func recordsOf(raws []abi.Record) []Record {
	return unsafe.Slice((*Record)(unsafe.Pointer(unsafe.SliceData(raws))), len(raws))
}

func rawRecords(records []Record) []abi.Record {
	return unsafe.Slice((*abi.Record)(unsafe.Pointer(unsafe.SliceData(records))), len(records))
}
