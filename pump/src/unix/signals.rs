//! Signals, handled so that a C, Go or .NET host keeps its own handling.
//!
//! The signals that end or stop the process are taken while they have their default action, and still have that effect.
//! Where the pump's handler lies over another, that one still runs.
//! All handlers run on the alternate stack, as Go requires, and are removed with the last pump.

use std::ptr;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, Once};
use std::time::Duration;

use libc::{c_int, c_void, siginfo_t};

use super::registry::{restore_all, take_again_after, visit};
use crate::Config;

const OBSERVED: [c_int; 2] = [libc::SIGWINCH, libc::SIGCONT];
/// With the two above, these are all that neither end nor stop a process, or that no handler can take.
const LEFT_ALONE: &[c_int] = &[
    libc::SIGCHLD,
    libc::SIGURG,
    libc::SIGKILL,
    libc::SIGSTOP,
    #[cfg(any(
        target_vendor = "apple",
        target_os = "freebsd",
        target_os = "netbsd",
        target_os = "openbsd",
        target_os = "dragonfly"
    ))]
    libc::SIGINFO,
    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    libc::SIGIO,
];
/// Rust's standard library has a handler for these, which reports a stack overflow and otherwise steps aside.
const FAULTS: [c_int; 2] = [libc::SIGSEGV, libc::SIGBUS];
const HELD_BY_RUNTIMES: [c_int; 4] = [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGTERM];
const SIGNALS: usize = 129;
const ALTERNATE_STACK: usize = 64 << 10;

/// For each signal: the handler that was there before, and whether it takes three arguments.
static CHAINED: [(AtomicUsize, AtomicBool); SIGNALS] =
    [const { (AtomicUsize::new(libc::SIG_DFL), AtomicBool::new(false)) }; SIGNALS];
static INSTALLED: Mutex<Installed> = Mutex::new(Installed { users: 0, replaced: Vec::new() });

struct Installed {
    users: usize,
    replaced: Vec<(c_int, libc::sigaction)>,
}

/// Keeps the handlers installed.
#[derive(Debug)]
pub(super) struct Handlers(());

impl Handlers {
    pub(super) fn install(config: &Config) -> Self {
        ensure_alternate_stack();
        let mut installed = crate::lock(&INSTALLED);
        installed.users += 1;
        all_signals().for_each(|signal| installed.install(signal, config));
        Handlers(())
    }
}

impl Drop for Handlers {
    fn drop(&mut self) {
        let mut installed = crate::lock(&INSTALLED);
        installed.users -= 1;
        if installed.users == 0 {
            installed.replaced.retain(|(signal, before)| {
                let current = action_of(*signal).sa_sigaction;
                if current == our_handler() {
                    set_action(*signal, before);
                }
                // A handler that the host put on top of ours may still chain to it.
                ![our_handler(), libc::SIG_DFL, libc::SIG_IGN].contains(&current)
            });
        }
    }
}

fn all_signals() -> impl Iterator<Item = c_int> {
    #[cfg(target_os = "linux")]
    let real_time = libc::SIGRTMIN()..=libc::SIGRTMAX().min(SIGNALS as c_int - 1);
    #[cfg(not(target_os = "linux"))]
    let real_time = [];
    (1..32).chain(real_time).filter(|signal| !LEFT_ALONE.contains(signal))
}

impl Installed {
    fn install(&mut self, signal: c_int, config: &Config) {
        let before = action_of(signal);
        let is_handled = ![libc::SIG_DFL, libc::SIG_IGN].contains(&before.sa_sigaction);
        let goes_over = OBSERVED.contains(&signal)
            || (is_handled && FAULTS.contains(&signal) && !config.foreign_host)
            || (is_handled && HELD_BY_RUNTIMES.contains(&signal) && config.restore_before_handlers);
        // Chaining back to a handler that chains to ours would never end.
        let may_chain_to_ours = is_handled && self.replaced.iter().any(|&(other, _)| other == signal);
        if may_chain_to_ours || !(goes_over || before.sa_sigaction == libc::SIG_DFL) {
            return;
        }
        CHAINED[signal as usize].1.store(before.sa_flags & libc::SA_SIGINFO != 0, SeqCst);
        CHAINED[signal as usize].0.store(before.sa_sigaction, SeqCst);
        // A host whose handler interrupts system calls may count on that.
        let restart = if is_handled { before.sa_flags & libc::SA_RESTART } else { libc::SA_RESTART };
        let mut ours = before;
        (ours.sa_sigaction, ours.sa_flags) = (our_handler(), libc::SA_SIGINFO | libc::SA_ONSTACK | restart);
        if !is_handled {
            // A second signal must not end the process halfway, and writing from the background must not stop it.
            // SAFETY: the pointer is to a signal set.
            unsafe { libc::sigfillset(&mut ours.sa_mask) };
        }
        set_action(signal, &ours);
        self.replaced.retain(|&(other, _)| other != signal);
        self.replaced.push((signal, before));
    }
}

/// With no stack of its own, no handler can run after a stack overflow. Rust's threads have one, and C's do not.
fn ensure_alternate_stack() {
    static ONCE: Once = Once::new();
    // SAFETY: a zeroed stack_t is valid, and the new stack is never freed.
    ONCE.call_once(|| unsafe {
        let mut stack: libc::stack_t = std::mem::zeroed();
        if libc::sigaltstack(ptr::null(), &mut stack) == 0 && stack.ss_flags & libc::SS_DISABLE != 0 {
            let room = libc::mmap(
                ptr::null_mut(),
                ALTERNATE_STACK,
                libc::PROT_READ | libc::PROT_WRITE,
                libc::MAP_PRIVATE | libc::MAP_ANON,
                -1,
                0,
            );
            if room != libc::MAP_FAILED {
                (stack.ss_sp, stack.ss_size, stack.ss_flags) = (room, ALTERNATE_STACK, 0);
                libc::sigaltstack(&stack, ptr::null_mut());
            }
        }
    });
}

fn our_handler() -> usize {
    handle as *const () as usize
}

fn action_of(signal: c_int) -> libc::sigaction {
    // SAFETY: a zeroed sigaction is valid, and with no new action the call only fills it in.
    unsafe {
        let mut action = std::mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action);
        action
    }
}

fn set_action(signal: c_int, action: &libc::sigaction) {
    // SAFETY: the action is one that the system gave, the default, or `handle` with SA_SIGINFO.
    unsafe { libc::sigaction(signal, action, ptr::null_mut()) };
}

extern "C" fn handle(signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
    let errno = errno::errno();
    let (handler, takes_three) = &CHAINED[signal as usize];
    let handler = Some(handler.load(SeqCst)).filter(|handler| ![libc::SIG_DFL, libc::SIG_IGN].contains(handler));
    let chain =
        || handler.into_iter().for_each(|handler| call(handler, takes_three.load(SeqCst), signal, info, context));
    if OBSERVED.contains(&signal) {
        chain();
        visit(|member| {
            member.tty.was_stopped.fetch_or(signal == libc::SIGCONT, SeqCst);
            member.bell.ring_for_check();
        });
    } else if handler.is_none() {
        // Otherwise a handler that the host installed later has called this one, and has taken the decision over.
        if action_of(signal).sa_sigaction == our_handler() {
            act_by_default(signal);
        }
    } else if FAULTS.contains(&signal) {
        chain();
        if action_of(signal).sa_sigaction == libc::SIG_DFL {
            act_by_default(signal);
        }
    } else {
        crate::restore_terminals();
        chain();
    }
    errno::set_errno(errno);
}

fn call(handler: usize, takes_three: bool, signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
    // SAFETY: the address is a handler that the host installed, and SA_SIGINFO said which of the two types it has.
    unsafe {
        if takes_three {
            std::mem::transmute::<usize, extern "C" fn(c_int, *mut siginfo_t, *mut c_void)>(handler)(
                signal, info, context,
            );
        } else {
            std::mem::transmute::<usize, extern "C" fn(c_int)>(handler)(signal);
        }
    }
}

/// Restores the terminals and lets the signal end or stop the process.
fn act_by_default(signal: c_int) {
    restore_all();
    let ours = action_of(signal);
    let mut default = ours;
    default.sa_sigaction = libc::SIG_DFL;
    set_action(signal, &default);
    // SAFETY: the set is initialised before it is used, and all four calls are safe in a signal handler.
    unsafe {
        let mut set = std::mem::zeroed();
        libc::sigemptyset(&mut set);
        libc::sigaddset(&mut set, signal);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &set, ptr::null_mut());
        libc::raise(signal);
    }
    // Still here: the process was stopped and has been continued, or it is process 1, which ignores such signals.
    set_action(signal, &ours);
    take_again_after(Duration::ZERO);
}

/// Stops the process group, and returns when it is continued.
pub(crate) fn stop_job() {
    // SAFETY: sending a signal touches no memory.
    unsafe { libc::kill(0, libc::SIGTSTP) };
    // Another thread may be the one that takes the signal, a moment later.
    std::thread::sleep(Duration::from_millis(50));
}
