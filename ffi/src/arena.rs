//! The payloads of a batch, which all have to stay valid until the next call.
//!
//! Behind a decoder's state lie an arena and then the decoder's buffer, and offsets count from the arena's start.
//! A short payload is copied to the arena. A long one stays in the buffer, and ends the batch.

use vtin::{BUFFER_SIZE, CSI_CAP, IN_PLACE_CAP, PASTE_CAP};

/// The most room for payloads beyond that which one event needs.
const MOST_SHARED: usize = 16 << 10;
/// The bytes around a payload: introducer, markers, terminator.
const DELIMITERS: usize = BUFFER_SIZE - PASTE_CAP;

/// The arena's first bytes, for good, so that an ASCII character's offset is its code and nothing is copied.
pub(crate) const ASCII: [u8; 128] = {
    let (mut bytes, mut byte) = ([0; 128], 0);
    while byte < 128 {
        bytes[byte as usize] = byte;
        byte += 1;
    }
    bytes
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    /// The most that one event can have outside the buffer, and so the room that has to be free before each.
    reserve: usize,
    pub(crate) arena_len: usize,
    pub(crate) buffer_len: usize,
}

impl Layout {
    pub(crate) fn new(paste_cap: usize, keeps_bytes: bool) -> Self {
        let reserve = (paste_cap.clamp(CSI_CAP, IN_PLACE_CAP) + DELIMITERS) * (1 + usize::from(keeps_bytes));
        Layout {
            reserve,
            arena_len: ASCII.len() + reserve + (paste_cap / 8).min(MOST_SHARED),
            buffer_len: paste_cap + DELIMITERS,
        }
    }

    pub(crate) fn paste_cap(&self) -> usize {
        self.buffer_len - DELIMITERS
    }

    pub(crate) fn len(&self) -> usize {
        self.arena_len + self.buffer_len
    }
}

pub(crate) struct Arena<'a> {
    bytes: &'a mut [u8],
    used: usize,
    /// The batch ends when `used` is past this.
    limit: usize,
    layout: Layout,
}

impl<'a> Arena<'a> {
    /// `bytes` is the arena, which the decoder's buffer follows.
    pub(crate) fn new(bytes: &'a mut [u8], layout: Layout) -> Self {
        Arena { bytes, used: ASCII.len(), limit: layout.arena_len - layout.reserve, layout }
    }

    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.used > self.limit
    }

    /// How many bytes can be kept before the arena is full.
    pub(crate) fn room(&self) -> usize {
        self.limit.saturating_sub(self.used)
    }

    /// What [`Self::keep`] does, for at most one character, with no call and no branch on its length.
    #[inline(always)]
    pub(crate) fn keep_character(&mut self, text: &[u8]) -> (u32, u32) {
        let (at, len) = (self.used, text.len());
        match *text {
            [] => (0, 0),
            [ascii] => (ascii.into(), 1),
            [first, second, ..] => {
                // Two pairs that overlap cover two to four bytes.
                if let (Some(room), Some(last)) = (self.bytes.get_mut(at..at + len), text.last_chunk::<2>()) {
                    room.first_chunk_mut().into_iter().for_each(|start| *start = [first, second]);
                    room.last_chunk_mut().into_iter().for_each(|end| *end = *last);
                }
                self.used += len;
                (at as u32, len as u32)
            }
        }
    }

    /// What [`Self::keep`] does for the first `len` of `bytes`, with no branch on that length if it is short.
    #[inline(always)]
    pub(crate) fn keep_start(&mut self, bytes: &[u8], len: usize) -> (u32, u32) {
        let at = self.used;
        match (bytes.first_chunk::<64>(), self.bytes.get_mut(at..).and_then(<[u8]>::first_chunk_mut)) {
            (Some(window), Some(room)) if len <= window.len() => *room = *window,
            _ => return self.keep(bytes.get(..len).unwrap_or_default()),
        }
        self.used += len;
        (at as u32, len as u32)
    }

    /// The offset and length under which the host finds `payload`.
    pub(crate) fn keep(&mut self, payload: &[u8]) -> (u32, u32) {
        if let [] | [0..0x80] = payload {
            return self.keep_character(payload);
        }
        let offset = payload.as_ptr().addr().wrapping_sub(self.bytes.as_ptr().addr());
        let is_in_buffer = (self.layout.arena_len..self.layout.len()).contains(&offset);
        // What is in the buffer must leave the reserve to the event's other payloads.
        if is_in_buffer && self.used + payload.len() > self.limit {
            self.limit = 0;
            return (offset as u32, payload.len() as u32);
        }
        let at = self.used;
        let Some(room) = self.bytes.get_mut(at..at + payload.len()) else { return (0, 0) };
        room.copy_from_slice(payload);
        self.used += payload.len();
        (at as u32, payload.len() as u32)
    }
}
