//! Restoring the console when the program ends by an exit, a panic, Ctrl+Break or the closing of its window.

use std::ffi::c_void;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;

use super::reader::Inbox;
use crate::{clock, lock};

/// A program that is still running this long after a control event has handled it, and gets its console back.
const SURVIVAL: Duration = Duration::from_secs(1);

/// The console's inbox, once for each pump.
static OPEN: Mutex<Vec<Arc<Inbox>>> = Mutex::new(Vec::new());

/// Keeps a console known to the handlers.
#[derive(Debug)]
pub(super) struct Registration {
    uses_handler: bool,
}

/// Registers the inbox that other pumps have already, or the one that `open` gives. A process has one console.
pub(super) fn register(
    uses_handler: bool,
    open: impl FnOnce() -> std::io::Result<Inbox>,
) -> std::io::Result<(Arc<Inbox>, Registration)> {
    // The use keeps the linker from leaving the callback out.
    std::hint::black_box(&AT_EXIT);
    let mut all = lock(&OPEN);
    let inbox = all.first().cloned().map_or_else(|| open().map(Arc::new), Ok)?;
    all.push(Arc::clone(&inbox));
    if uses_handler {
        switch_handler(true);
    }
    Ok((inbox, Registration { uses_handler }))
}

impl Drop for Registration {
    fn drop(&mut self) {
        lock(&OPEN).pop();
        if self.uses_handler {
            switch_handler(false);
        }
    }
}

/// Windows keeps a list, in which a handler stands as often as it was added.
fn switch_handler(add: bool) {
    // SAFETY: the handler has the right type and does not unwind.
    unsafe { SetConsoleCtrlHandler(Some(handle), add.into()) };
}

/// Restores the console, until [`take_again_after`].
pub(crate) fn restore_all() {
    lock(&OPEN).iter().for_each(|inbox| inbox.device.rescue(true));
}

pub(crate) fn take_again_after(delay: Duration) {
    for inbox in lock(&OPEN).iter() {
        inbox.device.free_at(clock::now() + delay.as_millis() as u64);
        inbox.bell.ring();
    }
}

/// The loader calls this section's functions when the process ends, also through `ExitProcess`, which skips `atexit`.
#[unsafe(link_section = ".CRT$XLB")]
#[used]
static AT_EXIT: extern "system" fn(*mut c_void, u32, *mut c_void) = at_exit;

extern "system" fn at_exit(_module: *mut c_void, reason: u32, _reserved: *mut c_void) {
    const PROCESS_DETACH: u32 = 0;
    // The other threads are gone by now, and a lock that one of them held stays locked.
    if reason == PROCESS_DETACH
        && let Ok(open) = OPEN.try_lock()
    {
        open.iter().for_each(|inbox| inbox.device.rescue(false));
    }
}

/// Leaves the event unhandled, so that the host's handlers, or the default one, decide what follows.
extern "system" fn handle(_event: u32) -> i32 {
    restore_all();
    take_again_after(SURVIVAL);
    0
}
