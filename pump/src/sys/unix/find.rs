//! Finding the program's terminal, and telling terminals apart.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};

use super::check;

fn open(path: &[u8]) -> io::Result<File> {
    File::options().read(true).write(true).custom_flags(libc::O_NOCTTY | libc::O_NONBLOCK).open(OsStr::from_bytes(path))
}

fn name_of(fd: BorrowedFd<'_>) -> io::Result<Vec<u8>> {
    let mut name = [0_u8; 256];
    // SAFETY: the buffer is as long as the call is told.
    match unsafe { libc::ttyname_r(fd.as_raw_fd(), name.as_mut_ptr().cast(), name.len()) } {
        0 => Ok(name.into_iter().take_while(|&byte| byte != 0).collect()),
        code => Err(io::Error::from_raw_os_error(code)),
    }
}

fn standard_terminals() -> impl Iterator<Item = Option<OwnedFd>> {
    let streams: [fn() -> io::Result<OwnedFd>; 3] = [
        || io::stdin().as_fd().try_clone_to_owned(),
        || io::stdout().as_fd().try_clone_to_owned(),
        || io::stderr().as_fd().try_clone_to_owned(),
    ];
    streams.into_iter().map(|duplicate| duplicate().ok().filter(IsTerminal::is_terminal))
}

/// The terminal of standard input, or else the controlling one, or that of standard output or error.
pub(super) fn own_terminal() -> io::Result<OwnedFd> {
    let mut standard = standard_terminals();
    if let Some(input) = standard.next().flatten() {
        return Ok(input);
    }
    open(b"/dev/tty").map(OwnedFd::from).or_else(|error| {
        if matches!(error.raw_os_error(), Some(libc::EMFILE | libc::ENFILE)) {
            return Err(error);
        }
        standard.flatten().next().ok_or_else(|| io::Error::new(error.kind(), format!("no terminal to read: {error}")))
    })
}

/// A description of our own for the terminal, which does not block and which `poll` can watch.
pub(super) fn reopen(fd: BorrowedFd<'_>) -> Option<File> {
    #[cfg(target_vendor = "apple")]
    if let Some(file) = name_of(fd).ok().filter(|name| name == b"/dev/tty").and_then(|_| controlling_device()) {
        return Some(file);
    }
    // Opening a master again makes a new pty.
    // SAFETY: the call takes no pointer, and its result is not read.
    if !unsafe { libc::ptsname(fd.as_raw_fd()) }.is_null() {
        return None;
    }
    // After `su` only the last can be opened, and in a container with a devpts of its own the second names nothing.
    let by_number = cfg!(target_os = "linux").then(|| format!("/proc/self/fd/{}", fd.as_raw_fd()).into_bytes());
    let paths = [by_number, name_of(fd).ok(), is_controlling(fd).then(|| b"/dev/tty".to_vec())];
    let wanted = identity(fd).ok()?;
    paths.iter().flatten().filter_map(|path| open(path).ok()).find(|file| identity(file.as_fd()).ok() == Some(wanted))
}

/// The last resort, which shares its flags with other programs.
pub(super) fn writable_duplicate(fd: BorrowedFd<'_>) -> io::Result<File> {
    // SAFETY: F_GETFL takes no argument and changes nothing.
    if check(unsafe { libc::fcntl(fd.as_raw_fd(), libc::F_GETFL) })? & libc::O_ACCMODE != libc::O_RDWR {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the terminal cannot be opened to read and write"));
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
    /// Every master has the inode of `/dev/ptmx`, so its slave's `number` tells it apart where the system gives that.
    Device {
        file_system: u64,
        inode: u64,
        number: libc::c_uint,
    },
}

pub(super) fn identity(fd: BorrowedFd<'_>) -> io::Result<Identity> {
    let metadata = File::from(fd.try_clone_to_owned()?).metadata()?;
    #[allow(unused_mut, reason = "only Linux tells it")]
    let mut number = 0;
    // SAFETY: TIOCGPTN takes a pointer to an unsigned int, and fails on all but a master.
    #[cfg(target_os = "linux")]
    let _ = unsafe { libc::ioctl(fd.as_raw_fd(), libc::TIOCGPTN, &mut number) };
    Ok(if is_controlling(fd) {
        Identity::Controlling
    } else {
        Identity::Device { file_system: metadata.dev(), inode: metadata.ino(), number }
    })
}

/// Whether the environment's variables are about this terminal.
pub(super) fn is_own(terminal: Identity) -> bool {
    terminal == Identity::Controlling
        || standard_terminals().flatten().any(|fd| identity(fd.as_fd()).is_ok_and(|other| other == terminal))
}
