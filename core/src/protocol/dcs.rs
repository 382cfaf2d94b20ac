//! Replies that come as DCS and APC strings.

use super::{Meaning, Refusal};
use crate::Reply;
use crate::cursor::{hex_digit, split_once};

/// Where the first capability stands in an XTGETTCAP reply.
const FIRST_CAPABILITY: usize = b"1+r".len();

/// The reply of `APC body`.
pub(crate) fn apc_reply(body: &[u8]) -> Meaning<Reply<'_>> {
    body.strip_prefix(b"G").map(Reply::Graphics).ok_or(Refusal::Unknown)
}

/// The reply of `DCS body`. Decoded bytes go to `scratch`, which is at least as long as `body`.
///
/// An XTGETTCAP reply holds several: `position` is 0 for the first, and is set to the next one's, or to 0 after the last.
pub(crate) fn reply<'a>(body: &'a [u8], position: &mut usize, scratch: &'a mut [u8]) -> Meaning<Reply<'a>> {
    match body {
        [b'>', b'|', text @ ..] => Ok(Reply::Version(text)),
        [b'!', b'|', text @ ..] => Ok(Reply::Da3(text)),
        [status @ (b'0' | b'1'), b'$', b'r', text @ ..] => Ok(Reply::Setting { text, failed: *status == b'0' }),
        [status @ (b'0' | b'1'), b'+', b'r', all @ ..] => {
            let at = core::mem::take(position);
            if at == 0
                && !all
                    .split(|&byte| byte == b';')
                    .map(name_and_value)
                    .all(|(name, value)| is_hex(name) && is_hex(value))
            {
                return Err(Refusal::Malformed);
            }
            let rest = body.get(at.max(FIRST_CAPABILITY)..).unwrap_or_default();
            let (capability, others) = split_once(rest, b';').unwrap_or((rest, &[]));
            if !others.is_empty() {
                *position = body.len() - others.len();
            }
            let (name, value) = name_and_value(capability);
            let (name_room, value_room) = scratch.split_at_mut_checked(name.len()).ok_or(Refusal::Malformed)?;
            Ok(Reply::Termcap { name: unhex(name, name_room), text: unhex(value, value_room), failed: *status == b'0' })
        }
        _ => Err(Refusal::Unknown),
    }
}

fn name_and_value(capability: &[u8]) -> (&[u8], &[u8]) {
    split_once(capability, b'=').unwrap_or((capability, &[]))
}

fn is_hex(digits: &[u8]) -> bool {
    digits.len().is_multiple_of(2) && digits.iter().all(u8::is_ascii_hexdigit)
}

fn unhex<'a>(digits: &[u8], room: &'a mut [u8]) -> &'a [u8] {
    let pairs = digits.as_chunks().0;
    for (byte, &[high, low]) in room.iter_mut().zip(pairs) {
        *byte = hex_digit(high).unwrap_or(0) << 4 | hex_digit(low).unwrap_or(0);
    }
    room.get(..pairs.len()).unwrap_or_default()
}
