//! A tty's attributes. All of this is safe in a signal handler.

use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, BorrowedFd};

use super::check;
use crate::sys::Wants;

pub(super) fn get(fd: BorrowedFd<'_>) -> io::Result<libc::termios> {
    let mut attributes = MaybeUninit::<libc::termios>::zeroed();
    // SAFETY: the pointer is to a termios, and a zeroed termios is a valid one.
    unsafe {
        check(libc::tcgetattr(fd.as_raw_fd(), attributes.as_mut_ptr()))?;
        Ok(attributes.assume_init())
    }
}

pub(super) fn set(fd: BorrowedFd<'_>, attributes: &libc::termios) -> io::Result<()> {
    // SAFETY: the pointer is to a valid termios.
    uninterrupted(|| unsafe { libc::tcsetattr(fd.as_raw_fd(), libc::TCSANOW, attributes) })
}

pub(super) fn uninterrupted(call: impl Fn() -> libc::c_int) -> io::Result<()> {
    loop {
        match check(call()) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result.map(drop),
        }
    }
}

pub(super) fn raw(found: &libc::termios, wants: Wants) -> libc::termios {
    let mut raw = *found;
    // SAFETY: the pointer is to a valid termios.
    unsafe { libc::cfmakeraw(&mut raw) };
    if !wants.raw_output {
        raw.c_oflag = found.c_oflag;
    }
    if wants.signal_keys {
        // Flushing would throw away replies, and switches that are not sent yet.
        raw.c_lflag |= libc::ISIG | libc::NOFLSH;
    }
    if wants.flow_control {
        raw.c_iflag |= found.c_iflag & libc::IXON;
    }
    raw
}

/// Whether the tty edits lines or echoes, as it does for a shell's commands.
pub(super) fn is_cooked(attributes: &libc::termios) -> bool {
    attributes.c_lflag & (libc::ICANON | libc::ECHO) != 0
}

/// Whether it does both.
pub(super) fn is_sane(attributes: &libc::termios) -> bool {
    attributes.c_lflag & (libc::ICANON | libc::ECHO) == libc::ICANON | libc::ECHO
}

/// Whether the tty acts on keys that the pumps want for themselves.
pub(super) fn takes_other_keys(now: &libc::termios, wants: Wants) -> bool {
    let raw = raw(now, wants);
    now.c_lflag & !raw.c_lflag & (libc::ISIG | libc::IEXTEN) != 0
        || now.c_iflag & !raw.c_iflag & (libc::ICRNL | libc::IXON) != 0
}
