//! The three values after `CSI M`, which may be nearly any bytes.

use super::{Frame, Framer, State};
use crate::controls::{CTRL_C, ESC};
use crate::{DropReason, Options, Terminal, X10Mouse, utf8};

impl Framer {
    pub(super) fn x10_mouse(&mut self, byte: u8, input: &mut &[u8], options: &Options) -> Option<Frame> {
        let data = self.body().get(1..).unwrap_or_default();
        let is_utf8 = options.x10_mouse == X10Mouse::Utf8;
        if data.get(1..) == Some(&[ESC]) && byte == b'[' {
            // urxvt cuts a report short at a column that wraps to 0, and this is the start of the next one.
            self.held.pop();
            let frame = self.drop_held(DropReason::Incomplete);
            self.state = State::EscapeAgain;
            return Some(frame);
        }
        let fits = match byte {
            _ if is_utf8 && data.last().is_some_and(|&last| utf8::width(last) == 2) => utf8::continues(&[], byte),
            0x20.. => true,
            _ if data.is_empty() => false,
            // Columns past 222 wrap around into the control bytes.
            ESC => data.len() == 1 && !is_utf8,
            CTRL_C => options.terminal == Terminal::Rxvt,
            _ => true,
        };
        if !fits {
            return Some(self.broken_x10_mouse(options));
        }
        self.accept(byte, input);
        let mut data = self.body().get(1..)?;
        let mut value = || next_value(&mut data, is_utf8);
        let values = [value()?, value()?, value()?];
        Some(self.finish(Frame::X10Mouse(values)))
    }

    pub(super) fn broken_x10_mouse(&mut self, options: &Options) -> Frame {
        // With nothing after it, `CSI M` is st's Ctrl+Delete.
        if options.terminal == Terminal::St && self.body() == b"M" {
            self.finish(Frame::Csi)
        } else {
            self.drop_held(DropReason::Incomplete)
        }
    }
}

fn next_value(data: &mut &[u8], is_utf8: bool) -> Option<u16> {
    let (value, rest) = match *data {
        // Any other high byte stands for itself: kitty sends buttons 8 and 9 so.
        [lead, rest @ ..] if is_utf8 && utf8::width(*lead) == 2 => {
            let (last, rest) = rest.split_first()?;
            (u16::from(lead & 0x1f) << 6 | u16::from(last & 0x3f), rest)
        }
        [byte, rest @ ..] => (u16::from(*byte), rest),
        [] => return None,
    };
    *data = rest;
    Some(value)
}
