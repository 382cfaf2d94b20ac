//! OSC, DCS and APC strings. The host's buffer gets the introducer, the body and the terminator.

use super::{ESC, Frame, Framer, ST_8BIT, State, put, take};
use crate::limits::string_cap;
use crate::utf8::Recent;
use crate::{DropReason, Dropped, Introducer, Options, Terminal, accelerated};

const BEL: u8 = 0x07;

/// Where a whole string lies in the host's buffer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StringFrame {
    pub(crate) introducer: Introducer,
    pub(crate) body_at: usize,
    pub(crate) body_end: usize,
    pub(crate) len: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Progress {
    frame: StringFrame,
    pub(super) recent: Recent,
}

impl Progress {
    pub(super) const NEW: Self = Progress {
        frame: StringFrame { introducer: Introducer::Osc, body_at: 0, body_end: 0, len: 0 },
        recent: Recent::NONE,
    };

    pub(super) fn append_delimiter(&mut self, bytes: &[u8], buffer: &mut [u8]) {
        put(buffer, self.frame.len, bytes);
        self.frame.len += bytes.len();
    }

    fn is_8bit(&self) -> bool {
        self.frame.body_at == 1
    }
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
        self.string = Progress { frame: StringFrame { introducer, body_at: len, body_end: len, len }, ..Progress::NEW };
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
        options.terminal == Terminal::Rxvt && self.string.frame.introducer == Introducer::Osc
    }

    pub(super) fn end_string(&mut self, terminator: &[u8], buffer: &mut [u8]) -> Frame {
        self.string.append_delimiter(terminator, buffer);
        if self.skipped > 0 { self.broken_string() } else { self.finish(Frame::String(self.string.frame)) }
    }

    pub(super) fn broken_string(&mut self) -> Frame {
        let StringFrame { body_end, len, .. } = self.string.frame;
        let (reason, kept) =
            if self.skipped > 0 { (DropReason::TooLong, body_end) } else { (DropReason::Incomplete, len) };
        self.finish(Frame::DroppedString(Dropped::new(reason, self.skipped.saturating_add(len as u64)), kept))
    }

    fn append_body(&mut self, mut bytes: &[u8], buffer: &mut [u8]) {
        self.string.recent.note(bytes);
        let frame = &mut self.string.frame;
        let kept = take(&mut bytes, (frame.body_at + string_cap(buffer)).saturating_sub(frame.len));
        put(buffer, frame.len, kept);
        frame.len += kept.len();
        frame.body_end = frame.len;
        self.skipped = self.skipped.saturating_add(bytes.len() as u64);
    }
}
