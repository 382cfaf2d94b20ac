//! Who has a terminal: one atomic word, and the transitions between its phases.
//!
//! Each transition runs its work with the word busy, which shuts out all others and guards the data `T`. So no write
//! can follow a restore, and no restore can come halfway through a taking. A signal handler may make one: the thread
//! that it interrupts is in none, since that blocks signals for as long.
//!
//! `pause` is called while another thread is busy. It gives `false` once that thread must be dead or stuck.

use super::sync::{AtomicU32, Ordering, UnsafeCell};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    /// No pump wants it.
    Free,
    Held,
    /// It was given back for now: for a stop, a panic, or a signal that the host may survive.
    Lent,
    /// It was given back for good.
    Gone,
}

const PHASES: [Phase; 4] = [Phase::Free, Phase::Held, Phase::Lent, Phase::Gone];
const PHASE: u32 = 3;
const BUSY: u32 = 1 << 2;
/// The process was stopped, and a shell may have switched modes off.
const WAS_STOPPED: u32 = 1 << 3;
/// A pump has read input that the data does not know of yet.
const HAS_UNDECODED: u32 = 1 << 4;
/// Giving it back has read the replies that were on their way.
const WAS_DRAINED: u32 = 1 << 5;

/// The word at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct State(u32);

impl State {
    pub(crate) fn phase(self) -> Phase {
        PHASES[(self.0 & PHASE) as usize]
    }

    pub(crate) fn was_stopped(self) -> bool {
        self.0 & WAS_STOPPED != 0
    }

    pub(crate) fn has_undecoded(self) -> bool {
        self.0 & HAS_UNDECODED != 0
    }

    pub(crate) fn was_drained(self) -> bool {
        self.0 & WAS_DRAINED != 0
    }
}

pub(crate) struct Tenure<T> {
    word: AtomicU32,
    data: UnsafeCell<T>,
}

// SAFETY: only the thread that has made the word busy touches the data.
unsafe impl<T: Send> Sync for Tenure<T> {}

// The data is plain bytes, and sound at every point.
impl<T> std::panic::RefUnwindSafe for Tenure<T> {}

/// The word is busy until this is dropped.
struct Turn<'a, T> {
    tenure: &'a Tenure<T>,
    before: State,
}

impl<T> Turn<'_, T> {
    /// Sets the phase, and of the `cleared` flags only those that are `set`.
    fn enter(&self, phase: Phase, cleared: u32, set: u32) {
        let change = |word| Some(word & !(PHASE | cleared) | phase as u32 | set);
        self.tenure.word.fetch_update(Ordering::AcqRel, Ordering::Acquire, change).ok();
    }

    fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        // SAFETY: the word is busy for this turn. It is forced only by a restore, from a thread that is gone or
        // restores too.
        self.tenure.data.with_mut(|data| work(unsafe { &mut *data }))
    }
}

impl<T> Drop for Turn<'_, T> {
    fn drop(&mut self) {
        self.tenure.word.fetch_and(!BUSY, Ordering::Release);
    }
}

impl<T> Tenure<T> {
    pub(crate) fn new(data: T) -> Self {
        Tenure { word: AtomicU32::new(Phase::Free as u32), data: UnsafeCell::new(data) }
    }

    pub(crate) fn state(&self) -> State {
        State(self.word.load(Ordering::Acquire))
    }

    fn turn(&self, mut pause: impl FnMut() -> bool) -> Turn<'_, T> {
        loop {
            let before = self.word.fetch_or(BUSY, Ordering::AcqRel);
            if before & BUSY == 0 || !pause() {
                return Turn { tenure: self, before: State(before) };
            }
        }
    }

    /// Any phase but `Gone` to `Held`, if `may_take` agrees. `work` gets the state before. If it fails, that stays.
    pub(crate) fn take<E>(
        &self,
        pause: impl FnMut() -> bool,
        may_take: impl FnOnce() -> bool,
        work: impl FnOnce(&mut T, State) -> Result<(), E>,
    ) -> Option<Result<State, E>> {
        let turn = Some(self.turn(pause)).filter(|turn| turn.before.phase() != Phase::Gone && may_take())?;
        // A stop that is noted from here on is for the next taking.
        let seen = turn.before.0 & (WAS_STOPPED | WAS_DRAINED);
        turn.enter(Phase::Held, seen, 0);
        let taken = turn.with(|data| work(data, turn.before));
        if taken.is_err() {
            turn.enter(turn.before.phase(), 0, seen);
        }
        Some(taken.map(|()| turn.before))
    }

    /// Runs `work`, such as a write, only in this phase, which lasts until that has ended.
    pub(crate) fn during<R>(
        &self,
        phase: Phase,
        pause: impl FnMut() -> bool,
        work: impl FnOnce(&mut T) -> R,
    ) -> Option<R> {
        let turn = self.turn(pause);
        (turn.before.phase() == phase).then(|| turn.with(work))
    }

    /// `Held` to `Free`, with `restore`; `Lent` to `Free`, which is restored already. Gives the state before.
    pub(crate) fn release(&self, pause: impl FnMut() -> bool, restore: impl FnOnce(&mut T)) -> State {
        let turn = self.turn(pause);
        if turn.before.phase() == Phase::Held {
            turn.with(restore);
        }
        if turn.before.phase() != Phase::Gone {
            turn.enter(Phase::Free, WAS_STOPPED | HAS_UNDECODED | WAS_DRAINED, 0);
        }
        turn.before
    }

    /// `Held` to `Lent` or `Gone`, with `restore`, which gives whether it has drained; `Lent` to `Gone`.
    /// When it returns the terminal is restored, also if another thread began that.
    pub(crate) fn give_back(
        &self,
        to: Phase,
        pause: impl FnMut() -> bool,
        restore: impl FnOnce(&mut T, State) -> bool,
    ) {
        let turn = self.turn(pause);
        let is_forced = turn.before.0 & BUSY != 0;
        match turn.before.phase() {
            Phase::Free => return,
            Phase::Gone => {}
            // Readers stop at once, and do not wait for their turn.
            Phase::Held | Phase::Lent => turn.enter(to, 0, 0),
        }
        if (turn.before.phase() == Phase::Held || is_forced) && turn.with(|data| restore(data, turn.before)) {
            self.word.fetch_or(WAS_DRAINED, Ordering::AcqRel);
        }
    }

    #[cfg_attr(windows, allow(dead_code, reason = "Windows stops no job"))]
    pub(crate) fn note_stop(&self) {
        self.word.fetch_or(WAS_STOPPED, Ordering::AcqRel);
    }

    pub(crate) fn set_undecoded(&self, has_undecoded: bool) {
        if has_undecoded {
            self.word.fetch_or(HAS_UNDECODED, Ordering::AcqRel);
        } else {
            self.word.fetch_and(!HAS_UNDECODED, Ordering::AcqRel);
        }
    }
}
