//! A console's two states: as it was found, and as its pumps want it.

use std::io;
use std::sync::{Arc, Mutex};

use vtin::Modes;
use windows_sys::Win32::System::Console::*;

use super::console::{Console, EXTENDED, accepts, mode_of, set_mode};
use super::surroundings;
use crate::arrival::Condition;
use crate::session::{Session, Shared};
use crate::{Config, lock};

const VT_OUTPUT: u32 = ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING;
const WIN32_INPUT_OFF: &str = "\x1b[?9001l";

#[derive(Debug)]
pub(super) struct Device {
    pub(super) console: Console,
    pub(super) shared: Arc<Shared>,
    pub(super) has_vt_input: bool,
    /// It is the console's own window, and not a terminal behind ConPTY.
    pub(super) has_own_window: bool,
    has_vt_output: bool,
    state: Mutex<State>,
}

#[derive(Debug, Default)]
struct State {
    /// The input and output modes, from the time that the console was first taken.
    found: Option<(u32, u32)>,
    /// The input mode, and the bits of the output mode, that the pumps want while they have the console.
    wanted: Option<(u32, u32)>,
    /// What a restore writes.
    farewell: String,
    /// It was restored in an emergency, and may be taken again from this time on.
    free_from: Option<u64>,
    /// Its input mode was found changed, so the terminal's modes may be too.
    was_disturbed: bool,
}

impl Device {
    pub(super) fn open(config: &Config) -> io::Result<Self> {
        surroundings::refuse_hidden_console()?;
        let console = Console::open()?;
        let has_vt_output = accepts(&console.output, !0, VT_OUTPUT)?;
        // Echo without line input is an error of its own.
        let has_vt_input = has_vt_output
            && !config.native_console
            && accepts(&console.input, !ENABLE_ECHO_INPUT, ENABLE_VIRTUAL_TERMINAL_INPUT)?;
        let has_own_window = surroundings::has_own_window();
        let shared = surroundings::session(config.relay || !config.handshake || !has_vt_input, has_own_window);
        Ok(Device { console, shared, has_vt_input, has_own_window, has_vt_output, state: Mutex::default() })
    }

    pub(super) fn take(&self, session: &Session) -> io::Result<()> {
        let state = &mut *lock(&self.state);
        let now = (mode_of(&self.console.input)?, mode_of(&self.console.output)?);
        let (found_input, found_output) = *state.found.get_or_insert(now);
        let raw_output = if session.has_raw_output() { DISABLE_NEWLINE_AUTO_RETURN } else { 0 };
        let wanted = (
            self.wanted_input(found_input, session.modes()),
            if self.has_vt_output { VT_OUTPUT | raw_output } else { 0 },
        );
        // Marked before the calls, so that a failure in them is undone too.
        (state.wanted, state.free_from, state.was_disturbed) = (Some(wanted), None, false);
        // Wrapping lives in the output mode too, and is the program's.
        set_mode(&self.console.output, now.1 & (found_output | !DISABLE_NEWLINE_AUTO_RETURN) | wanted.1)?;
        set_mode(&self.console.input, wanted.0)
    }

    fn wanted_input(&self, found: u32, modes: Modes) -> u32 {
        // Without the flag in the mode found, Quick Edit's state is unknown, and could not be put back.
        let extended = if found & ENABLE_EXTENDED_FLAGS == 0 { 0 } else { found & EXTENDED };
        ENABLE_WINDOW_INPUT
            | match (self.has_vt_input, modes.tracks_mouse()) {
                (true, _) => ENABLE_VIRTUAL_TERMINAL_INPUT | extended,
                // Quick Edit takes the mouse from native records.
                (false, true) => ENABLE_MOUSE_INPUT | (extended & !ENABLE_QUICK_EDIT_MODE),
                (false, false) => extended,
            }
    }

    /// Puts back those of our bits that another process has changed, and writes nothing. Says whether the input's were.
    pub(super) fn mend(&self) -> io::Result<bool> {
        let state = &mut *lock(&self.state);
        let Some((input, output_bits)) = state.wanted else { return Ok(false) };
        let output = mode_of(&self.console.output)?;
        if output & output_bits != output_bits {
            set_mode(&self.console.output, output | output_bits)?;
        }
        let is_changed = (mode_of(&self.console.input)? ^ input) & !EXTENDED != 0;
        if is_changed {
            state.was_disturbed = true;
            set_mode(&self.console.input, input)?;
        }
        Ok(is_changed)
    }

    pub(super) fn condition(&self) -> Condition {
        match *lock(&self.state) {
            State { free_from: Some(from), .. } => Condition::Restored { from, has_read: false },
            State { was_disturbed: true, .. } => Condition::Disturbed,
            _ => Condition::Held,
        }
    }

    pub(super) fn prepare_restore(&self, session: &Session) {
        let added: Vec<u8> = session.restore_bytes().collect();
        lock(&self.state).farewell = format!("{}{}", session.handshake.leaving(), String::from_utf8_lossy(&added));
    }

    /// Writes the pump's own sequences, which native records have no use for.
    pub(super) fn write_switches(&self, text: &str) -> io::Result<()> {
        if !self.has_vt_input {
            return Ok(());
        }
        let Some((before, after)) = text.split_once(WIN32_INPUT_OFF) else { return self.console.write(text) };
        // While VT input is on, ConPTY up to 1.18 passes this on to the terminal, and so loses the mode itself.
        let input = mode_of(&self.console.input)?;
        self.console.write(before)?;
        set_mode(&self.console.input, input & !ENABLE_VIRTUAL_TERMINAL_INPUT)?;
        self.console.write(WIN32_INPUT_OFF).and(set_mode(&self.console.input, input))?;
        self.console.write(after)
    }

    pub(super) fn release(&self) -> io::Result<()> {
        let state = &mut *lock(&self.state);
        (state.free_from, state.was_disturbed) = (None, false);
        self.restore_modes(state)
    }

    /// Restores at once, for a program that is ending. After its other threads are gone, it `may_wait` for no lock.
    pub(super) fn rescue(&self, may_wait: bool) {
        let Some(mut state) = (if may_wait { Some(lock(&self.state)) } else { self.state.try_lock().ok() }) else {
            return;
        };
        if let Some((_, output_bits)) = state.wanted {
            state.free_from = Some(u64::MAX);
            let output = &self.console.output;
            mode_of(output).and_then(|mode| set_mode(output, mode | output_bits)).ok();
            self.write_switches(&state.farewell).ok();
            self.restore_modes(&mut state).ok();
        }
    }

    pub(super) fn free_at(&self, time: u64) {
        lock(&self.state).free_from.iter_mut().for_each(|from| *from = time);
    }

    fn restore_modes(&self, state: &mut State) -> io::Result<()> {
        let Some((input, output)) = state.wanted.take().and(state.found) else { return Ok(()) };
        set_mode(&self.console.input, input).and(set_mode(&self.console.output, output))
    }
}
