use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use crate::sys;

/// Reaches a [`Pump`](crate::Pump) from another thread. It may outlive the pump.
#[derive(Clone, Debug)]
pub struct Waker {
    wakes: Arc<Wakes>,
    bell: Arc<sys::Bell>,
}

#[derive(Debug, Default)]
struct Wakes {
    is_pending: AtomicBool,
    count: AtomicUsize,
}

impl Waker {
    pub(crate) fn new(bell: Arc<sys::Bell>) -> Self {
        Waker { wakes: Arc::default(), bell }
    }

    /// Makes the current or the next read give [`Input::Woken`](crate::Input::Woken), once the events before it are
    /// given. It also ends a query or a probe that is waiting.
    pub fn wake(&self) {
        self.wakes.count.fetch_add(1, SeqCst);
        self.wakes.is_pending.store(true, SeqCst);
        self.bell.ring();
    }

    /// Makes the pump look at the terminal's size and mode. On Unix, a signal handler may call this.
    pub fn check_terminal(&self) {
        self.bell.ring_for_check();
    }

    pub(crate) fn count(&self) -> usize {
        self.wakes.count.load(SeqCst)
    }

    pub(crate) fn is_pending(&self) -> bool {
        self.wakes.is_pending.load(SeqCst)
    }

    pub(crate) fn take_pending(&self) -> bool {
        self.wakes.is_pending.swap(false, SeqCst)
    }
}
