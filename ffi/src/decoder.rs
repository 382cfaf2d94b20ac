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

use core::ffi::{c_char, c_void};

use vtin::console::{InputRecord, Window};
use vtin::{Decoder, Options, Terminal, X10Mouse};

use crate::arena::{self, Arena, Layout};
use crate::batch::{self, Source};
use crate::event::{vtin_batch, vtin_event, vtin_record};
use crate::pointer::{self, Outcome, Sized32, byte_room, c_bytes, call, or_default, room, slice};
use crate::status::*;
use crate::storage::{self, Object, Plan, get};

/// Deliver a paste that is longer than the cap in parts, and drop nothing.
pub const VTIN_OPTION_PASTE_PARTS: u32 = 1;
/// win32-input-mode is on, so key reports are unwrapped inside a paste even before one was seen outside.
pub const VTIN_OPTION_WIN32: u32 = 2;
/// `CSI M` has UTF-8 coordinates (mode 1005).
pub const VTIN_OPTION_MOUSE_UTF8: u32 = 4;
/// SGR mouse reports count pixels (mode 1016).
pub const VTIN_OPTION_MOUSE_PIXELS: u32 = 8;
/// `CSI M` is no mouse report.
pub const VTIN_OPTION_NO_X10: u32 = 16;
/// Take no mouse report that lost its `ESC`.
pub const VTIN_OPTION_NO_RECOVERY: u32 = 32;
/// 0x08 is Backspace, not Ctrl+H.
pub const VTIN_OPTION_BACKSPACE_BS: u32 = 64;
/// Application cursor keys are on, which swaps PuTTY's plain and Ctrl arrows.
pub const VTIN_OPTION_APPLICATION_KEYS: u32 = 128;
/// Give each event the bytes that it came from, as `vtin_encoder_translate` needs them. Not for the pump.
pub const VTIN_OPTION_KEEP_BYTES: u32 = 256;

/// xterm, and every terminal not named here.
pub const VTIN_TERMINAL_XTERM: u32 = 1;
/// kitty.
pub const VTIN_TERMINAL_KITTY: u32 = 2;
/// The Linux console.
pub const VTIN_TERMINAL_LINUX: u32 = 3;
/// PuTTY and pterm.
pub const VTIN_TERMINAL_PUTTY: u32 = 4;
/// rxvt and rxvt-unicode.
pub const VTIN_TERMINAL_RXVT: u32 = 5;
/// The suckless terminal.
pub const VTIN_TERMINAL_ST: u32 = 6;

/// The most bytes in one paste event, and the default of `paste_cap`.
pub const VTIN_PASTE_CAP: u32 = 1_048_576;

const TERMINALS: [(u32, Terminal); 6] = [
    (VTIN_TERMINAL_XTERM, Terminal::Xterm),
    (VTIN_TERMINAL_KITTY, Terminal::Kitty),
    (VTIN_TERMINAL_LINUX, Terminal::Linux),
    (VTIN_TERMINAL_PUTTY, Terminal::Putty),
    (VTIN_TERMINAL_RXVT, Terminal::Rxvt),
    (VTIN_TERMINAL_ST, Terminal::St),
];
const _: () =
    assert!(VTIN_PASTE_CAP as usize == vtin::PASTE_CAP && size_of::<vtin_record>() == size_of::<InputRecord>());

/// How a decoder reads the bytes that have more than one meaning.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_options {
    /// `sizeof(vtin_options)`
    pub size: u32,
    /// `VTIN_OPTION_` bits.
    pub flags: u32,
    /// The silence after which a lone `ESC` is the Escape key: at least 1, or `VTIN_NEVER`. Default 50.
    pub esc_timeout: u32,
    /// The silence after which an unfinished sequence is dropped. Default 2000.
    pub sequence_timeout: u32,
    /// The silence after which an open paste is delivered as unterminated, or `VTIN_NEVER`. Default 5000.
    pub paste_timeout: u32,
    /// A `VTIN_TERMINAL_`, whose meaning wins where two terminals send the same bytes. The pump's default is `TERM`'s.
    pub terminal: u32,
    /// The most bytes in a paste event; a string gets half as many, up to 102,400. With 256, a decoder is under 2 KiB.
    /// Not for the pump.
    pub paste_cap: u32,
}

unsafe impl Sized32 for vtin_options {
    const FIRST_SIZE: usize = 28;
}

pub(crate) struct Settings {
    pub(crate) options: Options,
    keeps_bytes: bool,
    layout: Layout,
}

impl Settings {
    pub(crate) unsafe fn read(given: *const vtin_options, mut options: Options) -> Outcome<Settings> {
        let given = unsafe { pointer::options(given) }?;
        let has = pointer::flags(given.flags, 2 * VTIN_OPTION_KEEP_BYTES - 1)?;
        let timeout =
            |value, default| if value == 0 { default } else { Some(value).filter(|&value| value != VTIN_NEVER) };
        options.esc_timeout = timeout(given.esc_timeout, options.esc_timeout);
        options.paste_timeout = timeout(given.paste_timeout, options.paste_timeout);
        options.sequence_timeout = or_default(given.sequence_timeout, options.sequence_timeout);
        options.paste_parts = has(VTIN_OPTION_PASTE_PARTS);
        options.win32 = has(VTIN_OPTION_WIN32);
        options.mouse_pixels = has(VTIN_OPTION_MOUSE_PIXELS);
        options.mouse_recovery = !has(VTIN_OPTION_NO_RECOVERY);
        options.backspace_bs = has(VTIN_OPTION_BACKSPACE_BS);
        options.application_keys = has(VTIN_OPTION_APPLICATION_KEYS);
        options.x10_mouse = match (has(VTIN_OPTION_NO_X10), has(VTIN_OPTION_MOUSE_UTF8)) {
            (true, _) => X10Mouse::Off,
            (false, true) => X10Mouse::Utf8,
            (false, false) => X10Mouse::Bytes,
        };
        if given.terminal != 0 {
            options.terminal = TERMINALS.iter().find(|(code, _)| *code == given.terminal).ok_or(VTIN_ERROR_VALUE)?.1;
        }
        let paste_cap = Some(or_default(given.paste_cap, VTIN_PASTE_CAP)).filter(|&cap| cap <= VTIN_PASTE_CAP);
        let keeps_bytes = has(VTIN_OPTION_KEEP_BYTES);
        Ok(Settings {
            options,
            keeps_bytes,
            layout: Layout::new(paste_cap.ok_or(VTIN_ERROR_VALUE)? as usize, keeps_bytes),
        })
    }
}

/// The part of a decoder's storage that is its buffer.
struct Buffer(*mut u8, usize);

impl AsMut<[u8]> for Buffer {
    fn as_mut(&mut self) -> &mut [u8] {
        // The storage lives as long as the decoder, and the core reads only bytes that it has written.
        unsafe { core::slice::from_raw_parts_mut(self.0, self.1) }
    }
}

/// Turns a terminal's input into events, in fixed memory.
pub struct vtin_decoder {
    decoder: Decoder<Buffer>,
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
        let mut source = start(decoder)?;
        (batch.payload, batch.payload_len) = (*arena, layout.len());
        let (count, more) =
            batch::fill(&mut source, slots, Arena::new(byte_room(*arena, layout.arena_len)?, *layout), *keeps_bytes);
        (batch.count, batch.consumed, batch.more) = (count, len - source.remaining_len(), more.into());
    }
    Ok(())
}

/// The `VTIN_TERMINAL_` for a value of the `TERM` variable, which may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_terminal_from_term(term: *const c_char) -> u32 {
    let terminal = Terminal::from_term(unsafe { c_bytes(term) }.unwrap_or_default());
    TERMINALS.iter().find(|(_, other)| *other == terminal).map_or(VTIN_TERMINAL_XTERM, |(code, _)| *code)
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
    call(|| unsafe {
        let deadline = pointer::out(deadline, VTIN_NO_DEADLINE)?;
        *deadline = storage::shared(decoder)?.decoder.deadline().unwrap_or(VTIN_NO_DEADLINE);
        Ok(())
    })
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
