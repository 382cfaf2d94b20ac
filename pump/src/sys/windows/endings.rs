//! Restoring the console when the program ends by an exit, Ctrl+Break or the closing of its window.

use std::ffi::c_void;

use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;

use super::crashes::CrashHandlers;
use crate::Config;
use crate::terminal::registry::{self, Occasion};

/// A program that is still running this long after a control event has handled it, and gets its console back.
const CONTROL_SURVIVAL_MS: u32 = 1000;

/// Keeps the handlers installed, if the pump wanted them.
pub(crate) struct Handlers(Option<CrashHandlers>);

impl Handlers {
    pub(crate) fn install(config: &Config) -> Self {
        // The use keeps the linker from leaving the callback out.
        std::hint::black_box(&AT_EXIT);
        Handlers((config.handle_signals && switch_handler(true)).then(CrashHandlers::install))
    }
}

impl Drop for Handlers {
    fn drop(&mut self) {
        if self.0.is_some() {
            switch_handler(false);
        }
    }
}

/// Windows keeps a list, in which a handler stands as often as it was added.
fn switch_handler(add: bool) -> bool {
    // SAFETY: the handler has the right type and does not unwind.
    unsafe { SetConsoleCtrlHandler(Some(handle), add.into()) != 0 }
}

/// The loader calls this section's functions when the process ends, also through `ExitProcess`, which skips `atexit`.
#[unsafe(link_section = ".CRT$XLB")]
#[used]
static AT_EXIT: extern "system" fn(*mut c_void, u32, *mut c_void) = at_exit;

extern "system" fn at_exit(_module: *mut c_void, reason: u32, _reserved: *mut c_void) {
    const PROCESS_DETACH: u32 = 0;
    // The other threads are gone by now, and what one of them held stays held.
    if reason == PROCESS_DETACH {
        registry::give_back_at_exit(Occasion::Crash);
    }
}

/// Leaves the event unhandled, so that the host's handlers, or the default one, decide what follows.
extern "system" fn handle(_event: u32) -> i32 {
    registry::give_back_for(Occasion::Pause, CONTROL_SURVIVAL_MS);
    0
}
