//! The keys of `TERM`'s terminfo entry, which hold until the terminal turns out to be another.

use vtin::{Connection, Handshake, Shortcut, Terminal};

use crate::terminfo_keys;

#[derive(Debug)]
pub(super) struct Presumed {
    /// The first word of `TERM`, and the name that the environment gives the terminal.
    family: String,
    first_name: String,
    /// What the host has defined since, which stays.
    pub(super) hosts: Vec<(Vec<u8>, Shortcut)>,
}

impl Presumed {
    /// Defines the keys of `term`, if it has any of its own.
    pub(super) fn define(term: &str, connection: &mut Connection<Vec<u8>>) -> Option<Presumed> {
        let keys = Some(terminfo_keys(term)).filter(|keys| !keys.is_empty())?;
        define_all(&keys, connection);
        let family = term.split(['-', '.']).next().unwrap_or_default().to_ascii_lowercase();
        Some(Presumed { family, first_name: connection.learnt().name().to_owned(), hosts: Vec::new() })
    }

    pub(super) fn is_refuted(&self, learnt: &Handshake) -> bool {
        // PuTTY imitates other keyboards, and `TERM` is how its user says which.
        learnt.name() != self.first_name
            && learnt.hint() != Terminal::Putty
            && !learnt.name().to_ascii_lowercase().starts_with(&self.family)
    }

    pub(super) fn withdraw(self, connection: &mut Connection<Vec<u8>>) {
        connection.forget_keys();
        define_all(&self.hosts, connection);
    }
}

fn define_all(keys: &[(Vec<u8>, Shortcut)], connection: &mut Connection<Vec<u8>>) {
    for (bytes, key) in keys {
        connection.define_key(bytes, *key).ok();
    }
}
