//! Giving the terminal back. A fence keeps reports out of the shell, and eats what the user types meanwhile,
//! so it is sent only when something is likely on its way.

use core::fmt::{self, Display, Formatter, Write};

use super::Handshake;
use super::fences::Purpose;
use super::found::MOUSE;
use super::quirks::Quirks;
use super::switches::Change;
use super::traffic::Traffic;
use crate::Modes;

/// The least and the most that three round trips count for.
const PATIENCE_MS: (u64, u64) = (300, 2000);
/// How long after the first questions a terminal that has said nothing is waited for. It is over the round trip of
/// a satellite link.
const FIRST_REPLY_MS: u64 = 750;

/// What it would take to leave at one moment, for a signal handler, which cannot reach the
/// [`Connection`](crate::Connection). Its `Display` is what restores the terminal. Times are milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Leaving {
    change: Change,
    /// How many replies to DA1 are still to come.
    pub fences_out: u32,
    /// Until when reports are likely on their way, which a further DA1 would fence off. `None` if it would get no reply.
    pub busy_until: Option<u64>,
    /// How long to wait for those replies.
    pub patience: u64,
    /// The time after which there is no use in waiting for them.
    pub latest: u64,
    /// A paste or a long reply is open, and has ended after a silence this long.
    pub paste_patience: Option<u64>,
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
        let owes = (self.is_fence_due && self.has_answered()) || self.knowledge.found.is_among(self.taken_away);
        !(self.is_started || self.awaits_fence() || owes)
    }

    pub(crate) fn leaving(&self) -> Leaving {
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
            fences_out: self.fences.awaited().filter(|fence| fence.back_at.is_none() || fence.takes_another).count()
                as u32,
            // One that is being asked afresh has answered before.
            busy_until: (has_answered || self.fences.round_trip.is_some())
                .then(|| self.traffic.likely_until(self.applied)),
            paste_patience: None,
            patience: self
                .round_trip()
                .map_or(most, |round_trip| (3 * u64::from(round_trip)).max(lingers).max(least).min(most)),
            latest: if has_answered { u64::MAX } else { last_sent.saturating_add(FIRST_REPLY_MS) },
        }
    }

    /// Tells that a [`Leaving`] was written, and that its fences were read if `has_read`.
    pub(crate) fn note_left(&mut self, has_read: bool) {
        (self.is_started, self.applied, self.doubted) = (false, Modes::empty(), Modes::empty());
        (self.traffic, self.is_fence_due) = (Traffic::default(), false);
        if has_read {
            let was_settled = self.is_settled();
            while self.fences.lose_oldest().is_some() {}
            self.due = (!was_settled).then_some(Purpose::Introduction);
        }
    }

    /// Switches off what another program may have left on while it had the terminal.
    pub(super) fn sweep(&self, out: &mut dyn Write) -> fmt::Result {
        if (self.supported() - self.knowledge.found.modes).intersects(Modes::KITTY) {
            // More than any program pushes.
            out.write_str("\x1b[<16u")?;
        }
        let mut strays = (self.supported() - Modes::KITTY) | Modes::PASTE | Modes::FOCUS | MOUSE;
        strays.set(Modes::MODIFY_OTHER_KEYS, self.knowledge.has(Quirks::OTHER_KEYS));
        Change { from: strays, ..self.change_to(Modes::empty()) }.write(out)
    }
}
