//go:build vtin_cgo

package abi

// #cgo pkg-config: vtin
// #include <vtin.h>
import "C"

import "unsafe"

type object struct {
	handle unsafe.Pointer
	events []Event
	filled C.vtin_batch
}

func (o *object) room() *C.vtin_event {
	if o.events == nil {
		o.events = make([]Event, batchEvents)
	}
	return (*C.vtin_event)(unsafe.Pointer(&o.events[0]))
}

func (o *object) batch() Batch {
	batch := Batch{Events: o.events[:o.filled.count], Consumed: int(o.filled.consumed), More: o.filled.more != 0}
	if o.filled.payload_len > 0 {
		batch.Payload = unsafe.Slice((*byte)(o.filled.payload), o.filled.payload_len)
	}
	return batch
}

func terminated(text string) *C.char {
	return (*C.char)(unsafe.Pointer(&append([]byte(text), 0)[0]))
}
