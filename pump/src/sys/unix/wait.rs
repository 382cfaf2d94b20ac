//! Waiting for descriptors. A hang-up counts as ready, so that the read or write reports it.

use std::io;
use std::os::fd::{AsRawFd, BorrowedFd};
use std::time::Instant;

use crate::clock;

/// The longest wait that every system takes.
const DAY_MS: u64 = 86_400_000;

pub(super) fn readable<const N: usize>(fds: [BorrowedFd<'_>; N], until: Option<Instant>) -> io::Result<[bool; N]> {
    wait(fds, libc::POLLIN, until.map_or(-1, milliseconds_until))
}

/// Whether `fd` is ready for `events` by `until`, on the pumps' clock. It needs little stack, for a signal handler.
pub(super) fn until_ready(fd: BorrowedFd<'_>, events: libc::c_short, until: u64) -> bool {
    loop {
        let left = until.saturating_sub(clock::now()).min(DAY_MS) as i32;
        match wait([fd], events, left) {
            Err(error) if error.raw_os_error() == Some(libc::EINTR) => {}
            ready => return matches!(ready, Ok([true])),
        }
    }
}

/// The milliseconds left, rounded up so that a wait never ends early.
fn milliseconds_until(until: Instant) -> i32 {
    until.saturating_duration_since(Instant::now()).as_nanos().div_ceil(1_000_000).min(DAY_MS.into()) as i32
}

/// A `timeout` of -1 is none.
fn wait<const N: usize>(fds: [BorrowedFd<'_>; N], events: libc::c_short, timeout: i32) -> io::Result<[bool; N]> {
    let mut polled = fds.map(|fd| libc::pollfd { fd: fd.as_raw_fd(), events, revents: 0 });
    // SAFETY: the array has N entries.
    if unsafe { libc::poll(polled.as_mut_ptr(), N as libc::nfds_t, timeout) } < 0 {
        return Err(io::Error::last_os_error());
    }
    #[cfg(target_vendor = "apple")]
    if polled.iter().any(|entry| entry.revents & libc::POLLNVAL != 0) {
        return select(fds, events == libc::POLLOUT, timeout);
    }
    Ok(polled.map(|entry| entry.revents != 0))
}

/// For the devices that Apple's `poll` refuses. It takes only the descriptors below 1024.
#[cfg(target_vendor = "apple")]
fn select<const N: usize>(fds: [BorrowedFd<'_>; N], to_write: bool, timeout: i32) -> io::Result<[bool; N]> {
    let fds = fds.map(|fd| fd.as_raw_fd());
    let end = fds.into_iter().max().unwrap_or(0) + 1;
    if end as usize > libc::FD_SETSIZE {
        return Err(io::Error::from_raw_os_error(libc::EMFILE));
    }
    let mut timeout = Some(timeout)
        .filter(|&left| left >= 0)
        .map(|left| libc::timeval { tv_sec: (left / 1000).into(), tv_usec: left % 1000 * 1000 });
    let timeout = timeout.as_mut().map_or(std::ptr::null_mut(), std::ptr::from_mut);
    // SAFETY: a zeroed fd_set is empty, each descriptor is below FD_SETSIZE, and the pointers are null or to locals.
    unsafe {
        let mut set: libc::fd_set = std::mem::zeroed();
        fds.into_iter().for_each(|fd| libc::FD_SET(fd, &mut set));
        let none = std::ptr::null_mut();
        let (reads, writes) = if to_write { (none, &raw mut set) } else { (&raw mut set, none) };
        if libc::select(end, reads, writes, none, timeout) < 0 {
            return Err(io::Error::last_os_error());
        }
        Ok(fds.map(|fd| libc::FD_ISSET(fd, &set)))
    }
}
