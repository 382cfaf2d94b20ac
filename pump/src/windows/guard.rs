//! Restoring the console when the program ends by an exit, a panic, Ctrl+Break or the closing of its window.

use std::ffi::c_void;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;

use super::console::Console;
use super::reader::Inbox;
use crate::lock;

/// A program that is still running this long afterwards has handled the event, and gets its console back.
const SURVIVAL: Duration = Duration::from_secs(1);

static OPEN: Mutex<Vec<(Arc<Console>, Arc<Inbox>)>> = Mutex::new(Vec::new());

/// Keeps a console known to the handlers.
#[derive(Debug)]
pub(super) struct Registration {
    console: Arc<Console>,
    uses_handler: bool,
}

pub(super) fn register(console: &Arc<Console>, inbox: &Arc<Inbox>, uses_handler: bool) -> Registration {
    // The use keeps the linker from leaving the callback out.
    std::hint::black_box(&AT_EXIT);
    lock(&OPEN).push((Arc::clone(console), Arc::clone(inbox)));
    if uses_handler {
        switch_handler(true);
    }
    Registration { console: Arc::clone(console), uses_handler }
}

impl Drop for Registration {
    fn drop(&mut self) {
        lock(&OPEN).retain(|(console, _)| !Arc::ptr_eq(console, &self.console));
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

pub(super) fn restore_all() {
    for (console, inbox) in lock(&OPEN).iter().rev() {
        inbox.check_mode_after(SURVIVAL);
        console.restore().ok();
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
        open.iter().rev().for_each(|(console, _)| console.restore_unless_locked());
    }
}

/// Leaves the event unhandled, so that the host's handlers, or the default one, decide what follows.
extern "system" fn handle(_event: u32) -> i32 {
    restore_all();
    0
}
