// Package vtin turns what a terminal sends (keys, mouse, paste, focus, replies) into events.
//
// Start with the one that fits where the input comes from:
//
//   - [OpenPump] reads this program's terminal, on Unix and Windows, and sets raw mode and the wanted [Modes].
//   - [NewPump] does the same for a terminal at the far end of a stream, such as an SSH channel.
//   - [Scan] reads any [io.Reader], such as a file or a pty, and writes nothing.
//   - [Connection] is what a pump has inside, for a host with its own I/O and clock.
//     [Decoder] and [Handshake] are its parts, for a host that wants one alone.
//   - [NewTranslator] passes input on to another program, in the keyboard protocol that it expects.
//
// Each [Event] is a pointer to a struct, for a type switch. Bad input is an event too, never an error.
// [Shortcut], [Keymap], [Gestures], [Router] and [Encoder] work on events from any of these.
//
// The package is plain Go. The build tag vtin_cgo links the C library in its place.
//
// # Memory
//
// Events and their texts are Go memory, and are the caller's to keep unless it asks for reuse with a [Batch].
// An object that is not closed is closed by the garbage collector. Close may be called twice,
// and while another goroutine uses the object, whose calls then give [ErrClosed].
//
// # Growth
//
// Later versions add event types, constants and struct fields. Name the fields in struct literals, and ignore
// the events that you do not know. For options, nil and the zero value mean the defaults.
package vtin
