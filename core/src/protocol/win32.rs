//! Windows key records, native or as win32-input-mode reports, as key events.

use super::text::{ascii_text, control_letter};
use crate::case::small_letter;
use crate::console::{KeyRecord, state, virtual_key as vk};
use crate::cursor::Cursor;
use crate::layout::{us_place, us_shifted};
use crate::{BaseKeys, Key, KeyAction, KeyEvent, Locks, Mods};

/// The record of `CSI body`, if that is `Vk ; Sc ; Uc ; Kd ; Cs ; Rc _`.
pub(crate) fn report(body: &[u8]) -> Option<KeyRecord> {
    let [params @ .., b'_'] = body else { return None };
    if !params.iter().all(|&byte| byte.is_ascii_digit() || byte == b';') {
        return None;
    }
    let mut cursor = Cursor(params);
    let fields = [0, 0, 0, 0, 0, 1].map(|default| {
        let field = cursor.number().unwrap_or(default);
        cursor.take(b';');
        field
    });
    Some(record(fields))
}

/// The record of a report's six numbers.
#[inline]
pub(crate) fn record(fields: [u32; 6]) -> KeyRecord {
    let [virtual_key, scan_code, unit, down, state, repeat] = fields.map(|field| field.min(0xffff) as u16);
    KeyRecord { down: down != 0, repeat, virtual_key, scan_code, unit, state: u32::from(state) }
}

#[inline]
pub(crate) fn mods(bits: u32) -> Mods {
    let mut mods = Mods::empty();
    mods.set(Mods::SHIFT, bits & state::SHIFT != 0);
    mods.set(Mods::ALT, bits & state::ALT != 0);
    mods.set(Mods::CTRL, bits & state::CTRL != 0);
    mods.set(Mods::SUPER, bits & state::WIN != 0);
    mods
}

/// The event for `key` with everything that a record says plainly.
#[inline(always)]
pub(crate) fn event(record: KeyRecord, key: Key) -> KeyEvent<'static> {
    let mut locks = Locks::empty();
    locks.set(Locks::CAPS, record.state & state::CAPS_LOCK != 0);
    locks.set(Locks::NUM, record.state & state::NUM_LOCK != 0);
    locks.set(Locks::SCROLL, record.state & state::SCROLL_LOCK != 0);
    KeyEvent {
        action: if record.down { KeyAction::Press } else { KeyAction::Release },
        locks,
        count: record.repeat.max(1),
        record: Some(record),
        ..KeyEvent::new(key, mods(record.state))
    }
}

/// The event for a record of a real key, and the character it types.
///
/// `None` for a dead key, a digit of an Alt+numpad code, and a key that has neither name nor character.
pub(crate) fn key(record: KeyRecord) -> Option<(KeyEvent<'static>, Option<char>)> {
    let character = char::from_u32(u32::from(record.unit)).filter(|character| !character.is_control());
    let held = mods(record.state);
    let (event, text) = match (vk::named_key(record), character) {
        (Some(key), _) if key.is_within(Key::Kp0, Key::Kp9) && held & (Mods::ALT | Mods::CTRL) == Mods::ALT => {
            return None;
        }
        // The decimal sign depends on the layout.
        (Some(key), _) => (event(record, key), key.keypad_character().map(|usual| character.unwrap_or(usual))),
        (None, Some(character)) => (typed(record, character), Some(character)),
        (None, None) => (chord(record)?, None),
    };
    Some((event, text.filter(|_| record.down && event.mods.lets_type())))
}

/// What [`key`] gives for a small letter, digit or space on its own key with no modifier; `None` for any other.
#[inline(always)]
pub(crate) fn plain_key(record: KeyRecord) -> Option<KeyEvent<'static>> {
    let character = char::from(u8::try_from(record.unit).ok()?);
    let is_own_key =
        matches!(character, 'a'..='z' | '0'..='9' | ' ') && record.virtual_key == character.to_ascii_uppercase() as u16;
    let is_plain = record.state & (state::SHIFT | state::ALT | state::CTRL | state::WIN) == 0;
    let text = if record.down { ascii_text(character) } else { "" };
    if is_own_key && is_plain && record.repeat <= 1 {
        Some(event(record, Key::Char(character)).with_text(text))
    } else {
        None
    }
}

/// A key whose record has its character, with Shift and Caps Lock applied.
fn typed(record: KeyRecord, character: char) -> KeyEvent<'static> {
    let mut event = event(record, Key::Char(character));
    let us_key = vk::us_character(record.virtual_key);
    // xterm.js gives a chord its key's own character. AltGr is the right Alt, and may well type that.
    let is_own = |us_key| {
        us_key == us_place(character, BaseKeys::Guess).unwrap_or(character.to_ascii_lowercase())
            || (us_shifted(us_key) == Some(character) && event.mods.contains(Mods::SHIFT))
    };
    let is_chord = character == ' ' || (record.state & state::RIGHT_ALT == 0 && us_key.is_some_and(is_own));
    let is_alt_gr = event.mods.contains(Mods::CTRL | Mods::ALT) && !is_chord;
    if is_alt_gr {
        // AltGr is one Ctrl and one Alt. A second of either is a modifier of its own.
        event.mods.set(Mods::CTRL, record.state & state::CTRL == state::CTRL);
        event.mods.set(Mods::ALT, record.state & state::ALT == state::ALT);
    }
    let shift = event.mods.contains(Mods::SHIFT);
    let plain = match us_key {
        Some(us_key) if shift && !is_alt_gr && us_shifted(us_key) == Some(character) => us_key,
        Some(digit @ '0'..='9') if shift && !is_alt_gr && small_letter(character) == character => digit,
        _ if shift && character == 'İ' => 'i',
        _ if shift || character.is_ascii() || event.locks.contains(Locks::CAPS) => small_letter(character),
        _ => character,
    };
    event.key = Key::Char(plain);
    event.shifted = (shift && plain != character).then_some(Key::Char(character));
    // Punctuation moves between Latin layouts, so its US meaning says nothing there.
    let is_reliable = |us_key: &char| us_key.is_ascii_alphanumeric() || !plain.is_ascii();
    event.base = us_key.filter(|&us_key| us_key != plain).filter(is_reliable).map(Key::Char);
    event
}

/// A key whose record has a control code or no character, so that the virtual key has to tell.
fn chord(record: KeyRecord) -> Option<KeyEvent<'static>> {
    let held = mods(record.state);
    let us_key = vk::us_character(record.virtual_key);
    // No layout has a dead key on a letter, so there the same two keys are a chord.
    let is_alt_gr = record.state & (state::CTRL | state::ALT) == state::LEFT_CTRL | state::RIGHT_ALT
        && !us_key.is_some_and(|key| key.is_ascii_lowercase());
    if record.unit == 0 && (held.lets_type() || is_alt_gr) {
        return None;
    }
    let plain = match (us_key, record.unit) {
        // xterm.js names a place with its virtual key, and the letter with the control code.
        (_, unit @ 1..=26) => control_letter(unit as u8),
        (Some(us_key), _) if us_key.is_ascii_alphanumeric() => us_key,
        _ if vk::is_moved_plus_key(record) => '+',
        // These control codes name the key on any layout.
        (_, unit @ 0x1b..=0x1d) => control_letter(unit as u8),
        (us_key, _) => us_key?,
    };
    let shifted = us_shifted(plain).filter(|_| held.contains(Mods::SHIFT)).map(Key::Char);
    Some(KeyEvent { shifted, ..event(record, Key::Char(plain)) })
}
