//! What the pumps of one terminal share under a lock: the connection, and what each of them wants of it.

use std::fmt;

use vtin::{BUFFER_SIZE, Connection, DefineError, Leaving, Modes, Shortcut};

use super::presumed::Presumed;
use crate::Config;
use crate::sys::{Device, Wants};

/// The most bytes that all pumps of a terminal can add to a restore.
pub(crate) const MOST_RESTORE_BYTES: usize = 512;

/// The most room that defined keys take of the decoder's buffer.
const KEY_ROOM: usize = 8 << 10;

/// What a pump that is not suspended wants of its terminal.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(crate) pump: usize,
    pub(crate) config: Config,
    pub(crate) restore_bytes: Vec<u8>,
}

#[derive(Debug, Default)]
pub(crate) struct Bytes(pub(crate) Vec<u8>);

impl fmt::Write for Bytes {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.extend_from_slice(text.as_bytes());
        Ok(())
    }
}

#[derive(Debug)]
pub(crate) struct Session {
    pub(crate) connection: Box<Connection<Vec<u8>>>,
    presumed: Option<Presumed>,
    claims: Vec<Claim>,
    /// The pump whose options the connection has.
    pub(crate) configured_for: Option<usize>,
    /// What the connection has written and the terminal has not taken yet.
    pub(crate) unsent: Bytes,
    /// The restore that is ready, and its bytes.
    pub(super) prepared: Option<Leaving>,
    pub(super) restore_bytes: Bytes,
    /// How often the terminal was taken again with no call of the host's.
    pub(crate) retakes: usize,
    pub(crate) erases_with_backspace: bool,
    /// Whether its connection has a handshake, which counts from the start.
    asks: bool,
    /// The session of the suspended pumps that differ in that.
    other: Option<Box<Session>>,
}

fn asks(config: &Config) -> bool {
    config.handshake && !config.relay
}

impl Session {
    pub(super) fn new(device: &Device, config: &Config) -> Self {
        let variables = ["TERM", "TERM_PROGRAM"].map(crate::config::variable);
        let terminal = &mut device.handshake_options(&variables);
        terminal.unasked |= !asks(config);
        // The system maps the buffer's pages only as they fill.
        let mut connection =
            Box::new(Connection::new(vec![0; 4 * (BUFFER_SIZE + KEY_ROOM)], Default::default(), terminal));
        Session {
            presumed: if cfg!(unix) { Presumed::define(terminal.term, &mut connection) } else { None },
            connection,
            claims: Vec::new(),
            configured_for: None,
            unsent: Bytes(Vec::with_capacity(8192)),
            prepared: None,
            restore_bytes: Bytes(Vec::with_capacity(1024)),
            retakes: 0,
            erases_with_backspace: false,
            asks: asks(config),
            other: None,
        }
    }

    /// Becomes a session that has a handshake just if `config` wants one.
    pub(super) fn suit(&mut self, device: &Device, config: &Config) {
        if self.asks != asks(config) {
            let suiting = self.other.take().map_or_else(|| Session::new(device, config), |other| *other);
            self.other = Some(Box::new(std::mem::replace(self, suiting)));
        }
    }

    pub(crate) fn define_key(&mut self, bytes: &[u8], key: Shortcut) -> Result<(), DefineError> {
        self.connection.define_key(bytes, key)?;
        if let Some(presumed) = &mut self.presumed {
            presumed.hosts.retain(|(other, _)| other != bytes);
            presumed.hosts.push((bytes.to_vec(), key));
        }
        Ok(())
    }

    pub(crate) fn forget_keys(&mut self) {
        self.presumed = None;
        self.connection.forget_keys();
    }

    /// Drops terminfo's keys if the replies so far have named another terminal.
    #[inline]
    pub(crate) fn reconsider_keys(&mut self) {
        if let Some(presumed) = self.presumed.take_if(|presumed| presumed.is_refuted(self.connection.learnt())) {
            presumed.withdraw(&mut self.connection);
        }
    }

    /// Replaces the claim of a pump.
    pub(crate) fn set_claim(&mut self, pump: usize, claim: Option<Claim>) {
        self.claims.retain(|claim| claim.pump != pump);
        self.claims.extend(claim);
        (self.configured_for, self.prepared) = (None, None);
    }

    pub(crate) fn is_claimed(&self) -> bool {
        !self.claims.is_empty()
    }

    /// The terminal gets the modes that any pump wants.
    pub(crate) fn modes(&self) -> Modes {
        self.claims.iter().map(|claim| claim.config.connection_options().effective_modes()).collect()
    }

    /// Of the keys that the tty keeps, the latest pump decides.
    pub(super) fn wants(&self) -> Wants {
        let latest = |wants: fn(&Config) -> bool| self.claims.last().is_some_and(|claim| wants(&claim.config));
        Wants {
            raw_output: self.claims.iter().any(|claim| claim.config.raw_output || claim.config.relay),
            signal_keys: latest(|config| config.signal_keys),
            flow_control: latest(|config| config.flow_control),
            tracks_mouse: self.modes().tracks_mouse(),
            is_strict: latest(|config| config.restore_before_handlers),
        }
    }

    /// Formats the restore anew if it has changed, and gives whether it has.
    pub(super) fn prepare_restore(&mut self) -> bool {
        let leaving = self.connection.leaving();
        if self.prepared.replace(leaving) == Some(leaving) {
            return false;
        }
        self.restore_bytes.0.clear();
        fmt::write(&mut self.restore_bytes, format_args!("{leaving}")).unwrap_or_default();
        let added = self.claims.iter().rev().flat_map(|claim| &claim.restore_bytes);
        self.restore_bytes.0.extend(added.take(MOST_RESTORE_BYTES));
        true
    }
}
