use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

use super::event::Signal;

/// Ends a wait, from any thread. It is also set while records wait in the inbox.
#[derive(Debug)]
pub(crate) struct Bell {
    pub(super) signal: Signal,
    check: AtomicBool,
}

impl Bell {
    pub(super) fn new() -> io::Result<Self> {
        Ok(Bell { signal: Signal::new()?, check: AtomicBool::new(false) })
    }

    pub(crate) fn ring(&self) {
        self.signal.set();
    }

    pub(crate) fn ring_for_check(&self) {
        self.check.store(true, Ordering::SeqCst);
        self.ring();
    }

    pub(super) fn take_check(&self) -> bool {
        self.check.swap(false, Ordering::SeqCst)
    }
}
