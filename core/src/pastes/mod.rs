//! Pastes that come in other ways than between the markers: as a burst of keys, or as an offer of types.

mod bursts;
mod typed;

pub use bursts::Bursts;
pub(crate) use bursts::{Guesser, HELD_EVENTS};
pub(crate) use typed::Fetcher;
pub use typed::TypedPastes;

use crate::{Event, Paste, utf8};

/// The bytes of a paste so far. They lie in a buffer of the host's, which a connection's stages share.
#[derive(Clone)]
struct Parts {
    len: usize,
}

impl Parts {
    fn room(&self, buffer: &[u8]) -> usize {
        buffer.len().saturating_sub(self.len)
    }

    fn bytes<'a>(&self, buffer: &'a [u8]) -> &'a [u8] {
        buffer.get(..self.len).unwrap_or_default()
    }

    /// Adds `bytes`, and gives a part like `model` whenever the buffer is full. Text is cut between characters.
    fn append(&mut self, buffer: &mut [u8], mut bytes: &[u8], model: Paste<'_>, give: &mut dyn FnMut(Event<'_>)) {
        while let Some(room) = buffer.get_mut(self.len..) {
            let (fitting, rest) = bytes.split_at_checked(room.len()).unwrap_or((bytes, &[]));
            room.iter_mut().zip(fitting).for_each(|(to, from)| *to = *from);
            (self.len, bytes) = (self.len + fitting.len(), rest);
            if bytes.is_empty() {
                return;
            }
            if buffer.is_empty() {
                return give(Event::Paste(Paste { text: bytes, more: true, ..model }));
            }
            let kept = Some(utf8::unfinished_len(buffer)).filter(|&len| model.mime.is_empty() && len < buffer.len());
            self.len = kept.unwrap_or(0);
            give(Event::Paste(Paste {
                text: buffer.get(..buffer.len() - self.len).unwrap_or_default(),
                more: true,
                ..model
            }));
            if let Some((start, end)) = buffer.split_at_mut_checked(buffer.len() - self.len) {
                let carried = heapless::Vec::<u8, 3>::from_slice(end).unwrap_or_default();
                start.iter_mut().chain(end).zip(carried).for_each(|(to, byte)| *to = byte);
            }
        }
    }

    fn finish(&mut self, buffer: &[u8], model: Paste<'_>, give: &mut dyn FnMut(Event<'_>)) {
        give(Event::Paste(Paste { text: self.bytes(buffer), ..model }));
        self.len = 0;
    }
}
