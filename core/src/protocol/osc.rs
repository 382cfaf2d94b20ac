//! Replies that come as OSC strings: colours and the clipboard.

use super::{Meaning, Refusal, base64, transfer};
use crate::cursor::{Cursor, hex_digit, split_once};
use crate::{ColorSlot, Reply};

/// The reply of `OSC body`. Decoded bytes go to `scratch`, which is at least as long as `body`.
pub(crate) fn reply<'a>(body: &'a [u8], scratch: &'a mut [u8]) -> Meaning<Reply<'a>> {
    let mut cursor = Cursor(body);
    let slot = match (cursor.number(), cursor.take(b';')) {
        (Some(4), true) => match cursor.signed().filter(|_| cursor.take(b';')) {
            // iTerm2's names for these two.
            Some(-1) => ColorSlot::Foreground,
            Some(-2) => ColorSlot::Background,
            index => ColorSlot::Palette(index.and_then(|index| index.try_into().ok()).ok_or(Refusal::Malformed)?),
        },
        (Some(52), true) => return clipboard(cursor.0, scratch),
        (Some(5522), true) => return transfer::reply(cursor.0, scratch).map(Reply::Transfer),
        (Some(number), true) => ColorSlot::from_osc(number).ok_or(Refusal::Unknown)?,
        _ => return Err(Refusal::Unknown),
    };
    let rgb = match cursor.0 {
        [b'r', b'g', b'b', b':', channels @ ..] => slashed(channels, 3),
        [b'r', b'g', b'b', b'a', b':', channels @ ..] => slashed(channels, 4),
        [b'#', digits @ ..] => packed(digits),
        _ => return Err(Refusal::Unknown),
    };
    Ok(Reply::Color { slot, rgb: rgb.ok_or(Refusal::Malformed)? })
}

fn clipboard<'a>(rest: &'a [u8], scratch: &'a mut [u8]) -> Meaning<Reply<'a>> {
    match split_once(rest, b';').ok_or(Refusal::Malformed)? {
        (_, b"?") => Err(Refusal::Unknown),
        (selection, data) => {
            Ok(Reply::Clipboard { selection, text: base64::decode(data, scratch).ok_or(Refusal::Malformed)? })
        }
    }
}

/// One to four hex digits, scaled to 16 bits.
fn channel(digits: &[u8]) -> Option<u16> {
    let value = digits.iter().try_fold(0_u16, |value, &byte| Some(value << 4 | u16::from(hex_digit(byte)?)))?;
    match digits.len() {
        1 => Some(value * 0x1111),
        2 => Some(value * 0x101),
        3 => Some(value << 4 | value >> 8),
        4 => Some(value),
        _ => None,
    }
}

/// `r/g/b`, or `r/g/b/a` with the alpha left out of the result.
fn slashed(text: &[u8], count: usize) -> Option<[u16; 3]> {
    let mut channels = text.split(|&byte| byte == b'/').map(channel);
    let rgb = [channels.next()??, channels.next()??, channels.next()??];
    if count == 4 {
        channels.next()??;
    }
    channels.next().is_none().then_some(rgb)
}

/// Three channels of equal width, run together.
fn packed(digits: &[u8]) -> Option<[u16; 3]> {
    let (red, rest) = digits.split_at_checked(digits.len() / 3)?;
    let (green, blue) = rest.split_at_checked(red.len()).filter(|(_, blue)| blue.len() == red.len())?;
    Some([channel(red)?, channel(green)?, channel(blue)?])
}
