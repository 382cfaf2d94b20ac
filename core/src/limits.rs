//! The caps and default times, in one place.

/// The most bytes in a CSI or SS3 sequence: after the introducer, final byte included.
pub const CSI_CAP: usize = 256;
/// The most bytes in the body of an OSC, DCS or APC string.
pub const STRING_CAP: usize = 102_400;
/// The most bytes in one paste event.
pub const PASTE_CAP: usize = 1_048_576;
/// The size of buffer that gives a [`Decoder`](crate::Decoder) its full caps.
///
/// A smaller buffer of `n` bytes holds pastes of `n - 16` bytes and strings of half that.
pub const BUFFER_SIZE: usize = PASTE_CAP + DELIMITER_ROOM;

/// Room for the markers around a payload, which stay in the buffer as the event's source bytes.
const DELIMITER_ROOM: usize = 16;

/// The longest paste or string that is given from the read itself. Longer ones are always in the host's buffer.
#[doc(hidden)]
pub const IN_PLACE_CAP: usize = 1024;

/// The most bytes in a key that a host defines.
pub(crate) const DEFINED_KEY_CAP: usize = 16;
/// The most room for those keys, which bounds the time of a lookup.
const KEY_TABLE_CAP: usize = 8192;

/// Firmware has less flash than time, and the fast paths are over a third of the decoder's code.
pub(crate) const HAS_FAST_PATHS: bool = !cfg!(target_os = "none");

pub(crate) const ESC_TIMEOUT_MS: u32 = 50;
pub(crate) const SEQUENCE_TIMEOUT_MS: u32 = 2_000;
pub(crate) const PASTE_TIMEOUT_MS: u32 = 5_000;
/// The silence in a paste after which Ctrl+C is a user's, who wants out of it.
pub(crate) const PASTE_STALL_MS: u32 = 1_000;
/// How long the rest of a sequence may follow its timed-out introducer, or a mouse report with none follow another.
pub(crate) const RECOVERY_WINDOW_MS: u32 = 500;
/// The least and the most time for which a lone `ESC` is held while it is more likely a sequence's than a key.
pub(crate) const ESC_PATIENCE_MS: (u32, u32) = (300, 750);

pub(crate) fn paste_cap(buffer: &[u8]) -> usize {
    buffer.len().saturating_sub(DELIMITER_ROOM).min(PASTE_CAP)
}

pub(crate) fn key_table_cap(buffer: &[u8]) -> usize {
    (buffer.len() / 2).min(KEY_TABLE_CAP)
}

/// The other half of the buffer takes the string's decoded form (base64, hex).
pub(crate) fn string_cap(buffer: &[u8]) -> usize {
    (paste_cap(buffer) / 2).min(STRING_CAP)
}
