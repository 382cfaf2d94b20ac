//! Descriptors that stand for others, so that a host's own loop can keep them while the tty comes and goes.

use std::io;
#[allow(unused_imports, reason = "each system has a use for some")]
use std::os::fd::{AsFd, AsRawFd, BorrowedFd, FromRawFd, OwnedFd};

use super::Bell;

/// Ready when the bell rings, and on Linux also when another program sets the tty's attributes.
pub(super) struct Watch(#[cfg(target_os = "linux")] OwnedFd);

/// Ready while it is open and the tty has input.
pub(super) struct Gate(OwnedFd);

impl Gate {
    pub(super) fn new(tty: BorrowedFd<'_>, is_open: bool) -> io::Result<Self> {
        let gate = Gate(queue::new()?);
        // Opening it shows that the system can watch this tty.
        gate.set_open(tty, true)?;
        if is_open { Ok(gate) } else { gate.set_open(tty, false).map(|()| gate) }
    }

    pub(super) fn set_open(&self, tty: BorrowedFd<'_>, is_open: bool) -> io::Result<()> {
        queue::set(&self.0, tty, is_open.then_some(queue::INPUT))
    }
}

impl AsFd for Gate {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.0.as_fd()
    }
}

#[cfg(target_os = "linux")]
impl Watch {
    pub(super) fn new(bell: &Bell) -> io::Result<Self> {
        let epoll = queue::new()?;
        queue::set(&epoll, bell.fd(), Some(queue::INPUT)).map(|()| Watch(epoll))
    }

    pub(super) fn follow(&self, tty: BorrowedFd<'_>, follows: bool) {
        // New attributes wake every writer. Output wakes only those that wait for EPOLLOUT, and so not this.
        queue::set(&self.0, tty, follows.then_some(libc::EPOLLWRNORM | libc::EPOLLET)).ok();
    }

    pub(super) fn fd<'a>(&'a self, _: &'a Bell) -> BorrowedFd<'a> {
        self.0.as_fd()
    }

    pub(super) fn reset(&self) {
        let mut events = [libc::epoll_event { events: 0, u64: 0 }; 2];
        // SAFETY: the count is the array's.
        unsafe { libc::epoll_wait(self.0.as_raw_fd(), events.as_mut_ptr(), 2, 0) };
    }
}

#[cfg(not(target_os = "linux"))]
impl Watch {
    pub(super) fn new(_: &Bell) -> io::Result<Self> {
        Ok(Watch())
    }

    pub(super) fn follow(&self, _: BorrowedFd<'_>, _: bool) {}

    pub(super) fn fd<'a>(&'a self, bell: &'a Bell) -> BorrowedFd<'a> {
        bell.fd()
    }

    pub(super) fn reset(&self) {}
}

#[cfg(any(target_os = "linux", target_os = "android"))]
mod queue {
    use super::super::check;
    use super::*;

    pub(super) const INPUT: libc::c_int = libc::EPOLLIN;

    pub(super) fn new() -> io::Result<OwnedFd> {
        // SAFETY: the call takes no pointer, and nothing else owns the new descriptor.
        Ok(unsafe { OwnedFd::from_raw_fd(check(libc::epoll_create1(libc::EPOLL_CLOEXEC))?) })
    }

    /// Adds `fd` with these events, or removes it.
    pub(super) fn set(queue: &OwnedFd, fd: BorrowedFd<'_>, events: Option<libc::c_int>) -> io::Result<()> {
        let operation = if events.is_some() { libc::EPOLL_CTL_ADD } else { libc::EPOLL_CTL_DEL };
        let mut event = libc::epoll_event { events: events.unwrap_or(0) as u32, u64: 0 };
        // SAFETY: both descriptors are open, and the pointer is to an event.
        check(unsafe { libc::epoll_ctl(queue.as_raw_fd(), operation, fd.as_raw_fd(), &mut event) }).map(drop)
    }
}

#[cfg(any(target_vendor = "apple", target_os = "freebsd", target_os = "netbsd", target_os = "openbsd"))]
mod queue {
    use super::super::check;
    use super::*;

    pub(super) const INPUT: libc::c_int = libc::EVFILT_READ as libc::c_int;

    pub(super) fn new() -> io::Result<OwnedFd> {
        // SAFETY: the call takes no pointer, and nothing else owns the new descriptor. No child inherits it.
        Ok(unsafe { OwnedFd::from_raw_fd(check(libc::kqueue())?) })
    }

    /// Adds `fd`, or removes it.
    pub(super) fn set(queue: &OwnedFd, fd: BorrowedFd<'_>, filter: Option<libc::c_int>) -> io::Result<()> {
        // SAFETY: a zeroed kevent is valid, the count is that of the one change, and no event is asked for.
        check(unsafe {
            let mut change: libc::kevent = std::mem::zeroed();
            (change.ident, change.filter) = (fd.as_raw_fd() as _, INPUT as _);
            change.flags = if filter.is_some() { libc::EV_ADD } else { libc::EV_DELETE };
            libc::kevent(queue.as_raw_fd(), &change, 1, std::ptr::null_mut(), 0, std::ptr::null())
        })
        .map(drop)
    }
}

/// Elsewhere a host's loop gets the tty itself.
#[cfg(not(any(
    target_os = "linux",
    target_os = "android",
    target_vendor = "apple",
    target_os = "freebsd",
    target_os = "netbsd",
    target_os = "openbsd"
)))]
mod queue {
    use super::*;

    pub(super) const INPUT: libc::c_int = 0;

    pub(super) fn new() -> io::Result<OwnedFd> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn set(_: &OwnedFd, _: BorrowedFd<'_>, _: Option<libc::c_int>) -> io::Result<()> {
        Ok(())
    }
}
