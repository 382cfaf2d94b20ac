//! From an event's source bytes back to the sequence that they are.

use crate::controls::{BEL, ESC, ST_8BIT};
use crate::framing::introducer;
use crate::{DropReason, Dropped, Event, Introducer, Reply, Unknown};

/// The part of its introducer that a sequence lacks, if that came before a pause or not at all.
pub(crate) fn missing_introducer(event: &Event<'_>, bytes: &[u8]) -> &'static [u8] {
    match (bytes, event) {
        ([ESC | 0x80..=0xff, ..], _) => b"",
        ([b'[' | b']' | b'P' | b'_', ..], _) => b"\x1b",
        // An X10 mouse report may end in any byte.
        ([b'M', ..], _) => b"\x1b[",
        ([b'G', .., b'\\' | ST_8BIT], _) => b"\x1b_",
        (
            [.., b'\\' | ST_8BIT],
            Event::Reply(Reply::Version(_) | Reply::Da3(_) | Reply::Setting { .. } | Reply::Termcap { .. }),
        )
        | (_, Event::Unknown(Unknown { introducer: Introducer::Dcs, .. })) => b"\x1bP",
        ([.., b'\\' | ST_8BIT | BEL], _) => b"\x1b]",
        _ => b"\x1b[",
    }
}

/// The introducer that `bytes` begin with, and what follows it.
pub(crate) fn split_introducer(bytes: &[u8]) -> Option<(Introducer, &[u8])> {
    match bytes {
        [ESC, byte @ 0..0x80, rest @ ..] | [byte @ 0x80..=0xff, rest @ ..] => Some((introducer(*byte)?, rest)),
        _ => None,
    }
}

/// The sequence that an event came from, with no meaning given to it; `None` if it is none.
pub(crate) fn sequence<'a>(event: &Event<'_>, bytes: &'a [u8]) -> Option<Unknown<'a>> {
    let (kind, body) = match (event, missing_introducer(event, bytes), bytes) {
        (
            Event::Paste(_) | Event::Dropped(Dropped { reason: DropReason::Incomplete | DropReason::TooLong, .. }),
            ..,
        ) => return None,
        (_, [], _) => split_introducer(bytes)?,
        (Event::Key(_), ..) | (.., []) => return None,
        (_, [_], [byte, body @ ..]) | (_, [_, byte, ..], body) => (introducer(*byte)?, body),
    };
    Some(match (kind, body) {
        (Introducer::Csi | Introducer::Ss3, body) | (_, [body @ .., ESC, b'\\'] | [body @ .., _] | body @ []) => {
            Unknown::new(kind, body)
        }
    })
}
