//! The ways to write a key event as a shortcut.

use super::Shortcut;
use crate::case::{capital_letter, small_letter};
use crate::layout::{us_shifted, us_unshifted};
use crate::{Key, KeyEvent, Locks, Mods};

/// Each way to write what `event` is, the most exact first.
pub(crate) fn spellings(event: &KeyEvent<'_>) -> [Option<Shortcut>; 10] {
    let KeyEvent { key, mods, .. } = *event;
    let with = |character: char, mods| Shortcut::new(character, mods);
    let symbol = shifted_symbol(event);
    // Where the protocol gives the symbol alone, the key that made it is taken to be the US layout's.
    let us_key = symbol.filter(|&symbol| key == Key::Char(symbol) && event.base.is_none()).and_then(us_unshifted);
    let other_name = match key {
        // Terminals send one byte, 0x1F, for Ctrl+_ and Ctrl+/.
        Key::Char('_') if mods.contains(Mods::CTRL) && !mods.contains(Mods::SHIFT) => Some('/'),
        // Its plain spelling is the I that it types.
        Key::Char('ı') if mods == Mods::SHIFT => Some('ı'),
        _ => None,
    };
    let digit = event.base.filter(|base| matches!(base, Key::Char('0'..='9')) && mods.intersects(Mods::CHORD));
    [
        Some(plain(event)),
        symbol.map(|symbol| with(symbol, mods - Mods::SHIFT)),
        symbol
            .filter(|_| mods.contains(Mods::SHIFT) || event.base.is_none())
            .map(|symbol| with(symbol, mods | Mods::SHIFT)),
        us_key.map(|us_key| with(us_key, mods | Mods::SHIFT)),
        Some(Shortcut::new(key.without_keypad(), mods)).filter(|_| key.without_keypad() != key),
        key.keypad_character().map(|character| with(character, mods - Mods::SHIFT)),
        foreign_base(event).map(|base| Shortcut::new(base, mods)),
        digit.map(|digit| Shortcut::new(digit, mods)),
        other_name.map(|character| with(character, mods)),
        us_symbol(event).map(|symbol| with(symbol, mods - Mods::SHIFT)),
    ]
}

fn plain(event: &KeyEvent<'_>) -> Shortcut {
    let KeyEvent { key, mods, .. } = *event;
    match (key, shifted_character(event)) {
        // Turkish has the capital I on the key ı, and İ on the key i.
        (Key::Char('ı'), _) if mods == Mods::SHIFT => Shortcut::new('i', mods),
        (Key::Char('i'), Some('İ')) if mods == Mods::SHIFT => Shortcut::new('İ', Mods::empty()),
        // Every protocol that carries Ctrl with a letter of another script names Shift, so a capital is from Caps Lock.
        (Key::Char(letter), _) if event.locks.contains(Locks::CAPS) || mods.contains(Mods::CTRL) => {
            Shortcut::new(small_letter(letter), mods)
        }
        _ => Shortcut::new(key, mods),
    }
}

/// What Shift makes of the key on the US layout, where kitty's first flag alone has given the plain key and no more.
fn us_symbol(event: &KeyEvent<'_>) -> Option<char> {
    let Key::Char(key) = event.key else { return None };
    let is_untold = event.shifted.is_none() && event.base.is_none() && event.record.is_none();
    us_shifted(key).filter(|_| is_untold && event.mods.contains(Mods::SHIFT) && shifted_character(event).is_none())
}

/// The base key of a chord on a key beyond ASCII.
fn foreign_base(event: &KeyEvent<'_>) -> Option<Key> {
    event.base.filter(|_| matches!(event.key, Key::Char('\u{80}'..)) && !event.mods.lets_type())
}

/// The character that Shift made of the key, where the protocol tells.
fn shifted_character(event: &KeyEvent<'_>) -> Option<char> {
    let mut text = event.text.chars();
    match event.shifted {
        _ if !event.mods.contains(Mods::SHIFT) => None,
        Some(Key::Char(shifted)) => Some(shifted),
        _ => text.next().filter(|&typed| Key::Char(typed) != event.key && text.next().is_none()),
    }
}

/// The character, other than the key's own capital, that Shift made of the key.
fn shifted_symbol(event: &KeyEvent<'_>) -> Option<char> {
    let Key::Char(key) = event.key else { return None };
    let symbol = shifted_character(event).or(Some(key).filter(|&key| us_unshifted(key).is_some()));
    // With Shift, modifyOtherKeys gives a small letter where that is what the key types, and under Caps Lock.
    let is_letter = |symbol| small_letter(symbol) != symbol || (capital_letter(symbol) != symbol && symbol == key);
    symbol.filter(|&symbol| !is_letter(symbol) && !symbol.is_ascii_alphabetic())
}

impl From<&KeyEvent<'_>> for Shortcut {
    /// The shortcut that a user who is asked to press one means by `event`. It matches the event, as others may:
    /// to look up an event among bindings, use a [`Keymap`](crate::Keymap).
    fn from(event: &KeyEvent<'_>) -> Self {
        // A Latin letter beyond ASCII has a place of its own on its layout.
        match foreign_base(event).filter(|_| event.key >= Key::Char('\u{370}')) {
            Some(base) => Shortcut::new(base, event.mods),
            None => {
                shifted_symbol(event).map_or(plain(event), |symbol| Shortcut::new(symbol, event.mods - Mods::SHIFT))
            }
        }
    }
}
