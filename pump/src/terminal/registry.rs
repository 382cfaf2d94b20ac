//! The open pumps, where a signal handler can find them, and giving all their terminals back.

use std::cell::Cell;
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicPtr, AtomicU32, AtomicUsize};

use super::Terminal;
use crate::{Waker, clock};

/// The longest that a terminal is left alone after a restore.
const LONGEST_DELAY_MS: u32 = 1000;

/// A list that only grows. A place is used again once its pump is closed.
struct Place {
    member: AtomicPtr<Member>,
    next: Option<&'static Place>,
}

static FIRST: AtomicPtr<Place> = AtomicPtr::new(ptr::null_mut());
/// The calls that are looking at the members now.
static VISITORS: AtomicUsize = AtomicUsize::new(0);
/// How many reasons there are to take no terminal. One that ends the process is never withdrawn.
static BARS: AtomicUsize = AtomicUsize::new(0);
/// The low half of the time before which no terminal is taken again unbidden.
static DUE: AtomicU32 = AtomicU32::new(0);

thread_local! {
    #[allow(clippy::missing_const_for_thread_local, reason = "it is const, but clippy misses that for Windows")]
    static IS_EXITING: Cell<bool> = const { Cell::new(false) };
}

/// Why the terminals are given back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Occasion {
    /// The process may live on, and [`lift_bar`] follows.
    Pause,
    /// The same for a fault, after which nothing is read.
    Fault,
    End,
    /// An end after which nothing is read, and no other thread is waited for long.
    Crash,
}

pub(crate) struct Member {
    pub(crate) terminal: Arc<Terminal>,
    pub(crate) waker: Waker,
}

/// Keeps a pump known to the handlers.
pub(crate) struct Registration {
    place: &'static Place,
    member: Arc<Member>,
}

fn first_place() -> Option<&'static Place> {
    // SAFETY: places are never freed.
    unsafe { FIRST.load(SeqCst).as_ref() }
}

pub(crate) fn register(member: Member) -> Registration {
    let member = Arc::new(member);
    let pointer = Arc::as_ptr(&member).cast_mut();
    let is_taken = |place: &&Place| place.member.compare_exchange(ptr::null_mut(), pointer, SeqCst, SeqCst).is_ok();
    let place = std::iter::successors(first_place(), |place| place.next).find(is_taken).unwrap_or_else(|| {
        static ADDING: std::sync::Mutex<()> = std::sync::Mutex::new(());
        let _adding = crate::lock(&ADDING);
        let place: &Place = Box::leak(Box::new(Place { member: AtomicPtr::new(pointer), next: first_place() }));
        FIRST.store(ptr::from_ref(place).cast_mut(), SeqCst);
        place
    });
    Registration { place, member }
}

impl Drop for Registration {
    fn drop(&mut self) {
        self.place.member.store(ptr::null_mut(), SeqCst);
        // A visitor at the time of a fork never leaves in the child.
        while VISITORS.load(SeqCst) > 0 && !self.member.terminal.is_inherited() {
            std::thread::sleep(std::time::Duration::from_micros(100));
        }
    }
}

pub(crate) fn visit(action: impl Fn(&Member)) {
    VISITORS.fetch_add(1, SeqCst);
    let mut next = first_place();
    while let Some(place) = next {
        // SAFETY: a registration keeps its member alive until the place is empty and no visitor is left.
        if let Some(member) = unsafe { place.member.load(SeqCst).as_ref() }
            && !member.terminal.is_inherited()
        {
            action(member);
        }
        next = place.next;
    }
    VISITORS.fetch_sub(1, SeqCst);
}

/// Restores every terminal, and bars their taking.
pub(crate) fn give_back_all(occasion: Occasion) {
    BARS.fetch_add(1, SeqCst);
    visit(|member| member.terminal.give_back(occasion));
}

/// Ends a pause. The pumps take their terminals again after `delay` milliseconds.
pub(crate) fn lift_bar(delay: u32) {
    if delay > 0 {
        DUE.store((clock::now() as u32).wrapping_add(delay.min(LONGEST_DELAY_MS)), SeqCst);
    }
    BARS.fetch_sub(1, SeqCst);
    visit(|member| member.waker.ring());
}

/// Restores every terminal for an end that the process may survive, which it has done after `delay` milliseconds.
pub(crate) fn give_back_for(occasion: Occasion, delay: u32) {
    give_back_all(occasion);
    lift_bar(delay);
}

/// For the end of the process by `exit`. What this thread runs after it may still open a pump of its own.
pub(crate) fn give_back_at_exit(occasion: Occasion) {
    IS_EXITING.set(true);
    give_back_all(occasion);
}

pub(crate) fn is_exiting() -> bool {
    IS_EXITING.get()
}

pub(super) fn is_barred() -> bool {
    BARS.load(SeqCst) > usize::from(is_exiting())
}

/// When a terminal that was given back may be taken again, if that is after `now`.
pub(super) fn due(now: u64) -> Option<u64> {
    let left = DUE.load(SeqCst).wrapping_sub(now as u32);
    (1..=LONGEST_DELAY_MS).contains(&left).then(|| now + u64::from(left))
}
