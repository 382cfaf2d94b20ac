//! A paste that has stalled, perhaps for good. Ctrl+C, in any protocol, then ends it.
//!
//! Until that key comes, everything is stored as ever. Text shows that the paste has gone on. CSI sequences do not,
//! since the press of Ctrl, a release or a click may come before the key.

use super::{Form, Frame, Framer, State, take};
use crate::controls::{CTRL_C, ESC};
use crate::protocol::{self, Context, TextBuffer, win32};
use crate::{Event, Key, KeyAction, Mods};

fn is_ctrl_c(body: &[u8], context: &Context) -> bool {
    let c = Key::Char('c');
    match protocol::peek_csi(body, context, &mut TextBuffer::new()) {
        Ok(Event::Key(key)) => {
            let is_c = key.key == c || (key.key >= Key::Char('\u{80}') && key.base == Some(c));
            is_c && key.mods == Mods::CTRL && key.action != KeyAction::Release
        }
        _ => win32::report(body).is_some_and(|record| record.down && record.unit == CTRL_C.into()),
    }
}

impl Framer {
    /// Tells of a silence that is too short to end the open paste.
    pub(crate) fn stall(&mut self) {
        self.paste.since_stall = Some(0);
        self.held.clear();
    }

    /// Reads one byte. The held bytes are the sequence that it goes on with, if any.
    pub(super) fn stalled_paste(
        &mut self,
        byte: u8,
        input: &mut &[u8],
        form: Form,
        buffer: &mut [u8],
        context: &Context,
    ) -> Option<Frame> {
        let is_final = self.held.len() > 2 && matches!(byte, 0x40..=0x7e);
        let ends_key = is_final && self.held.push(byte).is_ok() && {
            let is_key = is_ctrl_c(self.held.get(3..).unwrap_or_default(), context);
            self.held.pop();
            is_key
        };
        if byte == CTRL_C || ends_key {
            // The byte is read afresh, and so gives its key.
            self.missing = self.paste.cut_at_stall(if ends_key { self.bytes(false).len() as u16 } else { 0 }) as u8;
            let frame = self.unterminated_paste(buffer, &context.options);
            if ends_key && self.state == State::Ground {
                (self.state, self.body_at, self.form) = (State::Csi, 3, form);
            }
            return Some(frame);
        }
        let mut one = &[byte][..];
        let frame = self.paste(&mut one, form, buffer, &context.options);
        if one.is_empty() {
            take(input, 1);
            self.paste.since_stall = self.paste.since_stall.and_then(|count| count.checked_add(1));
            match (self.held.len(), byte) {
                (_, ESC) => self.restart(ESC),
                (2, b'[') | (3.., b'0'..=b'?') => self.hold(byte),
                _ if is_final => self.held.clear(),
                _ => self.paste.since_stall = None,
            }
        }
        frame
    }
}
