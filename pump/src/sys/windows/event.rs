//! Kernel events, and waiting for handles.

use std::io;
use std::os::windows::io::{AsHandle, AsRawHandle, BorrowedHandle, FromRawHandle, OwnedHandle};
use std::ptr;
use std::time::Instant;

use windows_sys::Win32::Foundation::{WAIT_FAILED, WAIT_OBJECT_0, WAIT_TIMEOUT};
use windows_sys::Win32::System::Threading::{CreateEventW, INFINITE, ResetEvent, SetEvent, WaitForMultipleObjects};

/// Ends a wait, from any thread. It rings until it is silenced.
#[derive(Debug)]
pub(crate) struct Bell(OwnedHandle);

impl Bell {
    pub(crate) fn new() -> io::Result<Self> {
        // SAFETY: both pointers may be null.
        let handle = unsafe { CreateEventW(ptr::null(), 1, 0, ptr::null()) };
        if handle.is_null() {
            return Err(io::Error::last_os_error());
        }
        // SAFETY: the handle is new, and nothing else owns it.
        Ok(Bell(unsafe { OwnedHandle::from_raw_handle(handle) }))
    }

    pub(crate) fn ring(&self) {
        // SAFETY: the handle is an open event.
        unsafe { SetEvent(self.0.as_raw_handle()) };
    }

    pub(super) fn silence(&self) {
        // SAFETY: the handle is an open event.
        unsafe { ResetEvent(self.0.as_raw_handle()) };
    }
}

impl AsHandle for Bell {
    fn as_handle(&self) -> BorrowedHandle<'_> {
        self.0.as_handle()
    }
}

/// The index of the first handle that is signalled by `until`.
pub(super) fn wait_for_any(handles: &[BorrowedHandle<'_>], until: Option<Instant>) -> io::Result<Option<usize>> {
    loop {
        let left = until.map(|until| until.saturating_duration_since(Instant::now()).as_nanos().div_ceil(1_000_000));
        let timeout = left.map_or(INFINITE, |left| left.min(u128::from(INFINITE - 1)) as u32);
        // SAFETY: a BorrowedHandle has the layout of a HANDLE, and the count is the slice's.
        match unsafe { WaitForMultipleObjects(handles.len() as u32, handles.as_ptr().cast(), 0, timeout) } {
            // A wait may end up to one timer tick early.
            WAIT_TIMEOUT if timeout > 0 => {}
            WAIT_TIMEOUT => return Ok(None),
            WAIT_FAILED => return Err(io::Error::last_os_error()),
            index => return Ok(Some((index - WAIT_OBJECT_0) as usize)),
        }
    }
}
