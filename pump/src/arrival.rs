//! What the system side hands to the pump.

use std::time::Instant;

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

/// How much a read may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Appetite {
    All,
    /// One byte or record, since the next may be the shell's.
    One,
}

/// How a wait for input ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrival {
    /// The batch is filled.
    Input,
    /// The time passed, and there is certainly nothing to read.
    Silence,
    /// Something else happened: a wake, a signal, a read of nothing.
    Other,
    Closed,
}

/// What has become of a terminal that the pump had taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Held,
    /// Another program has had it, and may have switched modes off.
    Disturbed,
    /// It was restored for a panic, a stop or an end that did not come, and may be taken again from this time on.
    Restored {
        from: u64,
        has_read: bool,
    },
}
