//! The keys that a host defines. They lie at the end of a decoder's buffer, so a decoder with none is no larger.

use core::fmt;

use crate::limits::DEFINED_KEY_CAP;
use crate::{Key, Mods, Shortcut, utf8};

/// An entry is the number of its bytes, the modifiers, the key's code, and then the bytes.
const HEAD_LEN: usize = 6;

/// Why a key was not [defined](crate::Decoder::define_key).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DefineError {
    /// There are under 2 or over 16 bytes, or they begin as text does.
    Bytes,
    /// The buffer has no room for another key.
    Full,
}

impl fmt::Display for DefineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            DefineError::Bytes => "a key has 2 to 16 bytes, which do not begin as text does",
            DefineError::Full => "the buffer has no room for another key",
        })
    }
}

impl core::error::Error for DefineError {}

/// What some bytes are to the table.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fit {
    /// The key that has just these bytes.
    pub(crate) key: Option<Shortcut>,
    /// They are the start of a longer key.
    pub(crate) goes_on: bool,
}

/// The room that a key with these bytes takes.
pub(crate) fn entry_len(bytes: &[u8]) -> Result<usize, DefineError> {
    // Text is never held back, so that runs and typing stay as they are.
    let is_text = |first: u8| !first.is_ascii_control() && utf8::width(first) > 0;
    match *bytes {
        [first, _, ..] if !is_text(first) && bytes.len() <= DEFINED_KEY_CAP => Ok(HEAD_LEN + bytes.len()),
        _ => Err(DefineError::Bytes),
    }
}

/// Writes an entry at the front of `room`.
pub(crate) fn write(room: &mut [u8], bytes: &[u8], key: Shortcut) {
    let [a, b, c, d] = key.key().code().to_le_bytes();
    let head: [u8; HEAD_LEN] = [bytes.len() as u8, key.mods().bits(), a, b, c, d];
    room.iter_mut().zip(head.iter().chain(bytes)).for_each(|(to, &byte)| *to = byte);
}

/// Where the entry with just these bytes begins.
pub(crate) fn position(table: &[u8], bytes: &[u8]) -> Option<usize> {
    entries(table).find(|(.., own)| *own == bytes).map(|(at, ..)| at)
}

pub(crate) fn look_up(table: &[u8], bytes: &[u8]) -> Fit {
    let mut fit = Fit::default();
    // The last byte differs most often, and spares the call that compares the rest.
    let agrees = |own: &[u8]| own.get(bytes.len().wrapping_sub(1)) == bytes.last() && own.starts_with(bytes);
    for (_, &[_, mods, code @ ..], own) in entries(table).filter(|(.., own)| agrees(own)) {
        if own.len() > bytes.len() {
            fit.goes_on = true;
        } else {
            fit.key =
                Key::from_code(u32::from_le_bytes(code)).map(|key| Shortcut::new(key, Mods::from_bits_truncate(mods)));
        }
    }
    fit
}

fn entries(table: &[u8]) -> impl Iterator<Item = (usize, &[u8; HEAD_LEN], &[u8])> {
    let mut rest = table;
    core::iter::from_fn(move || {
        let at = table.len() - rest.len();
        let (head, after) = rest.split_first_chunk::<HEAD_LEN>()?;
        let bytes;
        (bytes, rest) = after.split_at_checked(head[0].into())?;
        Some((at, head, bytes))
    })
}
