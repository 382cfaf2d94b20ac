//! OSC, DCS and APC strings. The host's buffer gets the introducer, the body and the terminator.

use super::{Doubt, Frame, Framer, State, put, take};
use crate::controls::{BEL, ESC, ST_8BIT};
use crate::limits::string_cap;
use crate::protocol::Context;
use crate::utf8::Recent;
use crate::{DropReason, Introducer, Options, Terminal, accelerated};

/// Where the string lies in the host's buffer.
#[derive(Clone, Debug)]
pub(super) struct Progress {
    introducer: Introducer,
    is_8bit: bool,
    body_at: usize,
    body_end: usize,
    len: usize,
    pub(super) recent: Recent,
}

impl Progress {
    pub(super) const NEW: Self =
        Progress { introducer: Introducer::Osc, is_8bit: false, body_at: 0, body_end: 0, len: 0, recent: Recent::NONE };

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

    /// Gives the number of bytes that were past the cap.
    fn append_body(&mut self, mut bytes: &[u8], buffer: &mut [u8]) -> u64 {
        self.recent.note(bytes);
        let kept = take(&mut bytes, self.room(buffer));
        self.store(kept, buffer);
        bytes.len() as u64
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
}

/// The last string, in the host's buffer.
pub(crate) struct StoredString<'a> {
    pub(crate) introducer: Introducer,
    pub(crate) bytes: &'a [u8],
    pub(crate) body: &'a [u8],
    /// The rest of the buffer, which is at least as long as the body.
    pub(crate) scratch: &'a mut [u8],
}

/// Whether some reply begins so. Anything else after `ESC ]`, `ESC P` or `ESC _` may be someone typing.
pub(super) fn starts_reply(introducer: Introducer, byte: u8) -> bool {
    match introducer {
        Introducer::Osc => matches!(byte, b'0'..=b'9' | b'l' | b'L'),
        Introducer::Dcs => matches!(byte, b'0'..=b'9' | b'>' | b'!' | b'=' | b'+' | b'$'),
        _ => byte == b'G',
    }
}

impl Framer {
    pub(super) fn string_start(
        &mut self,
        introducer: Introducer,
        byte: u8,
        buffer: &mut [u8],
        context: &Context,
    ) -> Option<Frame> {
        match byte {
            _ if starts_reply(introducer, byte) => self.begin_string(introducer, buffer),
            0x20..0x7f => self.doubt(Doubt::Unlisted),
            0xc2..=0xf4 if self.body_at > 2 => self.doubt(Doubt::Unlisted),
            _ => return self.broken(Some(byte), context),
        }
        None
    }

    /// Moves the held introducer, and as much of the string as is held, to the buffer.
    pub(super) fn begin_string(&mut self, introducer: Introducer, buffer: &mut [u8]) {
        let len = self.source(false).len() - self.body().len();
        put(buffer, 0, self.source(false).get(..len).unwrap_or_default());
        self.string =
            Progress { introducer, is_8bit: self.body_at == 2, body_at: len, body_end: len, len, recent: Recent::NONE };
        let body = self.held.get(self.body_at.into()..).unwrap_or_default();
        let (body, state) = body.strip_suffix(&[ESC]).map_or((body, State::String), |body| (body, State::StringEscape));
        (self.skipped, self.state) = (self.string.append_body(body, buffer), state);
    }

    pub(super) fn string(&mut self, input: &mut &[u8], buffer: &mut [u8]) -> Option<Frame> {
        let run = take(input, accelerated::string_run_len(input));
        self.append_body(run, buffer);
        match *input.first()? {
            ESC => self.state = State::StringEscape,
            BEL => return Some(self.end_string(take(input, 1), buffer)),
            ST_8BIT if self.string.is_8bit && !self.string.recent.is_mid_character() => {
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

    fn append_body(&mut self, bytes: &[u8], buffer: &mut [u8]) {
        self.skipped = self.skipped.saturating_add(self.string.append_body(bytes, buffer));
    }
}
