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

impl Purpose {
    pub(super) fn is_handshakes(self) -> bool {
        matches!(self, Purpose::Introduction | Purpose::Modes)
    }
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

/// After a reply in doubt: unless more comes `until` then, it was the `last` fence's, and those before are lost.
#[derive(Clone, Copy, Debug)]
struct Doubt {
    until: u64,
    last: u64,
    /// How long after a DA1 that is.
    wait: u64,
}

/// Fences are numbered from 1, in the order of their sending.
#[derive(Clone, Debug, Default)]
pub(super) struct Fences {
    /// The oldest first.
    pub(super) out: heapless::Deque<Fence, 16>,
    /// The number of the last that is back or was given up.
    pub(super) ended: u64,
    /// The number of the last that was given up.
    lost: u64,
    doubt: Option<Doubt>,
    /// The round trip that was known last, which outlasts a fresh start.
    pub(super) round_trip: Option<u32>,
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

    /// Doubts the fences `after` one number, up to the `last`.
    pub(super) fn doubt(&mut self, after: u64, last: u64) {
        let ahead = after.saturating_sub(self.ended) as usize;
        self.up_to(last).skip(ahead).for_each(|fence| fence.is_doubted = true);
    }

    /// The fence that a DA1 at `now` answers, and whether that is in doubt.
    pub(super) fn answered(&mut self, now: u64) -> Option<(&mut Fence, bool)> {
        let (last, last_sent) = (self.last(), self.out.back()?.sent);
        let mut open = self.out.iter_mut().skip_while(|one| one.back_at.is_some() && !one.takes_another);
        let (fence, next_sent) = (open.next()?, open.next().map(|next| next.sent));
        let (round_trip, since_last) = (self.round_trip.map(u64::from), now.saturating_sub(last_sent));
        let is_suspect = fence.is_doubted || fence.is_overdue;
        // A request's fence says what the terminal lacks, so there no suspicion is needed.
        let is_in_doubt = (is_suspect || fence.purpose == Purpose::Request)
            && next_sent.is_some_and(|sent| round_trip.map_or(is_suspect, |time| now.saturating_sub(sent) >= time / 2));
        if is_in_doubt {
            let is_prompt = since_last <= 2 * round_trip.unwrap_or(0) + TOGETHER_MS;
            let wait = match round_trip {
                _ if !is_suspect => LONGEST_DOUBT_MS,
                Some(round_trip) if is_prompt => round_trip + JITTER_MS,
                None if is_prompt => TOGETHER_MS,
                // The link has become slow, and the replies may be as far apart as their questions were.
                _ => last_sent.saturating_sub(fence.sent).min(LONGEST_DOUBT_MS) + TOGETHER_MS,
            };
            self.doubt = Some(Doubt { until: 0, last, wait });
        }
        self.doubt.iter_mut().for_each(|doubt| doubt.until = now.saturating_add(doubt.wait));
        Some((fence, is_in_doubt))
    }

    /// Tells of a reply, or the start of one, which a further DA1 will follow.
    pub(super) fn keep_doubt(&mut self, now: u64) {
        self.doubt.iter_mut().for_each(|doubt| doubt.until = now.saturating_add(LONGEST_DOUBT_MS));
    }

    pub(super) fn doubt_ends_at(&self) -> Option<u64> {
        self.open_doubt().map(|doubt| doubt.until)
    }

    fn open_doubt(&self) -> Option<Doubt> {
        self.doubt.filter(|doubt| doubt.last > self.ended)
    }

    /// Whether this fence came back, once that is known.
    pub(super) fn is_back(&self, number: u64) -> Option<bool> {
        let is_known = number <= self.ended && self.open_doubt().is_none_or(|doubt| doubt.last <= number);
        is_known.then_some(self.lost < number)
    }

    /// There was silence until `now`. Gives whether that has ended a doubt.
    pub(super) fn resolve_doubt(&mut self, now: u64) -> bool {
        let Some(doubt) = self.open_doubt().filter(|doubt| doubt.until <= now) else { return false };
        self.up_to(doubt.last).for_each(|fence| fence.back_at = fence.back_at.or(Some(now)));
        (self.lost, self.doubt) = (self.lost.max(doubt.last - 1), None);
        true
    }

    pub(super) fn of(&self, purpose: Purpose) -> Option<&Fence> {
        self.out.iter().find(|fence| fence.purpose == purpose)
    }

    pub(super) fn awaited(&self) -> impl Iterator<Item = &Fence> {
        self.out.iter().filter(|fence| !fence.is_overdue)
    }
}
