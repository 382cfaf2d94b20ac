//! Handshake
//!
//! The part of a connection that negotiates, for a host that wants it alone. It asks first, switches on what the
//! terminal has, and leaves nothing behind. It does no I/O and waits for nothing.
//!
//! Pass each event through `vtin_handshake_feed`, and call `vtin_handshake_expire` after a silence until the deadline.
//! After any call, and at the start, send what `vtin_handshake_write` gives and call `vtin_handshake_configure`.

use core::ffi::{c_char, c_void};
use core::fmt::{self, Display, Formatter};

use vtin::{Handshake, HandshakeOptions, Modes, Options};

use crate::convert::from_c;
use crate::decoder::vtin_decoder;
use crate::event::vtin_event;
use crate::modes::{VTIN_MODES_DEFAULT, modes_of};
use crate::options::{Settings, vtin_options};
use crate::pointer::{self, Outcome, Sized32, c_text, call, or_default, reference, slice, write_text};
use crate::shortcut::{shortcut_of, vtin_shortcut};
use crate::status::*;
use crate::storage::{self, Object, Plan, get};

/// Ask nothing, and switch on the wanted modes at once.
pub const VTIN_HANDSHAKE_UNASKED: u32 = 1;
/// A Windows console is between the program and the terminal, so no keyboard protocol is switched on in doubt.
pub const VTIN_HANDSHAKE_CONSOLE: u32 = 2;
/// There are signs that the terminal has win32-input-mode, which count unless it denies that.
pub const VTIN_HANDSHAKE_WIN32_INPUT: u32 = 4;

/// The terminal answers questions at all.
pub const VTIN_SUPPORT_ANSWERED: u32 = 1;
/// Every question has been answered or given up on, so that what was learnt is final.
pub const VTIN_SUPPORT_SETTLED: u32 = 2;
/// After the leaving has begun: nothing more is expected from the terminal.
pub const VTIN_SUPPORT_LEFT: u32 = 4;
/// From a connection: the next byte may be another program's, so a host that shares the terminal reads only one.
pub const VTIN_SUPPORT_READ_SINGLY: u32 = 8;

/// What a handshake wants, and knows before the terminal has said anything.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_handshake_options {
    /// `sizeof(vtin_handshake_options)`
    pub size: u32,
    /// `VTIN_HANDSHAKE_` bits.
    pub flags: u32,
    /// `VTIN_MODE_` bits, or `VTIN_MODES_NONE`. Default `VTIN_MODES_DEFAULT`.
    pub modes: u32,
}

unsafe impl Sized32 for vtin_handshake_options {
    const FIRST_SIZE: usize = 12;
}

/// What has been learnt about a terminal.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct vtin_support {
    /// `VTIN_SUPPORT_` bits.
    pub flags: u32,
    /// The `VTIN_MODE_` bits that it has confirmed. Many terminals have modes and do not confirm them.
    pub modes: u32,
    /// Those of the keyboard protocol that is known to be in force; 0 for legacy keys.
    pub keyboard: u32,
    /// The link's round trip, or `VTIN_NEVER` until it is measured.
    pub round_trip: u32,
    /// Its name as it gives it, or else as its replies or the environment show; it may be empty. It ends in a NUL.
    pub name: [c_char; 128],
    /// Room to grow.
    pub reserved: [u32; 4],
}

impl vtin_support {
    /// `facts` are those of the `VTIN_SUPPORT_` bits, in their order.
    pub(crate) fn new(facts: &[bool], [modes, keyboard]: [Modes; 2], round_trip: Option<u32>, name: &str) -> Self {
        let flags = [VTIN_SUPPORT_ANSWERED, VTIN_SUPPORT_SETTLED, VTIN_SUPPORT_LEFT, VTIN_SUPPORT_READ_SINGLY];
        let mut support = vtin_support {
            flags: flags.into_iter().zip(facts).filter(|(_, is_set)| **is_set).map(|(flag, _)| flag).sum(),
            modes: modes.bits(),
            keyboard: keyboard.bits(),
            round_trip: round_trip.unwrap_or(VTIN_NEVER),
            name: [0; 128],
            reserved: [0; 4],
        };
        unsafe { write_text(name, support.name.as_mut_ptr(), support.name.len(), core::ptr::null_mut()) }.ok();
        support
    }
}

/// Switches a terminal's modes on and off, by what it turns out to have.
pub struct vtin_handshake(Handshake);

impl Object for vtin_handshake {
    const TAG: usize = 0x7668_616e;
}

/// What the `VTIN_HANDSHAKE_` bits and the values of `TERM` and `TERM_PROGRAM` say.
pub(crate) unsafe fn handshake_options<'a>(flags: u32, variables: [*const c_char; 2]) -> Outcome<HandshakeOptions<'a>> {
    let has = pointer::flags(flags, 2 * VTIN_HANDSHAKE_WIN32_INPUT - 1)?;
    let mut options = HandshakeOptions::default();
    [options.term, options.term_program] = variables.map(|value| unsafe { c_text(value) }.unwrap_or_default());
    (options.unasked, options.console) = (has(VTIN_HANDSHAKE_UNASKED), has(VTIN_HANDSHAKE_CONSOLE));
    options.has_win32_input = has(VTIN_HANDSHAKE_WIN32_INPUT);
    Ok(options)
}

unsafe fn plan(
    options: *const vtin_handshake_options,
    variables: [*const c_char; 2],
) -> Outcome<Plan<impl FnOnce(*mut u8) -> vtin_handshake>> {
    let given = unsafe { pointer::options(options) }?;
    let options = unsafe { handshake_options(given.flags, variables) }?;
    let handshake = Handshake::new(modes_of(or_default(given.modes, VTIN_MODES_DEFAULT))?, &options);
    Ok(Plan { extra: 0, make: |_| vtin_handshake(handshake) })
}

/// What a handshake would write at a time.
struct Output<'a>(&'a Handshake, u64);

impl Display for Output<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.clone().write(self.1, f)
    }
}

struct Nowhere;

impl fmt::Write for Nowhere {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }
}

/// The size of the storage for a handshake.
#[unsafe(no_mangle)]
pub extern "C" fn vtin_handshake_size() -> usize {
    storage::size::<vtin_handshake>(0)
}

/// Builds a handshake in `storage`. `term` and `term_program` are the values of `TERM` and `TERM_PROGRAM` for that
/// terminal; each may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_init(
    storage: *mut c_void,
    size: usize,
    options: *const vtin_handshake_options,
    term: *const c_char,
    term_program: *const c_char,
    handshake: *mut *mut vtin_handshake,
) -> vtin_status {
    call(|| unsafe { storage::init(storage, size, plan(options, [term, term_program]), handshake) })
}

/// Makes a handshake on the heap.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_new(
    options: *const vtin_handshake_options,
    term: *const c_char,
    term_program: *const c_char,
    handshake: *mut *mut vtin_handshake,
) -> vtin_status {
    call(|| unsafe { storage::new(plan(options, [term, term_program]), handshake) })
}

/// Frees a handshake from `vtin_handshake_new`. It may be NULL.
#[cfg(feature = "pump")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_free(handshake: *mut vtin_handshake) {
    unsafe { storage::free(handshake) }.ok();
}

/// Writes what has to be sent to the terminal at `now`; mostly that is nothing. 1024 bytes are enough.
/// With `VTIN_ERROR_TOO_SMALL` nothing counts as sent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_write(
    handshake: *mut vtin_handshake,
    now: u64,
    out: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let handshake = &mut get(handshake)?.0;
        write_text(Output(handshake, now), out, capacity, len)?;
        handshake.write(now, &mut Nowhere).map_err(|_| VTIN_ERROR_VALUE)
    })
}

/// Takes note of an event that arrived at `now`. Gives 1 if it answers a question of the handshake's, and is none of
/// the host's business. Gives 0 for any other event, and also for misuse, so that it can stand in an `if`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_feed(
    handshake: *mut vtin_handshake,
    event: *const vtin_event,
    payload: *const u8,
    payload_len: usize,
    now: u64,
) -> i32 {
    let feed = || unsafe { Ok(get(handshake)?.0.feed(&from_c(reference(event)?, slice(payload, payload_len)?)?, now)) };
    (feed() == Outcome::Ok(true)).into()
}

/// Gives the time at which to call `vtin_handshake_expire` if no input has come by then, or `VTIN_NO_DEADLINE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_deadline(handshake: *const vtin_handshake, deadline: *mut u64) -> vtin_status {
    call(|| unsafe { pointer::deadline(deadline, || Ok(storage::shared(handshake)?.0.deadline())) })
}

/// Reports that no input came until `now`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_expire(handshake: *mut vtin_handshake, now: u64) -> vtin_status {
    call(|| unsafe { get(handshake) }.map(|handshake| handshake.0.expire(now)))
}

/// Gives `decoder` the host's `options`, with those that follow from the modes and from what was learnt.
/// `paste_cap` and `VTIN_OPTION_KEEP_BYTES` stay as they are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_configure(
    handshake: *const vtin_handshake,
    decoder: *mut vtin_decoder,
    options: *const vtin_options,
) -> vtin_status {
    call(|| unsafe {
        let options = Settings::read(options, Options::DEFAULT)?.options;
        storage::shared(handshake)?.0.configure(&mut get(decoder)?.decoder, options);
        Ok(())
    })
}

/// Changes the wanted modes; only what changes is switched. Here 0 is no mode.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_set_modes(handshake: *mut vtin_handshake, modes: u32) -> vtin_status {
    call(|| modes_of(modes).and_then(|modes| unsafe { get(handshake) }.map(|handshake| handshake.0.set_modes(modes))))
}

/// Begins to leave: the next write switches everything off. Go on reading until `VTIN_SUPPORT_LEFT`, a byte at a time
/// if what follows is a shell's. `mid_sequence` is not 0 if the decoder has a deadline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_leave(
    handshake: *mut vtin_handshake,
    now: u64,
    mid_sequence: u32,
) -> vtin_status {
    call(|| unsafe { get(handshake) }.map(|handshake| handshake.0.leave(now, mid_sequence != 0)))
}

/// Starts again after leaving. While it is running, it asks afresh and sends the modes again, for a reattach.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_resume(handshake: *mut vtin_handshake) -> vtin_status {
    call(|| unsafe { get(handshake) }.map(|handshake| handshake.0.resume()))
}

/// Tells what has been learnt so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_support(
    handshake: *const vtin_handshake,
    support: *mut vtin_support,
) -> vtin_status {
    call(|| unsafe {
        let learnt = &storage::shared(handshake)?.0;
        let facts = [learnt.has_answered(), learnt.is_settled(), learnt.has_left()];
        pointer::out(
            support,
            vtin_support::new(&facts, [learnt.supported(), learnt.keyboard()], learnt.round_trip(), learnt.name()),
        )
        .map(drop)
    })
}

/// Gives 1 if the shortcut arrives as itself under the keyboard protocol in force. Shift+Enter and Ctrl+I do not under
/// legacy keys. Gives 0 also for misuse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_handshake_can_tell(
    handshake: *const vtin_handshake,
    shortcut: *const vtin_shortcut,
) -> i32 {
    let can_tell = || unsafe { Ok(storage::shared(handshake)?.0.can_tell(shortcut_of(shortcut)?)) };
    (can_tell() == Outcome::Ok(true)).into()
}
