//! Key bindings that work alike under every keyboard protocol.

mod parse;

use core::fmt;

pub use parse::{ShortcutError, ShortcutErrorKind};

use crate::layout::{small_letter, us_unshifted};
use crate::{Key, KeyAction, KeyEvent, Locks, Mods};

/// A key with modifiers, as a user writes it in a configuration.
///
/// ```
/// use vtin::{Decoder, Event, Shortcut};
///
/// let close: Shortcut = "Ctrl+W".parse()?;
/// let mut decoder = Decoder::new([0; 64]);
/// // Legacy, modifyOtherKeys, kitty on a Russian layout, and win32-input-mode.
/// let mut events = decoder.feed(b"\x17\x1b[27;5;119~\x1b[1094::119;5u\x1b[87;17;23;1;8;1_", 0);
/// while let Some(Event::Key(key)) = events.next() {
///     assert!(close.matches(&key));
/// }
/// # Ok::<(), vtin::ShortcutError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shortcut {
    key: Key,
    mods: Mods,
}

impl Shortcut {
    /// `key` with `mods`. A capital letter is its small letter with Shift.
    pub fn new(key: impl Into<Key>, mods: Mods) -> Self {
        match key.into() {
            Key::Char(capital) if small_letter(capital) != capital => {
                Shortcut { key: Key::Char(small_letter(capital)), mods: mods | Mods::SHIFT }
            }
            key => Shortcut { key, mods },
        }
    }

    /// The key.
    pub const fn key(&self) -> Key {
        self.key
    }

    /// The modifiers.
    pub const fn mods(&self) -> Mods {
        self.mods
    }

    /// Whether `event` is a press or repeat of this shortcut.
    ///
    /// Locks are ignored. A symbol matches whichever keys typed it; a Latin letter with Ctrl, Alt or Super matches
    /// the key in its place on a layout of another script; a keypad key matches its twin among the main keys.
    pub fn matches(&self, event: &KeyEvent<'_>) -> bool {
        event.action != KeyAction::Release && spellings(event).contains(&Some(*self))
    }
}

/// Each way to write what `event` is.
fn spellings(event: &KeyEvent<'_>) -> [Option<Shortcut>; 8] {
    let KeyEvent { key, mods, .. } = *event;
    let with = |character: char, mods| Shortcut::new(character, mods);
    let plain = match key {
        // Every protocol that carries Ctrl with a letter of another script names Shift, so a capital is from Caps Lock.
        Key::Char(letter) if event.locks.contains(Locks::CAPS) || mods.contains(Mods::CTRL) => {
            with(small_letter(letter), mods)
        }
        _ => Shortcut::new(key, mods),
    };
    let symbol = shifted_symbol(event);
    // Where the protocol gives the symbol alone, the key that made it is taken to be the US layout's.
    let us_key = symbol.filter(|&symbol| key == Key::Char(symbol) && event.base.is_none()).and_then(us_unshifted);
    let is_foreign_chord = matches!(key, Key::Char(character) if !character.is_ascii()) && !mods.lets_type();
    // Terminals send one byte, 0x1F, for Ctrl+_ and Ctrl+/.
    let is_unit_separator = key == Key::Char('_') && mods.contains(Mods::CTRL) && !mods.contains(Mods::SHIFT);
    [
        Some(plain),
        Some(Shortcut::new(key.without_keypad(), mods)).filter(|_| key.without_keypad() != key),
        key.keypad_character().map(|character| with(character, mods - Mods::SHIFT)),
        symbol.map(|symbol| with(symbol, mods - Mods::SHIFT)),
        symbol
            .filter(|_| mods.contains(Mods::SHIFT) || event.base.is_none())
            .map(|symbol| with(symbol, mods | Mods::SHIFT)),
        us_key.map(|us_key| with(us_key, mods | Mods::SHIFT)),
        event.base.filter(|_| is_foreign_chord).map(|base| Shortcut::new(base, mods)),
        is_unit_separator.then(|| with('/', mods)),
    ]
}

/// The character, other than a letter, that Shift made of the key.
fn shifted_symbol(event: &KeyEvent<'_>) -> Option<char> {
    let Key::Char(key) = event.key else { return None };
    let mut text = event.text.chars();
    let typed = text.next().filter(|&typed| typed != key && text.next().is_none());
    let told = match event.shifted {
        _ if !event.mods.contains(Mods::SHIFT) => None,
        Some(Key::Char(shifted)) => Some(shifted),
        _ => typed,
    };
    told.or(Some(key).filter(|&key| us_unshifted(key).is_some()))
        .filter(|&symbol| small_letter(symbol) == symbol && !symbol.is_ascii_alphabetic())
}

impl From<&KeyEvent<'_>> for Shortcut {
    /// The shortcut that a user who is asked to press one means by `event`.
    fn from(event: &KeyEvent<'_>) -> Self {
        shifted_symbol(event)
            .map_or(Shortcut::new(event.key, event.mods), |symbol| Shortcut::new(symbol, event.mods - Mods::SHIFT))
    }
}

impl fmt::Display for Shortcut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.mods, self.key)
    }
}
