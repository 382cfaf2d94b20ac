//! How a backend reaches its pump.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use vtin_pump::{Handle, Pump};

#[derive(Debug)]
pub(crate) enum Link {
    /// That of an [`Events`](crate::Events).
    Stream { handle: Handle, is_screen_lost: Arc<AtomicBool> },
    /// The one behind [`vtin_crossterm::read`].
    Global,
}

impl Link {
    pub(crate) fn with<T: Send + 'static>(
        &self,
        call: impl FnOnce(&mut Pump) -> io::Result<T> + Send + 'static,
    ) -> io::Result<T> {
        match self {
            Link::Stream { handle, .. } => handle.with(call).wait(),
            Link::Global => vtin_crossterm::with_pump(call),
        }
    }

    /// Whether another program has had the screen since the last call.
    pub(crate) fn take_screen_lost(&self) -> bool {
        match self {
            Link::Stream { is_screen_lost, .. } => is_screen_lost.swap(false, Ordering::Relaxed),
            Link::Global => vtin_crossterm::take_screen_lost(),
        }
    }
}
