package vtin

import (
	"strings"
	"unsafe"
)

// A Batch is memory for the events of one call, and the next call that is given the Batch writes over them.
// Once it has grown, an event costs no allocation. To keep an event, copy its struct. The zero value is ready to use.
//
// Strings are never written over. Those of one byte are free, short ones share blocks of 4 KiB, and one of over
// 1 KiB has an allocation of its own.
type Batch struct {
	events []Event
	// Its events are handed over for good, so it goes on to new blocks and reuses none.
	givesAway bool
	round     uint64
	texts     *strings.Builder

	keys       slab[KeyEvent]
	mice       slab[MouseEvent]
	clicks     slab[ClickEvent]
	pastes     slab[PasteEvent]
	focuses    slab[FocusEvent]
	resizes    slab[ResizeEvent]
	schemes    slab[SchemeEvent]
	unknowns   slab[UnknownEvent]
	drops      slab[DroppedEvent]
	relayed    slab[BytesEvent]
	cursors    slab[CursorReply]
	params     slab[ParamsReply]
	strings    slab[TextReply]
	modes      slab[ModeReply]
	keyboards  slab[KeyboardReply]
	termcaps   slab[TermcapReply]
	colors     slab[ColorReply]
	clipboards slab[ClipboardReply]
	transfers  slab[TransferReply]
}

// These bound the memory that one kept event holds on to.
const (
	textBlock      = 4 << 10
	mostSharedText = 1 << 10
	// With the allocator's header, this fills a block of 4 KiB.
	mostGivenBytes = 4<<10 - 8
)

// begin gives the batch that a call fills: b, or without one the object's own.
func (b *Batch) begin(own *Batch) *Batch {
	if b == nil {
		own.events, own.givesAway = nil, true
		return own
	}
	b.events = b.events[:0]
	if !b.givesAway {
		b.round++
	}
	return b
}

// end gives the events of a call. An object's own batch forgets them.
func (b *Batch) end(own *Batch) []Event {
	events := b.events
	own.events = nil
	return events
}

// A slab is a block of events of one type.
type slab[T any] struct {
	slots []T
	used  int
	round uint64
}

// room gives the free slots, of which there is at least one. The caller adds those that it takes to used.
func (s *slab[T]) room(b *Batch) []T {
	if s.round != b.round || s.used == len(s.slots) {
		s.makeRoom(b)
	}
	return s.slots[s.used:]
}

func (s *slab[T]) makeRoom(b *Batch) {
	if s.round == b.round || s.slots == nil {
		size := max(2*len(s.slots), 1)
		if b.givesAway {
			size = min(size, mostGivenBytes/int(unsafe.Sizeof(s.slots[0])))
		}
		s.slots = make([]T, size)
	}
	s.used, s.round = 0, b.round
}

// put keeps no event that is given away, since a block of those could hold on to many long texts.
func (s *slab[T]) put(b *Batch, event T) (slot *T) {
	if b.givesAway {
		slot = new(T)
	} else {
		slot = &s.room(b)[0]
		s.used++
	}
	*slot = event
	return slot
}

// text copies a payload out of the library's memory.
func (b *Batch) text(payload []byte) string {
	if len(payload) <= 1 || len(payload) > mostSharedText {
		return string(payload)
	}
	if b.texts == nil {
		b.texts = new(strings.Builder)
	}
	if b.texts.Cap()-b.texts.Len() < len(payload) {
		b.texts.Reset()
		b.texts.Grow(textBlock)
	}
	start := b.texts.Len()
	b.texts.Write(payload)
	return b.texts.String()[start:]
}
