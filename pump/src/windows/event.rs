//! Kernel events, and waiting for handles.

use std::io;
use std::os::windows::io::{AsHandle, AsRawHandle, BorrowedHandle, FromRawHandle, OwnedHandle};
use std::ptr;
use std::time::Instant;

use windows_sys::Win32::Foundation::{WAIT_FAILED, WAIT_OBJECT_0, WAIT_TIMEOUT};
use windows_sys::Win32::System::Threading::{CreateEventW, INFINITE, ResetEvent, SetEvent, WaitForMultipleObjects};

/// An event that stays set until it is reset.
#[derive(Debug)]
pub(super) struct Signal(OwnedHandle);

impl Signal {
    pub(super) fn new() -> io::Result<Self> {
        // SAFETY: both pointers may be null.
        let handle = unsafe { CreateEventW(ptr::null(), 1, 0, ptr::null()) };
        if handle.is_null() {
            return Err(io::Error::last_os_error());
        }
        // SAFETY: the handle is new, and nothing else owns it.
        Ok(Signal(unsafe { OwnedHandle::from_raw_handle(handle) }))
    }

    pub(super) fn set(&self) {
        // SAFETY: the handle is an open event.
        unsafe { SetEvent(self.0.as_raw_handle()) };
    }

    pub(super) fn reset(&self) {
        // SAFETY: the handle is an open event.
        unsafe { ResetEvent(self.0.as_raw_handle()) };
    }

    /// Whether the event is set by `until`.
    pub(super) fn wait(&self, until: Option<Instant>) -> io::Result<bool> {
        Ok(wait_for_any(&[self.as_handle()], until)?.is_some())
    }
}

impl AsHandle for Signal {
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
