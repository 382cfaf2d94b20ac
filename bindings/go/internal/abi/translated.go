//go:build !vtin_cgo

package abi

import (
	"bytes"
	"cmp"
	"runtime"
	"unsafe"

	"vtin/internal/parser"
)

const (
	// usualArguments is room for a read, and what goes with it.
	usualArguments = 4096 + 256
	// More room than this, and than a quarter of the rest, is given up after the call that needed it.
	mostKeptArguments = 32 << 10
	stackAlignment    = 16
)

// An instance is the library with a memory of its own, so that objects share no lock and need no allocator.
// The memory holds the stack, the library's data, a guest, the object, its batch, and the arguments of one call.
type instance struct {
	*parser.Module
	memory *[]byte

	stack, guest, handle, events, filled int32
	// The arguments begin at the first, and the next goes to the second. Only input has to keep clear of the events.
	arguments, free int32
	// Where the input of the last call ends, if that stopped early.
	inputEnd int32
}

type object struct{ *instance }

// Free leaves the memory to the garbage collector.
func (o *object) Free() { o.instance = nil }

func aligned(size int32) int32 { return (size + Alignment - 1) &^ (Alignment - 1) }

func newInstance() *instance {
	module := parser.New()
	guest := aligned(*module.X__heap_base())
	return &instance{Module: module, memory: module.Xmemory().Slice(), guest: guest, arguments: guest, free: guest}
}

// makeRoom lays out the memory for an object. The library builds that on the stack, so it gets a larger one for now.
func (m *instance) makeRoom(size int32, hasBatches bool, stackSize int32) {
	m.handle = m.guest
	m.arguments = m.handle + aligned(size)
	if hasBatches {
		m.handle += aligned(m.Xvtin_handshake_size())
		m.filled = m.handle + aligned(size)
		m.events = m.filled + int32(unsafe.Sizeof(filled{}))
		m.arguments = m.events + batchEvents*int32(unsafe.Sizeof(Event{}))
	}
	m.free = (m.arguments + stackSize + stackAlignment - 1) &^ (stackAlignment - 1)
	m.stack, *m.X__stack_pointer() = *m.X__stack_pointer(), m.free
	m.resize(int(m.free) + usualArguments)
}

func (m *instance) endMaking() {
	*m.X__stack_pointer() = m.stack
	m.end()
}

// resize may move the memory, since the library knows only offsets.
func (m *instance) resize(size int) {
	resized := make([]byte, size)
	copy(resized, *m.memory)
	*m.memory = resized
}

func (m *instance) reserve(size int) int32 {
	at, end := m.free, int(m.free)+size
	if end > len(*m.memory)-Alignment {
		if int64(size) > 1<<30 {
			panic("vtin: an argument of over 1 GiB")
		}
		m.resize(end + usualArguments)
	}
	m.free = aligned(int32(end))
	return at
}

// end forgets the arguments of a call.
func (m *instance) end() {
	m.free, m.inputEnd = cmp.Or(m.events, m.arguments), 0
	if len(*m.memory) > int(m.arguments+max(mostKeptArguments, m.arguments/4)) {
		m.resize(int(m.arguments) + usualArguments)
	}
}

// The calls that have no object use any of these. A sync.Pool would drop them at each collection.
var spare = make(chan *instance, runtime.GOMAXPROCS(0))

func borrow() *instance {
	select {
	case m := <-spare:
		return m
	default:
		return newInstance()
	}
}

func (m *instance) giveBack() {
	m.end()
	select {
	case spare <- m:
	default:
	}
}

func bytesOf[T any](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(values[0])))
}

func reserveAll[T any](m *instance, values []T) int32 { return m.reserve(len(bytesOf(values))) }

func putAll[T any](m *instance, values []T) int32 {
	at := reserveAll(m, values)
	copy((*m.memory)[at:], bytesOf(values))
	return at
}

// putInput copies a read once, however many batches it takes.
func putInput[T any](m *instance, values []T) int32 {
	if m.inputEnd != 0 {
		return m.inputEnd - int32(len(bytesOf(values)))
	}
	m.free = m.arguments
	at := putAll(m, values)
	m.inputEnd = at + int32(len(bytesOf(values)))
	return at
}

func put[T any](m *instance, value *T) int32 {
	if value == nil {
		return 0
	}
	return putAll(m, unsafe.Slice(value, 1))
}

func (m *instance) putString(text string) int32 {
	at := m.reserve(len(text) + 1)
	room := (*m.memory)[at:]
	room[copy(room, text)] = 0
	return at
}

func getAll[T any](m *instance, at int32, values []T) { copy(bytesOf(values), (*m.memory)[at:]) }

func get[T any](m *instance, at int32, value *T) {
	if value != nil {
		getAll(m, at, unsafe.Slice(value, 1))
	}
}

func (m *instance) getSize(at int32, size *int) {
	var narrow uint32
	get(m, at, &narrow)
	*size = int(narrow)
}

func (m *instance) getString(at int32) string {
	text, _, _ := bytes.Cut((*m.memory)[at:], []byte{0})
	return string(text)
}

// filled is vtin_batch with WebAssembly's pointers.
type filled struct {
	count, consumed, payload, payloadLen, more uint32
	_                                          [3]uint32
}

// batch ends a call that filled one.
func (m *instance) batch() Batch {
	memory := *m.memory
	told := (*filled)(unsafe.Pointer(&memory[m.filled]))
	if told.more == 0 {
		m.end()
	}
	events := (*[batchEvents]Event)(unsafe.Pointer(&memory[m.events]))
	return Batch{events[:told.count], memory[told.payload:][:told.payloadLen], int(told.consumed), told.more != 0}
}

// Configure is the one call on two objects. A handshake points to nothing but the library's data, so a copy of it
// works at the same address in the decoder's memory, where that is the guest's.
func (handshake *Handshake) Configure(decoder *Decoder, options *Options) Status {
	m := decoder.instance
	copy((*m.memory)[m.guest:m.handle], (*handshake.memory)[handshake.handle:])
	defer m.end()
	return Status(m.Xvtin_handshake_configure(m.guest, m.handle, put(m, options)))
}
