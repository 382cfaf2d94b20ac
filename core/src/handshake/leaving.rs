//! Giving the terminal back. A fence keeps reports out of the shell, and eats what the user types meanwhile,
//! so it is sent only when something is likely on its way.

use core::fmt::{self, Display, Formatter};

use super::Handshake;
use super::fences::Purpose;
use super::switches::Change;
use super::traffic::Traffic;
use crate::Modes;

/// The least and the most that three round trips count for.
const PATIENCE_MS: (u64, u64) = (300, 2000);
/// How long after the first questions a terminal that has said nothing is waited for. It is over the round trip of
/// a satellite link.
const FIRST_REPLY_MS: u64 = 750;

/// What leaving would take at one moment, for a signal handler, which cannot reach the handshake.
/// Its `Display` switches the modes off.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Leaving {
    change: Change,
    /// How many replies to DA1 are still to come.
    pub fences_out: u32,
    /// Until when a further fence is needed.
    pub busy_until: u64,
    /// How long to wait for the fences.
    pub patience: u64,
    /// The time after which there is no use in waiting.
    pub latest: u64,
}

impl Display for Leaving {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.change.write(f)
    }
}

impl Handshake {
    /// Begins to leave at `now`: the next write switches everything off. The host then goes on reading, a byte at a
    /// time so that it takes nothing that is the shell's, until [`has_left`](Self::has_left).
    ///
    /// `is_mid_sequence` says that its decoder has a deadline.
    pub fn leave(&mut self, now: u64, is_mid_sequence: bool) {
        let leaving = self.leaving();
        if !core::mem::take(&mut self.is_started) {
            return;
        }
        self.is_fence_due = is_mid_sequence || now < self.traffic.likely_until(self.applied);
        self.leaving_until = Some(now.saturating_add(leaving.patience).min(leaving.latest));
        self.traffic = Traffic::default();
    }

    /// Whether nothing more is expected from the terminal, after [`leave`](Self::leave).
    pub fn has_left(&self) -> bool {
        !(self.is_started || self.awaits_fence() || (self.is_fence_due && self.has_answered()))
    }

    /// See [`Leaving`].
    #[doc(hidden)]
    pub fn leaving(&self) -> Leaving {
        let (least, most) = PATIENCE_MS;
        let has_answered = self.knowledge.has_answered();
        let lingers = self
            .fences
            .awaited()
            .filter_map(|fence| Some(fence.back_at?.saturating_sub(fence.sent)))
            .max()
            .unwrap_or(0);
        let last_sent = self.fences.awaited().map(|fence| fence.sent).max().unwrap_or(0);
        Leaving {
            change: self.change_to(Modes::empty()),
            fences_out: self.fences.awaited().filter(|fence| fence.back_at.is_none()).count() as u32,
            busy_until: self.busy_until(),
            patience: self
                .round_trip()
                .map_or(most, |round_trip| (3 * u64::from(round_trip)).max(lingers).max(least).min(most)),
            latest: if has_answered { u64::MAX } else { last_sent.saturating_add(FIRST_REPLY_MS) },
        }
    }

    /// The part of a [`Leaving`] that keys and mouse reports change.
    #[doc(hidden)]
    #[inline]
    pub fn busy_until(&self) -> u64 {
        if self.knowledge.has_answered() { self.traffic.likely_until(self.applied) } else { 0 }
    }

    /// Tells that a [`Leaving`] was written, and that its fences were read if `has_read`.
    #[doc(hidden)]
    pub fn note_left(&mut self, has_read: bool) {
        (self.is_started, self.applied, self.doubted) = (false, Modes::empty(), Modes::empty());
        self.traffic = Traffic::default();
        if has_read {
            let was_settled = self.is_settled();
            while self.fences.end_oldest().is_some() {}
            self.due = (!was_settled).then_some(Purpose::Introduction);
        }
    }
}
