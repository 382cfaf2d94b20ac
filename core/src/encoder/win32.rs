//! Keys as Windows key records, and those as win32-input-mode reports.

use super::legacy::{control_byte, typed_character};
use super::output::Output;
use super::{Said, is_same_key};
use crate::console::{KeyRecord, state, virtual_key};
use crate::layout::us_unshifted;
use crate::protocol::{text, win32};
use crate::{Key, KeyAction, KeyEvent, Locks, Mods};

/// The virtual key that Windows gives a key with no mapping.
const UNMAPPED: u16 = 0xff;

impl<'a> KeyEvent<'a> {
    /// The `KEY_EVENT_RECORD`s that a Windows console has for this event; none if it has no such key.
    ///
    /// An event that came from a record gives that record. Others get the virtual key and scan code of a US keyboard.
    /// Text that no one key types gives a record for each UTF-16 unit.
    ///
    /// ```
    /// use vtin::{Key, KeyEvent, Mods};
    ///
    /// let record = KeyEvent::new(Key::Char('c'), Mods::CTRL).records().next().unwrap();
    /// assert_eq!((record.virtual_key, record.scan_code, record.unit, record.state), (0x43, 0x2e, 3, 8));
    /// ```
    pub fn records(&self) -> impl Iterator<Item = KeyRecord> + use<'a> {
        let record = self.record.or_else(|| synthesize(self));
        let text = if record.is_some() { "" } else { self.text };
        let copies = if text.is_empty() { 0 } else { self.count.max(1) };
        record.into_iter().chain((0..copies).flat_map(move |_| text.encode_utf16().map(KeyRecord::text)))
    }
}

fn synthesize(event: &KeyEvent<'_>) -> Option<KeyRecord> {
    let mut mods = event.mods;
    let mut text = event.text.chars();
    let typed = text.next();
    if text.next().is_some() || event.key == Key::None {
        return None;
    }
    let us_key = match event.key {
        Key::Char(character) => us_unshifted(character).map(Key::Char),
        _ => None,
    };
    let is_chord = mods.contains(Mods::CTRL | Mods::ALT);
    let record = match (virtual_key::record_of(event.key), us_key, event.base) {
        (Some(record), ..) => record,
        (_, Some(us_key), _) => {
            mods |= Mods::SHIFT;
            virtual_key::record_of(us_key)?
        }
        (.., Some(base @ Key::Char(_))) => virtual_key::record_of(base)?,
        // With a character and no key, Ctrl and Alt would be AltGr, and type.
        _ if !matches!(event.key, Key::Char(_)) || is_chord || (typed.is_some() && mods.is_empty()) => return None,
        _ => KeyRecord { virtual_key: UNMAPPED, ..KeyRecord::text(0) },
    };
    let unit = match (typed, event.key) {
        (Some(typed), _) => u32::from(typed),
        _ if is_chord => 0,
        (_, Key::Backspace) => {
            if mods.contains(Mods::CTRL) {
                0x7f
            } else {
                0x08
            }
        }
        (_, Key::Enter | Key::KpEnter) if mods.contains(Mods::CTRL) => 0x0a,
        (_, Key::Char(_)) if mods.contains(Mods::CTRL) && record.virtual_key != UNMAPPED => {
            // Windows has control codes only for letters and brackets.
            let has_code = matches!(record.virtual_key, 0x41..=0x5a | 0xdb..=0xdd);
            control_byte(event).filter(|_| has_code).map_or(0, u32::from)
        }
        _ => typed_character(event).map_or(0, u32::from),
    };
    let bits = [
        (mods.contains(Mods::SHIFT), state::SHIFT),
        (mods.contains(Mods::ALT), state::LEFT_ALT),
        (mods.contains(Mods::CTRL), state::LEFT_CTRL),
        (mods.contains(Mods::SUPER), state::LEFT_WIN),
        (event.locks.contains(Locks::CAPS), state::CAPS_LOCK),
        (event.locks.contains(Locks::NUM), state::NUM_LOCK),
        (event.locks.contains(Locks::SCROLL), state::SCROLL_LOCK),
    ];
    Some(KeyRecord {
        down: event.action != KeyAction::Release,
        repeat: event.count.max(1),
        unit: u16::try_from(unit).ok()?,
        state: bits.iter().filter(|(set, _)| *set).fold(record.state, |all, (_, bit)| all | bit),
        ..record
    })
}

pub(super) fn write(event: &KeyEvent<'_>, out: &mut Output<'_>) -> Said {
    let first = event.records().next()?;
    for KeyRecord { down, repeat, virtual_key, scan_code, unit, state } in event.records() {
        let (down, state) = (u8::from(down), state as u16);
        out.format(format_args!("\x1b[{virtual_key};{scan_code};{unit};{down};{state};{repeat}_"));
    }
    let heard = match event.text.chars().next() {
        Some(character) if first.has_no_key() => Some((text::printable(character), Some(character))),
        _ => win32::key(first),
    };
    Some(heard.is_some_and(|(said, text)| is_same_key(&said, text, event)))
}
