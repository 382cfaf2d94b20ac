//! The terminal's size, which the host tells, the terminal reports (mode 2048), or the terminal is asked for.

use crate::{Event, Reply, Size};

/// How long after the terminal's report the system may tell of the same resize.
const ECHO_MS: u64 = 500;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sizes {
    pub(super) known: Option<Size>,
    /// The host has yet to get it as an event.
    pub(super) is_news: bool,
    /// Until when the host's word of the same size is only an echo.
    echo_until: u64,
}

pub(super) fn is_unknown(size: Size) -> bool {
    size.columns == 0 || size.rows == 0
}

impl Sizes {
    /// Only one of the two that tell of a resize may know its pixels.
    fn is_known(&self, size: Size) -> bool {
        self.known.is_some_and(|known| size == known || size == known.with_pixels(0, 0))
    }

    /// The same size again is news too: it is how a redraw is asked for.
    pub(super) fn note_told(&mut self, size: Size, now: u64) {
        let is_echo = core::mem::take(&mut self.echo_until) > now && self.is_known(size);
        self.is_news |= !is_echo;
        if self.known.is_none() || !(self.is_known(size) || is_unknown(size)) {
            self.known = Some(size);
        }
    }

    pub(super) fn note_reported(&mut self, size: Size, now: u64) {
        self.echo_until = now.saturating_add(ECHO_MS);
        self.note(size);
    }

    pub(super) fn note_answer(&mut self, answer: Event<'_>) {
        let size = match answer {
            Event::Reply(Reply::Window(params)) => Size::new(params.get(2).unwrap_or(0), params.get(1).unwrap_or(0)),
            Event::Reply(Reply::Cursor { x, y }) => Size::new(x.unsigned_abs() + 1, y.unsigned_abs() + 1),
            _ => return,
        };
        if !is_unknown(size) {
            self.note(size);
        }
    }

    fn note(&mut self, size: Size) {
        if !self.is_known(size) {
            (self.known, self.is_news) = (Some(size), true);
        }
    }
}
