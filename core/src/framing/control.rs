//! CSI and SS3 sequences: parameter bytes, then a final byte.

use super::{Frame, Framer, State, take};
use crate::limits::CSI_CAP;
use crate::protocol::{Context, legacy};
use crate::{DropReason, Options, X10Mouse};

/// What a byte is to a CSI sequence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Body,
    Final,
    /// The `M` after which the three values of an X10 mouse report follow.
    X10Mouse,
    /// No part of the sequence.
    Foreign,
}

#[inline]
pub(super) fn csi_role(body: &[u8], byte: u8, options: &Options) -> Role {
    match (body, byte) {
        (_, ..0x20 | 0x7f..) => Role::Foreign,
        // The Linux console's F1 to F5.
        (b"", b'[') => Role::Body,
        (b"[", _) => Role::Final,
        (b"", b'M') if options.x10_mouse != X10Mouse::Off => Role::X10Mouse,
        (_, b'$') if legacy::is_rxvt_number(body) => Role::Final,
        (_, ..0x40) => Role::Body,
        ([b'<', ..], b'N' | b'I' | b'a'..=b'y') | ([b'0'..=b'9', ..], b'N' | b'a') if spells_no_number(body, byte) => {
            Role::Body
        }
        _ => Role::Final,
    }
}

/// Whether `byte` continues a word that a terminal written in JavaScript put where a number belongs.
fn spells_no_number(body: &[u8], byte: u8) -> bool {
    let Some(separator) = body.iter().rposition(|byte| matches!(byte, b';' | b'-' | b'<')) else { return false };
    let begun = body.get(separator + 1..).unwrap_or_default();
    [&b"NaN"[..], b"Infinity"].iter().any(|word| word.strip_prefix(begun).and_then(<[u8]>::first) == Some(&byte))
}

pub(super) fn ss3_role(body: &[u8], byte: u8) -> Role {
    match byte {
        b'0'..=b'9' | b';' => Role::Body,
        0x40..=0x7e => Role::Final,
        b' ' if body.is_empty() => Role::Final,
        0x20..=0x3f if !body.is_empty() => Role::Body,
        _ => Role::Foreign,
    }
}

/// The body of the CSI sequence whose introducer came just before `input`, if all of it is there and within the cap.
pub(crate) fn whole_csi_body<'a>(input: &'a [u8], options: &Options) -> Option<&'a [u8]> {
    let len = input.iter().take(CSI_CAP).position(|byte| !matches!(byte, b'0'..=b'?'))?;
    let body = input.get(..=len)?;
    let (&last, params) = body.split_last()?;
    (csi_role(params, last, options) == Role::Final).then_some(body)
}

impl Framer {
    pub(super) fn control(&mut self, byte: u8, input: &mut &[u8], context: &Context) -> Option<Frame> {
        let options = &context.options;
        let is_csi = self.state == State::Csi;
        let role = match (is_csi, self.skipped) {
            (true, 0) => csi_role(self.body(), byte, options),
            // Past the cap, the held bytes no longer say what came just before.
            (true, _) => csi_role(b"?", byte, options),
            (false, _) => ss3_role(self.body(), byte),
        };
        // In vi, `ESC O h` leaves insert mode, opens a line and types.
        let is_typing = || {
            !options.alt_prefix
                && self.bytes(false) == b"\x1bO"
                && role == Role::Final
                && legacy::ss3(&[byte], options).is_err()
        };
        if role == Role::Foreign || is_typing() {
            return self.broken(Some(byte), context);
        }
        if self.body().len() < CSI_CAP {
            self.accept(byte, input);
        } else {
            take(input, 1);
            self.skipped = self.skipped.saturating_add(1);
        }
        match role {
            Role::Final if self.skipped > 0 => Some(self.drop_held(DropReason::TooLong)),
            Role::Final => Some(self.finish(if is_csi { Frame::Csi } else { Frame::Ss3 })),
            Role::X10Mouse => {
                self.state = State::X10Mouse;
                None
            }
            Role::Body | Role::Foreign => None,
        }
    }
}
