//! OSC, DCS and APC strings. The host's buffer gets the introducer, the body and the terminator.

use super::{Frame, Framer, State, put, take};
use crate::controls::{BEL, ESC, ST_8BIT};
use crate::limits::string_cap;
use crate::utf8::Recent;
use crate::{DropReason, Introducer, Options, Terminal, accelerated};

/// Where the string lies in the host's buffer.
#[derive(Clone, Debug)]
pub(super) struct Progress {
    introducer: Introducer,
    body_at: usize,
    body_end: usize,
    len: usize,
    pub(super) recent: Recent,
}

impl Progress {
    pub(super) const NEW: Self =
        Progress { introducer: Introducer::Osc, body_at: 0, body_end: 0, len: 0, recent: Recent::NONE };

    pub(super) fn append_delimiter(&mut self, bytes: &[u8], buffer: &mut [u8]) {
        put(buffer, self.len, bytes);
        self.len += bytes.len();
    }

    /// Stores a byte of the body, unless it is past the cap.
    #[inline]
    pub(super) fn absorb(&mut self, byte: u8, buffer: &mut [u8]) -> bool {
        let fits = self.room(buffer) > 0;
        if fits {
            self.store(&[byte], buffer);
            self.recent.note(&[byte]);
        }
        fits
    }

    #[inline]
    fn room(&self, buffer: &[u8]) -> usize {
        (self.body_at + string_cap(buffer)).saturating_sub(self.len)
    }

    #[inline]
    fn store(&mut self, bytes: &[u8], buffer: &mut [u8]) {
        put(buffer, self.len, bytes);
        self.len += bytes.len();
        self.body_end = self.len;
    }

    fn is_8bit(&self) -> bool {
        self.body_at == 1
    }
}

/// The last string, in the host's buffer.
pub(crate) struct StoredString<'a> {
    pub(crate) introducer: Introducer,
    pub(crate) bytes: &'a [u8],
    pub(crate) body: &'a [u8],
    /// The rest of the buffer, which is at least as long as the body.
    pub(crate) scratch: &'a mut [u8],
}

/// Whether some reply begins so. Anything else after `ESC ]`, `ESC P` or `ESC _` is someone typing.
fn starts_reply(introducer: Introducer, byte: u8) -> bool {
    match introducer {
        Introducer::Osc => matches!(byte, b'0'..=b'9' | b'l' | b'L'),
        Introducer::Dcs => matches!(byte, b'0'..=b'9' | b'>' | b'!' | b'=' | b'+' | b'$'),
        _ => byte == b'G',
    }
}

impl Framer {
    pub(super) fn string_start(&mut self, introducer: Introducer, byte: u8, buffer: &mut [u8]) -> Option<Frame> {
        if !starts_reply(introducer, byte) {
            return Some(self.broken(Some(byte)));
        }
        put(buffer, 0, self.bytes(false));
        let len = self.bytes(false).len();
        self.string = Progress { introducer, body_at: len, body_end: len, len, recent: Recent::NONE };
        self.state = State::String;
        None
    }

    pub(super) fn string(&mut self, input: &mut &[u8], buffer: &mut [u8]) -> Option<Frame> {
        let run = take(input, accelerated::string_run_len(input));
        self.append_body(run, buffer);
        match *input.first()? {
            ESC => self.state = State::StringEscape,
            BEL => return Some(self.end_string(take(input, 1), buffer)),
            ST_8BIT if self.string.is_8bit() && !self.string.recent.is_mid_character() => {
                return Some(self.end_string(take(input, 1), buffer));
            }
            byte @ (b'\t' | b'\r' | b'\n' | ST_8BIT) => self.append_body(&[byte], buffer),
            _ => return Some(self.broken_string()),
        }
        take(input, 1);
        None
    }

    pub(super) fn string_escape(&mut self, byte: u8, input: &mut &[u8], buffer: &mut [u8], options: &Options) -> Frame {
        if byte == b'\\' {
            take(input, 1);
            return self.end_string(b"\x1b\\", buffer);
        }
        if self.bare_escape_ends_string(options) {
            return self.end_string(&[ESC], buffer);
        }
        let frame = self.broken_string();
        self.state = State::EscapeAgain;
        frame
    }

    /// urxvt answers an OSC query that ended in ST with the first byte of ST alone.
    pub(super) fn bare_escape_ends_string(&self, options: &Options) -> bool {
        options.terminal == Terminal::Rxvt && self.string.introducer == Introducer::Osc
    }

    pub(super) fn end_string(&mut self, terminator: &[u8], buffer: &mut [u8]) -> Frame {
        self.string.append_delimiter(terminator, buffer);
        if self.skipped > 0 { self.broken_string() } else { self.finish(Frame::String(self.string.introducer)) }
    }

    pub(super) fn broken_string(&mut self) -> Frame {
        self.finish(Frame::DroppedString(if self.skipped > 0 { DropReason::TooLong } else { DropReason::Incomplete }))
    }

    pub(crate) fn stored_string<'a>(&self, buffer: &'a mut [u8]) -> StoredString<'a> {
        let Progress { introducer, body_at, body_end, len, .. } = self.string;
        let (bytes, scratch) = buffer.split_at_mut_checked(len).unwrap_or_default();
        StoredString { introducer, body: bytes.get(body_at..body_end).unwrap_or_default(), bytes, scratch }
    }

    /// The length of the string that was dropped last, and the bytes of it that were kept.
    pub(crate) fn dropped_string<'a>(&self, buffer: &'a [u8]) -> (u64, &'a [u8]) {
        let kept = if self.skipped > 0 { self.string.body_end } else { self.string.len };
        (self.dropped_len(self.string.len), buffer.get(..kept).unwrap_or_default())
    }

    fn append_body(&mut self, mut bytes: &[u8], buffer: &mut [u8]) {
        self.string.recent.note(bytes);
        let kept = take(&mut bytes, self.string.room(buffer));
        self.string.store(kept, buffer);
        self.skipped = self.skipped.saturating_add(bytes.len() as u64);
    }
}
