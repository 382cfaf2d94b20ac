//! What the system side hands to the pump.

use std::time::Instant;

use vtin::console::{InputRecord, Window};

/// One read: bytes from a Unix terminal, or records from a Windows console.
#[derive(Debug)]
pub(crate) struct Batch {
    pub(crate) bytes: Vec<u8>,
    pub(crate) records: Vec<InputRecord>,
    /// The console's window when the records were read.
    pub(crate) window: Option<Window>,
    pub(crate) arrival: Instant,
}

impl Batch {
    pub(crate) fn new() -> Self {
        Batch { bytes: Vec::new(), records: Vec::new(), window: None, arrival: Instant::now() }
    }
}

/// How a wait for input ended.
#[derive(Debug)]
pub(crate) enum Arrival {
    Input(Batch),
    /// The time passed, and there is certainly nothing to read.
    Silence,
    /// Something else happened: a wake, a signal, a read of nothing.
    Other,
    Closed,
}
