//! The Unix side: a tty, a bell that ends a wait, and the signals that concern them.

mod attributes;
mod bell;
mod device;
mod faults;
mod find;
mod listener;
mod signals;
mod wait;
mod watch;

use std::io;

pub(crate) use bell::Bell;
pub(crate) use device::{Device, Found};
pub(crate) use listener::Listener;
pub(crate) use signals::{Handlers, block_signals, stop_job};
use vtin::KeyEvent;

pub(crate) type Signal = libc::c_int;

fn check(status: libc::c_int) -> io::Result<libc::c_int> {
    if status < 0 { Err(io::Error::last_os_error()) } else { Ok(status) }
}

/// A terminal that has hung up fails every call, and has nothing left to restore. On macOS it is no tty any more.
pub(crate) fn ignore_hangup(error: io::Error) -> io::Result<()> {
    if matches!(error.raw_os_error(), Some(libc::EIO | libc::ENXIO | libc::ENOTTY)) { Ok(()) } else { Err(error) }
}

/// The layout that made a key report is another machine's.
pub(crate) fn relabel(_: &mut KeyEvent<'_>) {}
