//! win32 unwrapping: lifts `CSI … _` reports out of the stream before the framer sees it, and turns the
//! UTF-16 units in them back into bytes.

use crate::Options;
use crate::console::KeyRecord;
use crate::controls::{CSI_8BIT, ESC, ST_8BIT};
use crate::framing::{self, Form, Framer, Wait, take};
use crate::limits::CSI_CAP;
use crate::protocol::{kitty, win32};

/// How far ahead a payload is searched for the next report. Without a limit, many short payloads in one long read
/// would each search all the rest.
const LOOKAHEAD: usize = 1024;

/// What the front of the input turned out to be.
pub(super) enum Scan {
    /// This many bytes belong to no report. They have not been taken.
    Plain(usize),
    Report(KeyRecord),
    /// Bytes were held or released, and there is nothing to tell.
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Holding {
    /// The bytes are those of the last report.
    Nothing,
    /// The bytes may be the start of a report.
    Candidate,
    /// The bytes were no report; from this index on they have yet to go to the framer.
    Releasing(usize),
}

/// Finds reports among raw bytes.
#[derive(Clone, Debug)]
pub(super) struct Scanner {
    bytes: heapless::Vec<u8, { CSI_CAP + 2 }, u16>,
    holding: Holding,
}

impl Scanner {
    pub(super) const fn new() -> Self {
        Scanner { bytes: heapless::Vec::new(), holding: Holding::Nothing }
    }

    pub(super) fn is_idle(&self) -> bool {
        self.holding == Holding::Nothing
    }

    pub(super) fn wait(&self) -> Option<Wait> {
        (!self.is_idle()).then_some(if matches!(*self.bytes, [ESC] | [ESC, b'[']) {
            Wait::Escape
        } else {
            Wait::Sequence
        })
    }

    pub(super) fn last_report(&self) -> &[u8] {
        &self.bytes
    }

    /// Keeps the bytes of a report that the framer found, as it does the first of a stream.
    pub(super) fn note_report(&mut self, bytes: &[u8]) {
        self.bytes = heapless::Vec::from_slice(bytes).unwrap_or_default();
    }

    pub(super) fn scan(&mut self, input: &mut &[u8], framer: &Framer, options: &Options) -> Scan {
        let takes_kitty = options.kitty_in_paste && framer.is_in_paste();
        if self.is_idle() {
            match input.first() {
                Some(&ESC) => {}
                Some(&CSI_8BIT) if !framer.is_mid_character() => {}
                _ if framer.is_in_payload() => {
                    let ahead = input.get(1..LOOKAHEAD.min(input.len())).unwrap_or_default();
                    return Scan::Plain(1 + memchr::memchr2(ESC, CSI_8BIT, ahead).unwrap_or(ahead.len()));
                }
                _ => return Scan::Plain(1),
            }
            self.bytes.clear();
            self.holding = Holding::Candidate;
        }
        while let &[byte, ..] = *input {
            let fits = match *self.bytes {
                [] => true,
                [ESC] => byte == b'[',
                [.., b'u'] => false,
                _ if self.body().len() >= CSI_CAP => false,
                _ => {
                    matches!(byte, b'0'..=b'9' | b';' | b'_')
                        || (takes_kitty && matches!(byte, b':' | b'u'))
                        || (byte == b'u' && self.body() == b"27" && options.doubts_kitty_escape())
                }
            };
            if !fits || self.bytes.push(byte).is_err() {
                self.release();
                break;
            }
            take(input, 1);
            if byte == b'u' && !takes_kitty {
                self.note_report(&[ESC]);
                self.release();
                break;
            }
            if let Some(record) = if byte == b'u' { kitty::pasted_key(self.body()) } else { win32::report(self.body()) }
            {
                self.holding = Holding::Nothing;
                return Scan::Report(record);
            }
        }
        Scan::Nothing
    }

    /// Takes a byte that continues the candidate's parameters; `false` if it is no such byte.
    #[inline]
    pub(super) fn absorb(&mut self, byte: u8) -> bool {
        let is_open = (2..CSI_CAP).contains(&self.bytes.len()) && self.bytes.last() != Some(&b'u');
        matches!(byte, b'0'..=b'9' | b';') && is_open && self.bytes.push(byte).is_ok()
    }

    fn body(&self) -> &[u8] {
        self.bytes.get(if self.bytes.first() == Some(&ESC) { 2 } else { 1 }..).unwrap_or_default()
    }

    /// Gives up on the candidate.
    pub(super) fn release(&mut self) {
        if self.holding == Holding::Candidate {
            self.holding = Holding::Releasing(0);
        }
    }

    /// The bytes that the framer has to read before any other.
    pub(super) fn released(&self) -> Option<&[u8]> {
        if let Holding::Releasing(at) = self.holding { self.bytes.get(at..) } else { None }
    }

    pub(super) fn keep_released(&mut self, left: usize) {
        self.holding = if left == 0 { Holding::Nothing } else { Holding::Releasing(self.bytes.len() - left) };
    }
}

/// An unwrapped character on its way to the framer, as often as its record said.
#[derive(Clone, Debug)]
pub(super) struct Unwrapped {
    bytes: [u8; 4],
    len: usize,
    at: usize,
    copies: u16,
    pub(super) form: Form,
}

impl Unwrapped {
    pub(super) const NONE: Self = Unwrapped { bytes: [0; 4], len: 0, at: 0, copies: 0, form: Form::Raw };

    pub(super) fn new(character: char, copies: u16, form: Form, framer: &Framer) -> Self {
        let mut bytes = [0; 4];
        let len = match u8::try_from(character) {
            Ok(byte) if is_one_byte(byte, framer) => {
                bytes[0] = byte;
                1
            }
            _ => character.encode_utf8(&mut bytes).len(),
        };
        Unwrapped { bytes, len, at: 0, copies, form }
    }

    pub(super) fn is_pending(&self) -> bool {
        self.copies > 0
    }

    /// What is left of the current copy.
    pub(super) fn pending(&self) -> Option<&[u8]> {
        if self.is_pending() { self.bytes.get(self.at..self.len) } else { None }
    }

    pub(super) fn keep(&mut self, left: usize, framer: &mut Framer) {
        self.at = self.len - left;
        if left == 0 {
            self.at = 0;
            self.copies -= 1;
            // One report can ask for 65,535 copies, which a full paste need only count.
            if framer.skip_paste_text(self.len * usize::from(self.copies)) {
                self.copies = 0;
            }
        }
    }
}

/// Whether a UTF-16 unit up to 0xFF stands for that byte, as an 8-bit control does, and not for a character.
pub(super) fn is_one_byte(byte: u8, framer: &Framer) -> bool {
    byte.is_ascii()
        || (byte == CSI_8BIT && !framer.is_in_7bit_paste())
        || (!framer.is_in_paste() && (byte == ST_8BIT || framing::introducer(byte).is_some()))
}
