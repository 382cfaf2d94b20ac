//! Pump
//!
//! Reads a Unix terminal or the Windows console: raw mode, the wanted modes, timeouts, resizes. On Unix it has the keys
//! of `TERM`'s terminfo entry, and gives UTF-8 whichever charset the locale names.
//!
//!     vtin_pump_open(NULL, NULL, NULL, &pump);
//!     while (vtin_pump_read(pump, VTIN_NEVER, events, 64, &batch) == VTIN_OK)
//!         for (size_t i = 0; i < batch.count; i++) handle(&events[i], batch.payload);
//!     vtin_pump_close(pump);
//!
//! The first read asks the terminal what it has, and waits for no answer. The terminal is also restored on Ctrl+Break, at
//! `exit`, and when a signal's default action ends or stops the program. The host's own signal handlers keep working;
//! one that ends the program calls `vtin_pump_restore_all`.

use std::ffi::{CString, c_char};
use std::io::{self, Write};
use std::time::Duration;

use ::vtin_pump::{Config, Input, Pump, Source};
use vtin::Event;

use crate::convert::plain_to_c;
use crate::decoder::define_key;
use crate::event::{vtin_batch, vtin_event};
use crate::gestures::{self, vtin_gesture_options};
use crate::modes::{VTIN_MODES_DEFAULT, modes_of};
use crate::options::{Settings, vtin_options};
use crate::payload::Payload;
use crate::pointer::{self, Outcome, Sized32, c_text, call, or_default, room, slice};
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
/// Ask the terminal nothing, and switch on the wanted modes at once.
pub const VTIN_PUMP_NO_HANDSHAKE: u32 = 256;
/// Take text that comes faster than anyone types for a paste, where the terminal has no bracketed paste.
pub const VTIN_PUMP_PASTE_BURSTS: u32 = 512;
/// Also restore before the handler that the host has for `SIGHUP`, `SIGINT`, `SIGQUIT` or `SIGTERM`. For runtimes that
/// hold those signals and end the process in their own way. If the program lives on, the terminal is taken again.
pub const VTIN_PUMP_RESTORE_BEFORE_HANDLERS: u32 = 1024;
/// Keep Ctrl+C, Ctrl+Z and the quit key as the signals that they are in a shell; on Windows, Ctrl+C. Where a keyboard
/// protocol encodes them, the signal is sent once the pump reads the key.
pub const VTIN_PUMP_SIGNAL_KEYS: u32 = 2048;
/// On Unix, keep Ctrl+S and Ctrl+Q as flow control. That is the default for a `TERM` such as `vt220`.
pub const VTIN_PUMP_FLOW_CONTROL: u32 = 4096;
/// Give those two as keys, whatever `TERM` is.
pub const VTIN_PUMP_NO_FLOW_CONTROL: u32 = 8192;

/// A Unix terminal.
pub const VTIN_SOURCE_TTY: u32 = 1;
/// A Windows console with VT input.
pub const VTIN_SOURCE_CONSOLE_VT: u32 = 2;
/// A Windows console's native records: no bracketed paste, and no replies.
pub const VTIN_SOURCE_CONSOLE_NATIVE: u32 = 3;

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
    /// With `VTIN_PUMP_USE_FD`: a terminal that is open for reading and writing. The pump opens it anew.
    pub fd: i32,
}

unsafe impl Sized32 for vtin_pump_options {
    const FIRST_SIZE: usize = 16;
}

/// An open terminal.
pub struct vtin_pump {
    pub(crate) pump: Pump,
    pub(crate) payload: Payload,
    error: CString,
}

impl Object for vtin_pump {
    const TAG: usize = 0x7670_756d;
}

pub(crate) fn duration(timeout: u32) -> Option<Duration> {
    (timeout != VTIN_NEVER).then(|| Duration::from_millis(timeout.into()))
}

fn status_of(error: &io::Error) -> vtin_status {
    match (error.kind(), error.raw_os_error()) {
        (io::ErrorKind::InvalidInput, None) => VTIN_ERROR_STATE,
        (io::ErrorKind::InvalidData, None) => VTIN_ERROR_VALUE,
        _ => VTIN_ERROR_IO,
    }
}

impl vtin_pump {
    fn fail(&mut self, error: &io::Error) -> vtin_status {
        self.error = CString::new(error.to_string()).unwrap_or_default();
        status_of(error)
    }

    pub(crate) fn attempt<T>(&mut self, action: impl FnOnce(&mut Pump) -> io::Result<T>) -> Outcome<T> {
        action(&mut self.pump).map_err(|error| self.fail(&error))
    }
}

/// The configuration that the three structs stand for, and the descriptor to open.
unsafe fn config_of(
    options: *const vtin_pump_options,
    decoding: *const vtin_options,
    gestures: *const vtin_gesture_options,
) -> Outcome<(Config, Option<i32>)> {
    let options = unsafe { pointer::options(options) }?;
    let has = pointer::flags(options.flags, 2 * VTIN_PUMP_NO_FLOW_CONTROL - 1)?;
    let (gesture_options, coalesces) = unsafe { gestures::read_options(gestures) }?;
    let mut config = Config::default();
    config.modes = modes_of(or_default(options.modes, VTIN_MODES_DEFAULT))?;
    config.options = unsafe { Settings::read(decoding, config.options) }?.options;
    config.gestures = (!gestures.is_null()).then_some(gesture_options);
    config.coalesce_motion = coalesces || has(VTIN_PUMP_COALESCE);
    config.key_releases = has(VTIN_PUMP_KEY_RELEASES);
    config.modifier_keys = has(VTIN_PUMP_MODIFIER_KEYS);
    config.relay = has(VTIN_PUMP_RELAY);
    config.raw_output = has(VTIN_PUMP_RAW_OUTPUT);
    config.handle_signals = !has(VTIN_PUMP_NO_SIGNALS);
    config.native_console = has(VTIN_PUMP_NATIVE_CONSOLE);
    config.handshake = !has(VTIN_PUMP_NO_HANDSHAKE);
    config.paste_bursts = has(VTIN_PUMP_PASTE_BURSTS);
    config.restore_before_handlers = has(VTIN_PUMP_RESTORE_BEFORE_HANDLERS);
    config.signal_keys = has(VTIN_PUMP_SIGNAL_KEYS);
    config.flow_control = (config.flow_control || has(VTIN_PUMP_FLOW_CONTROL)) && !has(VTIN_PUMP_NO_FLOW_CONTROL);
    config.foreign_host = true;
    Ok((config, has(VTIN_PUMP_USE_FD).then_some(options.fd)))
}

fn open(config: Config, fd: Option<i32>) -> Outcome<Pump> {
    match fd {
        None => Pump::open(config),
        // The descriptor is only duplicated, which fails if it is not open.
        #[cfg(unix)]
        Some(fd @ 0..) => Pump::open_tty(unsafe { std::os::fd::BorrowedFd::borrow_raw(fd) }, config),
        Some(_) => return Err(VTIN_ERROR_VALUE),
    }
    .map_err(|error| match (error.kind(), error.raw_os_error()) {
        (io::ErrorKind::Unsupported, None) => VTIN_ERROR_HIDDEN_CONSOLE,
        #[cfg(unix)]
        // ENFILE and EMFILE, which have these numbers on every Unix.
        (_, Some(23 | 24)) => VTIN_ERROR_TOO_MANY_FILES,
        _ => VTIN_ERROR_NO_TERMINAL,
    })
}

/// Opens the terminal of standard input, or the controlling terminal, or that of standard output or error. Each of the
/// options may be NULL; `gestures` then means no clicks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_open(
    options: *const vtin_pump_options,
    decoding: *const vtin_options,
    gestures: *const vtin_gesture_options,
    pump: *mut *mut vtin_pump,
) -> vtin_status {
    call(|| unsafe {
        pointer::out(pump, std::ptr::null_mut())?;
        let (config, fd) = config_of(options, decoding, gestures)?;
        let opened = open(config, fd)?;
        let make = |_| vtin_pump { pump: opened, payload: Payload::new(), error: CString::default() };
        storage::new(Ok(Plan { extra: 0, make }), pump)
    })
}

/// Changes the options, from the next event on. It ignores the flags that count only at the start: `VTIN_PUMP_RELAY`,
/// `_NO_HANDSHAKE`, `_NATIVE_CONSOLE`, `_NO_SIGNALS`, `_RESTORE_BEFORE_HANDLERS`, and `_USE_FD` with `fd`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_set_options(
    pump: *mut vtin_pump,
    options: *const vtin_pump_options,
    decoding: *const vtin_options,
    gestures: *const vtin_gesture_options,
) -> vtin_status {
    call(|| unsafe {
        let (config, _) = config_of(options, decoding, gestures)?;
        get(pump)?.attempt(|pump| pump.set_config(config))
    })
}

/// Sets bytes that every restore writes after the pump's own, such as those that show the cursor. At most 512.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_set_restore_bytes(
    pump: *mut vtin_pump,
    bytes: *const u8,
    len: usize,
) -> vtin_status {
    call(|| unsafe { slice(bytes, len).and_then(|bytes| get(pump)?.attempt(|pump| pump.set_restore_bytes(bytes))) })
}

/// Under `VTIN_MODE_TYPED_PASTE`, sets the MIME types that a paste is taken in before text, the best first, with spaces
/// between them. A subtype may be a star. At most 256 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_set_paste_types(pump: *mut vtin_pump, types: *const c_char) -> vtin_status {
    call(|| unsafe { c_text(types).and_then(|types| get(pump)?.attempt(|pump| pump.set_paste_types(types))) })
}

/// Makes `bytes` a press of `key` with `mods`, as `vtin_decoder_define_key` does, for every pump of this terminal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_define_key(
    pump: *mut vtin_pump,
    bytes: *const u8,
    len: usize,
    key: u32,
    mods: u32,
) -> vtin_status {
    call(|| unsafe {
        let pump = &mut get(pump)?.pump;
        define_key((bytes, len, key, mods), |bytes, key| pump.define_key(bytes, key))
    })
}

/// Forgets every defined key, also those of terminfo.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_forget_keys(pump: *mut vtin_pump) -> vtin_status {
    call(|| unsafe { get(pump) }.map(|own| own.pump.forget_keys()))
}

/// Restores the terminal of every open pump. A signal handler that is about to end the program may call this. If the
/// program lives on after all, its pumps take their terminals again after 300 ms.
#[unsafe(no_mangle)]
pub extern "C" fn vtin_pump_restore_all() {
    ::vtin_pump::restore_terminals();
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

/// Waits for events, for at most `timeout`, which may be 0 or `VTIN_NEVER`. Gives `VTIN_OK` with events that arrived
/// together, or `VTIN_TIMEOUT`, `VTIN_WOKEN` or `VTIN_CLOSED` with none.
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
        let slots = Some(room(events, capacity)?).filter(|slots| !slots.is_empty()).ok_or(VTIN_ERROR_TOO_SMALL)?;
        let (payload, mut count) = (&mut pump.payload, 0);
        payload.clear();
        let ending = pump.pump.read_each(
            duration(timeout),
            #[inline(always)]
            |input| {
                payload.add(input, slots[count].write(vtin_event::ZERO));
                count += 1;
                count < slots.len() && !payload.is_full()
            },
        );
        match ending.map_err(|error| pump.fail(&error))? {
            None => *batch = pump.payload.batch(count),
            Some(Input::Woken) => return Err(VTIN_WOKEN),
            Some(Input::Closed) => return Err(VTIN_CLOSED),
            Some(_) => return Err(VTIN_TIMEOUT),
        }
        Ok(())
    })
}

/// Tells how many microseconds ago the events of the last read were taken from the terminal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_event_age(pump: *const vtin_pump, age: *mut u64) -> vtin_status {
    call(|| unsafe {
        let age = pointer::out(age, 0)?;
        *age = storage::shared(pump)?.pump.arrival().elapsed().as_micros() as u64;
        Ok(())
    })
}

/// Changes the wanted modes; only what changes is switched. Here 0 is no mode.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_set_modes(pump: *mut vtin_pump, modes: u32) -> vtin_status {
    call(|| modes_of(modes).and_then(|modes| unsafe { get(pump) }?.attempt(|pump| pump.set_modes(modes))))
}

/// Writes all of `bytes` to the terminal, wherever standard output goes. On Windows they have to be UTF-8.
/// While the terminal is given back after a signal they are dropped, and `VTIN_EVENT_RESUMED` asks for the redraw.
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

/// Takes the terminal again. A resize in between becomes an event. A running pump sends its modes again, for a reattach.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_resume(pump: *mut vtin_pump) -> vtin_status {
    call(|| unsafe { get(pump) }?.attempt(Pump::resume))
}

/// Does what Ctrl+Z does in a shell: suspends, stops the job, and resumes when it is continued. On Windows, nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vtin_pump_stop_job(pump: *mut vtin_pump) -> vtin_status {
    call(|| unsafe { get(pump) }?.attempt(Pump::stop_job))
}

/// For a host's own loop: writes what to wait on, which stays the same while the pump is open, and is quiet while it
/// is suspended. That is two descriptors on Unix and one `HANDLE` on Windows. `count` gets their number, also when that
/// is more than `capacity`.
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
        let wait = storage::shared(pump)?.pump.poll_timeout();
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
