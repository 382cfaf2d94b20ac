//! A pump's batch: its payloads, and the filling of the host's array.

use ::vtin_pump::{Input, Taker, character_key};
use vtin::{BUFFER_SIZE, Event, Events};

use crate::arena::ASCII;
use crate::batch::{Slot, copy_ascii_keys};
use crate::convert::to_c;
use crate::event::{VTIN_EVENT_BYTES, vtin_batch, vtin_event};

/// A batch takes no further event once its payloads are this long.
const MOST: usize = 64 << 10;

/// As in a decoder's arena, ASCII is at the front for good.
pub(crate) struct Payload(Vec<u8>);

impl Payload {
    pub(crate) fn new() -> Self {
        let mut bytes = Vec::with_capacity(MOST + BUFFER_SIZE);
        bytes.extend(ASCII);
        Payload(bytes)
    }

    pub(crate) fn clear(&mut self) {
        self.0.truncate(ASCII.len());
    }

    #[inline(always)]
    fn keep(&mut self, bytes: &[u8]) -> (u32, u32) {
        match *bytes {
            [] => (0, 0),
            [ascii @ 0..0x80] => (ascii.into(), 1),
            _ => {
                let at = self.0.len();
                self.0.extend_from_slice(bytes);
                (at as u32, bytes.len() as u32)
            }
        }
    }

    /// Writes `event` over `out`, which is zeroed.
    #[inline(always)]
    pub(crate) fn flatten(&mut self, event: &Event<'_>, out: &mut vtin_event) {
        to_c(
            *event,
            out,
            #[inline(always)]
            |bytes| self.keep(bytes),
        );
    }

    pub(crate) fn batch(&self, count: usize) -> vtin_batch {
        vtin_batch { count, payload: self.0.as_ptr(), payload_len: self.0.len(), ..Default::default() }
    }
}

pub(crate) struct Filling<'a> {
    slots: &'a mut [Slot],
    pub(crate) count: usize,
    payload: &'a mut Payload,
}

impl<'a> Filling<'a> {
    pub(crate) fn new(slots: &'a mut [Slot], payload: &'a mut Payload) -> Self {
        payload.clear();
        Filling { slots, count: 0, payload }
    }

    #[inline(always)]
    fn add(&mut self, write: impl FnOnce(&mut Payload, &mut vtin_event)) {
        if let Some(slot) = self.slots.get_mut(self.count) {
            write(self.payload, slot.write(vtin_event::ZERO));
            self.count += 1;
        }
    }
}

impl Taker for Filling<'_> {
    #[inline(always)]
    fn take(&mut self, event: &Event<'_>) {
        self.add(
            #[inline(always)]
            |payload, out| payload.flatten(event, out),
        );
    }

    #[inline(never)]
    fn take_queued(&mut self, input: Input<'_>) {
        match input {
            Input::Event(event) => self.take(&event),
            Input::Bytes(bytes) => self.add(|payload, out| {
                (out.kind, (out.text_offset, out.text_len)) = (VTIN_EVENT_BYTES, payload.keep(bytes))
            }),
            _ => {}
        }
    }

    #[inline(always)]
    fn take_ascii_keys(&mut self, bytes: &[u8]) -> usize {
        let taken = copy_ascii_keys(bytes, self.slots.get_mut(self.count..).unwrap_or_default());
        self.count += taken;
        taken
    }

    #[inline(always)]
    fn take_characters(&mut self, events: &mut Events<'_>) -> usize {
        let before = self.count;
        while !self.is_full()
            && let Some(character) = events.next_character()
        {
            // Four bytes are one store, where the character's own would be a call.
            let (at, mut text) = (self.payload.0.len(), [0; 4]);
            let len = character.encode_utf8(&mut text).len();
            self.payload.0.extend_from_slice(&text);
            self.payload.0.truncate(at + len);
            self.add(
                #[inline(always)]
                |payload, out| {
                    payload.flatten(&character_key(character, ""), out);
                    (out.text_offset, out.text_len) = (at as u32, len as u32);
                },
            );
        }
        self.count - before
    }

    fn is_empty(&self) -> bool {
        self.count == 0
    }

    #[inline(always)]
    fn is_full(&self) -> bool {
        self.count == self.slots.len() || self.payload.0.len() >= MOST
    }
}
