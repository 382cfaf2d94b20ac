//! A [ratatui] terminal whose input comes from [`vtin`]. A program that has crossterm's events starts with [`drop_in`].
//! A new one takes vtin's own, and pastes, clicks and focus with them:
//!
//! ```no_run
//! use vtin_ratatui::vtin::{Event, Shortcut};
//!
//! let quit: Shortcut = "ctrl+c".parse()?;
//! let (mut terminal, mut events) = vtin_ratatui::init()?;
//! let mut latest = String::new();
//! loop {
//!     terminal.draw(|frame| frame.render_widget(latest.as_str(), frame.area()))?;
//!     let Some(event) = events.read(None)? else { continue };
//!     match event.event() {
//!         Event::Key(key) if quit.matches(&key) => break,
//!         other => latest = other.to_string(),
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The terminal is restored when both halves are dropped, and on a panic or a signal. [`Events`] is also a `futures`
//! stream, and [`to_crossterm`] gives what existing widgets take.

mod backend;
pub mod drop_in;
mod link;

use std::io;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll};
use std::time::Duration;

pub use backend::Backend;
use futures_core::Stream;
use link::Link;
use ratatui::{TerminalOptions, Viewport};
use vtin::{Event, Modes};
pub use vtin_crossterm::{self, to_crossterm};
pub use vtin_pump::{self, Config, OwnedEvent, vtin};
use vtin_pump::{EventStream, Handle, Pump};

/// A ratatui terminal that writes and asks through a pump.
pub type Terminal = ratatui::Terminal<Backend>;

/// Plain text, and a cursor that can be seen.
const RESTORE_BYTES: &[u8] = b"\x1b[m\x1b[?25h";

/// Takes the whole screen, the mouse with clicks, pastes and focus. [`drop_in::init`] changes only the keys.
pub fn init() -> io::Result<(Terminal, Events)> {
    let mut config = Config::default();
    config.gestures = Some(Default::default());
    init_with(config, Viewport::Fullscreen)
}

/// Takes a viewport. A full screen is the alternate one.
pub fn init_with(mut config: Config, viewport: Viewport) -> io::Result<(Terminal, Events)> {
    if viewport == Viewport::Fullscreen {
        config.modes |= Modes::ALTERNATE_SCREEN;
    }
    config.raw_output = true;
    let mut pump = Pump::open(config)?;
    pump.set_restore_bytes(RESTORE_BYTES)?;
    let events = Events { stream: EventStream::new(pump)?, is_screen_lost: Arc::default() };
    let link = Link::Stream { handle: events.handle(), is_screen_lost: Arc::clone(&events.is_screen_lost) };
    Ok((terminal_on(link, viewport)?, events))
}

fn terminal_on(link: Link, viewport: Viewport) -> io::Result<Terminal> {
    let is_inline = matches!(viewport, Viewport::Inline(_));
    let mut terminal = Terminal::with_options(Backend::new(link)?, TerminalOptions { viewport })?;
    terminal.backend_mut().inline_top = is_inline.then(|| terminal.get_frame().area().top());
    Ok(terminal)
}

/// The terminal's events, blocking or as a stream. After another program has had the screen, the next draw is a whole one.
#[derive(Debug)]
pub struct Events {
    stream: EventStream,
    is_screen_lost: Arc<AtomicBool>,
}

impl Events {
    /// Waits for the next event, for at most `timeout`. `None` is a timeout, and the end of input an error.
    pub fn read(&mut self, timeout: Option<Duration>) -> io::Result<Option<OwnedEvent>> {
        self.stream.read(timeout).inspect(|event| event.iter().for_each(|event| self.note(event)))
    }

    /// Gives the terminal back while `run` runs, as for an editor.
    pub fn suspended<T>(&self, run: impl FnOnce() -> T) -> io::Result<T> {
        self.handle().suspend().wait()?;
        let result = run();
        self.is_screen_lost.store(true, Ordering::Relaxed);
        self.handle().resume().wait().map(|()| result)
    }

    /// A handle with which any task or thread can write, ask, or make any other call on the pump.
    pub fn handle(&self) -> Handle {
        self.stream.handle()
    }

    fn note(&self, event: &OwnedEvent) {
        self.is_screen_lost.fetch_or(event.event() == Event::Resumed, Ordering::Relaxed);
    }
}

impl Stream for Events {
    type Item = io::Result<OwnedEvent>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        Pin::new(&mut self.stream).poll_next(context).map_ok(|event| {
            self.note(&event);
            event
        })
    }
}
