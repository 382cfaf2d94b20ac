use std::sync::Arc;
use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering::SeqCst};

use crate::sys::Bell;

/// What a pump is told from outside. Each is a bit.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Notice {
    Wake = 1,
    /// The size or the attributes may have changed.
    Check = 2,
    /// The size is to be told, changed or not.
    #[cfg_attr(windows, allow(dead_code, reason = "a console sends records"))]
    Resize = 4,
    /// No call is to wait any more.
    #[cfg_attr(not(feature = "stream"), allow(dead_code, reason = "only a stream is closed from outside"))]
    Closing = 8,
    /// Only a wake rings, since a host's own loop is not to read.
    Suspended = 16,
}

/// Reaches a [`Pump`](crate::Pump) from another thread. It may outlive the pump.
#[derive(Clone, Debug)]
pub struct Waker(Arc<Notices>);

#[derive(Debug)]
struct Notices {
    bits: AtomicU8,
    wakes: AtomicUsize,
    bell: Bell,
}

impl Waker {
    pub(crate) fn new(bell: Bell) -> Self {
        Waker(Arc::new(Notices { bits: AtomicU8::new(0), wakes: AtomicUsize::new(0), bell }))
    }

    /// Makes the current or the next read give [`Input::Woken`](crate::Input::Woken), once the events before it are
    /// given. It also ends a query or a probe that is waiting, and a write to a terminal that has stopped taking output.
    pub fn wake(&self) {
        self.0.wakes.fetch_add(1, SeqCst);
        self.post(Notice::Wake);
        self.0.bell.ring();
    }

    /// Makes the pump look at the terminal's size and mode. On Unix, a signal handler may call this.
    pub fn check_terminal(&self) {
        self.post(Notice::Check);
        self.ring();
    }

    pub(crate) fn bell(&self) -> &Bell {
        &self.0.bell
    }

    /// Ends the pump's wait, so that it looks at its notices and at who has the terminal.
    pub(crate) fn ring(&self) {
        if !self.has(Notice::Suspended) {
            self.0.bell.ring();
        }
    }

    pub(crate) fn post(&self, notice: Notice) {
        self.0.bits.fetch_or(notice as u8, SeqCst);
    }

    pub(crate) fn has(&self, notice: Notice) -> bool {
        self.0.bits.load(SeqCst) & notice as u8 != 0
    }

    pub(crate) fn take(&self, notice: Notice) -> bool {
        self.has(notice) && self.0.bits.fetch_and(!(notice as u8), SeqCst) & notice as u8 != 0
    }

    /// Gives a test of whether a call that begins now is to end. An earlier wake is for a read.
    pub(crate) fn watch(&self) -> impl Fn(&Waker) -> bool + use<> {
        let wakes = self.0.wakes.load(SeqCst);
        move |waker| waker.0.wakes.load(SeqCst) != wakes || waker.has(Notice::Closing)
    }
}
