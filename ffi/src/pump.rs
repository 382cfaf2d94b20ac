//! Pump
//!
//! Reads a Unix terminal or the Windows console: raw mode, the wanted modes, timeouts, resizes.
//!
//!     vtin_pump_open(NULL, NULL, NULL, &pump);
//!     while (vtin_pump_read(pump, VTIN_NEVER, events, 64, &batch) == VTIN_OK)
//!         for (size_t i = 0; i < batch.count; i++) handle(&events[i], batch.payload);
//!     vtin_pump_close(pump);
//!
//! The terminal is also restored on Ctrl+Break, at `exit`, and when a signal's default action ends the
//! program. The host's own signal handlers keep working; a host that ends in one closes the pump itself.

use std::ffi::{CString, c_char};
use std::io::{self, Write};
use std::time::Duration;

use ::vtin_pump::{Answer, Config, Input, Pump, Source, Waker};
use vtin::{Event, Modes};

use crate::convert::{plain_to_c, to_c};
use crate::decoder::{Settings, vtin_options};
use crate::event::{VTIN_EVENT_BYTES, vtin_batch, vtin_event};
use crate::gestures::{self, vtin_gesture_options};
use crate::modes::{VTIN_MODES_DEFAULT, modes_of, query_of};
use crate::pointer::{self, Outcome, Sized32, call, or_default, room, set_optional, slice};
use crate::status::*;
use crate::storage::{self, Object, Plan, get};

/// Give key releases, and tell repeats from presses, where the protocol has them.
pub const VTIN_PUMP_KEY_RELEASES: u32 = 1;
/// Give the presses of modifier and lock keys, where the protocol has them.
pub const VTIN_PUMP_MODIFIER_KEYS: u32 = 2;
/// Of consecutive mouse moves in one read, give only the last.
pub const VTIN_PUMP_COALESCE: u32 = 4;
/// Decode nothing: give `VTIN_EVENT_BYTES` and resizes, and leave output unprocessed.
pub const VTIN_PUMP_RELAY: u32 = 8;
/// Leave output unprocessed too, so that a line feed does not return the carriage.
pub const VTIN_PUMP_RAW_OUTPUT: u32 = 16;
/// Install no signal or console handler. On Unix the host then calls `vtin_waker_check_terminal` on `SIGWINCH`.
pub const VTIN_PUMP_NO_SIGNALS: u32 = 32;
/// On Windows, read native records even from a console that has VT input.
pub const VTIN_PUMP_NATIVE_CONSOLE: u32 = 64;
/// On Unix, open the terminal `fd` and not this program's own.
pub const VTIN_PUMP_USE_FD: u32 = 128;

/// A Unix terminal.
pub const VTIN_SOURCE_TTY: u32 = 1;
/// A Windows console with VT input.
pub const VTIN_SOURCE_CONSOLE_VT: u32 = 2;
/// A Windows console's native records: no bracketed paste, and no replies.
pub const VTIN_SOURCE_CONSOLE_NATIVE: u32 = 3;

/// A batch takes no further event once its payloads are this long.
const MOST_PAYLOAD: usize = 64 << 10;

/// What a pump asks of the terminal, and which events it gives.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct vtin_pump_options {
    /// `sizeof(vtin_pump_options)`
    pub size: u32,
    /// `VTIN_PUMP_` bits.
    pub flags: u32,
    /// `VTIN_MODE_` bits, or `VTIN_MODES_NONE`. Default `VTIN_MODES_DEFAULT`.
    pub modes: u32,
    /// With `VTIN_PUMP_USE_FD`: a terminal that is open for reading and writing. The pump uses a duplicate.
    pub fd: i32,
}

unsafe impl Sized32 for vtin_pump_options {
    const FIRST_SIZE: usize = 16;
}

/// An open terminal.
pub struct vtin_pump {
    pump: Pump,
    payload: Vec<u8>,
    /// How a read ended that had events to give first.
    postponed: Option<vtin_status>,
    error: CString,
}

/// Reaches a pump from any thread, at any time, also after the pump is closed.
pub struct vtin_waker(Waker);

impl Object for vtin_pump {
    const TAG: usize = 0x7670_756d;
}

impl Object for vtin_waker {
    const TAG: usize = 0x7677_616b;
}

fn duration(timeout: u32) -> Option<Duration> {
    (timeout != VTIN_NEVER).then(|| Duration::from_millis(timeout.into()))
}

fn status_of(error: &io::Error) -> vtin_status {
    if error.kind() == io::ErrorKind::InvalidInput && error.raw_os_error().is_none() {
        VTIN_ERROR_STATE
    } else {
        VTIN_ERROR_IO
    }
}

fn keep(payload: &mut Vec<u8>, bytes: &[u8]) -> (u32, u32) {
    let at = if bytes.is_empty() { 0 } else { payload.len() };
    payload.extend_from_slice(bytes);
    (at as u32, bytes.len() as u32)
}

fn flatten(event: &Event<'_>, payload: &mut Vec<u8>) -> vtin_event {
    let mut out = vtin_event::default();
    to_c(*event, &mut out, |bytes| keep(payload, bytes));
    out
}

impl vtin_pump {
    fn fail(&mut self, error: &io::Error) -> vtin_status {
        self.error = CString::new(error.to_string()).unwrap_or_default();
        status_of(error)
    }

    fn attempt<T>(&mut self, action: impl FnOnce(&mut Pump) -> io::Result<T>) -> Outcome<T> {
        action(&mut self.pump).map_err(|error| self.fail(&error))
    }

    fn next(&mut self, timeout: Option<Duration>) -> Outcome<vtin_event> {
        match self.pump.read(timeout) {
            Ok(Input::Event(event)) => Ok(flatten(&event, &mut self.payload)),
            Ok(Input::Bytes(bytes)) => {
                let (text_offset, text_len) = keep(&mut self.payload, bytes);
                Ok(vtin_event { kind: VTIN_EVENT_BYTES, text_offset, text_len, ..Default::default() })
            }
            Ok(Input::Woken) => Err(VTIN_WOKEN),
            Ok(Input::Closed) => Err(VTIN_CLOSED),
            Ok(_) => Err(VTIN_TIMEOUT),
            Err(error) => Err(self.fail(&error)),
        }
    }

    fn batch(&self, count: usize) -> vtin_batch {
        // An empty Vec's pointer is no address, and Go's runtime aborts on meeting one.
        let payload = if self.payload.is_empty() { c"".as_ptr().cast() } else { self.payload.as_ptr() };
        vtin_batch { count, payload, payload_len: self.payload.len(), ..Default::default() }
    }
}

fn open(config: Config, fd: Option<i32>) -> Outcome<Pump> {
    match fd {
        None => Pump::open(config),
        // The descriptor is only duplicated, which fails if it is not open.
        #[cfg(unix)]
        Some(fd @ 0..) => Pump::open_tty(unsafe { std::os::fd::BorrowedFd::borrow_raw(fd) }, config),
        Some(_) => return Err(VTIN_ERROR_VALUE),
    }
    .map_err(|_| VTIN_ERROR_NO_TERMINAL)
}

/// Opens the terminal of standard input, or the controlling terminal if that is redirected. Each of the options may be
/// NULL; `gestures` then means no clicks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_open(
    options: *const vtin_pump_options,
    decoding: *const vtin_options,
    gestures: *const vtin_gesture_options,
    pump: *mut *mut vtin_pump,
) -> vtin_status {
    call(|| unsafe {
        pointer::out(pump, std::ptr::null_mut())?;
        let options = pointer::options(options)?;
        let has = pointer::flags(options.flags, 2 * VTIN_PUMP_USE_FD - 1)?;
        let (gesture_options, coalesces) = gestures::read_options(gestures)?;
        let mut config = Config::default();
        config.modes = modes_of(or_default(options.modes, VTIN_MODES_DEFAULT))?;
        config.options = Settings::read(decoding, config.options)?.options;
        config.gestures = (!gestures.is_null()).then_some(gesture_options);
        config.coalesce_motion = coalesces || has(VTIN_PUMP_COALESCE);
        config.key_releases = has(VTIN_PUMP_KEY_RELEASES);
        config.modifier_keys = has(VTIN_PUMP_MODIFIER_KEYS);
        config.relay = has(VTIN_PUMP_RELAY);
        config.raw_output = has(VTIN_PUMP_RAW_OUTPUT);
        config.handle_signals = !has(VTIN_PUMP_NO_SIGNALS);
        config.native_console = has(VTIN_PUMP_NATIVE_CONSOLE);
        let opened = open(config, has(VTIN_PUMP_USE_FD).then_some(options.fd))?;
        let make = |_| vtin_pump { pump: opened, payload: Vec::new(), postponed: None, error: CString::default() };
        storage::new(Ok(Plan { extra: 0, make }), pump)
    })
}

/// Restores the terminal and frees the pump, also when the status is `VTIN_ERROR_IO`. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_close(pump: *mut vtin_pump) -> vtin_status {
    call(|| {
        if pump.is_null() {
            Ok(())
        } else {
            unsafe { storage::free(pump) }?.pump.close().map_err(|error| status_of(&error))
        }
    })
}

/// Waits for events, for at most `timeout`, which may be 0 or `VTIN_NEVER`. Gives `VTIN_OK` with at least one event,
/// or `VTIN_TIMEOUT`, `VTIN_WOKEN` or `VTIN_CLOSED` with none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_read(
    pump: *mut vtin_pump,
    timeout: u32,
    events: *mut vtin_event,
    capacity: usize,
    batch: *mut vtin_batch,
) -> vtin_status {
    call(|| unsafe {
        let batch = pointer::out(batch, vtin_batch::default())?;
        let pump = get(pump)?;
        let (first, others) = room(events, capacity)?.split_first_mut().ok_or(VTIN_ERROR_TOO_SMALL)?;
        pump.postponed.take().map_or(Ok(()), Err)?;
        pump.payload.clear();
        first.write(pump.next(duration(timeout))?);
        let mut count = 1;
        // Only what is decoded already: input that comes later may be meant for an editor that the host is about to run.
        for slot in others {
            if pump.payload.len() >= MOST_PAYLOAD || pump.pump.poll_timeout() != Some(Duration::ZERO) {
                break;
            }
            match pump.next(Some(Duration::ZERO)) {
                Ok(event) => _ = slot.write(event),
                Err(status) => {
                    pump.postponed = Some(status).filter(|&status| status != VTIN_TIMEOUT);
                    break;
                }
            }
            count += 1;
        }
        *batch = pump.batch(count);
        Ok(())
    })
}

/// Asks a `VTIN_QUERY_`, with `number` and `name` as for `vtin_query_format`. Gives `VTIN_OK` and the `answer`, whose
/// payload is in `batch`; `VTIN_UNSUPPORTED` after one round trip; or `VTIN_TIMEOUT`. Events that arrive meanwhile
/// keep their order, and come from later reads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_query(
    pump: *mut vtin_pump,
    query: u32,
    number: u32,
    name: *const c_char,
    timeout: u32,
    answer: *mut vtin_event,
    batch: *mut vtin_batch,
) -> vtin_status {
    call(|| unsafe {
        let (answer, batch) =
            (pointer::out(answer, vtin_event::default())?, pointer::out(batch, vtin_batch::default())?);
        let (pump, query) = (get(pump)?, query_of(query, number, name)?);
        let reply = match pump.attempt(|pump| pump.query(query, duration(timeout).unwrap_or(Duration::MAX)))? {
            Answer::Reply(reply) => reply,
            Answer::Unsupported => return Err(VTIN_UNSUPPORTED),
            _ => return Err(VTIN_TIMEOUT),
        };
        pump.payload.clear();
        *answer = flatten(&reply.event(), &mut pump.payload);
        *batch = pump.batch(1);
        Ok(())
    })
}

/// Asks the terminal which modes it has, in one round trip. `supported` gets those that it confirms. `best` gets
/// the `wanted` ones with only the best keyboard protocol on offer, for `vtin_pump_set_modes`. Either may be NULL.
/// Both are set with `VTIN_TIMEOUT` too, which says that the terminal answers no query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_probe(
    pump: *mut vtin_pump,
    timeout: u32,
    wanted: u32,
    supported: *mut u32,
    best: *mut u32,
) -> vtin_status {
    call(|| unsafe {
        let wanted: Modes = modes_of(wanted)?;
        let support = get(pump)?.attempt(|pump| pump.probe(duration(timeout).unwrap_or(Duration::MAX)))?;
        set_optional(supported, support.modes.bits())?;
        set_optional(best, support.best(wanted).bits())?;
        if support.answered { Ok(()) } else { Err(VTIN_TIMEOUT) }
    })
}

/// Switches the current modes off and these on. Here 0 is no mode.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_set_modes(pump: *mut vtin_pump, modes: u32) -> vtin_status {
    call(|| modes_of(modes).and_then(|modes| unsafe { get(pump) }?.attempt(|pump| pump.set_modes(modes))))
}

/// Writes all of `bytes` to the terminal, wherever standard output goes. On Windows they have to be UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_write(pump: *mut vtin_pump, bytes: *const u8, len: usize) -> vtin_status {
    call(|| unsafe { slice(bytes, len).and_then(|bytes| get(pump)?.attempt(|pump| pump.write_all(bytes))) })
}

/// Writes the terminal's size now, as a `VTIN_EVENT_RESIZE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_terminal_size(pump: *mut vtin_pump, size: *mut vtin_event) -> vtin_status {
    call(|| unsafe {
        let size = pointer::out(size, vtin_event::default())?;
        *size = plain_to_c(&Event::Resize(get(pump)?.attempt(|pump| pump.size())?));
        Ok(())
    })
}

/// Tells where the input comes from, as a `VTIN_SOURCE_`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_source(pump: *const vtin_pump, source: *mut u32) -> vtin_status {
    call(|| unsafe {
        let source = pointer::out(source, 0)?;
        *source = match storage::shared(pump)?.pump.source() {
            Source::ConsoleVt => VTIN_SOURCE_CONSOLE_VT,
            Source::ConsoleNative => VTIN_SOURCE_CONSOLE_NATIVE,
            _ => VTIN_SOURCE_TTY,
        };
        Ok(())
    })
}

/// Gives the terminal back as it was found, to run an editor or a shell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_suspend(pump: *mut vtin_pump) -> vtin_status {
    call(|| unsafe { get(pump) }?.attempt(Pump::suspend))
}

/// Takes the terminal again. A resize in between becomes an event.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_resume(pump: *mut vtin_pump) -> vtin_status {
    call(|| unsafe { get(pump) }?.attempt(Pump::resume))
}

/// Does what Ctrl+Z does in a shell: suspends, stops the job, and resumes when it is continued. On Windows, nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_stop_job(pump: *mut vtin_pump) -> vtin_status {
    call(|| unsafe { get(pump) }?.attempt(Pump::stop_job))
}

/// For a host's own loop: writes what to wait on, which stays the same while the pump is open. That is two descriptors
/// on Unix and one `HANDLE` on Windows. `count` gets their number, also when that is more than `capacity`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_poll_handles(
    pump: *const vtin_pump,
    handles: *mut isize,
    capacity: usize,
    count: *mut usize,
) -> vtin_status {
    call(|| unsafe {
        let count = pointer::out(count, 0)?;
        #[cfg(unix)]
        let all = storage::shared(pump)?.pump.poll_fds().map(|fd| std::os::fd::AsRawFd::as_raw_fd(&fd) as isize);
        #[cfg(windows)]
        let all =
            [std::os::windows::io::AsRawHandle::as_raw_handle(&storage::shared(pump)?.pump.poll_handle()) as isize];
        pointer::fill(room(handles, capacity)?, all.into_iter(), count)
    })
}

/// For a host's own loop: tells how long it may wait, or `VTIN_NEVER`. When a handle is ready or that time has passed,
/// read with a timeout of 0 until `VTIN_TIMEOUT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_poll_timeout(pump: *const vtin_pump, timeout: *mut u32) -> vtin_status {
    call(|| unsafe {
        let timeout = pointer::out(timeout, 0)?;
        let pump = storage::shared(pump)?;
        let wait = pump.postponed.map_or_else(|| pump.pump.poll_timeout(), |_| Some(Duration::ZERO));
        *timeout =
            wait.map_or(VTIN_NEVER, |wait| wait.as_nanos().div_ceil(1_000_000).min(u128::from(VTIN_NEVER - 1)) as u32);
        Ok(())
    })
}

/// The system's words for the pump's last `VTIN_ERROR_IO`. Never NULL; valid until the next call on the pump.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_error(pump: *const vtin_pump) -> *const c_char {
    unsafe { storage::shared(pump) }.map_or_else(|status| vtin_status_message(status), |pump| pump.error.as_ptr())
}

/// Makes a waker for a pump.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_waker_new(pump: *const vtin_pump, waker: *mut *mut vtin_waker) -> vtin_status {
    call(|| unsafe {
        storage::new(
            storage::shared(pump).map(|pump| Plan { extra: 0, make: |_| vtin_waker(pump.pump.waker()) }),
            waker,
        )
    })
}

/// Frees a waker, which no other thread may be using. It may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_waker_free(waker: *mut vtin_waker) {
    unsafe { storage::free(waker) }.ok();
}

/// Makes the current or the next read give `VTIN_WOKEN`, once the events before it are given.
/// A Unix signal handler may call this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_waker_wake(waker: *const vtin_waker) -> vtin_status {
    call(|| unsafe { storage::shared(waker) }.map(|waker| waker.0.wake()))
}

/// Makes the pump look at the terminal's size and mode. A Unix signal handler may call this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_waker_check_terminal(waker: *const vtin_waker) -> vtin_status {
    call(|| unsafe { storage::shared(waker) }.map(|waker| waker.0.check_terminal()))
}
