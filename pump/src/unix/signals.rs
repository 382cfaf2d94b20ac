//! Signals, handled so that a C, Go or .NET host keeps its own handling.
//!
//! `SIGWINCH` and `SIGCONT` are observed, and the handler that was there before still runs. The signals that end or
//! stop the process are taken only while they have their default action, and still have that effect.
//! All handlers run on the alternate stack, as Go requires, and are removed with the last pump.

use std::io;
use std::ptr;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU32, AtomicUsize};
use std::sync::{Arc, Mutex, Once};
use std::time::Duration;

use libc::{c_int, c_void, siginfo_t};

use super::tty::Tty;

const OBSERVED: [c_int; 2] = [libc::SIGWINCH, libc::SIGCONT];
const ENDING: [c_int; 7] =
    [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGPIPE, libc::SIGTERM, libc::SIGABRT, libc::SIGTSTP];
const MOST_PUMPS: usize = 256;

static TTYS: [AtomicPtr<Tty>; MOST_PUMPS] = [const { AtomicPtr::new(ptr::null_mut()) }; MOST_PUMPS];
/// The process that opened each tty. A forked child must not restore its parent's terminal.
static OWNERS: [AtomicU32; MOST_PUMPS] = [const { AtomicU32::new(0) }; MOST_PUMPS];
/// The calls that are looking at `TTYS` now.
static VISITORS: AtomicUsize = AtomicUsize::new(0);
static IS_ENDING: AtomicBool = AtomicBool::new(false);
/// For each observed signal: the handler that was there before, and whether it takes three arguments.
static CHAINED: [(AtomicUsize, AtomicBool); 2] =
    [const { (AtomicUsize::new(libc::SIG_DFL), AtomicBool::new(false)) }; 2];
static INSTALLED: Mutex<Installed> = Mutex::new(Installed { users: 0, replaced: Vec::new() });

struct Installed {
    users: usize,
    replaced: Vec<(c_int, libc::sigaction)>,
}

/// Keeps a tty known to the handlers.
#[derive(Debug)]
pub(super) struct Registration {
    slot: usize,
    uses_handlers: bool,
    _tty: Arc<Tty>,
}

pub(super) fn register(tty: &Arc<Tty>, uses_handlers: bool) -> io::Result<Registration> {
    static AT_EXIT: Once = Once::new();
    let pointer = Arc::as_ptr(tty).cast_mut();
    let slot = TTYS
        .iter()
        .position(|slot| slot.compare_exchange(ptr::null_mut(), pointer, SeqCst, SeqCst).is_ok())
        .ok_or_else(|| io::Error::other(format!("{MOST_PUMPS} pumps are open already")))?;
    OWNERS[slot].store(std::process::id(), SeqCst);
    // SAFETY: the function does not unwind.
    AT_EXIT.call_once(|| _ = unsafe { libc::atexit(restore_for_good) });
    if uses_handlers {
        let mut installed = crate::lock(&INSTALLED);
        installed.users += 1;
        installed.install();
    }
    Ok(Registration { slot, uses_handlers, _tty: Arc::clone(tty) })
}

impl Drop for Registration {
    fn drop(&mut self) {
        TTYS[self.slot].store(ptr::null_mut(), SeqCst);
        while VISITORS.load(SeqCst) > 0 {
            std::thread::yield_now();
        }
        if self.uses_handlers {
            let mut installed = crate::lock(&INSTALLED);
            installed.users -= 1;
            if installed.users == 0 {
                installed.remove();
            }
        }
    }
}

impl Installed {
    fn install(&mut self) {
        for signal in OBSERVED.into_iter().chain(ENDING) {
            let before = action_of(signal);
            let observed = OBSERVED.iter().position(|&other| other == signal);
            match observed {
                // A handler that the host put on top of ours may chain to it, and chaining back would never end.
                Some(_) if self.replaced.iter().any(|&(other, _)| other == signal) => continue,
                Some(index) => {
                    CHAINED[index].1.store(before.sa_flags & libc::SA_SIGINFO != 0, SeqCst);
                    CHAINED[index].0.store(before.sa_sigaction, SeqCst);
                }
                None if before.sa_sigaction == libc::SIG_DFL => {}
                None => continue,
            }
            // A host whose handler interrupts system calls may count on that.
            let is_handled = ![libc::SIG_DFL, libc::SIG_IGN].contains(&before.sa_sigaction);
            let restart = if is_handled { before.sa_flags & libc::SA_RESTART } else { libc::SA_RESTART };
            let sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK | restart;
            set_action(signal, &libc::sigaction { sa_sigaction: our_handler(), sa_flags, ..before });
            self.replaced.push((signal, before));
        }
    }

    fn remove(&mut self) {
        self.replaced.retain(|(signal, before)| {
            let is_ours = action_of(*signal).sa_sigaction == our_handler();
            if is_ours {
                set_action(*signal, before);
            }
            !is_ours && OBSERVED.contains(signal) && action_of(*signal).sa_sigaction != libc::SIG_DFL
        });
    }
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

fn visit(action: impl Fn(&Tty)) {
    VISITORS.fetch_add(1, SeqCst);
    for (slot, owner) in TTYS.iter().zip(&OWNERS) {
        // SAFETY: a registration keeps its tty alive until the slot is null and no visitor is left.
        if let Some(tty) = unsafe { slot.load(SeqCst).as_ref() }.filter(|_| owner.load(SeqCst) == std::process::id()) {
            action(tty);
        }
    }
    VISITORS.fetch_sub(1, SeqCst);
}

/// Restores every terminal. A pump that reads on takes its own again.
pub(super) fn restore_all() {
    visit(Tty::restore_urgently);
}

extern "C" fn restore_for_good() {
    IS_ENDING.store(true, SeqCst);
    restore_all();
}

/// Whether the process is ending, so that no thread may take a terminal again.
pub(super) fn is_ending() -> bool {
    IS_ENDING.load(SeqCst)
}

extern "C" fn handle(signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
    let errno = errno::errno();
    match OBSERVED.iter().position(|&other| other == signal) {
        Some(index) => chain(&CHAINED[index], signal, info, context),
        // Called by a handler that the host installed later, which has taken the decision over.
        None if action_of(signal).sa_sigaction != our_handler() => {}
        None => act_by_default(signal),
    }
    visit(|tty| {
        tty.was_stopped.fetch_or(signal == libc::SIGCONT, SeqCst);
        tty.bell.ring_for_check();
    });
    errno::set_errno(errno);
}

fn chain(chained: &(AtomicUsize, AtomicBool), signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
    let handler = chained.0.load(SeqCst);
    if [libc::SIG_DFL, libc::SIG_IGN, our_handler()].contains(&handler) {
        return;
    }
    // SAFETY: the address is a handler that the host installed, and SA_SIGINFO said which of the two types it has.
    unsafe {
        if chained.1.load(SeqCst) {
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
    restore_for_good();
    let ours = action_of(signal);
    set_action(signal, &libc::sigaction { sa_sigaction: libc::SIG_DFL, ..ours });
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
    IS_ENDING.store(false, SeqCst);
}

/// Stops the process group, and returns when it is continued.
pub(crate) fn stop_job() {
    // SAFETY: sending a signal touches no memory.
    unsafe { libc::kill(0, libc::SIGTSTP) };
    // Another thread may be the one that takes the signal, a moment later.
    std::thread::sleep(Duration::from_millis(50));
}
