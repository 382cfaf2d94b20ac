//! Restoring the console when the program crashes. The exception then takes the course that it would have taken.

use std::ffi::c_void;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use windows_sys::Win32::Foundation::STATUS_STACK_OVERFLOW;
use windows_sys::Win32::System::Diagnostics::Debug::{
    AddVectoredExceptionHandler, EXCEPTION_CONTINUE_SEARCH, EXCEPTION_POINTERS, LPTOP_LEVEL_EXCEPTION_FILTER,
    RemoveVectoredExceptionHandler, SetUnhandledExceptionFilter,
};

use crate::terminal::registry::{self, Occasion};

/// The filter that would run with no pump, or 0.
static FORMER: AtomicUsize = AtomicUsize::new(0);
/// The number of pumps that want the filter, and whether it is installed.
static USERS: Mutex<(usize, bool)> = Mutex::new((0, false));

/// Keeps the handlers installed. It has the handle of its own vectored one.
pub(super) struct CrashHandlers(usize);

fn set_filter(filter: usize) -> usize {
    // SAFETY: the address is 0, `on_unhandled`, or a filter that the system gave.
    unsafe { SetUnhandledExceptionFilter(as_filter(filter)).map_or(0, |before| before as usize) }
}

unsafe fn as_filter(address: usize) -> LPTOP_LEVEL_EXCEPTION_FILTER {
    // SAFETY: the caller gives 0 or the address of a filter.
    unsafe { std::mem::transmute(address) }
}

impl CrashHandlers {
    pub(super) fn install() -> Self {
        let (count, is_installed) = &mut *crate::lock(&USERS);
        *count += 1;
        if !std::mem::replace(is_installed, true) {
            FORMER.store(set_filter(on_unhandled as *const () as usize), SeqCst);
        }
        // SAFETY: the handler has the right type and does not unwind.
        CrashHandlers(unsafe { AddVectoredExceptionHandler(1, Some(on_any)) } as usize)
    }
}

impl Drop for CrashHandlers {
    fn drop(&mut self) {
        // SAFETY: the handle is null or the one that the system gave.
        unsafe { RemoveVectoredExceptionHandler(self.0 as *const c_void) };
        let (count, is_installed) = &mut *crate::lock(&USERS);
        *count -= 1;
        if *count == 0 {
            // A filter that the host has put on top of ours stays, and may still chain to it.
            let current = set_filter(FORMER.load(SeqCst));
            *is_installed = current != on_unhandled as *const () as usize;
            is_installed.then(|| set_filter(current));
        }
    }
}

/// It comes before the handler that prints Rust's message. Any other exception may yet be caught.
unsafe extern "system" fn on_any(exception: *mut EXCEPTION_POINTERS) -> i32 {
    // SAFETY: the system gives pointers to a record.
    if unsafe { (*(*exception).ExceptionRecord).ExceptionCode } == STATUS_STACK_OVERFLOW {
        registry::give_back_for(Occasion::Fault, crate::SURVIVAL_MS);
    }
    EXCEPTION_CONTINUE_SEARCH
}

unsafe extern "system" fn on_unhandled(exception: *const EXCEPTION_POINTERS) -> i32 {
    registry::give_back_for(Occasion::Fault, crate::SURVIVAL_MS);
    // SAFETY: the address is 0 or the filter that the system gave.
    unsafe { as_filter(FORMER.load(SeqCst)).map_or(EXCEPTION_CONTINUE_SEARCH, |former| former(exception)) }
}
