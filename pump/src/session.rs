//! What the pumps of one terminal share: the handshake, and what each of them wants.

use std::sync::{Arc, Mutex};

use vtin::{Handshake, HandshakeOptions, Modes};

use crate::clock;

/// The most bytes that all pumps of a terminal can add to a restore.
pub(crate) const MOST_RESTORE_BYTES: usize = 512;

/// The session of a terminal, and the time until which reports are likely on their way, for a signal handler.
#[derive(Debug)]
pub(crate) struct Shared {
    pub(crate) session: Mutex<Session>,
    pub(crate) busy_until: clock::Time,
}

impl Shared {
    pub(crate) fn new(options: &HandshakeOptions<'_>) -> Arc<Self> {
        Arc::new(Shared { session: Mutex::new(Session::new(options)), busy_until: clock::Time::default() })
    }
}

/// What a pump that is not suspended wants of its terminal.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(crate) pump: usize,
    pub(crate) modes: Modes,
    pub(crate) raw_output: bool,
    pub(crate) restore_bytes: Vec<u8>,
}

#[derive(Debug)]
pub(crate) struct Session {
    pub(crate) handshake: Handshake,
    claims: Vec<Claim>,
    /// How often the terminal was taken again with no call of the host's.
    pub(crate) retakes: usize,
    /// What is to be written to the terminal.
    pub(crate) output: String,
}

impl Session {
    fn new(options: &HandshakeOptions<'_>) -> Self {
        let handshake = Handshake::new(Modes::empty(), options);
        Session { handshake, claims: Vec::new(), retakes: 0, output: String::with_capacity(1024) }
    }

    /// Replaces the claim of a pump. The terminal gets what any of them wants.
    pub(crate) fn set_claim(&mut self, pump: usize, claim: Option<Claim>) {
        self.claims.retain(|claim| claim.pump != pump);
        self.claims.extend(claim);
        if self.is_claimed() {
            self.handshake.set_modes(self.modes());
        }
    }

    pub(crate) fn is_claimed(&self) -> bool {
        !self.claims.is_empty()
    }

    pub(crate) fn modes(&self) -> Modes {
        self.claims.iter().map(|claim| claim.modes).collect()
    }

    pub(crate) fn has_raw_output(&self) -> bool {
        self.claims.iter().any(|claim| claim.raw_output)
    }

    /// What the hosts add to a restore, the latest pump's first.
    pub(crate) fn restore_bytes(&self) -> impl Iterator<Item = u8> {
        self.claims.iter().rev().flat_map(|claim| claim.restore_bytes.iter().copied()).take(MOST_RESTORE_BYTES)
    }
}
