//! The fences that are out. Every terminal answers DA1, and in order, so its reply ends the replies before it.

/// A fence that has not come back after this long was lost.
const LIFE_MS: u64 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Behind the first questions.
    Introduction,
    /// Behind the questions about modes.
    Modes,
    /// Behind a query of the host's.
    Query,
    Leaving,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fence {
    pub(super) purpose: Purpose,
    pub(super) sent: u64,
    /// Its reply came, and proves nothing yet: it counts as back from this time on.
    pub(super) back_at: Option<u64>,
    /// A further DA1 before that time is this fence's too.
    pub(super) takes_another: bool,
    /// Nobody waits for it any more.
    pub(super) is_overdue: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Fences {
    /// The oldest first.
    pub(super) out: heapless::Deque<Fence, 16>,
    /// How many are back or were given up.
    pub(super) ended: u64,
}

impl Fences {
    /// Gives the value that `ended` has once this fence is back.
    pub(super) fn send(&mut self, purpose: Purpose, now: u64) -> u64 {
        while self.out.is_full() || self.out.front().is_some_and(|fence| now.saturating_sub(fence.sent) >= LIFE_MS) {
            self.end_oldest();
        }
        self.out.push_back(Fence { purpose, sent: now, back_at: None, takes_another: false, is_overdue: false }).ok();
        self.ended + self.out.len() as u64
    }

    pub(super) fn end_oldest(&mut self) -> Option<Fence> {
        self.out.pop_front().inspect(|_| self.ended += 1)
    }

    /// The fence that a DA1 answers.
    pub(super) fn answered(&mut self) -> Option<&mut Fence> {
        self.out.iter_mut().find(|fence| fence.back_at.is_none() || fence.takes_another)
    }

    pub(super) fn of(&self, purpose: Purpose) -> Option<&Fence> {
        self.out.iter().find(|fence| fence.purpose == purpose)
    }

    pub(super) fn awaited(&self) -> impl Iterator<Item = &Fence> {
        self.out.iter().filter(|fence| !fence.is_overdue)
    }
}
