//! Both crossterm and the pump read standard input, so each test that needs it is a program of its own.

use std::fs::File;
use std::io::Write;
use std::time::{Duration, Instant};

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

pub(crate) const PATIENCE: Duration = Duration::from_secs(60);

/// Makes a new pty standard input, and gives its master.
pub(crate) fn pty_as_standard_input() -> File {
    let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
    let flags = rustix::fs::OFlags::RDWR | rustix::fs::OFlags::NOCTTY;
    let slave = rustix::fs::open(ptsname(&master, Vec::new()).unwrap(), flags, rustix::fs::Mode::empty()).unwrap();
    let size = rustix::termios::Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 };
    rustix::termios::tcsetwinsize(&slave, size).unwrap();
    rustix::stdio::dup2_stdin(slave).unwrap();
    master.into()
}

pub(crate) fn unread() -> usize {
    rustix::io::ioctl_fionread(rustix::stdio::stdin()).unwrap() as usize
}

/// Returns once all of `bytes` can be read.
pub(crate) fn deliver(mut master: &File, bytes: &[u8]) {
    master.write_all(bytes).unwrap();
    let started = Instant::now();
    while unread() < bytes.len() {
        assert!(started.elapsed() < PATIENCE, "{bytes:?} never arrived");
        std::thread::yield_now();
    }
}
