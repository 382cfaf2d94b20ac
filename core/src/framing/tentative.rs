//! SGR mouse reports that lost their `ESC`: `[<n;n;nM` is held until it is whole, or turns out to be typing.

use super::{Frame, Framer, State};

/// No real report is longer, and so no more typing than this is ever held back.
const LONGEST_REPORT: usize = 32;

impl Framer {
    pub(super) fn recovery(&mut self, byte: u8, input: &mut &[u8]) -> Option<Frame> {
        let held = self.bytes(false);
        let separators = held.iter().filter(|&&byte| byte == b';').count();
        let last = held.last().copied().unwrap_or(0);
        let fits = match byte {
            _ if held.len() >= LONGEST_REPORT => false,
            b'<' => last == b'[',
            b'0'..=b'9' => last != b'[',
            b'-' => last == b';',
            b';' => last.is_ascii_digit() && separators < 2,
            b'M' | b'm' => last.is_ascii_digit() && separators == 2,
            _ => false,
        };
        if !fits {
            return Some(self.retype(1));
        }
        self.accept(byte, input);
        self.body_at = 2;
        matches!(byte, b'M' | b'm').then(|| self.finish(Frame::Csi))
    }

    /// Gives the held byte at `at` as typing.
    pub(super) fn retype(&mut self, at: usize) -> Frame {
        self.state = if at + 1 < self.held.len() { State::Retyping(at + 1) } else { State::Ground };
        Frame::Retyped(self.held.get(at).copied().unwrap_or(b'['))
    }
}
