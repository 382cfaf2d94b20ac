//! Decoder
//!
//! Feed each read, and take its events in batches:
//!
//!     do {
//!         vtin_decoder_feed(decoder, bytes, len, now, events, 64, &batch);
//!         bytes += batch.consumed;
//!         len -= batch.consumed;
//!         for (size_t i = 0; i < batch.count; i++) handle(&events[i], batch.payload);
//!     } while (batch.more);
//!
//! Then wait for input until `vtin_decoder_deadline`, and call `vtin_decoder_expire` if none came: that is how a
//! lone `ESC` becomes the Escape key. At the end of input, call `vtin_decoder_finish`.

use core::ffi::c_void;

use vtin::console::{InputRecord, Window};
use vtin::{Decoder, DefineError, Options, Shortcut};

use crate::arena::{self, Arena, Layout};
use crate::batch::{self, Source};
use crate::convert::{key_of, mods_of};
use crate::event::{vtin_batch, vtin_event, vtin_record};
use crate::options::{Settings, vtin_options};
use crate::pointer::{self, Outcome, byte_room, call, room, slice};
use crate::status::*;
use crate::storage::{self, Object, Plan, get};

const _: () = assert!(size_of::<vtin_record>() == size_of::<InputRecord>());

/// The part of a decoder's storage that is its buffer.
pub(crate) struct Buffer(pub(crate) *mut u8, pub(crate) usize);

impl AsMut<[u8]> for Buffer {
    fn as_mut(&mut self) -> &mut [u8] {
        // The storage lives as long as the decoder, and the core reads only bytes that it has written.
        unsafe { core::slice::from_raw_parts_mut(self.0, self.1) }
    }
}

/// Turns a terminal's input into events, in fixed memory.
pub struct vtin_decoder {
    pub(crate) decoder: Decoder<Buffer>,
    arena: *mut u8,
    layout: Layout,
    keeps_bytes: bool,
}

impl Object for vtin_decoder {
    const TAG: usize = 0x7664_6563;
}

unsafe fn plan(options: *const vtin_options) -> Outcome<Plan<impl FnOnce(*mut u8) -> vtin_decoder>> {
    let Settings { options, keeps_bytes, layout } = unsafe { Settings::read(options, Options::DEFAULT) }?;
    let make = move |arena: *mut u8| {
        unsafe { arena.cast::<[u8; 128]>().write(arena::ASCII) };
        let buffer = Buffer(arena.wrapping_add(layout.arena_len), layout.buffer_len);
        vtin_decoder { decoder: Decoder::with_options(buffer, options), arena, layout, keeps_bytes }
    };
    Ok(Plan { extra: layout.len(), make })
}

/// The body of a call that fills a batch from `start`, which gives the events of `len` bytes or records.
#[inline(always)]
unsafe fn fill_batch<'a, S: Source>(
    handle: *mut vtin_decoder,
    (events, capacity, batch): (*mut vtin_event, usize, *mut vtin_batch),
    len: usize,
    start: impl FnOnce(&'a mut Decoder<Buffer>) -> Outcome<S>,
) -> Outcome {
    unsafe {
        let batch = pointer::out(batch, vtin_batch::default())?;
        let vtin_decoder { decoder, arena, layout, keeps_bytes } = get(handle)?;
        let slots = Some(room(events, capacity)?).filter(|slots| !slots.is_empty()).ok_or(VTIN_ERROR_TOO_SMALL)?;
        let has_runs = decoder.options().text_runs;
        let mut source = start(decoder)?;
        (batch.payload, batch.payload_len) = (*arena, layout.len());
        let (count, more) = batch::fill(
            &mut source,
            slots,
            Arena::new(byte_room(*arena, layout.arena_len)?, *layout),
            has_runs,
            *keeps_bytes,
        );
        (batch.count, batch.consumed, batch.more) = (count, len - source.remaining_len(), more.into());
    }
    Ok(())
}

/// The size of the storage for a decoder with these options; 0 if they are not valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_size(options: *const vtin_options) -> usize {
    unsafe { plan(options) }.map_or(0, |plan| storage::size::<vtin_decoder>(plan.extra))
}

/// Builds a decoder in `storage`, of which it touches little more than a kilobyte until payloads fill the rest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_init(
    storage: *mut c_void,
    size: usize,
    options: *const vtin_options,
    decoder: *mut *mut vtin_decoder,
) -> vtin_status {
    call(|| unsafe { storage::init(storage, size, plan(options), decoder) })
}

/// Makes a decoder on the heap.
#[cfg(feature = "pump")]
#[cold]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_new(
    options: *const vtin_options,
    decoder: *mut *mut vtin_decoder,
) -> vtin_status {
    call(|| unsafe { storage::new(plan(options), decoder) })
}

/// Frees a decoder from `vtin_decoder_new`. It may be NULL.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_free(decoder: *mut vtin_decoder) {
    unsafe { storage::free(decoder) }.ok();
}

/// Decodes one read, which arrived at `now`, into at most `capacity` events; 1 is enough. Never expires anything.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_feed(
    decoder: *mut vtin_decoder,
    bytes: *const u8,
    len: usize,
    now: u64,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
) -> vtin_status {
    call(|| unsafe {
        fill_batch(decoder, (events, capacity, batch), len, |decoder| Ok(decoder.feed(slice(bytes, len)?, now)))
    })
}

/// The same for one read of a Windows console.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_feed_records(
    decoder: *mut vtin_decoder,
    records: *const vtin_record,
    len: usize,
    now: u64,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
) -> vtin_status {
    let records = records.cast();
    call(|| unsafe {
        fill_batch(decoder, (events, capacity, batch), len, |decoder| {
            Ok(decoder.feed_records(slice(records, len)?, now))
        })
    })
}

/// Gives the time at which to call `vtin_decoder_expire` if no input has come by then, or `VTIN_NO_DEADLINE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_deadline(decoder: *const vtin_decoder, deadline: *mut u64) -> vtin_status {
    call(|| unsafe { pointer::deadline(deadline, || Ok(storage::shared(decoder)?.decoder.deadline())) })
}

/// Reports that no input came until `now`. Gives no event unless that is at or past the deadline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_expire(
    decoder: *mut vtin_decoder,
    now: u64,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
) -> vtin_status {
    call(|| unsafe { resolve(decoder, events, capacity, batch, |decoder| drop(decoder.expire(now))) })
}

/// Reports the end of input, which resolves everything pending. After the last batch the decoder is as new.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_finish(
    decoder: *mut vtin_decoder,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
) -> vtin_status {
    call(|| unsafe { resolve(decoder, events, capacity, batch, |decoder| drop(decoder.finish())) })
}

/// Begins an expiry or the end of input. A read of nothing then gives its events, and saves a copy of the loop.
unsafe fn resolve(
    decoder: *mut vtin_decoder,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
    begin: impl FnOnce(&mut Decoder<Buffer>),
) -> Outcome {
    unsafe {
        pointer::out(batch, vtin_batch::default())?;
        let inner = &mut get(decoder)?.decoder;
        room(events, capacity)?.first().ok_or(VTIN_ERROR_TOO_SMALL)?;
        begin(inner);
        Some(vtin_decoder_feed(decoder, core::ptr::null(), 0, 0, events, capacity, batch))
            .filter(|&status| status != VTIN_OK)
            .map_or(Ok(()), Err)
    }
}

/// Changes the options; what is pending stays. `paste_cap` and `VTIN_OPTION_KEEP_BYTES` have to be as at the start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_set_options(
    decoder: *mut vtin_decoder,
    options: *const vtin_options,
) -> vtin_status {
    call(|| unsafe {
        let (decoder, settings) = (get(decoder)?, Settings::read(options, Options::DEFAULT)?);
        if settings.layout != decoder.layout {
            return Err(VTIN_ERROR_VALUE);
        }
        decoder.decoder.set_options(settings.options);
        Ok(())
    })
}

/// The body of a call that defines a key.
pub(crate) unsafe fn define_key(
    (bytes, len, key, mods): (*const u8, usize, u32, u32),
    define: impl FnOnce(&[u8], Shortcut) -> Result<(), DefineError>,
) -> Outcome {
    let defined = define(unsafe { slice(bytes, len) }?, Shortcut::new(key_of(key)?, mods_of(mods)?));
    defined.map_err(|error| if error == DefineError::Full { VTIN_ERROR_TOO_SMALL } else { VTIN_ERROR_VALUE })
}

/// Makes `bytes`, which are copied, a press of `key` with `mods`, before any meaning that they have here. They are
/// 2 to 16, and the first is a control or begins no UTF-8; `VTIN_ERROR_VALUE` otherwise. A later definition replaces it.
/// Each key takes `len + 6` bytes off the paste cap; `VTIN_ERROR_TOO_SMALL` past half of that cap, or 8 KiB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_define_key(
    decoder: *mut vtin_decoder,
    bytes: *const u8,
    len: usize,
    key: u32,
    mods: u32,
) -> vtin_status {
    call(|| unsafe {
        let decoder = &mut get(decoder)?.decoder;
        define_key((bytes, len, key, mods), |bytes, key| decoder.define_key(bytes, key))
    })
}

/// Forgets every defined key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_forget_keys(decoder: *mut vtin_decoder) -> vtin_status {
    call(|| unsafe { get(decoder) }.map(|decoder| decoder.decoder.forget_keys()))
}

/// Sets the number of cursor queries that await their reply; each reply takes one off. While it is not 0,
/// `CSI 1;n R` is a position and not F3 with modifiers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_set_cursor_queries(decoder: *mut vtin_decoder, count: u32) -> vtin_status {
    call(|| unsafe { get(decoder) }.map(|decoder| decoder.decoder.set_cursor_queries(count)))
}

/// Tells the console's `srWindow` for the records that follow: mouse positions become relative to it, and size
/// records report its size and not the screen buffer's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_decoder_set_window(
    decoder: *mut vtin_decoder,
    left: i16,
    top: i16,
    right: i16,
    bottom: i16,
) -> vtin_status {
    call(|| unsafe { get(decoder) }.map(|decoder| decoder.decoder.set_window(Window { left, top, right, bottom })))
}
