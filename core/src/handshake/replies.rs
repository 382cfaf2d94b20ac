//! Taking the handshake's replies out of the stream, and giving up on those that do not come.

use super::fences::{Fence, Purpose, TOGETHER_MS};
use super::knowledge::PROBED;
use super::{Handshake, INTRODUCTION, quirks};
use crate::{Event, Reply};

/// How long a terminal may be silent before it counts as mute, beyond the round trips that it is known to need.
const SILENCE_MS: u64 = 1000;
/// How long the terminal behind a hasty host gets for its replies.
const HASTY_MS: u64 = 500;
/// After this long, a reply is no longer taken for the answer to a first question.
const LATEST_REPLY_MS: u64 = 10_000;

impl Handshake {
    /// Takes note of an event that arrived at `now`. Gives `true` if it answers a question of the handshake's,
    /// and is none of the host's business.
    #[inline]
    pub fn feed(&mut self, event: &Event<'_>, now: u64) -> bool {
        if let Event::Reply(reply) = *event {
            return self.take_reply(reply, now);
        }
        self.traffic.note(event, self.applied, now);
        false
    }

    /// The time at which to call [`expire`](Self::expire) if no input has come by then.
    pub fn deadline(&self) -> Option<u64> {
        // Fences end in order, so one that is back has no deadline before those ahead of it.
        let first_back_at = self.fences.out.front().and_then(|fence| fence.back_at).unwrap_or(0);
        let given_up_at = |fence: &Fence| {
            fence.back_at.map_or(fence.sent.saturating_add(self.silence()), |back_at| back_at.max(first_back_at))
        };
        crate::earliest([
            self.fences.awaited().map(given_up_at).min(),
            self.leaving_until.filter(|_| !self.has_left()),
            self.looks_until.filter(|_| self.is_started && self.due.is_none()),
            self.fences.doubt_ends_at(),
        ])
    }

    /// Reports that no input came until `now`. A host that was busy reads first.
    pub fn expire(&mut self, now: u64) {
        if self.fences.resolve_doubt(now) {
            self.spare_until = now.saturating_add(LATEST_REPLY_MS);
        }
        self.end_fences(now);
        let (silence, is_leaving_over) = (self.silence(), self.leaving_until.is_some_and(|until| until <= now));
        for fence in self.fences.out.iter_mut() {
            fence.is_overdue |=
                is_leaving_over || (fence.back_at.is_none() && fence.sent.saturating_add(silence) <= now);
        }
    }

    /// Tells of a DA1 that goes out behind requests, and gives its number.
    pub(crate) fn note_fence(&mut self, now: u64) -> u64 {
        self.fences.send(Purpose::Request, now)
    }

    /// Tells that the fences `after` one number, up to the `last`, may have been lost.
    pub(crate) fn doubt_fences(&mut self, after: u64, last: u64) {
        self.fences.doubt(after, last);
    }

    /// Tells of a reply that it does not see, or not all of it yet.
    pub(crate) fn note_replying(&mut self, now: u64) {
        self.fences.keep_doubt(now);
    }

    /// Whether a reply in doubt would count as a later fence's if there were silence until `now`.
    pub(crate) fn is_doubt_ending(&self, now: u64) -> bool {
        self.fences.doubt_ends_at().is_some_and(|end| end <= now)
    }

    /// Whether this fence came back, once that is known.
    pub(crate) fn is_fence_back(&self, number: u64) -> Option<bool> {
        self.fences.is_back(number)
    }

    /// Whether the replies that come now follow this fence.
    pub(crate) fn is_past_fence(&self, number: u64) -> bool {
        number <= self.fences.ended
    }

    /// Whether a fence is out that is not overdue.
    pub(crate) fn awaits_fence(&self) -> bool {
        self.fences.awaited().next().is_some()
    }

    /// Whether a fence comes back ahead of the replies that it should follow, so that they are in no order.
    pub(crate) fn is_hasty(&self) -> bool {
        self.knowledge.is_hasty
    }

    /// How long after its sending a fence is overdue.
    pub(crate) fn silence(&self) -> u64 {
        SILENCE_MS + 2 * u64::from(self.round_trip().unwrap_or(0))
    }

    fn take_reply(&mut self, reply: Reply<'_>, now: u64) -> bool {
        let since = |sent: u64| u32::try_from(now.saturating_sub(sent)).unwrap_or(u32::MAX);
        let question = INTRODUCTION.iter().position(|question| question.is_answered_by(&Event::Reply(reply)));
        let introduced_at = self
            .introduced_at
            .filter(|&at| self.fences.of(Purpose::Introduction).is_some() || u64::from(since(at)) < LATEST_REPLY_MS);
        if let (Some(unanswered @ true), Some(at)) =
            (question.and_then(|index| self.unanswered.get_mut(index)), introduced_at)
        {
            *unanswered = false;
            self.fences.keep_doubt(now);
            self.knowledge.learn(reply, since(at));
            self.lose_fences_before(Purpose::Introduction);
            // The name is the last thing that a hasty host passes on.
            if self.knowledge.is_hasty && matches!(reply, Reply::Version(_)) {
                self.fences
                    .out
                    .front_mut()
                    .filter(|fence| fence.purpose == Purpose::Introduction)
                    .into_iter()
                    .for_each(|fence| fence.back_at = Some(now));
                self.end_fences(now);
            }
            return true;
        }
        let is_about_modes = match reply {
            Reply::Da1(params) => return self.take_fence(reply, params.as_bytes(), now),
            Reply::Mode { number, private: true, .. } => PROBED.iter().any(|&(probed, _)| probed == number),
            _ => matches!(reply, Reply::ModifyKeys(_)),
        };
        let Some(&Fence { sent, .. }) = self.fences.of(Purpose::Modes).filter(|_| is_about_modes) else { return false };
        self.knowledge.learn(reply, since(sent));
        self.fences.keep_doubt(now);
        if matches!(reply, Reply::Mode { number, .. } if number == PROBED[0].0) {
            self.lose_fences_before(Purpose::Modes);
        }
        true
    }

    /// A terminal answers in order, so what was asked before the question that it has answered is lost.
    fn lose_fences_before(&mut self, purpose: Purpose) {
        let ahead = self.fences.out.iter().position(|fence| fence.purpose == purpose);
        for _ in 0..ahead.filter(|_| !self.knowledge.is_hasty).unwrap_or(0) {
            self.fences.lose_oldest();
        }
    }

    fn take_fence(&mut self, reply: Reply<'_>, da1: &[u8], now: u64) -> bool {
        self.fences.round_trip = self.knowledge.round_trip.or(self.fences.round_trip);
        let Some((fence, is_in_doubt)) = self.fences.answered(now) else {
            // One that comes between the two rounds of questions is an answer to the first.
            return core::mem::take(&mut self.spare_until) > now || self.due == Some(Purpose::Modes);
        };
        // With no reply before it, one in doubt is most likely a later fence's: another reader took the introduction's.
        let is_introduction = fence.purpose == Purpose::Introduction && (!is_in_doubt || self.knowledge.has_replied);
        if is_introduction || (!is_in_doubt && (self.knowledge.has_answered() || self.options.unasked)) {
            self.knowledge.learn(reply, u32::try_from(now.saturating_sub(fence.sent)).unwrap_or(u32::MAX));
        }
        self.knowledge.is_complete |= match fence.purpose {
            Purpose::Modes => !is_in_doubt,
            _ => is_introduction && !self.knowledge.takes_decrqm(),
        };
        // weston-terminal answers DA2 with a DA1.
        self.knowledge.doubles_da1 |= fence.takes_another;
        let is_alone = fence.purpose == Purpose::Introduction
            && fence.back_at.is_none()
            && self.unanswered.iter().all(|&unanswered| unanswered);
        fence.takes_another = is_alone && quirks::may_answer_da2(da1) && self.knowledge.known().is_none();
        let round_trip = u64::from(self.knowledge.round_trip.unwrap_or(0));
        let lingers = match fence.purpose {
            _ if fence.takes_another => TOGETHER_MS,
            _ if !self.knowledge.is_hasty && !quirks::is_hasty_host(da1) => 0,
            Purpose::Leaving => round_trip + TOGETHER_MS / 2,
            _ => round_trip + HASTY_MS,
        };
        (fence.back_at, fence.is_overdue) = (Some(now.saturating_add(lingers)), false);
        if is_alone && !fence.takes_another {
            self.spare_until = now.saturating_add(TOGETHER_MS);
        }
        self.end_fences(now);
        true
    }

    fn end_fences(&mut self, now: u64) {
        while self.fences.out.front().and_then(|fence| fence.back_at).is_some_and(|back_at| back_at <= now) {
            if self.fences.end_oldest().is_some_and(|fence| fence.purpose == Purpose::Introduction) {
                self.unanswered = self.unanswered.map(|unanswered| unanswered && self.knowledge.is_hasty);
                self.due = self.due.or(self.knowledge.takes_decrqm().then_some(Purpose::Modes));
            }
        }
    }
}
