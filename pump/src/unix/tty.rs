//! A tty's two states: as it was found, and as its pumps want it.

use std::fmt::{self, Write as _};
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::{AsFd, AsRawFd};
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::{Duration, Instant};

use vtin::{Leaving, Query, Size};

use super::published::Published;
use super::{attributes, check, find, ignore_hangup, wait};
use crate::arrival::Condition;
use crate::clock;
use crate::session::{MOST_RESTORE_BYTES, Session, Shared};

/// How long a restore waits for a terminal that takes no output.
const LAST_WRITE_PATIENCE: Duration = Duration::from_millis(500);
/// As much as a tty that says it is ready takes without blocking.
const SURE_WRITE: usize = 128;

/// What a restore writes: the switches, and what the hosts have added.
type Farewell = Option<(Leaving, heapless::Vec<u8, MOST_RESTORE_BYTES>)>;

/// Everything here that restores is safe in a signal handler: no lock and no allocation.
pub(super) struct Tty {
    pub(super) file: File,
    pub(super) shared: Arc<Shared>,
    /// The process that opened it. A forked child must not touch its parent's terminal.
    owner: u32,
    /// `None` until the tty is first taken.
    found: Published<Option<libc::termios>>,
    farewell: Published<Farewell>,
    is_taken: AtomicBool,
    is_raw: AtomicBool,
    /// It was restored in an emergency, and whether that has read the replies that were out.
    is_rescued: AtomicBool,
    has_read: AtomicBool,
    /// When it may be taken again after that.
    pub(super) free_from: clock::Time,
    /// A shell has had the terminal, and may have switched some modes off.
    pub(super) was_stopped: AtomicBool,
    /// How many of the waiting bytes were typed while the tty made a line feed of Enter.
    typed_ahead: AtomicUsize,
}

impl Tty {
    pub(super) fn new(file: File, shared: Arc<Shared>) -> io::Result<Self> {
        attributes::get(file.as_fd())?;
        let [is_taken, is_raw, is_rescued, has_read, was_stopped] = Default::default();
        let (found, farewell) = (Published::new(None), Published::new(None));
        let (owner, free_from, typed_ahead) = (std::process::id(), clock::Time::default(), AtomicUsize::new(0));
        Ok(Tty {
            file,
            shared,
            owner,
            found,
            farewell,
            is_taken,
            is_raw,
            is_rescued,
            has_read,
            free_from,
            was_stopped,
            typed_ahead,
        })
    }

    pub(super) fn is_inherited(&self) -> bool {
        self.owner != std::process::id()
    }

    pub(super) fn is_rescued(&self) -> bool {
        self.is_rescued.load(SeqCst)
    }

    /// With `is_strict`, a tty that acts on some keys again is put right too, in silence.
    pub(super) fn condition(&self, is_strict: bool) -> Condition {
        if self.is_rescued() {
            return Condition::Restored { from: self.free_from.get(), has_read: self.has_read.load(SeqCst) };
        }
        let Some(now) = attributes::get(self.file.as_fd()).ok().filter(|_| self.is_taken.load(SeqCst)) else {
            return Condition::Held;
        };
        if self.was_stopped.load(SeqCst) || attributes::is_cooked(&now) {
            return Condition::Disturbed;
        }
        if is_strict && attributes::takes_keys(&now) {
            attributes::set(self.file.as_fd(), &attributes::raw(&now, false)).ok();
        }
        Condition::Held
    }

    /// Sets raw mode. In the background that stops the job, as it does any program, until it is in the foreground.
    pub(super) fn take(&self, has_raw_output: bool) -> io::Result<()> {
        let fd = self.file.as_fd();
        if self.is_in_background() {
            // The attributes are now the line editor's, and not the ones to restore. This call waits for the foreground.
            // SAFETY: the call touches no memory.
            attributes::uninterrupted(|| unsafe { libc::tcdrain(fd.as_raw_fd()) })?;
        }
        let (before, known) = (attributes::get(fd)?, self.found.read(|found| *found));
        // What `stty` did in between counts, and what an editor that crashed has left does not.
        let is_sane = before.c_lflag & (libc::ICANON | libc::ECHO) == libc::ICANON | libc::ECHO;
        let found = known.filter(|_| self.is_taken.load(SeqCst) || !is_sane).unwrap_or(before);
        self.found.publish(Some(found));
        self.was_stopped.store(false, SeqCst);
        self.is_rescued.store(false, SeqCst);
        self.is_taken.store(true, SeqCst);
        self.is_raw.store(true, SeqCst);
        attributes::set(fd, &attributes::raw(&found, has_raw_output))?;
        let mut waiting: libc::c_int = 0;
        // SAFETY: FIONREAD takes a pointer to an int.
        let is_counted = unsafe { libc::ioctl(fd.as_raw_fd(), libc::FIONREAD, &mut waiting) } == 0;
        if is_counted && before.c_iflag & libc::ICRNL != 0 {
            self.typed_ahead.store(waiting as usize, SeqCst);
        }
        Ok(())
    }

    pub(super) fn release(&self) -> io::Result<()> {
        self.is_taken.store(false, SeqCst);
        self.is_rescued.store(false, SeqCst);
        self.restore_attributes()
    }

    fn restore_attributes(&self) -> io::Result<()> {
        // In the background the attributes are another job's, and setting them would stop this one.
        let found = self.found.read(|found| *found).filter(|_| self.is_raw.load(SeqCst) && !self.is_in_background());
        let result = found.map_or(Ok(()), |found| attributes::set(self.file.as_fd(), &found));
        self.is_raw.store(false, SeqCst);
        result.or_else(ignore_hangup)
    }

    pub(super) fn prepare_restore(&self, session: &Session) {
        self.farewell.publish(Some((session.handshake.leaving(), session.restore_bytes().collect())));
    }

    /// Restores at once, for a program that is ending or stopping. It is not taken again before `free_from` is set.
    pub(super) fn rescue(&self) {
        self.free_from.set(u64::MAX);
        if self.is_taken.swap(false, SeqCst) {
            self.has_read.store(false, SeqCst);
            self.is_rescued.store(true, SeqCst);
            self.farewell.read(|farewell| farewell.as_ref().map(|(leaving, added)| self.leave(leaving, added)));
        }
        self.restore_attributes().ok();
    }

    fn leave(&self, leaving: &Leaving, added: &[u8]) -> io::Result<()> {
        let now = clock::now();
        let can_read = !self.is_in_background();
        let is_busy = can_read && now < self.shared.busy_until.get();
        let mut text = heapless::String::<256>::new();
        write!(text, "{leaving}").and_then(|()| if is_busy { write!(text, "{}", Query::Da1) } else { Ok(()) }).ok();
        self.write_patiently(text.as_bytes()).and_then(|()| self.write_patiently(added))?;
        if can_read {
            self.has_read.store(true, SeqCst);
            let fences = leaving.fences_out + u32::from(is_busy);
            self.discard_through_fences(fences, now.saturating_add(leaving.patience).min(leaving.latest))?;
        }
        Ok(())
    }

    fn discard_through_fences(&self, mut fences: u32, until: u64) -> io::Result<()> {
        let (until, mut is_in_reply, mut byte) = (clock::instant(until), false, [0]);
        let limit = Instant::now() + Duration::from_secs(2);
        while fences > 0 && Instant::now() < limit && wait::readable([self.file.as_fd()], until)? == [true] {
            (&self.file).read_exact(&mut byte)?;
            fences -= u32::from(is_in_reply && byte == *b"c");
            is_in_reply = byte == *b"?" || (is_in_reply && matches!(byte, [b'0'..=b';']));
        }
        Ok(())
    }

    fn is_in_background(&self) -> bool {
        // SAFETY: neither call touches memory.
        find::is_controlling(self.file.as_fd()) && unsafe { libc::tcgetpgrp(self.file.as_raw_fd()) != libc::getpgrp() }
    }

    pub(super) fn erases_with_backspace(&self) -> bool {
        self.found.read(|found| found.is_some_and(|found| found.c_cc[libc::VERASE] == 0x08))
    }

    pub(super) fn size(&self) -> io::Result<Size> {
        let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: TIOCGWINSZ takes a pointer to a winsize.
        check(unsafe { libc::ioctl(self.file.as_raw_fd(), libc::TIOCGWINSZ, &mut size) })?;
        // A serial line, or a container's new pty, has no size.
        let or_variable = |cells: u16, name| {
            if cells > 0 { cells } else { crate::config::variable(name).trim().parse().unwrap_or(0) }
        };
        let (columns, rows) = (or_variable(size.ws_col, "COLUMNS"), or_variable(size.ws_row, "LINES"));
        Ok(Size::new(columns.into(), rows.into()).with_pixels(size.ws_xpixel.into(), size.ws_ypixel.into()))
    }

    pub(super) fn read(&self, bytes: &mut [u8]) -> io::Result<usize> {
        let len = (&self.file).read(bytes)?;
        let typed_ahead = self.typed_ahead.load(SeqCst).min(len);
        if typed_ahead > 0 {
            self.typed_ahead.fetch_sub(typed_ahead, SeqCst);
            bytes[..typed_ahead].iter_mut().filter(|byte| **byte == b'\n').for_each(|byte| *byte = b'\r');
        }
        Ok(len)
    }

    pub(super) fn write_all(&self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            match (&self.file).write(bytes) {
                Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
                Ok(len) => bytes = &bytes[len..],
                // The descriptor is shared, and another program may have made it non-blocking.
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                    drop(wait::writable(self.file.as_fd(), None))
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Writes unless the output is stopped, or nobody reads it.
    pub(super) fn write_patiently(&self, bytes: &[u8]) -> io::Result<()> {
        let until = Instant::now() + LAST_WRITE_PATIENCE;
        bytes.chunks(SURE_WRITE).try_for_each(|piece| {
            loop {
                match wait::writable(self.file.as_fd(), Some(until)) {
                    Ok(true) => return self.write_all(piece),
                    Ok(false) => return Err(io::ErrorKind::TimedOut.into()),
                    Err(error) if error.kind() != io::ErrorKind::Interrupted => return Err(error),
                    Err(_) => {}
                }
            }
        })
    }
}

impl fmt::Debug for Tty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tty").field("file", &self.file).finish_non_exhaustive()
    }
}
