//! Restoring a terminal at once. All of this is safe in a signal handler, and fits its small stack unoptimised.

use vtin::Leaving;

use crate::clock;
use crate::sys::{Device, Found};

/// Room for unsent switches, those that undo them, and the hosts' own bytes.
const ROOM: usize = 2048;
/// How long output may make no progress before it counts as stopped.
pub(crate) const OUTPUT_PATIENCE_MS: u64 = 500;
/// The longest that a drain takes under input that never pauses: for fences, and for an open paste.
pub(super) const LONGEST_DRAIN_MS: (u64, u64) = (2500, 10_000);
const FENCE: &[u8] = b"\x1b[c";
/// weston-terminal's answer to DA2, which is no fence's.
const DA1_FOR_DA2: &[u8] = b"\x1b[?6c";

/// All that a restore needs, made ready beforehand.
pub(super) struct Restore {
    pub(super) found: Found,
    bytes: [u8; ROOM],
    len: usize,
    leaving: Option<Leaving>,
}

impl Restore {
    pub(super) fn new() -> Self {
        Restore { found: Found::default(), bytes: [0; ROOM], len: 0, leaving: None }
    }

    /// `bytes` undo `unsent` too, so that goes first.
    pub(super) fn prepare(&mut self, unsent: &[u8], bytes: &[u8], leaving: Option<Leaving>) {
        let unsent = if unsent.len() + bytes.len() <= ROOM { unsent } else { &[] };
        self.bytes[..unsent.len()].copy_from_slice(unsent);
        self.bytes[unsent.len()..][..bytes.len()].copy_from_slice(bytes);
        (self.len, self.leaving) = (unsent.len() + bytes.len(), leaving);
    }

    /// With `may_drain`, it reads what is on its way, and then gives `true`.
    pub(super) fn run(&self, device: &Device, may_drain: bool, has_undecoded: bool) -> bool {
        let is_written = write_patiently(device, &self.bytes[..self.len]);
        let drains = may_drain && is_written && !device.is_in_background();
        if let (true, Some(leaving)) = (drains, &self.leaving) {
            drain(device, leaving, has_undecoded);
        }
        device.restore(&self.found).ok();
        drains
    }
}

fn write_patiently(device: &Device, mut bytes: &[u8]) -> bool {
    let mut until = clock::now() + OUTPUT_PATIENCE_MS;
    while !bytes.is_empty() {
        match device.write_switches(bytes) {
            Ok(0) if clock::now() < until => device.await_room(until),
            Ok(0) | Err(_) => return false,
            Ok(len) => (bytes, until) = (&bytes[len..], clock::now() + OUTPUT_PATIENCE_MS),
        }
    }
    true
}

/// Throws input away up to the reply to the last fence, and an open paste until it falls silent.
fn drain(device: &Device, leaving: &Leaving, has_undecoded: bool) {
    let start = clock::now();
    let is_busy = matches!(leaving.busy_until, Some(until) if has_undecoded || start < until);
    let mut fences = leaving.fences_out + u32::from(is_busy && write_patiently(device, FENCE));
    let (is_pasting, mut is_in_reply, mut bytes) = (leaving.paste_patience.is_some(), false, [0; 128]);
    let mut fence_until = (start + leaving.patience).min(leaving.latest);
    // What is left of that reply, while it may be the terminal's first.
    let mut doubled = if leaving.latest < u64::MAX { Some(DA1_FOR_DA2) } else { None };
    let end = start + if is_pasting { LONGEST_DRAIN_MS.1 } else { LONGEST_DRAIN_MS.0 };
    while (fences > 0 || is_pasting) && clock::now() < end {
        let paste_until = if let Some(patience) = leaving.paste_patience { clock::now() + patience } else { 0 };
        let until = paste_until.max(if fences > 0 { fence_until } else { 0 });
        // What follows the last reply is the shell's.
        let room = if is_pasting { bytes.len() } else { 1 };
        let len = device.read_to_discard(&mut bytes[..room], until);
        if len == 0 {
            return;
        }
        for &byte in &bytes[..len] {
            doubled = match doubled {
                Some([first, rest @ ..]) if *first == byte => Some(rest),
                Some([_, ..]) if !is_in_reply && byte != b'>' => Some(DA1_FOR_DA2),
                _ => None,
            };
            fences = fences.saturating_sub(u32::from(is_in_reply && byte == b'c' && doubled.is_none()));
            is_in_reply = byte == b'?' || (is_in_reply && matches!(byte, b'0'..=b';'));
        }
        // While input flows, the reply is behind it.
        fence_until = fence_until.max(clock::now() + 50);
    }
}
