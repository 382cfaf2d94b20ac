//! Pastes that come in other ways than between the markers: as a burst of keys, or as an offer of types.

mod bursts;
mod typed;

pub use bursts::Bursts;
pub use typed::TypedPastes;

use crate::{Event, Paste, utf8};

/// The bytes of a paste so far, in the host's buffer.
#[derive(Clone)]
struct Parts<B> {
    buffer: B,
    len: usize,
}

impl<B: AsMut<[u8]>> Parts<B> {
    fn room(&mut self) -> usize {
        self.buffer.as_mut().len() - self.len
    }

    fn bytes(&mut self) -> &[u8] {
        self.buffer.as_mut().get(..self.len).unwrap_or_default()
    }

    /// Adds `bytes`, and gives a part like `model` whenever the buffer is full. Text is cut between characters.
    fn append(&mut self, mut bytes: &[u8], model: Paste<'_>, give: &mut dyn FnMut(Event<'_>)) {
        let buffer = self.buffer.as_mut();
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
            buffer.rotate_right(self.len);
        }
    }

    fn finish(&mut self, model: Paste<'_>, give: &mut dyn FnMut(Event<'_>)) {
        give(Event::Paste(Paste { text: self.bytes(), ..model }));
        self.len = 0;
    }
}
