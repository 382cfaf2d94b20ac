//! A console's two states, as it was found and as the pump wants it, and the calls that use it.

use std::fs::File;
use std::io;
use std::os::windows::io::{AsHandle, AsRawHandle, BorrowedHandle};
use std::ptr;
use std::sync::Mutex;

use vtin::Modes;
use vtin::console::{InputRecord, Window};
use windows_sys::Win32::System::Console::*;
use windows_sys::Win32::System::IO::CancelIoEx;

use crate::{Config, lock};

/// The settings that a mode with `ENABLE_EXTENDED_FLAGS` overwrites, and a mode without it leaves alone.
const EXTENDED: u32 = ENABLE_EXTENDED_FLAGS | ENABLE_QUICK_EDIT_MODE | ENABLE_INSERT_MODE | ENABLE_AUTO_POSITION;
/// Old consoles fail a write that does not fit their 64 KiB heap.
const LONGEST_WRITE: usize = 8192;

const _: () = assert!(size_of::<InputRecord>() == size_of::<INPUT_RECORD>());
const _: () = assert!(align_of::<InputRecord>() == align_of::<INPUT_RECORD>());

#[derive(Debug)]
pub(super) struct Console {
    input: File,
    output: File,
    found_input: u32,
    found_output: u32,
    wanted_output: u32,
    has_vt_input: bool,
    state: Mutex<State>,
}

#[derive(Debug)]
struct State {
    modes: Modes,
    /// The input and output modes as they read back, while the console is as the pump wants it.
    applied: Option<(u32, u32)>,
}

fn check(succeeded: i32) -> io::Result<()> {
    if succeeded == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

fn mode_of(file: &File) -> io::Result<u32> {
    let mut mode = 0;
    // SAFETY: the handle is open, and the pointer is to a u32.
    check(unsafe { GetConsoleMode(file.as_raw_handle(), &mut mode) }).map(|()| mode)
}

fn set_mode(file: &File, mode: u32) -> io::Result<()> {
    // SAFETY: the handle is open.
    check(unsafe { SetConsoleMode(file.as_raw_handle(), mode) })
}

/// Whether the console takes these mode bits. It is left as it was: a refused mode may be applied all the same.
fn accepts(file: &File, found: u32, bits: u32) -> io::Result<bool> {
    let accepted = set_mode(file, found | bits).and_then(|()| mode_of(file)).is_ok_and(|mode| mode & bits == bits);
    set_mode(file, found).map(|()| accepted)
}

impl Console {
    /// Opens `CONIN$` and `CONOUT$`, which are the console whether or not the standard handles are redirected.
    pub(super) fn open(config: &Config) -> io::Result<Self> {
        let open = |name| {
            let file = File::options().read(true).write(true).open(name)?;
            mode_of(&file).map(|mode| (file, mode))
        };
        let explain = |error: io::Error| io::Error::new(error.kind(), format!("no console to read: {error}"));
        let (input, found_input) = open("CONIN$").map_err(explain)?;
        let (output, found_output) = open("CONOUT$").map_err(explain)?;
        let raw_output = if config.has_raw_output() { DISABLE_NEWLINE_AUTO_RETURN } else { 0 };
        let vt_output = ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING | raw_output;
        let has_vt_output = accepts(&output, found_output, vt_output)?;
        let has_vt_input =
            has_vt_output && !config.native_console && accepts(&input, found_input, ENABLE_VIRTUAL_TERMINAL_INPUT)?;
        let wanted_output = found_output | if has_vt_output { vt_output } else { 0 };
        let state = Mutex::new(State { modes: config.effective_modes(), applied: None });
        Ok(Console { input, output, found_input, found_output, wanted_output, has_vt_input, state })
    }

    pub(super) fn has_vt_input(&self) -> bool {
        self.has_vt_input
    }

    fn wanted_input(&self, modes: Modes) -> u32 {
        // Without the flag in the mode found, Quick Edit's state is unknown, and could not be put back.
        let extended = if self.found_input & ENABLE_EXTENDED_FLAGS == 0 { 0 } else { self.found_input & EXTENDED };
        ENABLE_WINDOW_INPUT
            | match (self.has_vt_input, modes.tracks_mouse()) {
                (true, _) => ENABLE_VIRTUAL_TERMINAL_INPUT | extended,
                // Quick Edit takes the mouse from native records.
                (false, true) => ENABLE_MOUSE_INPUT | (extended & !ENABLE_QUICK_EDIT_MODE),
                (false, false) => extended,
            }
    }

    /// Makes the console as the pump wants it, unless it still is.
    pub(super) fn apply(&self) -> io::Result<()> {
        self.apply_locked(&mut lock(&self.state))
    }

    pub(super) fn restore(&self) -> io::Result<()> {
        self.restore_locked(&mut lock(&self.state))
    }

    pub(super) fn restore_unless_locked(&self) {
        if let Ok(mut state) = self.state.try_lock() {
            self.restore_locked(&mut state).ok();
        }
    }

    pub(super) fn set_modes(&self, modes: Modes) -> io::Result<()> {
        let mut state = lock(&self.state);
        let before = std::mem::replace(&mut state.modes, modes);
        if before == modes || state.applied.is_none() {
            return Ok(());
        }
        self.set_wanted_modes(&mut state)?;
        self.request(before.change_to(modes))
    }

    fn apply_locked(&self, state: &mut State) -> io::Result<()> {
        let before = state.applied;
        if before == Some((mode_of(&self.input)?, mode_of(&self.output)?)) {
            return Ok(());
        }
        // Console modes come first: an older console forwards the requests only while VT input is on.
        self.set_wanted_modes(state)?;
        // Whatever changed the console's modes may have changed the terminal's too. Off first, as kitty's are a stack.
        self.request(before.map_or(Modes::empty(), |_| state.modes).change_to(state.modes))
    }

    fn set_wanted_modes(&self, state: &mut State) -> io::Result<()> {
        // Marked before the calls, so that a failure in them is undone too.
        state.applied = Some((0, 0));
        set_mode(&self.output, self.wanted_output)?;
        set_mode(&self.input, self.wanted_input(state.modes))?;
        state.applied = Some((mode_of(&self.input)?, mode_of(&self.output)?));
        Ok(())
    }

    fn restore_locked(&self, state: &mut State) -> io::Result<()> {
        if state.applied.take().is_none() {
            return Ok(());
        }
        let requested = set_mode(&self.output, self.wanted_output).and_then(|()| self.request(state.modes.disable()));
        requested.and(set_mode(&self.input, self.found_input)).and(set_mode(&self.output, self.found_output))
    }

    fn request(&self, switches: impl ToString) -> io::Result<()> {
        if self.has_vt_input { self.write(&switches.to_string()) } else { Ok(()) }
    }

    /// Writes as UTF-16, which needs no code page.
    pub(super) fn write(&self, text: &str) -> io::Result<()> {
        let units: Vec<u16> = text.encode_utf16().collect();
        let mut rest = &units[..];
        while !rest.is_empty() {
            let splits_pair = rest.get(LONGEST_WRITE).is_some_and(|unit| (0xdc00..0xe000).contains(unit));
            let len = rest.len().min(LONGEST_WRITE - usize::from(splits_pair)) as u32;
            let mut written = 0;
            // SAFETY: `rest` has at least `len` units, and the last pointer is reserved.
            check(unsafe {
                WriteConsoleW(self.output.as_raw_handle(), rest.as_ptr(), len, &mut written, ptr::null())
            })?;
            rest = rest.get(written as usize..).filter(|_| written > 0).ok_or(io::ErrorKind::WriteZero)?;
        }
        Ok(())
    }

    pub(super) fn window(&self) -> io::Result<Window> {
        let mut info = CONSOLE_SCREEN_BUFFER_INFO::default();
        // SAFETY: the handle is open, and the pointer is to the structure that the call fills.
        check(unsafe { GetConsoleScreenBufferInfo(self.output.as_raw_handle(), &mut info) })?;
        let SMALL_RECT { Left: left, Top: top, Right: right, Bottom: bottom } = info.srWindow;
        Ok(Window { left, top, right, bottom })
    }

    pub(super) fn input_handle(&self) -> BorrowedHandle<'_> {
        self.input.as_handle()
    }

    pub(super) fn waiting_records(&self) -> io::Result<usize> {
        let mut count = 0;
        // SAFETY: the handle is open, and the pointer is to a u32.
        check(unsafe { GetNumberOfConsoleInputEvents(self.input.as_raw_handle(), &mut count) }).map(|()| count as usize)
    }

    /// Reads at most `most` records. Blocks if another reader has emptied the console; may give none.
    pub(super) fn read(&self, most: usize) -> io::Result<Vec<InputRecord>> {
        let mut records = vec![InputRecord::default(); most];
        let mut count = 0;
        // SAFETY: InputRecord has INPUT_RECORD's layout and is valid with any bits, and there are `most` of them.
        check(unsafe {
            ReadConsoleInputW(self.input.as_raw_handle(), records.as_mut_ptr().cast(), most as u32, &mut count)
        })?;
        records.truncate(count as usize);
        Ok(records)
    }

    pub(super) fn cancel_read(&self) {
        // SAFETY: the handle is open, and a null OVERLAPPED means every request on it.
        unsafe { CancelIoEx(self.input.as_raw_handle(), ptr::null()) };
    }
}
