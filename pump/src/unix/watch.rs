//! One descriptor that is ready when the bell rings, and on Linux also when another program sets the tty's attributes.

use std::io;
use std::os::fd::BorrowedFd;
#[cfg(target_os = "linux")]
use std::os::fd::{AsFd, AsRawFd, FromRawFd, OwnedFd};

use super::Bell;

#[derive(Debug)]
pub(super) struct Watch(#[cfg(target_os = "linux")] OwnedFd);

#[cfg(target_os = "linux")]
impl Watch {
    pub(super) fn new(bell: &Bell, tty: BorrowedFd<'_>) -> io::Result<Self> {
        // SAFETY: the call takes no pointer, and nothing else owns the new descriptor.
        let epoll = unsafe { OwnedFd::from_raw_fd(super::check(libc::epoll_create1(libc::EPOLL_CLOEXEC))?) };
        let add = |fd: BorrowedFd<'_>, events: libc::c_int| {
            let mut event = libc::epoll_event { events: events as u32, u64: 0 };
            // SAFETY: both descriptors are open, and the pointer is to an event.
            super::check(unsafe { libc::epoll_ctl(epoll.as_raw_fd(), libc::EPOLL_CTL_ADD, fd.as_raw_fd(), &mut event) })
        };
        add(bell.fd(), libc::EPOLLIN)?;
        // New attributes wake every writer. Output wakes only those that wait for EPOLLOUT, and so not this.
        add(tty, libc::EPOLLWRNORM | libc::EPOLLET).ok();
        Ok(Watch(epoll))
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
    pub(super) fn new(_: &Bell, _: BorrowedFd<'_>) -> io::Result<Self> {
        Ok(Watch())
    }

    pub(super) fn fd<'a>(&'a self, bell: &'a Bell) -> BorrowedFd<'a> {
        bell.fd()
    }

    pub(super) fn reset(&self) {}
}
