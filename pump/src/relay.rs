//! Console records as the bytes that a terminal would have sent, for relays and recordings.

use vtin::console::{InputRecord, Record, Window};
use vtin::{Decoder, EncodeError, Encoder, Event, Modes, Size};

#[derive(Debug)]
pub(crate) struct Relay {
    /// Decodes the records that are not VT text.
    decoder: Decoder<[u8; 0]>,
    encoder: Encoder,
    high_surrogate: Option<u16>,
}

impl Relay {
    pub(crate) fn new(modes: Modes) -> Self {
        // The console itself speaks neither of these.
        let encoder = Encoder::new(modes - Modes::KITTY - Modes::MODIFY_OTHER_KEYS);
        Relay { decoder: Decoder::new([]), encoder, high_surrogate: None }
    }

    /// Appends the bytes of `record`, or gives the size that it reports.
    pub(crate) fn convert(&mut self, record: InputRecord, window: Option<Window>, bytes: &mut Vec<u8>) -> Option<Size> {
        if let Record::Key(key) = record.get()
            && let Some(unit) = key.vt_text()
        {
            self.append_text(unit, key.repeat.max(1), bytes);
            return None;
        }
        if let (Record::Size { .. }, Some(window)) = (record.get(), window) {
            return window.size();
        }
        window.into_iter().for_each(|window| self.decoder.set_window(window));
        let records = [record];
        let mut events = self.decoder.feed_records(&records, 0);
        while let Some(event) = events.next() {
            if let Event::Resize(size) = event {
                return Some(size);
            }
            if let Err(EncodeError::BufferTooSmall { needed }) = self.encoder.encode(&event, &mut []) {
                let at = bytes.len();
                bytes.resize(at + needed, 0);
                self.encoder.encode(&event, &mut bytes[at..]).ok();
            }
        }
        None
    }

    fn append_text(&mut self, unit: u16, copies: u16, bytes: &mut Vec<u8>) {
        let is_high = (0xd800..0xdc00).contains(&unit);
        let earlier = std::mem::replace(&mut self.high_surrogate, is_high.then_some(unit));
        for decoded in char::decode_utf16(earlier.into_iter().chain((!is_high).then_some(unit))) {
            let copies = if decoded.is_ok() { copies.into() } else { 1 };
            let character = decoded.unwrap_or(char::REPLACEMENT_CHARACTER);
            bytes.extend(character.encode_utf8(&mut [0; 4]).repeat(copies).bytes());
        }
    }
}
