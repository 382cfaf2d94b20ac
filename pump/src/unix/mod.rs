//! The Unix side: a tty, a bell that ends a wait, and the signals that concern them.

mod signals;
mod tty;
mod wait;

use std::io::{self, Read, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

pub(crate) use signals::stop_job;
use vtin::{Modes, Size};

use crate::batch::{Arrival, Batch};
use crate::{Config, Source};
use tty::Tty;

/// The size of Linux's tty buffer, and so of its largest read.
const READ_SIZE: usize = 4096;

/// Ends a wait, from any thread or from a signal handler.
#[derive(Debug)]
pub(crate) struct Bell {
    // Both ends live as long as any waker, so that ringing never raises SIGPIPE.
    listening: UnixStream,
    ringing: UnixStream,
    check: AtomicBool,
}

impl Bell {
    fn new() -> io::Result<Self> {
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

    fn silence(&self) {
        while (&self.listening).read(&mut [0; 256]).is_ok_and(|len| len > 0) {}
    }
}

#[derive(Debug)]
pub(crate) struct Terminal {
    tty: Arc<Tty>,
    size_may_differ: bool,
    // Dropped after the terminal is restored, so that a signal finds it until then.
    _registration: signals::Registration,
}

impl Terminal {
    pub(crate) fn open(config: &Config) -> io::Result<Self> {
        Self::open_tty(tty::find()?.as_fd(), config)
    }

    pub(crate) fn open_tty(fd: BorrowedFd<'_>, config: &Config) -> io::Result<Self> {
        let tty = Arc::new(Tty::new(fd, config, Arc::new(Bell::new()?))?);
        let registration = signals::register(&tty, config.handle_signals)?;
        crate::restore_on_panic(signals::restore_all);
        Ok(Terminal { tty, size_may_differ: false, _registration: registration })
    }

    pub(crate) fn source(&self) -> Source {
        Source::Tty
    }

    pub(crate) fn bell(&self) -> Arc<Bell> {
        Arc::clone(&self.tty.bell)
    }

    pub(crate) fn poll_fds(&self) -> [BorrowedFd<'_>; 2] {
        [self.tty.file.as_fd(), self.tty.bell.listening.as_fd()]
    }

    pub(crate) fn size(&self) -> io::Result<Size> {
        self.tty.size()
    }

    /// The size, if there was word that it may have changed.
    pub(crate) fn take_changed_size(&mut self) -> Option<Size> {
        std::mem::take(&mut self.size_may_differ).then(|| self.size().ok())?
    }

    pub(crate) fn receive(&mut self, until: Option<Instant>) -> io::Result<Arrival> {
        // A panic that was caught, or a stop, has restored the terminal.
        if !self.tty.is_applied() {
            self.tty.apply().or_else(tty::ignore_hangup)?;
        }
        let [has_input, has_rung] = match wait::readable(self.poll_fds(), until) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(Arrival::Other),
            ready => ready?,
        };
        if has_rung {
            self.tty.bell.silence();
        }
        if self.tty.bell.check.swap(false, Ordering::SeqCst) {
            self.size_may_differ = true;
            self.tty.apply().or_else(tty::ignore_hangup)?;
        }
        if !has_input {
            return Ok(if has_rung { Arrival::Other } else { Arrival::Silence });
        }
        let mut bytes = [0; READ_SIZE];
        match (&self.tty.file).read(&mut bytes) {
            Ok(0) => Ok(Arrival::Closed),
            Ok(len) => Ok(Arrival::Input(Batch { bytes: bytes[..len].to_vec(), ..Batch::new() })),
            Err(error) if matches!(error.kind(), io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock) => {
                Ok(Arrival::Other)
            }
            Err(error) => tty::ignore_hangup(error).map(|()| Arrival::Closed),
        }
    }

    pub(crate) fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.tty.write_all(bytes)
    }

    pub(crate) fn set_modes(&mut self, modes: Modes) -> io::Result<()> {
        self.tty.set_modes(modes)
    }

    pub(crate) fn suspend(&mut self) -> io::Result<()> {
        self.tty.restore().or_else(tty::ignore_hangup)
    }

    pub(crate) fn resume(&mut self) -> io::Result<()> {
        self.tty.apply()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.tty.restore().ok();
    }
}
