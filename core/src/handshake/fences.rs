//! The fences that are out. Every terminal answers DA1, and in order, so its reply ends the replies before it.
//!
//! All those replies look alike. One that comes while a fence is in doubt may be that fence's, late, or a later one's.
//! It counts as late; if no other follows it, the fence was lost, and those behind it are back.

/// A fence that has not come back after this long was lost.
const LIFE_MS: u64 = 10_000;
/// How far apart two replies may arrive that were sent together.
pub(crate) const TOGETHER_MS: u64 = 100;
/// How much longer than the shortest round trip a steady link takes for one.
const JITTER_MS: u64 = 30;
/// The most time for which a doubt is kept up.
const LONGEST_DOUBT_MS: u64 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Behind the first questions.
    Introduction,
    /// Behind the questions about modes.
    Modes,
    /// Behind requests of the host's.
    Request,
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
    /// It may have been lost.
    pub(super) is_doubted: bool,
}

/// Fences are numbered from 1, in the order of their sending.
#[derive(Clone, Debug, Default)]
pub(super) struct Fences {
    /// The oldest first.
    pub(super) out: heapless::Deque<Fence, 16>,
    /// The number of the last that is back or was given up.
    pub(super) ended: u64,
    /// The number of the last that was given up.
    pub(super) lost: u64,
    /// After a reply in doubt: at this time, the fences up to this number count as back.
    doubt: Option<(u64, u64)>,
}

impl Fences {
    /// Gives the fence's number.
    pub(super) fn send(&mut self, purpose: Purpose, now: u64) -> u64 {
        while self.out.is_full() || self.out.front().is_some_and(|fence| now.saturating_sub(fence.sent) >= LIFE_MS) {
            self.lose_oldest();
        }
        let fence =
            Fence { purpose, sent: now, back_at: None, takes_another: false, is_overdue: false, is_doubted: false };
        self.out.push_back(fence).ok();
        self.last()
    }

    fn last(&self) -> u64 {
        self.ended + self.out.len() as u64
    }

    pub(super) fn end_oldest(&mut self) -> Option<Fence> {
        self.out.pop_front().inspect(|_| self.ended += 1)
    }

    pub(super) fn lose_oldest(&mut self) -> Option<Fence> {
        self.end_oldest().inspect(|_| self.lost = self.ended)
    }

    /// The fences up to the one with this number.
    fn up_to(&mut self, number: u64) -> impl Iterator<Item = &mut Fence> {
        self.out.iter_mut().take(number.saturating_sub(self.ended) as usize)
    }

    pub(super) fn doubt_up_to(&mut self, number: u64) {
        self.up_to(number).for_each(|fence| fence.is_doubted = true);
    }

    /// The fence that a DA1 at `now` answers, and whether that is in doubt.
    pub(super) fn answered(&mut self, now: u64, round_trip: Option<u32>) -> Option<(&mut Fence, bool)> {
        let (last, last_sent, len) = (self.last(), self.out.back()?.sent, self.out.len());
        let (index, fence) =
            self.out.iter_mut().enumerate().find(|(_, fence)| fence.back_at.is_none() || fence.takes_another)?;
        let is_in_doubt = (fence.is_doubted || fence.is_overdue) && index + 1 < len;
        if is_in_doubt {
            let round_trip = round_trip.map(u64::from);
            let could_be_the_lasts = now.saturating_sub(last_sent) <= 2 * round_trip.unwrap_or(0) + TOGETHER_MS;
            let wait = match round_trip {
                Some(round_trip) if could_be_the_lasts => round_trip + JITTER_MS,
                None if could_be_the_lasts => TOGETHER_MS,
                // The link has become slow, and the replies may be as far apart as their questions were.
                _ => last_sent.saturating_sub(fence.sent).min(LONGEST_DOUBT_MS) + TOGETHER_MS,
            };
            self.doubt = Some((now.saturating_add(wait), last));
        }
        Some((fence, is_in_doubt))
    }

    pub(super) fn doubt_ends_at(&self) -> Option<u64> {
        self.doubt.filter(|&(_, last)| last > self.ended).map(|(until, _)| until)
    }

    /// There was silence until `now`. Gives whether that has ended a doubt.
    pub(super) fn resolve_doubt(&mut self, now: u64) -> bool {
        let Some((_, last)) = self.doubt.take_if(|(until, _)| *until <= now) else { return false };
        self.up_to(last).map(|fence| fence.back_at = fence.back_at.or(Some(now))).count() > 0
    }

    pub(super) fn of(&self, purpose: Purpose) -> Option<&Fence> {
        self.out.iter().find(|fence| fence.purpose == purpose)
    }

    pub(super) fn awaited(&self) -> impl Iterator<Item = &Fence> {
        self.out.iter().filter(|fence| !fence.is_overdue)
    }
}
