//! For a program that has `ratatui::init` and crossterm's events. Only the keys change: a paste is still typing, and
//! the mouse still selects text.
//!
//! ```no_run
//! use vtin_ratatui::drop_in;
//!
//! let mut terminal = drop_in::init()?;
//! terminal.draw(|frame| frame.render_widget("Press a key.", frame.area()))?;
//! while !drop_in::read()?.is_key_press() {}
//! drop_in::restore()?;
//! # Ok::<(), std::io::Error>(())
//! ```

use std::io;

use ratatui::Viewport;
pub use vtin_crossterm::{poll, read};
use vtin_pump::vtin::Modes;

use crate::link::Link;
use crate::{RESTORE_BYTES, Terminal, terminal_on};

/// In place of `ratatui::init`: raw mode and the alternate screen.
pub fn init() -> io::Result<Terminal> {
    init_with(Modes::empty(), Viewport::Fullscreen)
}

/// In place of `ratatui::init_with_options`, and of the commands that switch on `modes`. A full screen is the alternate one.
pub fn init_with(mut modes: Modes, viewport: Viewport) -> io::Result<Terminal> {
    if viewport == Viewport::Fullscreen {
        modes |= Modes::ALTERNATE_SCREEN;
    }
    vtin_crossterm::enable_raw_mode_with(modes)?;
    vtin_crossterm::with_pump(|pump| pump.set_restore_bytes(RESTORE_BYTES))?;
    // A new terminal draws everything anyway.
    vtin_crossterm::take_screen_lost();
    terminal_on(Link::Global, viewport)
}

/// In place of `ratatui::restore`. An exit, a panic and a signal restore the terminal too.
pub fn restore() -> io::Result<()> {
    vtin_crossterm::disable_raw_mode()
}
