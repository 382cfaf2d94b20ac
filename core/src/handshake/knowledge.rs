//! What has been learnt about the terminal, from its environment and its replies.

use super::HandshakeOptions;
use super::found::{Found, SGR_MOUSE};
use super::quirks::{self, Known, Quirks, Sign};
use crate::{Modes, Reply, Terminal};

/// The DEC private modes that are asked about.
pub(super) const PROBED: [(u32, Modes); 14] = [
    (1000, Modes::MOUSE_BUTTONS),
    (1002, Modes::MOUSE_DRAGS),
    (1003, Modes::MOUSE_MOTION),
    (SGR_MOUSE, Modes::empty()),
    (1016, Modes::MOUSE_PIXELS),
    (2004, Modes::PASTE),
    (1004, Modes::FOCUS),
    (2048, Modes::RESIZE),
    (2031, Modes::SCHEME),
    (9001, Modes::WIN32_INPUT),
    (2027, Modes::GRAPHEMES),
    (1007, Modes::ALTERNATE_SCROLL),
    (2033, Modes::VISIBILITY),
    (5522, Modes::TYPED_PASTE),
];

#[derive(Clone, Debug)]
pub(super) struct Knowledge {
    by_environment: Option<&'static Known>,
    by_reply: Option<&'static Known>,
    pub(super) version: heapless::String<64>,
    pub(super) confirmed: Modes,
    pub(super) denied: Modes,
    pub(super) found: Found,
    /// The modes that were switched on when the latest questions went out.
    pub(super) asked_under: Modes,
    /// The last of the handshake's fences has come back, so that what has no answer is not there.
    pub(super) is_complete: bool,
    /// There was a reply other than DA1.
    pub(super) has_replied: bool,
    pub(super) has_answered_da1: bool,
    pub(super) is_hasty: bool,
    /// It answered DA2 with a DA1.
    pub(super) doubles_da1: bool,
    takes_decrqm: bool,
    /// The shortest seen: a host that reads late makes the others longer.
    pub(super) round_trip: Option<u32>,
}

impl Knowledge {
    pub(super) fn new(options: &HandshakeOptions<'_>) -> Self {
        let by_term = quirks::find(Sign::Term, options.term.as_bytes());
        // Every terminal sets TERM, and TERM_PROGRAM may be left over from the one that started it.
        let is_own = |known: &&Known| known.hint != Terminal::Xterm || !known.quirks.is_empty();
        Self::of(by_term.filter(is_own).or(quirks::find(Sign::Program, options.term_program.as_bytes())).or(by_term))
    }

    fn of(by_environment: Option<&'static Known>) -> Self {
        Knowledge {
            by_environment,
            by_reply: None,
            version: heapless::String::new(),
            confirmed: Modes::empty(),
            denied: Modes::empty(),
            found: Found::NOTHING,
            asked_under: Modes::empty(),
            is_complete: false,
            has_replied: false,
            has_answered_da1: false,
            is_hasty: false,
            doubles_da1: false,
            takes_decrqm: false,
            round_trip: None,
        }
    }

    /// Nothing but what the environment says.
    pub(super) fn afresh(&self) -> Self {
        Self::of(self.by_environment)
    }

    pub(super) fn known(&self) -> Option<&'static Known> {
        // A terminal that gives a name that is not in the table is not the one that the environment names.
        self.by_reply.or(self.by_environment.filter(|_| self.version.is_empty()))
    }

    pub(super) fn has(&self, quirk: Quirks) -> bool {
        self.known().is_some_and(|known| known.quirks.contains(quirk))
    }

    pub(super) fn has_answered(&self) -> bool {
        self.has_replied || self.has_answered_da1
    }

    /// Whether the replies show that the terminal can take DECRQM, and that it is the one to answer.
    pub(super) fn takes_decrqm(&self) -> bool {
        let is_listed = self.by_reply.is_some_and(|known| known.quirks.contains(Quirks::TAKES_DECRQM));
        let has_kitty = self.confirmed.intersects(Modes::KITTY);
        (self.takes_decrqm || is_listed || has_kitty || !self.version.is_empty())
            && !self.is_hasty
            && (has_kitty || !self.has(Quirks::PRINTS_DECRQM))
    }

    pub(super) fn learn(&mut self, reply: Reply<'_>, round_trip: u32) {
        match reply {
            Reply::Da1(params) => {
                self.has_answered_da1 = true;
                self.is_hasty |= quirks::is_hasty_host(params.as_bytes());
                self.takes_decrqm |= quirks::takes_decrqm(params.as_bytes());
            }
            Reply::Da2(params) if self.version.is_empty() => self.by_reply = quirks::find(Sign::Da2, params.as_bytes()),
            Reply::Version(text) => {
                self.by_reply = quirks::find(Sign::Version, text);
                self.version.clear();
                let mut characters =
                    text.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|one| !one.is_control());
                characters.try_for_each(|character| self.version.push(character)).ok();
            }
            Reply::Keyboard(_) | Reply::ModifyKeys(_) => {
                let modes = if matches!(reply, Reply::Keyboard(_)) { Modes::KITTY } else { Modes::MODIFY_OTHER_KEYS };
                self.confirmed |= modes;
                self.found.learn(reply, modes, self.asked_under);
            }
            Reply::Mode { number, state, .. } => {
                for (_, modes) in PROBED.into_iter().filter(|(probed, _)| *probed == number) {
                    self.confirmed.set(modes, state.is_supported());
                    self.denied.set(modes, !state.is_supported());
                    self.found.learn(reply, modes, self.asked_under);
                }
            }
            _ => {}
        }
        self.has_replied |= !matches!(reply, Reply::Da1(_));
        // What a hasty host answers itself says nothing of the link.
        let is_hosts = self.is_hasty && matches!(reply, Reply::Da1(_) | Reply::Da2(_));
        self.round_trip = match self.round_trip {
            Some(known) if !self.is_hasty => Some(known.min(round_trip)),
            known if is_hosts => known,
            _ => Some(round_trip),
        };
    }
}
