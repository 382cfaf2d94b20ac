//! Reading events
//!
//! What an event says, as a line, as Windows records or as numbers.

use core::ffi::c_char;

use crate::convert;
use crate::event::{VTIN_EVENT_BYTES, VTIN_EVENT_NO_ANSWER, vtin_event, vtin_record};
use crate::pointer::{self, Outcome, call, fill, reference, room, slice, write_text};
use crate::status::*;

/// The core's event, or `None` for the kinds that only C has.
pub(crate) fn core_event<'a>(event: &vtin_event, payload: &'a [u8]) -> Outcome<Option<vtin::Event<'a>>> {
    (!matches!(event.kind, VTIN_EVENT_BYTES | VTIN_EVENT_NO_ANSWER))
        .then(|| convert::from_c(event, payload))
        .transpose()
}

/// Writes an event's line, such as `key press ctrl+a`. Nothing in it can act on the terminal that shows it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_event_format(
    event: *const vtin_event,
    payload: *const u8,
    payload_len: usize,
    out: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let (event, payload) = (reference(event)?, slice(payload, payload_len)?);
        if event.kind == VTIN_EVENT_NO_ANSWER {
            let is_late = event.code == VTIN_TIMEOUT as u32;
            // A `str` would bring the code that pads it into every program.
            let line = if is_late { format_args!("no-answer timeout") } else { format_args!("no-answer unsupported") };
            return write_text(line, out, capacity, len);
        }
        if event.kind != VTIN_EVENT_BYTES {
            return write_text(convert::from_c(event, payload)?, out, capacity, len);
        }
        let bytes = convert::part(payload, event.text_offset, event.text_len)?;
        write_text(format_args!("bytes text=\"{}\"", vtin::Escaped(bytes)), out, capacity, len)
    })
}

/// Writes the Windows key records of a key event: exactly its own if it came from one, and none if Windows has no
/// such key. `count` gets their number, also when that is more than `capacity`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_event_to_records(
    event: *const vtin_event,
    payload: *const u8,
    payload_len: usize,
    records: *mut vtin_record,
    capacity: usize,
    count: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let count = pointer::out(count, 0)?;
        let Some(vtin::Event::Key(key)) = core_event(reference(event)?, slice(payload, payload_len)?)? else {
            return Err(VTIN_UNSUPPORTED);
        };
        fill(room(records.cast::<vtin::console::InputRecord>(), capacity)?, key.records().map(Into::into), count)
    })
}

/// Reads the numbers in a reply's text, such as `62;4;22`. `count` gets their number, also when that is more
/// than `capacity`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_params_parse(
    text: *const u8,
    text_len: usize,
    params: *mut u32,
    capacity: usize,
    count: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let count = pointer::out(count, 0)?;
        fill(room(params, capacity)?, vtin::Params::new(slice(text, text_len)?).iter(), count)
    })
}
