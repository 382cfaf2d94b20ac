//! What one pump waits on.

use std::io;
use std::os::fd::{AsFd, BorrowedFd};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use super::watch::{Gate, Watch};
use super::{Device, wait};
use crate::Waker;
use crate::sys::{Ready, Share};

pub(crate) struct Listener {
    waker: Waker,
    watch: Watch,
    /// It is made once a host's own loop asks for it.
    gate: OnceLock<Option<Gate>>,
    is_listening: AtomicBool,
}

impl Listener {
    pub(crate) fn new(waker: &Waker) -> io::Result<Self> {
        let (waker, watch) = (waker.clone(), Watch::new(waker.bell())?);
        Ok(Listener { waker, watch, gate: OnceLock::new(), is_listening: AtomicBool::new(false) })
    }

    pub(crate) fn poll_fds<'a>(&'a self, device: &'a Device) -> [BorrowedFd<'a>; 2] {
        let tty = device.file.as_fd();
        let gate = self.gate.get_or_init(|| Gate::new(tty, self.is_listening.load(Relaxed)).ok());
        [gate.as_ref().map_or(tty, AsFd::as_fd), self.watch.fd(self.waker.bell())]
    }

    /// Tells whether what happens on the tty is this pump's business.
    pub(crate) fn listen(&self, device: &Device, share: Share) {
        let (tty, listens) = (device.file.as_fd(), share != Share::None);
        if self.is_listening.load(Relaxed) != listens {
            self.is_listening.store(listens, Relaxed);
            self.watch.follow(tty, listens);
            self.gate.get().into_iter().flatten().for_each(|gate| _ = gate.set_open(tty, listens));
        }
    }

    /// Whether to ask the system about the tty's attributes before a wait. Here that is cheap.
    pub(crate) fn should_inspect(&self, _: &Device, _: Option<Instant>) -> bool {
        true
    }

    pub(crate) fn silence(&self) {
        self.waker.bell().silence();
        self.watch.reset();
        // A host's own loop has yet to see that one.
        if self.waker.has(crate::waker::Notice::Wake) && self.waker.has(crate::waker::Notice::Suspended) {
            self.waker.bell().ring();
        }
    }

    pub(crate) fn wait(&self, device: &Device, until: Option<Instant>, share: Share) -> io::Result<Ready> {
        let (tty, watch) = (device.file.as_fd(), self.watch.fd(self.waker.bell()));
        let ready = match share {
            Share::None => wait::readable([watch], until).map(|[has_rung]| [false, has_rung]),
            _ => wait::readable([tty, watch], until),
        };
        let [has_input, has_news] = match ready {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => [false, true],
            ready => ready?,
        };
        if has_news {
            self.waker.bell().silence();
            self.watch.reset();
        }
        Ok(Ready { has_input, has_news })
    }
}
