//! A tty: its attributes as found and as wanted, and reads and writes that do not block.
//!
//! What a restore calls is safe in a signal handler: no lock and no allocation.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::time::Instant;

use vtin::{HandshakeOptions, Modes, Size};

use super::find::{self, Identity};
use super::{Signal, attributes, check, ignore_hangup, signals, wait};
use crate::sys::{Batch, Drift, Filled, READ_SIZE, Share, Wants};
use crate::{Config, Source, clock};

/// As much as a tty that says it is ready takes without blocking.
const SURE_WRITE: usize = 128;

/// The attributes to restore, once the tty has been taken.
#[derive(Default)]
pub(crate) struct Found {
    attributes: Option<libc::termios>,
    /// As a job that ignores SIGTTOU can do.
    is_taken_in_background: bool,
}

impl Found {
    pub(crate) fn erases_with_backspace(&self) -> bool {
        self.attributes.is_some_and(|found| found.c_cc[libc::VERASE] == 0x08)
    }
}

pub(crate) struct Device {
    pub(super) file: File,
    /// The file's description is other programs' too, so it has to keep its flags, and may block.
    is_shared: bool,
    identity: Identity,
    /// How many of the waiting bytes were typed while the tty made a line feed of Enter.
    typed_ahead: AtomicUsize,
}

fn is_passing(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::Interrupted)
}

impl Device {
    pub(crate) fn open(_: &Config) -> io::Result<Self> {
        Self::open_tty(find::own_terminal()?.as_fd())
    }

    pub(crate) fn open_tty(fd: BorrowedFd<'_>) -> io::Result<Self> {
        attributes::get(fd)?;
        let (file, is_shared) = match find::reopen(fd) {
            Some(file) => (file, false),
            None => (find::writable_duplicate(fd)?, true),
        };
        Ok(Device { file, is_shared, identity: find::identity(fd)?, typed_ahead: AtomicUsize::new(0) })
    }

    /// The number of a pty that has hung up may be another's now.
    pub(crate) fn is_same_as(&self, new: &Device) -> bool {
        self.identity == new.identity && self.size().is_ok()
    }

    /// `variables` are the values of `TERM` and `TERM_PROGRAM`, which are about the program's own terminal.
    pub(crate) fn handshake_options<'a>(&self, variables: &'a [String; 2]) -> HandshakeOptions<'a> {
        let mut options = HandshakeOptions::default();
        if find::is_own(self.identity) {
            [options.term, options.term_program] = variables.each_ref().map(String::as_str);
        }
        options
    }

    pub(crate) fn source(&self) -> Source {
        Source::Tty
    }

    pub(crate) fn switchable_modes(&self) -> Modes {
        Modes::all()
    }

    pub(crate) fn size(&self) -> io::Result<Size> {
        let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: TIOCGWINSZ takes a pointer to a winsize.
        check(unsafe { libc::ioctl(self.file.as_raw_fd(), libc::TIOCGWINSZ, &mut size) })?;
        // A serial line, or a container's new pty, has no size. The variables are read once, since that allocates.
        static VARIABLES: std::sync::LazyLock<[u16; 2]> = std::sync::LazyLock::new(|| {
            ["COLUMNS", "LINES"].map(|name| crate::config::variable(name).trim().parse().unwrap_or(0))
        });
        let or_variable = |cells: u16, index: usize| u32::from(if cells > 0 { cells } else { VARIABLES[index] });
        let cells = Size::new(or_variable(size.ws_col, 0), or_variable(size.ws_row, 1));
        Ok(cells.with_pixels(size.ws_xpixel.into(), size.ws_ypixel.into()))
    }

    pub(crate) fn is_in_background(&self) -> bool {
        // SAFETY: neither call touches memory.
        find::is_controlling(self.file.as_fd()) && unsafe { libc::tcgetpgrp(self.file.as_raw_fd()) != libc::getpgrp() }
    }

    /// In the background this stops the job, as it does any program. Gives `false` if it is continued there.
    pub(crate) fn await_foreground(&self) -> io::Result<bool> {
        if !self.is_in_background() {
            return Ok(true);
        }
        // SAFETY: the call touches no memory.
        match signals::stopping_once(|| check(unsafe { libc::tcdrain(self.file.as_raw_fd()) })) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => Ok(!self.is_in_background()),
            drained => drained.map(|_| true),
        }
    }

    /// Sets raw mode. If the tty `is_held`, its attributes now are ours or a child's.
    pub(crate) fn take(&self, found: &mut Found, wants: Wants, is_held: bool) -> io::Result<()> {
        let (fd, before) = (self.file.as_fd(), attributes::get(self.file.as_fd())?);
        // What `stty` did while the tty was free counts, and what an editor that crashed has left does not. Nor does
        // the raw mode of a program that has ended since, as `sudo` in a pipeline does.
        let is_newer = |known: &libc::termios| attributes::is_sane(&before) && !(is_held && attributes::is_sane(known));
        let known = found.attributes.filter(|known| !is_newer(known)).unwrap_or(before);
        (found.attributes, found.is_taken_in_background) = (Some(known), self.is_in_background());
        attributes::set(fd, &attributes::raw(&known, wants))?;
        let mut waiting: libc::c_int = 0;
        // SAFETY: FIONREAD takes a pointer to an int.
        let is_counted = unsafe { libc::ioctl(fd.as_raw_fd(), libc::FIONREAD, &mut waiting) } == 0;
        if is_counted && before.c_iflag & libc::ICRNL != 0 {
            self.typed_ahead.store(waiting as usize, SeqCst);
        }
        Ok(())
    }

    pub(crate) fn drift(&self, wants: Wants) -> Drift {
        match attributes::get(self.file.as_fd()) {
            Ok(now) if attributes::is_cooked(&now) => Drift::Cooked,
            Ok(now) if wants.is_strict && attributes::takes_other_keys(&now, wants) => Drift::Slight,
            _ => Drift::None,
        }
    }

    pub(crate) fn restore(&self, found: &Found) -> io::Result<()> {
        let is_another_jobs = !found.is_taken_in_background && self.is_in_background();
        let (Some(found), false) = (&found.attributes, is_another_jobs) else { return Ok(()) };
        if !attributes::is_sane(found)
            && matches!(&attributes::get(self.file.as_fd()), Ok(now) if attributes::is_sane(now))
        {
            // The program whose raw mode was found has put back its own.
            return Ok(());
        }
        attributes::set(self.file.as_fd(), found).or_else(ignore_hangup)
    }

    pub(crate) fn stop_reading(&self) {}

    pub(crate) fn read(&self, share: Share, batch: &mut Batch) -> io::Result<Filled> {
        let bytes = &mut batch.bytes[..if share == Share::One { 1 } else { READ_SIZE }];
        let len = match (&self.file).read(bytes) {
            // In cooked mode, Ctrl+D is a read of nothing too.
            Ok(0) if attributes::get(self.file.as_fd()).is_ok_and(|now| attributes::is_cooked(&now)) => 0,
            Ok(0) => return Ok(Filled::Closed),
            Ok(len) => len,
            Err(error) if is_passing(&error) => 0,
            Err(error) => return ignore_hangup(error).map(|()| Filled::Closed),
        };
        let typed_ahead = self.typed_ahead.load(SeqCst).min(len);
        if typed_ahead > 0 {
            self.typed_ahead.fetch_sub(typed_ahead, SeqCst);
            bytes[..typed_ahead].iter_mut().filter(|byte| **byte == b'\n').for_each(|byte| *byte = b'\r');
        }
        if len == 0 {
            return Ok(Filled::No);
        }
        (batch.len, batch.arrival) = (len, Instant::now());
        Ok(Filled::Yes)
    }

    /// Gives 0 if nothing comes until `until`.
    pub(crate) fn read_to_discard(&self, bytes: &mut [u8], until: u64) -> usize {
        while wait::until_ready(self.file.as_fd(), libc::POLLIN, until) {
            match (&self.file).read(bytes) {
                Err(error) if is_passing(&error) && clock::now() < until => {}
                read => return read.unwrap_or(0),
            }
        }
        0
    }

    /// Gives 0 if the tty takes nothing now.
    pub(crate) fn write(&self, mut bytes: &[u8]) -> io::Result<usize> {
        if self.is_shared {
            if !wait::until_ready(self.file.as_fd(), libc::POLLOUT, 0) {
                return Ok(0);
            }
            bytes = &bytes[..bytes.len().min(SURE_WRITE)];
        }
        match (&self.file).write(bytes) {
            Err(error) if is_passing(&error) => Ok(0),
            written => written,
        }
    }

    pub(crate) fn write_switches(&self, bytes: &[u8]) -> io::Result<usize> {
        self.write(bytes)
    }

    pub(crate) fn await_room(&self, until: u64) {
        wait::until_ready(self.file.as_fd(), libc::POLLOUT, until);
    }

    /// The signal that the tty makes of this byte.
    pub(crate) fn signal_of(&self, byte: u8) -> Option<Signal> {
        let now = attributes::get(self.file.as_fd()).ok().filter(|now| now.c_lflag & libc::ISIG != 0 && byte != 0)?;
        let keys = [(libc::VINTR, libc::SIGINT), (libc::VQUIT, libc::SIGQUIT), (libc::VSUSP, libc::SIGTSTP)];
        let (_, signal) = keys.into_iter().find(|&(index, _)| now.c_cc[index] == byte)?;
        find::is_controlling(self.file.as_fd()).then_some(signal)
    }

    /// Sends a signal to this job, as the tty would.
    pub(crate) fn raise(&self, signal: Signal) {
        // SAFETY: sending a signal touches no memory.
        unsafe { libc::kill(0, signal) };
    }
}

/// There, a last close that may not block throws away the output that is still pending.
#[cfg(target_vendor = "apple")]
impl Drop for Device {
    fn drop(&mut self) {
        if !self.is_shared && !find::is_own(self.identity) {
            // SAFETY: the call touches no memory.
            unsafe { libc::fcntl(self.file.as_raw_fd(), libc::F_SETFL, 0) };
        }
    }
}
