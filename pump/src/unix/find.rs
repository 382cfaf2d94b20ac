//! Finding the program's terminal, and telling terminals apart.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};

use super::check;

fn open(path: &[u8]) -> io::Result<File> {
    File::options().read(true).write(true).custom_flags(libc::O_NOCTTY).open(OsStr::from_bytes(path))
}

fn name_of(fd: BorrowedFd<'_>) -> io::Result<Vec<u8>> {
    let mut name = [0_u8; 256];
    // SAFETY: the buffer is as long as the call is told.
    match unsafe { libc::ttyname_r(fd.as_raw_fd(), name.as_mut_ptr().cast(), name.len()) } {
        0 => Ok(name.into_iter().take_while(|&byte| byte != 0).collect()),
        code => Err(io::Error::from_raw_os_error(code)),
    }
}

/// The terminal of standard input, or else the controlling one, open for reading and writing.
pub(super) fn own_terminal() -> io::Result<File> {
    let stdin = io::stdin();
    if !stdin.is_terminal() {
        return open(b"/dev/tty")
            .map_err(|error| io::Error::new(error.kind(), format!("no terminal to read: {error}")));
    }
    // SAFETY: F_GETFL takes no argument and changes nothing.
    if check(unsafe { libc::fcntl(stdin.as_raw_fd(), libc::F_GETFL) })? & libc::O_ACCMODE == libc::O_RDWR {
        return Ok(stdin.as_fd().try_clone_to_owned()?.into());
    }
    open(&name_of(stdin.as_fd())?)
}

/// A descriptor of our own for the terminal, which `poll` can watch.
pub(super) fn duplicate(fd: BorrowedFd<'_>) -> io::Result<File> {
    #[cfg(target_vendor = "apple")]
    if let Some(file) = name_of(fd).ok().filter(|name| name == b"/dev/tty").and_then(|_| controlling_device()) {
        return Ok(file);
    }
    Ok(fd.try_clone_to_owned()?.into())
}

/// The device behind `/dev/tty`, which itself neither `poll` nor kqueue can watch on Apple's systems.
#[cfg(target_vendor = "apple")]
fn controlling_device() -> Option<File> {
    // SAFETY: a zeroed proc_bsdinfo is valid, the call is told its size, and `devname` gives null or a C string.
    let name = unsafe {
        let mut info: libc::proc_bsdinfo = std::mem::zeroed();
        let size = size_of_val(&info) as libc::c_int;
        let is_filled =
            libc::proc_pidinfo(libc::getpid(), libc::PROC_PIDTBSDINFO, 0, (&raw mut info).cast(), size) == size;
        let name = is_filled.then(|| libc::devname(info.e_tdev as libc::dev_t, libc::S_IFCHR))?;
        (!name.is_null()).then(|| std::ffi::CStr::from_ptr(name).to_bytes().to_vec())?
    };
    open(&[b"/dev/", &name[..]].concat()).ok()
}

pub(super) fn is_controlling(fd: BorrowedFd<'_>) -> bool {
    // SAFETY: neither call touches memory.
    unsafe { libc::tcgetsid(fd.as_raw_fd()) == libc::getsid(0) }
}

/// What two descriptors of one terminal have in common, also where one of them is `/dev/tty`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Identity {
    Controlling,
    Device { file_system: u64, inode: u64 },
}

pub(super) fn identity(fd: BorrowedFd<'_>) -> io::Result<Identity> {
    let metadata = File::from(fd.try_clone_to_owned()?).metadata()?;
    Ok(if is_controlling(fd) {
        Identity::Controlling
    } else {
        Identity::Device { file_system: metadata.dev(), inode: metadata.ino() }
    })
}

/// Whether the environment's variables are about this terminal.
pub(super) fn is_own(terminal: Identity) -> bool {
    terminal == Identity::Controlling || identity(io::stdin().as_fd()).is_ok_and(|stdin| stdin == terminal)
}
