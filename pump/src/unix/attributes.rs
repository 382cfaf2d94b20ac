//! A tty's attributes. All of this is safe in a signal handler.

use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, BorrowedFd};

use super::check;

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

pub(super) fn raw(found: &libc::termios, has_raw_output: bool) -> libc::termios {
    let mut raw = *found;
    // SAFETY: the pointer is to a valid termios.
    unsafe { libc::cfmakeraw(&mut raw) };
    if !has_raw_output {
        raw.c_oflag = found.c_oflag;
    }
    raw
}

/// Whether the tty edits lines or echoes, as it does for a shell's commands.
pub(super) fn is_cooked(attributes: &libc::termios) -> bool {
    attributes.c_lflag & (libc::ICANON | libc::ECHO) != 0
}

/// Whether the tty still acts on some keys itself.
pub(super) fn takes_keys(attributes: &libc::termios) -> bool {
    attributes.c_lflag & (libc::ISIG | libc::IEXTEN) != 0 || attributes.c_iflag & (libc::ICRNL | libc::IXON) != 0
}
