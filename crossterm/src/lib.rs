//! [crossterm]'s `poll` and `read`, with input that comes from [`vtin`]. A program keeps its events and its drawing.
//!
//! ```no_run
//! use crossterm::event::{Event, KeyCode};
//! use vtin_crossterm::{disable_raw_mode, enable_raw_mode, read};
//!
//! enable_raw_mode()?;
//! while !matches!(read()?, Event::Key(key) if key.code == KeyCode::Esc) {}
//! disable_raw_mode()?;
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! Only the keys change: a paste is still typing, and the mouse still selects text. The terminal is also restored at
//! exit, on a panic and on a signal. Any thread may make these calls, also while another waits in [`read`].
//!
//! Leave out crossterm's own calls that read the terminal: `EventStream`, `cursor::position` and
//! `supports_keyboard_enhancement`.

mod convert;
mod queue;
mod shared;

use std::io;
use std::time::Duration;

pub use convert::to_crossterm;
pub use crossterm;
use crossterm::event::Event;
use vtin::{Modes, Query, Reply};
use vtin_pump::Pump;
pub use vtin_pump::{self, vtin};

/// Only a terminal that answers nothing at all takes this long.
const CURSOR_TIMEOUT: Duration = Duration::from_secs(5);

/// In place of crossterm's: raw mode, and the best keyboard protocol that the terminal has.
pub fn enable_raw_mode() -> io::Result<()> {
    enable_raw_mode_with(Modes::empty())
}

/// The same, and `modes` until [`disable_raw_mode`]. In raw mode already, it adds them.
///
/// A full-screen program passes [`Modes::ALTERNATE_SCREEN`] and does not switch the screen itself, since kitty's
/// protocol keeps its flags for each screen.
pub fn enable_raw_mode_with(modes: Modes) -> io::Result<()> {
    shared::interrupt(|shared| shared.enable(modes))
}

/// Gives the terminal back, for good or for an editor. Until it is enabled again, [`poll`] and [`read`] take no input.
pub fn disable_raw_mode() -> io::Result<()> {
    shared::interrupt(shared::Shared::disable)
}

/// Waits for at most `timeout`, and tells whether [`read`] has an event to give at once.
///
/// It is an error to call this or `read` before this crate's [`enable_raw_mode`], or once the input has ended.
pub fn poll(timeout: Duration) -> io::Result<bool> {
    shared::await_event(Some(timeout)).map(|shared| !shared.queue.is_empty())
}

/// Waits for the next event. Keys are as [`to_crossterm`] gives them, with no releases, and a paste comes whole.
pub fn read() -> io::Result<Event> {
    loop {
        if let Some(event) = shared::await_event(None)?.queue.pop() {
            return Ok(event);
        }
    }
}

/// In place of `cursor::position`: the column and the row, from 0. It needs raw mode, and loses no key.
pub fn cursor_position() -> io::Result<(u16, u16)> {
    io::Write::flush(&mut io::stdout())?;
    match with_pump(|pump| pump.query(Query::Cursor, CURSOR_TIMEOUT))?.event() {
        Some(vtin::Event::Reply(Reply::Cursor { x, y })) => Ok((x as u16, y as u16)),
        _ => Err(io::Error::other("the terminal does not tell where its cursor is")),
    }
}

/// Runs `call` on the pump, for a query, `can_tell` or `stop_job`. It must not call this crate.
pub fn with_pump<T>(call: impl FnOnce(&mut Pump) -> io::Result<T>) -> io::Result<T> {
    shared::interrupt(|shared| call(shared.pump()?))
}

/// Whether another program has had the screen since the last call, so that all of it has to be drawn anew.
/// After a stop, [`read`] gives a resize, at which to ask.
pub fn take_screen_lost() -> bool {
    shared::lock().queue.take_screen_lost()
}
