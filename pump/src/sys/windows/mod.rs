//! The Windows side: a console, a thread that reads it, and a bell that ends a wait.

mod console;
mod crashes;
mod device;
mod endings;
mod event;
mod inbox;
mod layout;
mod listener;
mod punctuation;
mod surroundings;
mod user32;

use std::io;

pub(crate) use device::{Device, Found};
pub(crate) use endings::Handlers;
pub(crate) use event::Bell;
pub(crate) use layout::relabel;
pub(crate) use listener::Listener;

/// A control event.
pub(crate) type Signal = u32;

/// Handlers run on threads of their own here, so there is nothing to block.
pub(crate) struct BlockedSignals;

impl Drop for BlockedSignals {
    fn drop(&mut self) {}
}

pub(crate) fn block_signals() -> BlockedSignals {
    BlockedSignals
}

/// A console that is gone has nothing left to restore.
pub(crate) fn ignore_hangup(error: io::Error) -> io::Result<()> {
    if console::is_gone(&error) { Ok(()) } else { Err(error) }
}
