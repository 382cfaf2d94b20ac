//! kitty's typed clipboard: `OSC 5522 ; key=value : key=value ; base64`.

use super::{Meaning, Refusal, base64};
use crate::cursor::split_once;
use crate::{Transfer, TransferStatus};

/// The step that follows `5522;`. Decoded bytes go to `scratch`, which is at least as long as `body`.
pub(super) fn reply<'a>(body: &'a [u8], scratch: &'a mut [u8]) -> Meaning<Transfer<'a>> {
    let (fields, data) = split_once(body, b';').unwrap_or((body, &[]));
    let field = |name: &[u8]| {
        let mut pairs = fields.split(|&byte| byte == b':').filter_map(|field| split_once(field, b'='));
        pairs.find(|(key, _)| *key == name).map_or(&[][..], |(_, value)| value)
    };
    let write = match field(b"type") {
        b"read" => false,
        b"write" => true,
        _ => return Err(Refusal::Unknown),
    };
    let status = match field(b"status") {
        b"OK" => TransferStatus::Start,
        b"DATA" => TransferStatus::Data,
        b"DONE" => TransferStatus::Done,
        b"ENOSYS" => TransferStatus::Unsupported,
        b"EPERM" => TransferStatus::Denied,
        b"EBUSY" => TransferStatus::Busy,
        [b'E', ..] => TransferStatus::Failed,
        _ => return Err(Refusal::Unknown),
    };
    let mime = field(b"mime");
    let (mime_room, text_room) = scratch.split_at_mut_checked(mime.len()).ok_or(Refusal::Malformed)?;
    Ok(Transfer {
        status,
        mime: base64::decode(mime, mime_room).ok_or(Refusal::Malformed)?,
        text: base64::decode(data, text_room).ok_or(Refusal::Malformed)?,
        token: field(b"pw"),
        primary: field(b"loc") == b"primary",
        write,
    })
}
