//! The system calls. Each system has a `Device` for a terminal, and a `Listener` and a `Bell` for each pump.

#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(windows, path = "windows/mod.rs")]
mod system;

#[cfg(all(test, unix))]
#[path = "windows/punctuation.rs"]
mod punctuation;

use std::time::Instant;

pub(crate) use system::*;
use vtin::console::{InputRecord, Window};

/// The size of Linux's tty buffer, and so of its largest read.
pub(crate) const READ_SIZE: usize = 4096;

/// One read, in memory that serves for every read: bytes from a Unix terminal, or records from a Windows console.
pub(crate) struct Batch {
    pub(crate) bytes: Box<[u8; READ_SIZE]>,
    pub(crate) records: Vec<InputRecord>,
    /// How many bytes there are; 0 with records.
    pub(crate) len: usize,
    /// The console's window when the records were read, if they need it.
    pub(crate) window: Option<Window>,
    pub(crate) arrival: Instant,
}

impl Batch {
    pub(crate) fn new() -> Self {
        let records = Vec::with_capacity(if cfg!(windows) { READ_SIZE } else { 0 });
        Batch { bytes: Box::new([0; READ_SIZE]), records, len: 0, window: None, arrival: Instant::now() }
    }
}

/// What the pumps want of a terminal's attributes.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, reason = "each system has a use for some")]
pub(crate) struct Wants {
    pub(crate) raw_output: bool,
    pub(crate) signal_keys: bool,
    pub(crate) flow_control: bool,
    pub(crate) tracks_mouse: bool,
    /// The host's runtime sets the attributes too, so that a slight drift is looked for.
    pub(crate) is_strict: bool,
}

/// How far another program has changed the attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Drift {
    None,
    /// It is put right in silence.
    Slight,
    /// That program may have changed the terminal's modes and screen too.
    Cooked,
}

/// How much of the terminal's input is the pump's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Share {
    None,
    /// One byte or record, since the next may be the shell's.
    One,
    All,
}

/// How a wait ended. With neither, the time has passed and there is certainly nothing to read.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ready {
    pub(crate) has_input: bool,
    /// The bell has rung, or something else has happened.
    pub(crate) has_news: bool,
}

/// How a read ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Filled {
    Yes,
    /// Another reader was first.
    No,
    Closed,
}
