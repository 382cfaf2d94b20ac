//! Connection
//!
//! The whole conversation with one terminal, for a host with its own I/O, such as an SSH server: decoding, the
//! handshake, requests, pastes of every kind, filters, gestures, sizes, and leaving. It gives the pump's events.
//!
//!     while (!has_left) {
//!         vtin_connection_write(connection, now(), out, sizeof out, &len);    // and send that
//!         vtin_connection_deadline(connection, &deadline);
//!         if (input came before the deadline) vtin_connection_feed(...); else vtin_connection_expire(...);
//!     }
//!
//! Each call that fills a batch is repeated while `batch.more` is set: `vtin_connection_feed` with what it has not
//! consumed, and after any other call `vtin_connection_feed` with no bytes. The first deadline is at once, and the first
//! silence starts the questions.

use core::ffi::{c_char, c_void};

use vtin::console::{InputRecord, Window};
use vtin::{Connection, ConnectionOptions, Received, Request, Size};

use crate::arena::{self, Arena, Layout};
use crate::batch::{self, Slot};
use crate::convert::to_c;
use crate::decoder::{Buffer, define_key};
use crate::event::{VTIN_EVENT_NO_ANSWER, vtin_batch, vtin_event, vtin_record};
use crate::gestures::{self, vtin_gesture_options};
use crate::handshake::{handshake_options, vtin_support};
use crate::modes::{VTIN_MODES_DEFAULT, VTIN_THROUGH_TMUX, modes_of, request_of};
use crate::options::{Settings, vtin_options};
use crate::pointer::{self, Outcome, Sized32, byte_room, c_text, call, or_default, room, slice, write_text};
use crate::shortcut::{shortcut_of, vtin_shortcut};
use crate::status::*;
use crate::storage::{self, Object, Plan, get, shared};

/// Give key releases, and tell repeats from presses, where the protocol has them.
pub const VTIN_CONNECTION_KEY_RELEASES: u32 = 1;
/// Give the presses of modifier and lock keys, where the protocol has them.
pub const VTIN_CONNECTION_MODIFIER_KEYS: u32 = 2;
/// Of consecutive mouse moves in one read, give only the last.
pub const VTIN_CONNECTION_COALESCE: u32 = 4;
/// Take text that comes faster than anyone types for a paste, where the terminal has no bracketed paste.
pub const VTIN_CONNECTION_PASTE_BURSTS: u32 = 8;

/// The room that `vtin_connection_write` needs.
pub const VTIN_OUTPUT_CAP: usize = 8192;

/// The least `paste_cap`, with which every event that is no paste or string fits.
const LEAST_PASTE_CAP: usize = 512;

/// What a connection asks of the terminal, and which events it gives.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_connection_options {
    /// `sizeof(vtin_connection_options)`
    pub size: u32,
    /// `VTIN_CONNECTION_` bits.
    pub flags: u32,
    /// `VTIN_MODE_` bits, or `VTIN_MODES_NONE`. Default `VTIN_MODES_DEFAULT`.
    pub modes: u32,
    /// `VTIN_HANDSHAKE_` bits. They count only at the start.
    pub handshake: u32,
}

unsafe impl Sized32 for vtin_connection_options {
    const FIRST_SIZE: usize = 16;
}

/// The whole conversation with one terminal, in fixed memory.
pub struct vtin_connection {
    connection: Connection<Buffer>,
    arena: *mut u8,
    layout: Layout,
}

impl Object for vtin_connection {
    const TAG: usize = 0x7663_6f6e;
}

/// The three option structs of a call.
type Given = (*const vtin_connection_options, *const vtin_options, *const vtin_gesture_options);

/// Also gives the `VTIN_HANDSHAKE_` bits.
unsafe fn read_options((options, decoding, gestures): Given) -> Outcome<(ConnectionOptions, Layout, u32)> {
    let (given, mut options) = (unsafe { pointer::options(options) }?, ConnectionOptions::default());
    let has = pointer::flags(given.flags, 2 * VTIN_CONNECTION_PASTE_BURSTS - 1)?;
    let (gesture_options, coalesces) = unsafe { gestures::read_options(gestures) }?;
    let settings = unsafe { Settings::read(decoding, options.decoding) }?;
    (options.modes, options.decoding) = (modes_of(or_default(given.modes, VTIN_MODES_DEFAULT))?, settings.options);
    options.gestures = (!gestures.is_null()).then_some(gesture_options);
    options.coalesce_motion = coalesces || has(VTIN_CONNECTION_COALESCE);
    options.key_releases = has(VTIN_CONNECTION_KEY_RELEASES);
    options.modifier_keys = has(VTIN_CONNECTION_MODIFIER_KEYS);
    options.paste_bursts = has(VTIN_CONNECTION_PASTE_BURSTS);
    let mut layout = Layout::new(settings.layout.paste_cap().max(LEAST_PASTE_CAP), false);
    layout.buffer_len *= 4;
    if settings.keeps_bytes { Err(VTIN_ERROR_VALUE) } else { Ok((options, layout, given.handshake)) }
}

unsafe fn plan(given: Given, variables: [*const c_char; 2]) -> Outcome<Plan<impl FnOnce(*mut u8) -> vtin_connection>> {
    let (options, layout, flags) = unsafe { read_options(given) }?;
    let terminal = unsafe { handshake_options(flags, variables) }?;
    let make = move |arena: *mut u8| {
        unsafe { arena.cast::<[u8; 128]>().write(arena::ASCII) };
        let buffer = Buffer(arena.wrapping_add(layout.arena_len), layout.buffer_len);
        vtin_connection { connection: Connection::new(buffer, options, &terminal), arena, layout }
    };
    Ok(Plan { extra: layout.len(), make })
}

/// The size of the storage for a connection with these decoder options; 0 if they are not valid. It is about 40 KiB and
/// four times `paste_cap`, which is touched only as it fills. Pastes come in parts of that size, so a server needs little:
/// 12288 is enough for kitty's typed pastes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_size(decoding: *const vtin_options) -> usize {
    let options = unsafe { read_options((core::ptr::null(), decoding, core::ptr::null())) };
    options.map_or(0, |(_, layout, _)| storage::size::<vtin_connection>(layout.len()))
}

/// Builds a connection in `storage`. Each of the options may be NULL; `gestures` then means no clicks. `term` and
/// `term_program` are the values of `TERM` and `TERM_PROGRAM` for that terminal, and may be NULL too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_init(
    storage: *mut c_void,
    size: usize,
    options: *const vtin_connection_options,
    decoding: *const vtin_options,
    gestures: *const vtin_gesture_options,
    term: *const c_char,
    term_program: *const c_char,
    connection: *mut *mut vtin_connection,
) -> vtin_status {
    call(|| unsafe {
        storage::init(storage, size, plan((options, decoding, gestures), [term, term_program]), connection)
    })
}

/// Makes a connection on the heap.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_new(
    options: *const vtin_connection_options,
    decoding: *const vtin_options,
    gestures: *const vtin_gesture_options,
    term: *const c_char,
    term_program: *const c_char,
    connection: *mut *mut vtin_connection,
) -> vtin_status {
    call(|| unsafe { storage::new(plan((options, decoding, gestures), [term, term_program]), connection) })
}

/// Frees a connection from `vtin_connection_new`. It may be NULL.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_free(connection: *mut vtin_connection) {
    unsafe { storage::free(connection) }.ok();
}

/// The host's array, its capacity, and the batch that tells of it.
type Output = (*mut vtin_event, usize, *mut vtin_batch);

/// The body of a call that fills a batch. `fill` gives the number of events, that of the bytes or records that it
/// took, and whether there may be more.
#[inline(always)]
unsafe fn fill_batch(
    handle: *mut vtin_connection,
    (events, capacity, batch): Output,
    fill: impl FnOnce(&mut Connection<Buffer>, &mut [Slot], &mut Arena<'_>) -> Outcome<(usize, usize, bool)>,
) -> Outcome {
    unsafe {
        let batch = pointer::out(batch, vtin_batch::default())?;
        let vtin_connection { connection, arena, layout } = get(handle)?;
        let slots = Some(room(events, capacity)?).filter(|slots| !slots.is_empty()).ok_or(VTIN_ERROR_TOO_SMALL)?;
        (batch.payload, batch.payload_len) = (*arena, layout.len());
        let (count, consumed, more) =
            fill(connection, slots, &mut Arena::new(byte_room(*arena, layout.arena_len)?, *layout))?;
        (batch.count, batch.consumed, batch.more) = (count, consumed, more.into());
    }
    Ok(())
}

fn write_received(received: &Received<'_>, slot: &mut Slot, arena: &mut Arena<'_>) {
    let out = slot.write(vtin_event::ZERO);
    let mut write = |event, out: &mut vtin_event| to_c(event, out, |payload| arena.keep(payload));
    match *received {
        Received::Event(event) | Received::Answer(_, event) => write(event, out),
        Received::Unsupported(_) => (out.kind, out.code) = (VTIN_EVENT_NO_ANSWER, VTIN_UNSUPPORTED as u32),
        _ => (out.kind, out.code) = (VTIN_EVENT_NO_ANSWER, VTIN_TIMEOUT as u32),
    }
    if let Received::Answer(id, _) | Received::Unsupported(id) | Received::TimedOut(id) = *received {
        out.request = id;
    }
}

/// Takes one read, which arrived at `now`, and gives at most `capacity` events; 1 is enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_feed(
    connection: *mut vtin_connection,
    bytes: *const u8,
    len: usize,
    now: u64,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
) -> vtin_status {
    let fill = |connection: &mut Connection<Buffer>, slots: &mut [Slot], arena: &mut Arena<'_>| {
        let (mut rest, mut count, has_runs) =
            (unsafe { slice(bytes, len) }?, 0, connection.options().decoding.text_runs);
        loop {
            if let Some((mut events, admit)) = connection.fast_paths(rest, now) {
                let free = slots.get_mut(count..).unwrap_or_default();
                count += batch::fill_fast(&mut events, free, arena, has_runs, admit);
                let left = events.remaining().len();
                rest = rest.get(rest.len() - left..).unwrap_or_default();
            }
            let Some(slot) = slots.get_mut(count).filter(|_| !arena.is_full()) else {
                return Ok((count, len - rest.len(), true));
            };
            let mut events = connection.feed(rest, now);
            let Some(received) = &events.next() else { return Ok((count, len, false)) };
            write_received(received, slot, arena);
            let left = events.remaining().len();
            (rest, count) = (rest.get(rest.len() - left..).unwrap_or_default(), count + 1);
        }
    };
    call(|| unsafe { fill_batch(connection, (events, capacity, batch), fill) })
}

/// The same for one read of a Windows console.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_feed_records(
    connection: *mut vtin_connection,
    records: *const vtin_record,
    len: usize,
    now: u64,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
) -> vtin_status {
    let fill = |connection: &mut Connection<Buffer>, slots: &mut [Slot], arena: &mut Arena<'_>| {
        let (mut events, mut count) =
            (connection.feed_records(unsafe { slice(records.cast::<InputRecord>(), len) }?, now), 0);
        while let Some(slot) = slots.get_mut(count).filter(|_| !arena.is_full()) {
            let Some(received) = &events.next() else { return Ok((count, len, false)) };
            write_received(received, slot, arena);
            count += 1;
        }
        Ok((count, len - events.remaining().len(), true))
    };
    call(|| unsafe { fill_batch(connection, (events, capacity, batch), fill) })
}

/// Tells the connection something. A read of nothing then gives its events.
unsafe fn tell(
    connection: *mut vtin_connection,
    now: u64,
    (events, capacity, batch): Output,
    begin: impl FnOnce(&mut Connection<Buffer>),
) -> vtin_status {
    let begun = call(|| unsafe {
        fill_batch(connection, (events, capacity, batch), |connection, _, _| {
            begin(connection);
            Ok((0, 0, false))
        })
    });
    match begun {
        VTIN_OK => unsafe { vtin_connection_feed(connection, core::ptr::null(), 0, now, events, capacity, batch) },
        error => error,
    }
}

/// Reports that no input came until `now`. A host that was busy reads first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_expire(
    connection: *mut vtin_connection,
    now: u64,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
) -> vtin_status {
    unsafe { tell(connection, now, (events, capacity, batch), |connection| drop(connection.expire(now))) }
}

/// Tells the terminal's size, which gives a resize even if it is the same, unless the terminal has just reported it.
/// The pixels may be 0. For 0 columns or rows the terminal is asked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_resize(
    connection: *mut vtin_connection,
    columns: u32,
    rows: u32,
    pixel_width: u32,
    pixel_height: u32,
    now: u64,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
) -> vtin_status {
    let size = Size::new(columns, rows).with_pixels(pixel_width, pixel_height);
    unsafe { tell(connection, now, (events, capacity, batch), |connection| drop(connection.resize(size, now))) }
}

/// Reports the end of input, which resolves everything pending and ends every request.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_finish(
    connection: *mut vtin_connection,
    now: u64,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
) -> vtin_status {
    unsafe { tell(connection, now, (events, capacity, batch), |connection| drop(connection.finish(now))) }
}

unsafe fn command(handle: *mut vtin_connection, run: impl FnOnce(&mut Connection<Buffer>)) -> vtin_status {
    call(|| unsafe { get(handle) }.map(|own| run(&mut own.connection)))
}

/// What `vtin_decoder_set_window` does, for the connection's decoder.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_set_window(
    connection: *mut vtin_connection,
    left: i16,
    top: i16,
    right: i16,
    bottom: i16,
) -> vtin_status {
    unsafe { command(connection, |connection| connection.set_window(Window { left, top, right, bottom })) }
}

/// Changes the options, from the next event on; only the modes that change are switched. `paste_cap` and `handshake`
/// stay as they were at the start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_set_options(
    connection: *mut vtin_connection,
    options: *const vtin_connection_options,
    decoding: *const vtin_options,
    gestures: *const vtin_gesture_options,
) -> vtin_status {
    call(|| unsafe {
        let (options, ..) = read_options((options, decoding, gestures))?;
        get(connection).map(|own| own.connection.set_options(options))
    })
}

/// Under `VTIN_MODE_TYPED_PASTE`, sets the MIME types that a paste is taken in before text, the best first, with spaces
/// between them. A subtype may be a star. At most 256 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_set_paste_types(
    connection: *mut vtin_connection,
    types: *const c_char,
) -> vtin_status {
    call(|| unsafe {
        get(connection)?.connection.set_paste_types(c_text(types)?).then_some(()).ok_or(VTIN_ERROR_VALUE)
    })
}

/// Makes `bytes` a press of `key` with `mods`, as `vtin_decoder_define_key` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_define_key(
    connection: *mut vtin_connection,
    bytes: *const u8,
    len: usize,
    key: u32,
    mods: u32,
) -> vtin_status {
    call(|| unsafe {
        let connection = &mut get(connection)?.connection;
        define_key((bytes, len, key, mods), |bytes, key| connection.define_key(bytes, key))
    })
}

/// Forgets every defined key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_forget_keys(connection: *mut vtin_connection) -> vtin_status {
    call(|| unsafe { get(connection) }.map(|own| own.connection.forget_keys()))
}

unsafe fn ask(
    handle: *mut vtin_connection,
    request: Outcome<Request<'_>>,
    timeout: u32,
    now: u64,
    id: *mut u16,
) -> Outcome {
    let (id, own) = unsafe { (pointer::out(id, 0)?, get(handle)?) };
    let timeout = if timeout == VTIN_NEVER { u64::MAX } else { timeout.into() };
    own.connection.ask(request?, timeout, now).map(|asked| *id = asked).ok_or(VTIN_ERROR_TOO_SMALL)
}

/// Asks a `VTIN_QUERY_`, with `number` and `name` as for `vtin_query_format`. The request ends once, within `timeout`,
/// in an event whose `request` is `id`: its answer, or `VTIN_EVENT_NO_ANSWER`. Those that are asked between two writes
/// share one round trip. `VTIN_ERROR_TOO_SMALL` if 64 are open, or their names and raw texts would be over 1024 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_ask(
    connection: *mut vtin_connection,
    query: u32,
    number: u32,
    name: *const c_char,
    timeout: u32,
    now: u64,
    id: *mut u16,
) -> vtin_status {
    call(|| unsafe { ask(connection, request_of(query, number, name), timeout, now, id) })
}

/// The same for any question, which is sent as it is. The answer is the sequence that begins with `answer_start`,
/// introducer included, and is always a `VTIN_EVENT_UNKNOWN`. `flags` is 0 or `VTIN_THROUGH_TMUX`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_ask_raw(
    connection: *mut vtin_connection,
    question: *const c_char,
    answer_start: *const c_char,
    flags: u32,
    timeout: u32,
    now: u64,
    id: *mut u16,
) -> vtin_status {
    call(|| unsafe { ask(connection, raw_request_of(question, answer_start, flags), timeout, now, id) })
}

pub(crate) unsafe fn raw_request_of<'a>(
    question: *const c_char,
    answer_start: *const c_char,
    flags: u32,
) -> Outcome<Request<'a>> {
    let has = pointer::flags(flags, VTIN_THROUGH_TMUX)?;
    Ok(unsafe { Request::raw(c_text(question)?, c_text(answer_start)?) }.through_tmux(has(VTIN_THROUGH_TMUX)))
}

/// Ends a request as timed out, unless it has ended. An answer that comes later is an event with no `request`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_cancel(connection: *mut vtin_connection, id: u16) -> vtin_status {
    unsafe { command(connection, |connection| connection.cancel(id)) }
}

/// Asks the handshake's questions now, also with `VTIN_HANDSHAKE_UNASKED`, unless they are out or answered.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_probe(connection: *mut vtin_connection) -> vtin_status {
    unsafe { command(connection, Connection::probe) }
}

/// Begins to leave: the next write puts the modes back as they were found. Go on with the loop until
/// `VTIN_SUPPORT_LEFT`, so that no reply, report or rest of a paste is left for the next program.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_leave(connection: *mut vtin_connection, now: u64) -> vtin_status {
    unsafe { command(connection, |connection| connection.leave(now)) }
}

/// Starts again after leaving, and switches off what another program has left on. While it is running, it asks afresh
/// and sends the modes again, for a reattach.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_resume(connection: *mut vtin_connection) -> vtin_status {
    unsafe { command(connection, Connection::resume) }
}

/// Writes what has to be sent to the terminal at `now`; mostly that is nothing. `capacity` has to be `VTIN_OUTPUT_CAP`
/// or more, or nothing is done.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_write(
    connection: *mut vtin_connection,
    now: u64,
    out: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        pointer::set_optional(len, 0)?;
        let connection = &mut get(connection)?.connection;
        if capacity < VTIN_OUTPUT_CAP {
            return Err(VTIN_ERROR_TOO_SMALL);
        }
        pointer::write_with(|writer| connection.write(now, writer), out, capacity, len)
    })
}

/// Gives the time at which to call `vtin_connection_expire` if no input has come by then, or `VTIN_NO_DEADLINE`.
/// It holds after a write.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_deadline(
    connection: *const vtin_connection,
    deadline: *mut u64,
) -> vtin_status {
    call(|| unsafe { pointer::deadline(deadline, || Ok(shared(connection)?.connection.deadline())) })
}

/// Writes the bytes that would restore the terminal now, for a host that may have no time to leave. 1024 are enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_restore_bytes(
    connection: *const vtin_connection,
    out: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> vtin_status {
    call(|| unsafe { write_text(shared(connection)?.connection.leaving(), out, capacity, len) })
}

/// Tells that the host has sent those bytes itself. `has_read` is not 0 if it has thrown away what was on its way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_note_left(connection: *mut vtin_connection, has_read: u32) -> vtin_status {
    unsafe { command(connection, |connection| connection.note_left(has_read != 0)) }
}

/// Tells what has been learnt so far, and whether it has left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_support(
    connection: *const vtin_connection,
    support: *mut vtin_support,
) -> vtin_status {
    call(|| unsafe {
        let connection = &shared(connection)?.connection;
        let learnt = connection.learnt();
        let facts = [learnt.has_answered(), connection.is_settled(), connection.has_left(), connection.reads_singly()];
        let modes = [learnt.supported(), learnt.keyboard()];
        pointer::out(support, vtin_support::new(&facts, modes, learnt.round_trip(), learnt.name())).map(drop)
    })
}

/// What `vtin_handshake_can_tell` gives, for the connection's terminal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_connection_can_tell(
    connection: *const vtin_connection,
    shortcut: *const vtin_shortcut,
) -> i32 {
    let can_tell = || unsafe { Ok(shared(connection)?.connection.learnt().can_tell(shortcut_of(shortcut)?)) };
    (can_tell() == Outcome::Ok(true)).into()
}
