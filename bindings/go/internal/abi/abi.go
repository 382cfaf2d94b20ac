// Package abi is the C ABI with Go's types. It has two sides, with the same calls.
//
// By default the library is translated to Go, and each object has an instance of it. With the build tag vtin_cgo it is
// linked, and has the pump too. The calls are generated from the header, and none keeps a pointer.
package abi

import "unsafe"

// batchEvents is the most events in a [Batch]. Their array stays in the processor's first cache.
const batchEvents = 128

// A Status is how a call ended.
type Status int32

// A Batch views the events of a call, until the next call on the same object.
type Batch struct {
	Events   []Event
	Payload  []byte
	Consumed int
	// More says that the call stopped early. The next one on the object has to be the same, with the rest of the input.
	More bool
}

// Bytes views a text, for a call that only reads it.
func Bytes(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// SizeOf gives what an option struct's Size has to be.
func SizeOf[T any]() uint32 { return uint32(unsafe.Sizeof(*new(T))) }
