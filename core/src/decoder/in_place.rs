//! The rarer sequences, read where they lie when all of one is in a read and nothing is pending.

use super::machine::{Machine, is_no_event};
use crate::accelerated;
use crate::controls::{BEL, CSI_8BIT, ESC};
use crate::framing::{END_MARKER, START_MARKER, control};
use crate::limits::{IN_PLACE_CAP, paste_cap, string_cap};

/// What lies whole at the front of the input, with its body or text.
pub(super) enum Whole<'a> {
    Csi(&'a [u8]),
    Osc(&'a [u8]),
    Paste(&'a [u8]),
}

/// What is at the front of `input`, and its whole length.
#[inline]
pub(super) fn find<'a>(input: &'a [u8], machine: &Machine, buffer: &[u8]) -> Option<(Whole<'a>, usize)> {
    let ahead = |rest: &'a [u8]| rest.get(..IN_PLACE_CAP).unwrap_or(rest);
    // A payload ends at the first `ESC` here, so only the 8-bit form of a report can be in it.
    let has_no_report = |payload| !machine.unwrapping || memchr::memchr(CSI_8BIT, payload).is_none();
    if let Some(rest) = input.strip_prefix(START_MARKER) {
        let (text, end) = rest.split_at_checked(memchr::memchr(ESC, ahead(rest))?)?;
        let is_whole = end.starts_with(END_MARKER) && text.len() < paste_cap(buffer) && has_no_report(text);
        return is_whole.then_some((Whole::Paste(text), START_MARKER.len() + text.len() + END_MARKER.len()));
    }
    match input {
        [ESC, b'[', rest @ ..] => {
            let body = control::whole_csi_body(rest, &machine.context.options)?;
            let is_doubted = body == b"27u" && machine.context.options.doubts_kitty_escape();
            (!is_no_event(body, &machine.context) && !is_doubted).then_some((Whole::Csi(body), 2 + body.len()))
        }
        [ESC, b']', rest @ ..] if rest.first().is_some_and(u8::is_ascii_digit) => {
            let (body, end) = rest.split_at_checked(accelerated::string_run_len(ahead(rest)))?;
            let terminator_len = match end {
                [BEL, ..] => 1,
                [ESC, b'\\', ..] => 2,
                _ => return None,
            };
            (body.len() <= string_cap(buffer) && has_no_report(body))
                .then_some((Whole::Osc(body), 2 + body.len() + terminator_len))
        }
        _ => None,
    }
}
