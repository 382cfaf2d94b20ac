//! Reads as undecoded bytes, for relays and recordings. Console records become what a terminal would have sent.

use vtin::console::{InputRecord, Record, Window};
use vtin::{Decoder, EncodeError, Encoder, Event, Modes, Size};

use crate::clock;
use crate::sys::Batch;

/// Converting records pauses at this many bytes. One read can stand for far more, through repeat counts.
const MOST_CONVERTED: usize = 256 << 10;

type Recorder = Box<dyn FnMut(u64, &[u8]) + Send>;

pub(super) struct Relay {
    encoder: RecordEncoder,
    piece: Vec<u8>,
    pub(super) recorder: Option<Recorder>,
    opened: u64,
}

impl Relay {
    pub(super) fn new(modes: Modes) -> Self {
        Relay { encoder: RecordEncoder::new(modes), piece: Vec::new(), recorder: None, opened: clock::now() }
    }

    pub(super) fn set_modes(&mut self, modes: Modes) {
        self.encoder = RecordEncoder::new(modes);
    }

    /// Records all of a read that is decoded too.
    pub(super) fn record(&mut self, batch: &Batch, now: u64) {
        let mut at = 0;
        while self.recorder.is_some() && self.take_piece(batch, &mut at, now).is_some() {}
    }

    /// Takes and records the piece of the read from `at` on, if there is one. A resize ends it, to keep its place.
    pub(super) fn take_piece(&mut self, batch: &Batch, at: &mut usize, now: u64) -> Option<(&[u8], Option<Size>)> {
        let (before, mut size) = (*at, None);
        self.piece.clear();
        self.piece.extend_from_slice(batch.bytes.get(*at..batch.len).unwrap_or_default());
        *at += self.piece.len();
        while let Some(&record) = batch.records.get(*at).filter(|_| size.is_none() && self.piece.len() < MOST_CONVERTED)
        {
            size = self.encoder.convert(record, batch.window, &mut self.piece);
            *at += 1;
        }
        if let Some(recorder) = self.recorder.as_mut().filter(|_| !self.piece.is_empty()) {
            recorder(now.saturating_sub(self.opened), &self.piece);
        }
        (*at > before).then_some((&self.piece, size))
    }
}

struct RecordEncoder {
    /// Decodes the records that are not VT text.
    decoder: Decoder<[u8; 0]>,
    encoder: Encoder,
    high_surrogate: Option<u16>,
}

impl RecordEncoder {
    fn new(modes: Modes) -> Self {
        // The console itself speaks neither of these.
        let encoder = Encoder::new(modes - Modes::KITTY - Modes::MODIFY_OTHER_KEYS);
        RecordEncoder { decoder: Decoder::new([]), encoder, high_surrogate: None }
    }

    /// Appends the bytes of `record`, or gives the size that it reports.
    fn convert(&mut self, record: InputRecord, window: Option<Window>, bytes: &mut Vec<u8>) -> Option<Size> {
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
