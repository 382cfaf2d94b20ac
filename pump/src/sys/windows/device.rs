//! A console: its modes as found and as wanted, and its reads and writes.

use std::io;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use vtin::{HandshakeOptions, Modes, Size};
use windows_sys::Win32::System::Console::*;

use super::console::{Console, EXTENDED, accepts, mode_of, set_mode};
use super::event::wait_for_any;
use super::inbox::Inbox;
use super::{Signal, surroundings};
use crate::sys::{Batch, Drift, Filled, Share, Wants};
use crate::{Config, Source, clock, lock};

const VT_OUTPUT: u32 = ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING;
const WIN32_INPUT_OFF: &str = "\x1b[?9001l";
const CTRL_C: u8 = 3;

/// The input and output modes, from the time that the console was first taken.
#[derive(Default)]
pub(crate) struct Found(Option<(u32, u32)>);

impl Found {
    pub(crate) fn erases_with_backspace(&self) -> bool {
        false
    }
}

pub(crate) struct Device {
    pub(super) inbox: Arc<Inbox>,
    has_vt_input: bool,
    has_vt_output: bool,
    /// It is the console's own window, and not a terminal behind ConPTY.
    has_own_window: bool,
    /// The start of a character that the host's last write cut.
    unwritten: Mutex<Vec<u8>>,
}

impl Device {
    pub(crate) fn open(config: &Config) -> io::Result<Self> {
        surroundings::refuse_hidden_console()?;
        let console = Console::open()?;
        let has_vt_output = accepts(&console.output, !0, VT_OUTPUT)?;
        // Echo without line input is an error of its own.
        let has_vt_input = has_vt_output
            && !config.native_console
            && accepts(&console.input, !ENABLE_ECHO_INPUT, ENABLE_VIRTUAL_TERMINAL_INPUT)?;
        let has_own_window = surroundings::has_own_window();
        let inbox = Arc::new(Inbox::new(console, has_own_window && !has_vt_input)?);
        Ok(Device { inbox, has_vt_input, has_vt_output, has_own_window, unwritten: Mutex::default() })
    }

    fn console(&self) -> &Console {
        &self.inbox.console
    }

    /// A process has one console.
    pub(crate) fn is_same_as(&self, _: &Device) -> bool {
        true
    }

    /// `variables` are the values of `TERM` and `TERM_PROGRAM`.
    pub(crate) fn handshake_options<'a>(&self, variables: &'a [String; 2]) -> HandshakeOptions<'a> {
        let mut options = HandshakeOptions::default();
        [options.term, options.term_program] = variables.each_ref().map(String::as_str);
        (options.unasked, options.console) = (!self.has_vt_input, true);
        options.has_win32_input = self.has_own_window || surroundings::is_windows_terminal();
        options
    }

    pub(crate) fn source(&self) -> Source {
        if self.has_vt_input { Source::ConsoleVt } else { Source::ConsoleNative }
    }

    /// Native records have no use for the modes of input.
    pub(crate) fn switchable_modes(&self) -> Modes {
        if self.has_vt_input { Modes::all() } else { Modes::ALTERNATE_SCREEN | Modes::GRAPHEMES }
    }

    pub(crate) fn size(&self) -> io::Result<Size> {
        self.console().window()?.size().ok_or_else(|| io::Error::other("the console has an empty window"))
    }

    pub(crate) fn is_in_background(&self) -> bool {
        false
    }

    pub(crate) fn await_foreground(&self) -> io::Result<bool> {
        Ok(true)
    }

    pub(crate) fn take(&self, found: &mut Found, wants: Wants, _is_held: bool) -> io::Result<()> {
        let Console { input, output } = self.console();
        let now = (mode_of(input)?, mode_of(output)?);
        let (found_input, found_output) = *found.0.get_or_insert(now);
        let wanted = self.wanted_input(found_input, wants);
        // Wrapping lives in the output mode too, and is the program's.
        let taken = set_mode(output, now.1 & (found_output | !DISABLE_NEWLINE_AUTO_RETURN) | self.output_bits(wants))
            .and_then(|()| set_mode(input, wanted));
        taken.inspect(|()| self.inbox.set_wanted_mode(wanted)).inspect_err(|_| _ = self.restore(found))
    }

    fn output_bits(&self, wants: Wants) -> u32 {
        let raw_output = if wants.raw_output { DISABLE_NEWLINE_AUTO_RETURN } else { 0 };
        if self.has_vt_output { VT_OUTPUT | raw_output } else { 0 }
    }

    fn wanted_input(&self, found: u32, wants: Wants) -> u32 {
        // Without the flag in the mode found, Quick Edit's state is unknown, and could not be put back.
        let extended = if found & ENABLE_EXTENDED_FLAGS == 0 { 0 } else { found & EXTENDED };
        let signals = if wants.signal_keys { ENABLE_PROCESSED_INPUT } else { 0 };
        ENABLE_WINDOW_INPUT
            | signals
            | match (self.has_vt_input, wants.tracks_mouse) {
                (true, _) => ENABLE_VIRTUAL_TERMINAL_INPUT | extended,
                // Quick Edit takes the mouse from native records.
                (false, true) => ENABLE_MOUSE_INPUT | (extended & !ENABLE_QUICK_EDIT_MODE),
                (false, false) => extended,
            }
    }

    pub(crate) fn drift(&self, wants: Wants) -> Drift {
        let bits = self.output_bits(wants);
        match () {
            () if self.inbox.has_drifted() => Drift::Cooked,
            () if mode_of(&self.console().output).is_ok_and(|mode| mode & bits != bits) => Drift::Slight,
            () => Drift::None,
        }
    }

    pub(crate) fn restore(&self, found: &Found) -> io::Result<()> {
        self.inbox.set_wanted_mode(0);
        let Some((input, output)) = found.0 else { return Ok(()) };
        set_mode(&self.console().input, input).and(set_mode(&self.console().output, output))
    }

    pub(crate) fn stop_reading(&self) {
        self.inbox.stop();
    }

    pub(crate) fn read(&self, _: Share, batch: &mut Batch) -> io::Result<Filled> {
        self.inbox.take(batch)
    }

    /// Gives the low byte of one record's text, or 0 if nothing comes until `until`.
    pub(crate) fn read_to_discard(&self, bytes: &mut [u8], until: u64) -> usize {
        self.inbox.set_wanted_mode(0);
        loop {
            if let Some(unit) = self.inbox.discard_record() {
                bytes[0] = unit as u8;
                return 1;
            }
            // The reading thread may have been first.
            let soon = clock::instant(until.min(clock::now() + 10));
            let has_input = matches!(wait_for_any(&[self.console().input_handle()], soon), Ok(Some(_)));
            if (has_input && self.inbox.read(1, &mut Vec::new()).is_err()) || (!has_input && clock::now() >= until) {
                return 0;
            }
        }
    }

    /// Gives 0 while text is selected in the console's window, where a write would wait until it no longer is.
    pub(crate) fn write(&self, bytes: &[u8]) -> io::Result<usize> {
        if self.has_own_window && self.console().has_selection() {
            return Ok(0);
        }
        let unwritten = &mut *lock(&self.unwritten);
        unwritten.extend_from_slice(bytes);
        let last = unwritten.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        let is_cut = std::str::from_utf8(last).is_err_and(|error| error.error_len().is_none());
        let rest = unwritten.split_off(unwritten.len() - if is_cut { last.len() } else { 0 });
        self.console().write(&String::from_utf8_lossy(&std::mem::replace(unwritten, rest))).map(|()| bytes.len())
    }

    /// The same for the pump's own sequences, which a console with no VT output would print.
    pub(crate) fn write_switches(&self, bytes: &[u8]) -> io::Result<usize> {
        let (console, text) = (self.console(), String::from_utf8_lossy(bytes));
        if !self.has_vt_output {
            return Ok(bytes.len());
        }
        if self.has_own_window && console.has_selection() {
            return Ok(0);
        }
        // A child may have switched it off.
        let output = mode_of(&console.output)?;
        if output & VT_OUTPUT != VT_OUTPUT {
            set_mode(&console.output, output | VT_OUTPUT)?;
        }
        let Some((before, after)) = text.split_once(WIN32_INPUT_OFF) else {
            return console.write(&text).map(|()| bytes.len());
        };
        // While VT input is on, ConPTY up to 1.18 passes this on to the terminal, and so loses the mode itself.
        let input = mode_of(&console.input)?;
        console.write(before)?;
        set_mode(&console.input, input & !ENABLE_VIRTUAL_TERMINAL_INPUT)?;
        console.write(WIN32_INPUT_OFF).and(set_mode(&console.input, input))?;
        console.write(after).map(|()| bytes.len())
    }

    pub(crate) fn await_room(&self, until: u64) {
        std::thread::sleep(Duration::from_millis(until.saturating_sub(clock::now()).min(20)));
    }

    /// The control event that the console makes of this byte.
    pub(crate) fn signal_of(&self, byte: u8) -> Option<Signal> {
        (byte == CTRL_C && self.inbox.wanted_mode.load(SeqCst) & ENABLE_PROCESSED_INPUT != 0).then_some(CTRL_C_EVENT)
    }

    /// Sends a control event to all that share the console, as that would.
    pub(crate) fn raise(&self, event: Signal) {
        // SAFETY: the call touches no memory.
        unsafe { GenerateConsoleCtrlEvent(event, 0) };
    }
}
