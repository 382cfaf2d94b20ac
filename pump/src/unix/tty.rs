//! A tty's two states: as it was found, and as the pump wants it.

use std::fmt::{self, Display, Write as _};
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::mem::MaybeUninit;
use std::os::fd::{AsFd, AsRawFd, BorrowedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::OpenOptionsExt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::time::{Duration, Instant};

use vtin::{Modes, Size};

use super::{Bell, signals, wait};
use crate::Config;

/// How long a dying program waits for a terminal that takes no output.
const LAST_WRITE_PATIENCE: Duration = Duration::from_millis(500);

/// Everything here that restores is safe in a signal handler: no lock and no allocation.
pub(super) struct Tty {
    pub(super) file: File,
    pub(super) bell: Arc<Bell>,
    found: libc::termios,
    raw: libc::termios,
    modes: AtomicU32,
    /// The modes are on.
    applied: AtomicBool,
    is_raw: AtomicBool,
    /// A shell has had the terminal, and may have switched some modes off.
    pub(super) was_stopped: AtomicBool,
}

fn check(status: libc::c_int) -> io::Result<libc::c_int> {
    if status < 0 { Err(io::Error::last_os_error()) } else { Ok(status) }
}

/// A terminal that has hung up fails every call, and has nothing left to restore.
pub(super) fn ignore_hangup(error: io::Error) -> io::Result<()> {
    if matches!(error.raw_os_error(), Some(libc::EIO | libc::ENXIO)) { Ok(()) } else { Err(error) }
}

/// The terminal of standard input, or else the controlling one, open for reading and writing.
pub(super) fn find() -> io::Result<File> {
    let open = |path: &[u8]| {
        File::options().read(true).write(true).custom_flags(libc::O_NOCTTY).open(std::ffi::OsStr::from_bytes(path))
    };
    let stdin = io::stdin();
    if !stdin.is_terminal() {
        return open(b"/dev/tty")
            .map_err(|error| io::Error::new(error.kind(), format!("no terminal to read: {error}")));
    }
    // SAFETY: F_GETFL takes no argument and changes nothing.
    if check(unsafe { libc::fcntl(stdin.as_raw_fd(), libc::F_GETFL) })? & libc::O_ACCMODE == libc::O_RDWR {
        return Ok(stdin.as_fd().try_clone_to_owned()?.into());
    }
    let mut name = [0_u8; 256];
    // SAFETY: the buffer is as long as the call is told.
    match unsafe { libc::ttyname_r(stdin.as_raw_fd(), name.as_mut_ptr().cast(), name.len()) } {
        0 => open(name.split(|&byte| byte == 0).next().unwrap_or_default()),
        code => Err(io::Error::from_raw_os_error(code)),
    }
}

impl Tty {
    pub(super) fn new(fd: BorrowedFd<'_>, config: &Config, bell: Arc<Bell>) -> io::Result<Self> {
        let mut found = MaybeUninit::<libc::termios>::zeroed();
        // SAFETY: the pointer is to a termios, and a zeroed termios is a valid one.
        let found = unsafe {
            check(libc::tcgetattr(fd.as_raw_fd(), found.as_mut_ptr()))?;
            found.assume_init()
        };
        let mut raw = found;
        // SAFETY: the pointer is to a valid termios.
        unsafe { libc::cfmakeraw(&mut raw) };
        if !config.has_raw_output() {
            raw.c_oflag = found.c_oflag;
        }
        let modes = AtomicU32::new(config.effective_modes().bits());
        let [applied, is_raw, was_stopped] = Default::default();
        Ok(Tty { file: fd.try_clone_to_owned()?.into(), bell, found, raw, modes, applied, is_raw, was_stopped })
    }

    pub(super) fn is_applied(&self) -> bool {
        self.applied.load(Ordering::SeqCst)
    }

    /// Sets raw mode, which a shell may have undone during a stop, and switches the modes on unless they are.
    pub(super) fn apply(&self) -> io::Result<()> {
        if signals::is_ending() {
            return Ok(());
        }
        // In the background this stops the process, and so it comes before anything is marked as changed.
        self.set_attributes(&self.raw)?;
        self.is_raw.store(true, Ordering::SeqCst);
        match (self.applied.swap(true, Ordering::SeqCst), self.was_stopped.swap(false, Ordering::SeqCst)) {
            (false, _) => self.write_switches(self.modes().enable()),
            (true, true) => self.write_switches(self.modes().change_to(self.modes())),
            (true, false) => Ok(()),
        }
    }

    pub(super) fn restore(&self) -> io::Result<()> {
        self.restore_within(None)
    }

    /// Restores for a program that is ending, which must not hang on a stalled terminal.
    pub(super) fn restore_urgently(&self) {
        self.restore_within(Some(LAST_WRITE_PATIENCE)).ok();
    }

    fn restore_within(&self, patience: Option<Duration>) -> io::Result<()> {
        let is_stalled = || {
            patience.is_some_and(|patience| {
                wait::writable(self.file.as_fd(), Some(Instant::now() + patience)).is_ok_and(|is_ready| !is_ready)
            })
        };
        let must_write = self.applied.swap(false, Ordering::SeqCst) && !is_stalled();
        let written = if must_write { self.write_switches(self.modes().disable()) } else { Ok(()) };
        // In the background the attributes are another job's, and setting them would stop this one.
        if self.is_raw.swap(false, Ordering::SeqCst) && !self.is_in_background() {
            self.set_attributes(&self.found)?;
        }
        written
    }

    fn is_in_background(&self) -> bool {
        let fd = self.file.as_raw_fd();
        // SAFETY: none of these calls touches memory.
        unsafe { libc::tcgetsid(fd) == libc::getsid(0) && libc::tcgetpgrp(fd) != libc::getpgrp() }
    }

    pub(super) fn set_modes(&self, modes: Modes) -> io::Result<()> {
        let before = Modes::from_bits_retain(self.modes.swap(modes.bits(), Ordering::SeqCst));
        if before == modes || !self.is_applied() {
            return Ok(());
        }
        self.write_switches(before.change_to(modes))
    }

    pub(super) fn size(&self) -> io::Result<Size> {
        let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: TIOCGWINSZ takes a pointer to a winsize.
        check(unsafe { libc::ioctl(self.file.as_raw_fd(), libc::TIOCGWINSZ, &mut size) })?;
        Ok(Size::new(size.ws_col.into(), size.ws_row.into()).with_pixels(size.ws_xpixel.into(), size.ws_ypixel.into()))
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

    fn modes(&self) -> Modes {
        Modes::from_bits_retain(self.modes.load(Ordering::SeqCst))
    }

    fn write_switches(&self, switches: impl Display) -> io::Result<()> {
        let mut text = heapless::String::<512>::new();
        write!(text, "{switches}").map_err(|_| io::ErrorKind::OutOfMemory)?;
        self.write_all(text.as_bytes())
    }

    fn set_attributes(&self, attributes: &libc::termios) -> io::Result<()> {
        loop {
            // SAFETY: the pointer is to a valid termios.
            match check(unsafe { libc::tcsetattr(self.file.as_raw_fd(), libc::TCSANOW, attributes) }) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result.map(drop),
            }
        }
    }
}

impl fmt::Debug for Tty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tty").field("file", &self.file).field("modes", &self.modes()).finish_non_exhaustive()
    }
}
