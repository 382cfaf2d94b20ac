use std::io::{self, Read, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::net::UnixStream;
use std::sync::atomic::{AtomicBool, Ordering};

/// Ends a wait, from any thread or from a signal handler.
#[derive(Debug)]
pub(crate) struct Bell {
    // Both ends live as long as any waker, so that ringing never raises SIGPIPE.
    listening: UnixStream,
    ringing: UnixStream,
    check: AtomicBool,
}

impl Bell {
    pub(super) fn new() -> io::Result<Self> {
        let (listening, ringing) = UnixStream::pair()?;
        listening.set_nonblocking(true)?;
        ringing.set_nonblocking(true)?;
        Ok(Bell { listening, ringing, check: AtomicBool::new(false) })
    }

    pub(crate) fn ring(&self) {
        // A full socket is ringing already.
        (&self.ringing).write_all(&[0]).ok();
    }

    pub(crate) fn ring_for_check(&self) {
        self.check.store(true, Ordering::SeqCst);
        self.ring();
    }

    pub(super) fn take_check(&self) -> bool {
        self.check.swap(false, Ordering::SeqCst)
    }

    pub(super) fn fd(&self) -> BorrowedFd<'_> {
        self.listening.as_fd()
    }

    pub(super) fn silence(&self) {
        while (&self.listening).read(&mut [0; 256]).is_ok_and(|len| len > 0) {}
    }
}
