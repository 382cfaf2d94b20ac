//! The payloads of a batch, which all have to stay valid until the next call.
//!
//! Behind a decoder's state lie an arena and then the decoder's buffer, and offsets count from the arena's start.
//! A short payload is copied to the arena. A long one stays in the buffer, and ends the batch.

use vtin::{BUFFER_SIZE, CSI_CAP, IN_PLACE_CAP, PASTE_CAP};

/// The most room for payloads beyond that which one event needs.
const MOST_SHARED: usize = 16 << 10;
/// The bytes around a payload: introducer, markers, terminator.
const DELIMITERS: usize = BUFFER_SIZE - PASTE_CAP;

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
        Layout { reserve, arena_len: reserve + (paste_cap / 4).min(MOST_SHARED), buffer_len: paste_cap + DELIMITERS }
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
        Arena { bytes, used: 0, limit: layout.arena_len - layout.reserve, layout }
    }

    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.used > self.limit
    }

    /// The offset and length under which the host finds `payload`.
    #[inline(always)]
    pub(crate) fn keep(&mut self, payload: &[u8]) -> (u32, u32) {
        let (at, len) = (self.used, payload.len());
        match (payload, self.bytes.get_mut(at..).and_then(<[u8]>::first_chunk_mut::<4>)) {
            ([], _) => return (0, 0),
            // One character, with no call to memcpy and no branch on its length.
            ([first, ..], Some(room)) if len <= 4 => {
                let nearest = |index: usize| *payload.get(index.min(len - 1)).unwrap_or(first);
                *room = [*first, nearest(1), nearest(2), nearest(3)];
            }
            _ => return self.keep_long(payload),
        }
        self.used += len;
        (at as u32, len as u32)
    }

    #[inline]
    fn keep_long(&mut self, payload: &[u8]) -> (u32, u32) {
        let offset = payload.as_ptr().addr().wrapping_sub(self.bytes.as_ptr().addr());
        let is_in_buffer = (self.layout.arena_len..self.layout.len()).contains(&offset);
        // What is in the buffer must leave the reserve to the event's other payloads.
        if is_in_buffer && self.used + payload.len() > self.limit {
            (self.used, self.limit) = (self.used.max(1), 0);
            return (offset as u32, payload.len() as u32);
        }
        let at = self.used;
        let Some(room) = self.bytes.get_mut(at..at + payload.len()) else { return (0, 0) };
        room.copy_from_slice(payload);
        self.used += payload.len();
        (at as u32, payload.len() as u32)
    }
}
