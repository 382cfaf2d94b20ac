//! Pastes, which must never hold their own end marker.

use super::output::Output;
use crate::Paste;
use crate::controls::CSI_8BIT;
use crate::framing::{END_MARKER, START_MARKER};
use crate::utf8;

/// What the encoder remembers from one part of a paste to the next.
#[derive(Clone, Debug)]
pub(super) struct Guard {
    is_open: bool,
    /// The last bytes written.
    recent: [u8; 7],
}

impl Guard {
    pub(super) const NEW: Self = Guard { is_open: false, recent: [0; 7] };

    /// Writes a paste or a part of one, and says whether it is exact.
    pub(super) fn write(&mut self, paste: &Paste<'_>, bracketed: bool, out: &mut Output<'_>) -> bool {
        if bracketed && !self.is_open {
            out.bytes(START_MARKER);
            self.is_open = true;
        }
        let mut is_whole = true;
        for piece in paste.text.split_inclusive(|&byte| byte == b'~') {
            let text = piece.strip_suffix(b"~").unwrap_or(piece);
            self.pass(text, out);
            if text.len() < piece.len() {
                if self.is_open && self.tilde_would_end() {
                    is_whole = false;
                } else {
                    self.pass(b"~", out);
                }
            }
        }
        if !paste.more {
            out.bytes(if self.is_open { END_MARKER } else { &[] });
            *self = Guard::NEW;
        }
        bracketed && is_whole && paste.dropped == 0 && !paste.unterminated
    }

    fn pass(&mut self, bytes: &[u8], out: &mut Output<'_>) {
        out.bytes(bytes);
        for &byte in bytes.get(bytes.len().saturating_sub(self.recent.len())..).unwrap_or_default() {
            self.recent.rotate_left(1);
            self.recent[6] = byte;
        }
    }

    /// A reader may take the 8-bit introducer too, as a byte or as the character U+009B.
    fn tilde_would_end(&self) -> bool {
        match &self.recent {
            [.., 0x1b, b'[', b'2', b'0', b'1'] | [.., 0xc2, CSI_8BIT, b'2', b'0', b'1'] => true,
            [before @ .., CSI_8BIT, b'2', b'0', b'1'] => utf8::unfinished_len(before) == 0,
            _ => false,
        }
    }
}
