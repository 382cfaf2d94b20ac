//! A pump's batch: its payloads.

use ::vtin_pump::Input;
use vtin::{BUFFER_SIZE, Event};

use crate::arena::ASCII;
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

    /// The same for what a read gives.
    #[inline(always)]
    pub(crate) fn add(&mut self, input: &Input<'_>, out: &mut vtin_event) {
        match input {
            Input::Event(event) => self.flatten(event, out),
            Input::Bytes(bytes) => (out.kind, (out.text_offset, out.text_len)) = (VTIN_EVENT_BYTES, self.keep(bytes)),
            _ => {}
        }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.0.len() >= MOST
    }

    pub(crate) fn batch(&self, count: usize) -> vtin_batch {
        vtin_batch { count, payload: self.0.as_ptr(), payload_len: self.0.len(), ..Default::default() }
    }
}
