//! The Unix side: a tty, a bell that ends a wait, and the signals that concern them.

mod attributes;
mod bell;
mod find;
mod published;
mod registry;
mod signals;
mod tty;
mod wait;
mod watch;

use std::io;
use std::os::fd::{AsFd, BorrowedFd};
use std::sync::{Arc, Mutex, Weak};
use std::time::Instant;

pub(crate) use bell::Bell;
pub(crate) use registry::{restore_all, take_again_after};
pub(crate) use signals::stop_job;
use vtin::{HandshakeOptions, KeyEvent, Size};

use crate::arrival::{Appetite, Arrival, Batch, Condition, READ_SIZE};
use crate::config::variable;
use crate::session::{Session, Shared};
use crate::{Config, Source, lock};
use find::Identity;
use registry::{Member, Registration};
use tty::Tty;
use watch::Watch;

fn check(status: libc::c_int) -> io::Result<libc::c_int> {
    if status < 0 { Err(io::Error::last_os_error()) } else { Ok(status) }
}

/// A terminal that has hung up fails every call, and has nothing left to restore.
fn ignore_hangup(error: io::Error) -> io::Result<()> {
    if matches!(error.raw_os_error(), Some(libc::EIO | libc::ENXIO)) { Ok(()) } else { Err(error) }
}

/// The layout that made a key report is another machine's.
pub(crate) fn relabel(_: &mut KeyEvent<'_>) {}

/// The tty that other pumps of this process have open already, or a new one.
fn shared_tty(fd: BorrowedFd<'_>, config: &Config) -> io::Result<Arc<Tty>> {
    static OPEN: Mutex<Vec<(Identity, Weak<Tty>)>> = Mutex::new(Vec::new());
    let (identity, mut open) = (find::identity(fd)?, lock(&OPEN));
    // The number of a pty that has hung up may be another's now.
    open.retain(|(_, tty)| tty.upgrade().is_some_and(|tty| !tty.is_inherited() && tty.size().is_ok()));
    if let Some(tty) = open.iter().find(|(other, _)| *other == identity).and_then(|(_, tty)| tty.upgrade()) {
        return Ok(tty);
    }
    let [term, term_program] =
        ["TERM", "TERM_PROGRAM"].map(|name| if find::is_own(identity) { variable(name) } else { String::new() });
    let mut options = HandshakeOptions::default();
    (options.term, options.term_program, options.unasked) = (&term, &term_program, config.relay || !config.handshake);
    let tty = Arc::new(Tty::new(find::duplicate(fd)?, Shared::new(&options))?);
    open.push((identity, Arc::downgrade(&tty)));
    Ok(tty)
}

#[derive(Debug)]
pub(crate) struct Terminal {
    tty: Arc<Tty>,
    watch: Watch,
    size_may_differ: bool,
    /// The host's runtime sets the tty's attributes too.
    is_strict: bool,
    registration: Registration,
    handlers: Option<signals::Handlers>,
}

impl Terminal {
    pub(crate) fn open(config: &Config) -> io::Result<Self> {
        Self::open_tty(find::own_terminal()?.as_fd(), config)
    }

    pub(crate) fn open_tty(fd: BorrowedFd<'_>, config: &Config) -> io::Result<Self> {
        // The clock starts before a handler can read it.
        crate::clock::now();
        let (tty, bell) = (shared_tty(fd, config)?, Arc::new(Bell::new()?));
        let watch = Watch::new(&bell, tty.file.as_fd())?;
        let registration = registry::register(Member { tty: Arc::clone(&tty), bell })?;
        let handlers = config.handle_signals.then(|| signals::Handlers::install(config));
        Ok(Terminal {
            tty,
            watch,
            size_may_differ: false,
            is_strict: config.restore_before_handlers,
            registration,
            handlers,
        })
    }

    pub(crate) fn source(&self) -> Source {
        Source::Tty
    }

    pub(crate) fn shared(&self) -> Arc<Shared> {
        Arc::clone(&self.tty.shared)
    }

    pub(crate) fn bell(&self) -> Arc<Bell> {
        Arc::clone(&self.registration.member.bell)
    }

    pub(crate) fn is_inherited(&self) -> bool {
        self.tty.is_inherited()
    }

    pub(crate) fn poll_fds(&self) -> [BorrowedFd<'_>; 2] {
        [self.tty.file.as_fd(), self.watch.fd(&self.registration.member.bell)]
    }

    pub(crate) fn size(&self) -> io::Result<Size> {
        self.tty.size()
    }

    pub(crate) fn erases_with_backspace(&self) -> bool {
        self.tty.erases_with_backspace()
    }

    /// The size, if there was word that it may have changed.
    pub(crate) fn take_changed_size(&mut self) -> Option<Size> {
        std::mem::take(&mut self.size_may_differ).then(|| self.size().ok())?
    }

    pub(crate) fn condition(&self) -> Condition {
        self.tty.condition(self.is_strict)
    }

    /// When a terminal that was restored may be taken again.
    pub(crate) fn deadline(&self) -> Option<u64> {
        self.tty.is_rescued().then(|| self.tty.free_from.get())
    }

    pub(crate) fn receive(
        &mut self,
        until: Option<Instant>,
        appetite: Appetite,
        batch: &mut Batch,
    ) -> io::Result<Arrival> {
        let [tty, watch] = self.poll_fds();
        // The input of a terminal that was restored is not ours.
        let ready = if self.tty.is_rescued() {
            wait::readable([watch], until).map(|[has_rung]| [false, has_rung])
        } else {
            wait::readable([tty, watch], until)
        };
        let [has_input, has_rung] = match ready {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(Arrival::Other),
            ready => ready?,
        };
        let bell = &self.registration.member.bell;
        if has_rung {
            bell.silence();
            self.watch.reset();
        }
        self.size_may_differ |= bell.take_check();
        if self.tty.is_rescued() || (has_rung && self.condition() != Condition::Held && appetite == Appetite::All) {
            return Ok(Arrival::Other);
        }
        if !has_input {
            return Ok(if has_rung { Arrival::Other } else { Arrival::Silence });
        }
        match self.tty.read(&mut batch.bytes[..if appetite == Appetite::One { 1 } else { READ_SIZE }]) {
            // In cooked mode, Ctrl+D is a read of nothing too.
            Ok(0) if self.condition() != Condition::Held => Ok(Arrival::Other),
            Ok(0) => Ok(Arrival::Closed),
            Ok(len) => {
                (batch.len, batch.arrival) = (len, Instant::now());
                Ok(Arrival::Input)
            }
            Err(error) if matches!(error.kind(), io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock) => {
                Ok(Arrival::Other)
            }
            Err(error) => ignore_hangup(error).map(|()| Arrival::Closed),
        }
    }

    pub(crate) fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.tty.write_all(bytes)
    }

    /// Writes the pump's own sequences. While it `is_leaving`, that cannot hang.
    pub(crate) fn write_switches(&mut self, text: &str, is_leaving: bool) -> io::Result<()> {
        let written =
            if is_leaving { self.tty.write_patiently(text.as_bytes()) } else { self.tty.write_all(text.as_bytes()) };
        written.or_else(ignore_hangup)
    }

    pub(crate) fn prepare_restore(&self, session: &Session) {
        self.tty.prepare_restore(session);
    }

    pub(crate) fn take(&mut self, session: &Session) -> io::Result<()> {
        self.tty.take(session.has_raw_output())
    }

    pub(crate) fn release(&mut self) -> io::Result<()> {
        self.tty.release()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        // Another thread may have held the handlers' lock at the time of the fork.
        if self.is_inherited() {
            std::mem::forget(self.handlers.take());
        }
    }
}
