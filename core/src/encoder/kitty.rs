//! Keys under the kitty keyboard protocol, by its flags.

use super::legacy::{self, lookup};
use super::output::Output;
use super::{Said, is_same_key};
use crate::case::small_letter;
use crate::event::FUNCTIONAL_CODES;
use crate::protocol::kitty::{LOCKS_SHIFT, key_of_code};
use crate::protocol::legacy::{LETTER_KEYS, TILDE_KEYS};
use crate::{Key, KeyAction, KeyEvent, Locks, Modes, Mods};

/// With more characters than this, a sequence could pass the CSI cap.
const LONGEST_TEXT: usize = 24;

/// The number of a key in `CSI number u`; `None` for a character whose number stands for another key.
fn code(key: Key) -> Option<u32> {
    match key {
        Key::None => Some(0),
        Key::Escape => Some(27),
        Key::Enter => Some(13),
        Key::Tab => Some(9),
        Key::Backspace => Some(127),
        Key::Char(character) => Some(character.into()).filter(|&code| code >= 0x20 && key_of_code(code) == Ok(key)),
        _ => key.distance_from(Key::Escape).map(|steps| FUNCTIONAL_CODES.start() + steps),
    }
}

/// The number and the final byte of a key.
fn number_and_final(key: Key) -> Option<(u32, u8)> {
    // `CSI R` would be a cursor position.
    let letter = lookup(&LETTER_KEYS, key).filter(|_| key != Key::F3);
    let tilde = lookup(&TILDE_KEYS, key).filter(|&number| number <= 24);
    match (letter, tilde) {
        (Some(letter), _) => Some((1, letter)),
        (_, Some(number)) => Some((number.into(), b'~')),
        _ => Some((code(key)?, b'u')),
    }
}

pub(super) fn write(event: &KeyEvent<'_>, modes: Modes, out: &mut Output<'_>) -> Said {
    let all_keys = modes.contains(Modes::KITTY_ALL_KEYS);
    let is_release = event.action == KeyAction::Release;
    if (is_release && !modes.contains(Modes::KITTY_EVENT_TYPES)) || (event.key.is_modifier() && !all_keys) {
        return None;
    }
    let sends_text = all_keys && modes.contains(Modes::KITTY_TEXT) && event.text.chars().count() <= LONGEST_TEXT;
    if let Key::Char(capital) = event.key
        && small_letter(capital) != capital
    {
        // A key's code is that of its small letter. The legacy protocol has no such rule, and gives the capital as the key.
        let mods = if event.locks.contains(Locks::CAPS) { event.mods } else { event.mods | Mods::SHIFT };
        let shifted = Some(event.key).filter(|_| mods.contains(Mods::SHIFT));
        let small = KeyEvent { key: Key::Char(small_letter(capital)), mods, shifted, ..*event };
        if all_keys || (event.text.is_empty() && !keeps_legacy_form(event, modes)) {
            return write(&small, modes, out).map(|_| false);
        }
    }
    let Some((number, last)) = number_and_final(event.key).filter(|_| sends_text || event.key != Key::None) else {
        return legacy::write_text(event, out);
    };
    if !all_keys {
        // These three stay as they were, so that `reset` can be typed after a crash.
        let is_kept = matches!(event.key, Key::Enter | Key::Tab | Key::Backspace) && event.mods.is_empty();
        if is_kept || keeps_legacy_form(event, modes) {
            return legacy::write(event, modes, out);
        }
        if !event.text.is_empty() {
            return legacy::write_text(event, out);
        }
    }

    let alternates = modes.contains(Modes::KITTY_ALTERNATE_KEYS) && last == b'u';
    let alternate = |key: Option<Key>| key.filter(|&key| alternates && code(key).is_some_and(|code| code != 0));
    let said = KeyEvent {
        action: if modes.contains(Modes::KITTY_EVENT_TYPES) { event.action } else { KeyAction::Press },
        shifted: alternate(event.shifted),
        base: alternate(event.base),
        ..event.with_text(if sends_text && last == b'u' && !is_release { event.text } else { "" })
    };
    write_sequence(&said, number, last, out);
    Some(if said.text.is_empty() {
        is_same_key(&said, said.implied_text(), event)
    } else {
        said.action == event.action
    })
}

/// Without flags 1 and 8, a key is sent as it was before the protocol, unless there is more to say or no way to say it.
fn keeps_legacy_form(event: &KeyEvent<'_>, modes: Modes) -> bool {
    let has_types = modes.contains(Modes::KITTY_EVENT_TYPES);
    let has_alternates = modes.contains(Modes::KITTY_ALTERNATE_KEYS) && event.shifted.or(event.base).is_some();
    if modes.intersects(Modes::KITTY_DISAMBIGUATE | Modes::KITTY_ALL_KEYS)
        || (has_types && event.action != KeyAction::Press)
    {
        return false;
    }
    let Some(is_exact) = legacy::write(event, modes, &mut Output::new(&mut [])) else { return false };
    match event.key.without_keypad() {
        _ if !event.text.is_empty() => is_exact,
        Key::Char('a'..='z') if event.mods.contains(Mods::CTRL | Mods::SHIFT) => false,
        Key::Char(_) if has_alternates => false,
        Key::Char(character) => character.is_ascii() || is_exact || legacy::control_byte(event).is_some(),
        Key::Enter | Key::Tab | Key::Backspace | Key::Escape => !has_types || event.mods.is_empty(),
        _ => is_exact || event.key != event.key.without_keypad(),
    }
}

fn write_sequence(event: &KeyEvent<'_>, number: u32, last: u8, out: &mut Output<'_>) {
    let modifiers = 1 + u32::from(event.mods.bits() | (event.locks - Locks::SCROLL).bits() << LOCKS_SHIFT);
    let action = match event.action {
        KeyAction::Press => "",
        KeyAction::Repeat => ":2",
        KeyAction::Release => ":3",
    };
    let has_modifiers = modifiers > 1 || !action.is_empty();
    out.bytes(b"\x1b[");
    if has_modifiers || matches!(last, b'u' | b'~') {
        out.format(format_args!("{number}"));
    }
    match (event.shifted.and_then(code), event.base.and_then(code)) {
        (Some(shifted), Some(base)) => out.format(format_args!(":{shifted}:{base}")),
        (Some(shifted), None) => out.format(format_args!(":{shifted}")),
        (None, Some(base)) => out.format(format_args!("::{base}")),
        (None, None) => {}
    }
    if has_modifiers {
        out.format(format_args!(";{modifiers}{action}"));
    } else if !event.text.is_empty() {
        out.bytes(b";");
    }
    for (index, character) in event.text.chars().enumerate() {
        out.format(format_args!("{}{}", if index == 0 { ';' } else { ':' }, u32::from(character)));
    }
    out.bytes(&[last]);
}
