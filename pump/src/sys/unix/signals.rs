//! Signals, handled so that the program ends as it would have with no pump.
//!
//! The signals that end or stop the process are taken while they have their default action, and still have that effect.
//! Where the pump's handler lies over another, that one still runs, with its own flags. All are removed with the last pump.
//!
//! A handler has to fit the 8 KiB signal stack of a Rust thread, unoptimised, beside a frame of over 3 KiB.

use std::ptr;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicI32, AtomicU32, AtomicUsize};
use std::sync::{Mutex, Once};
use std::time::Duration;

use libc::{c_int, c_void, siginfo_t};

use super::faults::{self, FAULTS, OTHER_CRASHES};
use crate::Config;
use crate::terminal::registry::{self, Occasion};
use crate::waker::Notice;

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
const STOPS: [c_int; 3] = [libc::SIGTSTP, libc::SIGTTIN, libc::SIGTTOU];
/// Rust's standard library has a handler for these, which reports a stack overflow and otherwise steps aside.
const HELD_BY_RUST: [c_int; 2] = [libc::SIGSEGV, libc::SIGBUS];
const HELD_BY_RUNTIMES: [c_int; 4] = [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGTERM];
const SIGNALS: usize = 129;
const ALTERNATE_STACK: usize = 64 << 10;

/// For each signal: the handler that would run with no pump, and its flags.
static FORMER: [(AtomicUsize, AtomicI32); SIGNALS] =
    [const { (AtomicUsize::new(libc::SIG_DFL), AtomicI32::new(0)) }; SIGNALS];
/// The process that a handler is about to end, once it has restored.
static DYING: AtomicU32 = AtomicU32::new(0);
static INSTALLED: Mutex<Installed> = Mutex::new(Installed { users: 0, replaced: Vec::new() });

struct Installed {
    users: usize,
    replaced: Vec<(c_int, libc::sigaction)>,
}

/// Keeps the handlers installed. It has the process that installed them, if the pump wanted any.
pub(crate) struct Handlers(Option<u32>);

impl Handlers {
    pub(crate) fn install(config: &Config) -> Self {
        static AT_EXIT: Once = Once::new();
        // SAFETY: the function does not unwind.
        AT_EXIT.call_once(|| _ = unsafe { libc::atexit(at_exit) });
        if config.handle_signals {
            ensure_alternate_stack(config.foreign_host);
            let mut installed = crate::lock(&INSTALLED);
            installed.users += 1;
            all_signals().for_each(|signal| installed.install(signal, config));
        }
        Handlers(config.handle_signals.then(std::process::id))
    }
}

impl Drop for Handlers {
    fn drop(&mut self) {
        // In a forked child, another thread may have held the lock at the time of the fork.
        if self.0 != Some(std::process::id()) {
            return;
        }
        let mut installed = crate::lock(&INSTALLED);
        installed.users -= 1;
        if installed.users == 0 {
            installed.replaced.retain(|&(signal, mut before)| {
                let current = action_of(signal).sa_sigaction;
                if current == our_handler() {
                    // A one-shot handler may have had its shot.
                    before.sa_sigaction = FORMER[signal as usize].0.load(SeqCst);
                    set_action(signal, &before);
                }
                // A handler that the host put on top of ours may still chain to it.
                is_handler(current) && current != our_handler()
            });
        }
    }
}

extern "C" fn at_exit() {
    // With no pump, that signal would have ended the process by now.
    if DYING.load(SeqCst) == std::process::id() {
        std::thread::sleep(Duration::from_secs(30));
    }
    let _signals = block_signals();
    registry::give_back_at_exit(Occasion::End);
}

/// Keeps handlers off this thread, and its `errno` as it was, until it is dropped.
pub(crate) struct BlockedSignals(libc::sigset_t, errno::Errno);

/// Faults stay open: the system would end the process at once for one that is blocked.
pub(crate) fn block_signals() -> BlockedSignals {
    // SAFETY: both sets are initialised before they are used, and the calls are safe in a signal handler.
    unsafe {
        let (mut all, mut blocked) = (std::mem::zeroed(), BlockedSignals(std::mem::zeroed(), errno::errno()));
        libc::sigfillset(&mut all);
        for signal in FAULTS {
            libc::sigdelset(&mut all, signal);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, &all, &mut blocked.0);
        blocked
    }
}

impl Drop for BlockedSignals {
    fn drop(&mut self) {
        // SAFETY: the set is one that the system gave.
        unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &self.0, ptr::null_mut()) };
        errno::set_errno(self.1);
    }
}

fn is_handler(action: usize) -> bool {
    action != libc::SIG_DFL && action != libc::SIG_IGN
}

fn is_crash(signal: c_int) -> bool {
    FAULTS.contains(&signal) || OTHER_CRASHES.contains(&signal)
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
        let is_handled = is_handler(before.sa_sigaction);
        let goes_over = (HELD_BY_RUST.contains(&signal) && !config.foreign_host)
            || (HELD_BY_RUNTIMES.contains(&signal) && config.restore_before_handlers)
            // Its libc holds them from the start.
            || (cfg!(target_os = "android") && is_crash(signal));
        // Process 1 ignores all but the kernel's own.
        let has_effect = before.sa_sigaction == libc::SIG_DFL && (std::process::id() != 1 || FAULTS.contains(&signal));
        // Chaining back to a handler that chains to ours would never end.
        let may_chain_to_ours = is_handled && self.replaced.iter().any(|&(other, _)| other == signal);
        if may_chain_to_ours || !(OBSERVED.contains(&signal) || has_effect || (is_handled && goes_over)) {
            return;
        }
        FORMER[signal as usize].1.store(before.sa_flags as _, SeqCst);
        FORMER[signal as usize].0.store(before.sa_sigaction, SeqCst);
        if is_handled {
            let mut ours = before;
            (ours.sa_sigaction, ours.sa_flags) =
                (our_handler(), before.sa_flags & !libc::SA_RESETHAND | libc::SA_SIGINFO);
            set_action(signal, &ours);
        } else {
            set_plain_action(signal, our_handler());
        }
        self.replaced.retain(|&(other, _)| other != signal);
        self.replaced.push((signal, before));
    }
}

/// With no stack of its own, no handler can run after a stack overflow. C's threads have none. Rust unmaps that of
/// the main thread when another begins to exit, and a signal that then asks for it becomes a crash.
fn ensure_alternate_stack(keeps_existing: bool) {
    static ONCE: Once = Once::new();
    // SAFETY: a zeroed stack_t is valid, and the new stack is never freed.
    ONCE.call_once(|| unsafe {
        let mut stack: libc::stack_t = std::mem::zeroed();
        let is_known = libc::sigaltstack(ptr::null(), &mut stack) == 0;
        if is_known && (stack.ss_flags & libc::SS_DISABLE != 0 || (!keeps_existing && stack.ss_size < ALTERNATE_STACK))
        {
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

/// Sets the default action, or `handle` in its place. Go requires the alternate stack.
fn set_plain_action(signal: c_int, handler: usize) {
    // SAFETY: a zeroed sigaction is valid, and the pointer is to its set.
    let mut action: libc::sigaction = unsafe { std::mem::zeroed() };
    (action.sa_sigaction, action.sa_flags) = (handler, libc::SA_SIGINFO | libc::SA_ONSTACK | libc::SA_RESTART);
    // A second handler would not fit on the stack.
    // SAFETY: the pointer is to a signal set.
    unsafe { libc::sigfillset(&mut action.sa_mask) };
    set_action(signal, &action);
}

#[inline(never)]
fn current_handler(signal: c_int) -> usize {
    action_of(signal).sa_sigaction
}

extern "C" fn handle(signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
    let (errno, (former, flags)) = (errno::errno(), &FORMER[signal as usize]);
    let flags = flags.load(SeqCst);
    let is_one_shot = flags & libc::SA_RESETHAND as c_int != 0;
    let former = if is_one_shot { former.swap(libc::SIG_DFL, SeqCst) } else { former.load(SeqCst) };
    // SAFETY: the pointer is null or the one that the system gave a handler.
    let details = unsafe { info.as_ref() };
    if signal == libc::SIGWINCH || signal == libc::SIGCONT {
        observe(signal);
    } else if !is_handler(former) {
        act_by_default(signal, faults::recurs(signal, details));
    } else if !is_crash(signal) {
        crate::restore_terminals();
    } else {
        let is_fatal = cfg!(target_os = "android")
            || (faults::recurs(signal, details) && faults::may_be_overflow(details, context));
        let aborts_through_us = is_fatal && prepare_for_abort();
        call(former, flags & libc::SA_SIGINFO != 0, signal, info, context);
        return survive_fault(signal, is_fatal, aborts_through_us, errno);
    }
    errno::set_errno(errno);
    if is_handler(former) {
        call(former, flags & libc::SA_SIGINFO != 0, signal, info, context);
    }
}

fn observe(signal: c_int) {
    registry::visit(|member| {
        if signal == libc::SIGCONT {
            member.terminal.note_stop();
        }
        member.waker.post(if signal == libc::SIGWINCH { Notice::Resize } else { Notice::Check });
        member.waker.ring();
    });
}

fn give_back(occasion: Occasion) {
    let _signals = block_signals();
    registry::give_back_all(occasion);
}

/// Restores ahead of a handler that prints and aborts. A second frame for that abort would not fit on the stack, so its
/// action becomes the default. Gives whether that has replaced ours.
fn prepare_for_abort() -> bool {
    give_back(Occasion::Fault);
    let is_ours = current_handler(libc::SIGABRT) == our_handler()
        && FORMER[libc::SIGABRT as usize].0.load(SeqCst) == libc::SIG_DFL;
    if is_ours {
        set_plain_action(libc::SIGABRT, libc::SIG_DFL);
    }
    is_ours
}

/// The host's handler for a fault has returned.
fn survive_fault(signal: c_int, was_given_back: bool, aborted_through_us: bool, errno: errno::Errno) {
    // It has stepped aside, and a fault that comes again has to pass by here.
    if FORMER[signal as usize].0.load(SeqCst) == libc::SIG_DFL || current_handler(signal) == libc::SIG_DFL {
        FORMER[signal as usize].0.store(libc::SIG_DFL, SeqCst);
        set_plain_action(signal, our_handler());
    }
    if aborted_through_us {
        set_plain_action(libc::SIGABRT, our_handler());
    }
    if was_given_back {
        registry::lift_bar(crate::SURVIVAL_MS);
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
fn act_by_default(signal: c_int, recurs: bool) {
    if current_handler(signal) != our_handler() {
        // A handler that the host installed later has called this one, and has taken the decision over.
        if is_crash(signal) {
            give_back(if FAULTS.contains(&signal) && !recurs { Occasion::Pause } else { Occasion::Fault });
            registry::lift_bar(crate::SURVIVAL_MS);
        }
        // For a fault it would have put the default back, so that the next one ends the process.
        if FAULTS.contains(&signal) {
            set_plain_action(signal, our_handler());
        }
        return;
    }
    if recurs {
        DYING.store(std::process::id(), SeqCst);
        // The instruction then ends the process itself, with its own address, and process 1 too.
        give_back(Occasion::Crash);
        return set_plain_action(signal, libc::SIG_DFL);
    }
    if std::process::id() == 1 {
        // It would ignore the signal. If that stands for a fault all the same, the next one ends it.
        give_back(Occasion::Fault);
        set_plain_action(signal, libc::SIG_DFL);
        return registry::lift_bar(crate::SURVIVAL_MS);
    }
    let is_stop = STOPS.contains(&signal);
    if !is_stop {
        DYING.store(std::process::id(), SeqCst);
    }
    give_back(match () {
        () if is_stop => Occasion::Pause,
        () if is_crash(signal) => Occasion::Crash,
        () => Occasion::End,
    });
    set_plain_action(signal, libc::SIG_DFL);
    raise_now(signal);
    // Still here: the process was stopped and has been continued.
    if is_stop {
        set_plain_action(signal, our_handler());
        registry::lift_bar(0);
    }
}

fn raise_now(signal: c_int) {
    // SAFETY: the set is initialised before it is used, and all the calls are safe in a signal handler.
    unsafe {
        let mut set = std::mem::zeroed();
        libc::sigemptyset(&mut set);
        libc::sigaddset(&mut set, signal);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &set, ptr::null_mut());
        libc::raise(signal);
    }
}

/// Makes a call that stops a job in the background. Our handler does not restart it, so that it fails once the job is
/// continued, as `kill` does after its signal.
pub(super) fn stopping_once<T>(call: impl FnOnce() -> T) -> T {
    let mut action = action_of(libc::SIGTTOU);
    if action.sa_sigaction == our_handler() {
        action.sa_flags &= !libc::SA_RESTART;
        set_action(libc::SIGTTOU, &action);
    }
    let result = call();
    if current_handler(libc::SIGTTOU) == our_handler() {
        set_plain_action(libc::SIGTTOU, our_handler());
    }
    result
}

/// Stops the process group, and returns when it is continued.
pub(crate) fn stop_job() {
    // SAFETY: sending a signal touches no memory.
    unsafe { libc::kill(0, libc::SIGTSTP) };
    // Another thread may be the one that takes the signal, a moment later.
    std::thread::sleep(Duration::from_millis(50));
}
