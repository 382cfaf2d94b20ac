//! Encoder
//!
//! Events back to bytes, as a terminal sends them to a program that switched on certain modes. Of the keyboard
//! protocols, kitty wins over win32-input-mode, and that over modifyOtherKeys; with none, keys are xterm's legacy ones.
//! The mouse is always SGR. What an encoder writes is bytes, and does not end in a NUL.

use core::ffi::c_void;

use vtin::{EncodeError, Encoder};

use crate::convert::{from_c, part};
use crate::event::vtin_event;
use crate::inspect::core_event;
use crate::modes::modes_of;
use crate::pointer::{self, Outcome, byte_room, call, reference, set_optional, slice};
use crate::status::*;
use crate::storage::{self, Object, Plan, get};

/// The modes under which an encoder says every event, with legacy keys. Add a keyboard protocol's bits for another.
pub const VTIN_MODES_LEGACY: u32 = 0xf_4000;

const _: () = assert!(VTIN_MODES_LEGACY == Encoder::legacy().modes().bits());

/// Turns events into bytes.
pub struct vtin_encoder(Encoder);

impl Object for vtin_encoder {
    const TAG: usize = 0x7665_6e63;
}

fn plan(modes: u32) -> Outcome<Plan<impl FnOnce(*mut u8) -> vtin_encoder>> {
    modes_of(modes).map(|modes| Plan { extra: 0, make: move |_| vtin_encoder(Encoder::new(modes)) })
}

fn status_of(error: EncodeError, len: &mut usize) -> vtin_status {
    let EncodeError::BufferTooSmall { needed } = error else { return VTIN_UNSUPPORTED };
    *len = needed;
    VTIN_ERROR_TOO_SMALL
}

/// The size of the storage for an encoder.
#[unsafe(no_mangle)]
pub extern "C" fn vtin_encoder_size() -> usize {
    storage::size::<vtin_encoder>(0)
}

/// Builds an encoder in `storage`. `modes` are `VTIN_MODE_` bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_encoder_init(
    storage: *mut c_void,
    size: usize,
    modes: u32,
    encoder: *mut *mut vtin_encoder,
) -> vtin_status {
    call(|| unsafe { storage::init(storage, size, plan(modes), encoder) })
}

/// Makes an encoder on the heap.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_encoder_new(modes: u32, encoder: *mut *mut vtin_encoder) -> vtin_status {
    call(|| unsafe { storage::new(plan(modes), encoder) })
}

/// Frees an encoder from `vtin_encoder_new`. It may be NULL.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_encoder_free(encoder: *mut vtin_encoder) {
    unsafe { storage::free(encoder) }.ok();
}

/// Changes the modes, as when the program switches one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_encoder_set_modes(encoder: *mut vtin_encoder, modes: u32) -> vtin_status {
    call(|| unsafe { get(encoder).and_then(|encoder| modes_of(modes).map(|modes| encoder.0.set_modes(modes))) })
}

/// Writes the `len` bytes of an event. Gives `VTIN_UNSUPPORTED` if a terminal in these modes sends nothing for it;
/// with `VTIN_ERROR_TOO_SMALL`, `len` is the capacity needed. `exact`, which may be NULL, gets 1 if the bytes decode to
/// the same event, and 0 if they are only the nearest. An encoded paste never holds its own end marker.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_encoder_encode(
    encoder: *mut vtin_encoder,
    event: *const vtin_event,
    payload: *const u8,
    payload_len: usize,
    out: *mut u8,
    capacity: usize,
    len: *mut usize,
    exact: *mut u32,
) -> vtin_status {
    call(|| unsafe {
        let len = pointer::out(len, 0)?;
        set_optional(exact, 0)?;
        let event = core_event(reference(event)?, slice(payload, payload_len)?)?.ok_or(VTIN_UNSUPPORTED)?;
        let encoded =
            get(encoder)?.0.encode(&event, byte_room(out, capacity)?).map_err(|error| status_of(error, len))?;
        *len = encoded.len;
        set_optional(exact, encoded.exact.into())
    })
}

/// Passes on a batch from a decoder with `VTIN_OPTION_KEEP_BYTES`, as a PTY wrapper does: keys and pastes are encoded,
/// and everything else goes on as it came. Takes as many of the `count` events as fit, and tells that number in
/// `consumed` and their bytes in `len`. If not even the first fits, `len` is the capacity needed and the status is
/// `VTIN_ERROR_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_encoder_translate(
    encoder: *mut vtin_encoder,
    events: *const vtin_event,
    count: usize,
    payload: *const u8,
    payload_len: usize,
    out: *mut u8,
    capacity: usize,
    len: *mut usize,
    consumed: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let (len, consumed) = (pointer::out(len, 0)?, pointer::out(consumed, 0)?);
        let (vtin_encoder(encoder), payload, out) =
            (get(encoder)?, slice(payload, payload_len)?, byte_room(out, capacity)?);
        for event in slice(events, count)? {
            let bytes = part(payload, event.bytes_offset, event.bytes_len)?;
            match encoder.translate(&from_c(event, payload)?, bytes, out.get_mut(*len..).unwrap_or_default()) {
                Ok(written) => (*len, *consumed) = (*len + written, *consumed + 1),
                Err(error) if *consumed == 0 => return Err(status_of(error, len)),
                Err(_) => break,
            }
        }
        Ok(())
    })
}
