//! The open pumps, where a signal handler can find them.

use std::io;
use std::ptr;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};
use std::sync::{Arc, Once};
use std::time::Duration;

use super::Bell;
use super::tty::Tty;
use crate::clock;

const MOST_PUMPS: usize = 256;

static PUMPS: [AtomicPtr<Member>; MOST_PUMPS] = [const { AtomicPtr::new(ptr::null_mut()) }; MOST_PUMPS];
/// The calls that are looking at `PUMPS` now.
static VISITORS: AtomicUsize = AtomicUsize::new(0);
static IS_EXITING: AtomicBool = AtomicBool::new(false);

#[derive(Debug)]
pub(super) struct Member {
    pub(super) tty: Arc<Tty>,
    pub(super) bell: Arc<Bell>,
}

/// Keeps a pump known to the handlers.
#[derive(Debug)]
pub(super) struct Registration {
    slot: usize,
    pub(super) member: Arc<Member>,
}

pub(super) fn register(member: Member) -> io::Result<Registration> {
    static AT_EXIT: Once = Once::new();
    let member = Arc::new(member);
    let pointer = Arc::as_ptr(&member).cast_mut();
    let slot = PUMPS
        .iter()
        .position(|slot| slot.compare_exchange(ptr::null_mut(), pointer, SeqCst, SeqCst).is_ok())
        .ok_or_else(|| io::Error::other(format!("{MOST_PUMPS} pumps are open already")))?;
    // SAFETY: the function does not unwind.
    AT_EXIT.call_once(|| _ = unsafe { libc::atexit(at_exit) });
    Ok(Registration { slot, member })
}

impl Drop for Registration {
    fn drop(&mut self) {
        PUMPS[self.slot].store(ptr::null_mut(), SeqCst);
        // A visitor at the time of a fork never leaves in the child.
        while VISITORS.load(SeqCst) > 0 && !self.member.tty.is_inherited() {
            std::thread::yield_now();
        }
    }
}

pub(super) fn visit(action: impl Fn(&Member)) {
    VISITORS.fetch_add(1, SeqCst);
    for slot in &PUMPS {
        // SAFETY: a registration keeps its member alive until the slot is null and no visitor is left.
        unsafe { slot.load(SeqCst).as_ref() }.filter(|member| !member.tty.is_inherited()).map(&action);
    }
    VISITORS.fetch_sub(1, SeqCst);
}

/// Restores every terminal, until [`take_again_after`].
pub(crate) fn restore_all() {
    let errno = errno::errno();
    visit(|member| member.tty.rescue());
    errno::set_errno(errno);
}

pub(crate) fn take_again_after(delay: Duration) {
    let errno = errno::errno();
    if !IS_EXITING.load(SeqCst) {
        visit(|member| {
            member.tty.free_from.set(clock::now() + delay.as_millis() as u64);
            member.bell.ring_for_check();
        });
    }
    errno::set_errno(errno);
}

extern "C" fn at_exit() {
    IS_EXITING.store(true, SeqCst);
    restore_all();
}
