//! The clock that all pumps of a process share, in the core's milliseconds.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// The first pump sets it before any signal handler can need it.
fn epoch() -> Instant {
    static EPOCH: OnceLock<Instant> = OnceLock::new();
    *EPOCH.get_or_init(Instant::now)
}

pub(crate) fn milliseconds(time: Instant) -> u64 {
    u64::try_from(time.saturating_duration_since(epoch()).as_millis()).unwrap_or(u64::MAX)
}

pub(crate) fn now() -> u64 {
    milliseconds(Instant::now())
}

/// `None` for a time that never comes.
pub(crate) fn instant(milliseconds: u64) -> Option<Instant> {
    epoch().checked_add(Duration::from_millis(milliseconds)).filter(|_| milliseconds != u64::MAX)
}
