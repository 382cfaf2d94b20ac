use std::io::{self, Read, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::net::UnixStream;

/// Ends a wait, from any thread or from a signal handler.
#[derive(Debug)]
pub(crate) struct Bell {
    // Both ends live as long as any waker, so that ringing never raises SIGPIPE.
    listening: UnixStream,
    ringing: UnixStream,
}

impl Bell {
    pub(crate) fn new() -> io::Result<Self> {
        let (listening, ringing) = UnixStream::pair()?;
        listening.set_nonblocking(true)?;
        ringing.set_nonblocking(true)?;
        Ok(Bell { listening, ringing })
    }

    pub(crate) fn ring(&self) {
        // A full socket is ringing already.
        (&self.ringing).write_all(&[0]).ok();
    }

    pub(super) fn fd(&self) -> BorrowedFd<'_> {
        self.listening.as_fd()
    }

    pub(super) fn silence(&self) {
        while (&self.listening).read(&mut [0; 256]).is_ok_and(|len| len > 0) {}
    }
}
