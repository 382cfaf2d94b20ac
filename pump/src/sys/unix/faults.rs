//! What a handler can tell about a crash.

use libc::{c_int, c_void, siginfo_t};

/// The signals whose instruction runs again when the handler returns.
pub(super) const FAULTS: [c_int; 4] = [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE];
/// The other signals by which a program crashes.
pub(super) const OTHER_CRASHES: [c_int; 3] = [libc::SIGABRT, libc::SIGTRAP, libc::SIGSYS];

/// How far from the stack pointer a frame that does not fit is first touched.
const NEAR_STACK: usize = 64 << 10;

/// Whether the processor raised the signal, so that it comes again on the handler's return.
pub(super) fn recurs(signal: c_int, info: Option<&siginfo_t>) -> bool {
    // Codes from Linux's SI_KERNEL on, and the BSDs' SI_USER, say nothing of an instruction.
    let is_processors = |info: &siginfo_t| matches!(info.si_code, 1..0x80);
    // SAFETY: on Apple's systems the sender is a plain field, and the code of a sent signal can be any.
    let is_sent = |info: &siginfo_t| cfg!(target_vendor = "apple") && unsafe { info.si_pid() } != 0;
    FAULTS.contains(&signal) && info.is_some_and(|info| is_processors(info) && !is_sent(info))
}

/// Whether the fault may be a stack overflow, for which Rust's handler prints a message and aborts.
pub(super) fn may_be_overflow(info: Option<&siginfo_t>, context: *mut c_void) -> bool {
    // SAFETY: a fault has an address.
    let address = info.map_or(0, |info| unsafe { info.si_addr() }.addr());
    // SAFETY: the context is null or the one that the system gave the handler.
    let pointer = unsafe { context.cast::<libc::ucontext_t>().as_ref() }.and_then(stack_pointer);
    pointer.is_none_or(|pointer| pointer.abs_diff(address) < NEAR_STACK)
}

#[allow(unreachable_code, unused_variables, reason = "one line is for each system")]
fn stack_pointer(context: &libc::ucontext_t) -> Option<usize> {
    #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
    return Some(context.uc_mcontext.gregs[libc::REG_RSP as usize] as usize);
    #[cfg(all(target_os = "linux", target_arch = "aarch64"))]
    return Some(context.uc_mcontext.sp as usize);
    // SAFETY: the system points the context at its registers.
    #[cfg(all(target_vendor = "apple", target_arch = "x86_64"))]
    return Some(unsafe { context.uc_mcontext.as_ref() }?.__ss.__rsp as usize);
    // SAFETY: the system points the context at its registers.
    #[cfg(all(target_vendor = "apple", target_arch = "aarch64"))]
    return Some(unsafe { context.uc_mcontext.as_ref() }?.__ss.__sp as usize);
    None
}
