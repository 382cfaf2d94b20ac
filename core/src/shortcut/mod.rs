//! Key bindings that work alike under every keyboard protocol.

pub(crate) mod parse;
mod spellings;

use core::fmt;

pub use parse::{ShortcutError, ShortcutErrorKind};
pub(crate) use spellings::spellings;

use crate::case::small_letter;
use crate::layout::us_shifted;
use crate::{Key, KeyAction, KeyEvent, Mods};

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Shortcut {
    key: Key,
    mods: Mods,
}

impl Shortcut {
    /// `key` with `mods`. A capital letter is its small letter with Shift.
    pub fn new(key: impl Into<Key>, mods: Mods) -> Self {
        Self::from_key(key.into(), mods)
    }

    /// The same, for `const` contexts.
    pub const fn from_key(key: Key, mods: Mods) -> Self {
        match key {
            Key::Char(capital) if small_letter(capital) != capital => {
                Shortcut { key: Key::Char(small_letter(capital)), mods: mods.union(Mods::SHIFT) }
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
    /// Locks are ignored. A symbol matches whichever keys typed it; with Ctrl, Alt or Super, a Latin letter matches
    /// the key in its place on a layout of another script, and a digit on any layout; a keypad key matches its twin
    /// among the main keys.
    pub fn matches(&self, event: &KeyEvent<'_>) -> bool {
        event.action != KeyAction::Release && spellings(event).contains(&Some(*self))
    }

    /// Its press on a US keyboard, without text.
    pub(crate) fn press(self) -> KeyEvent<'static> {
        let mut key = KeyEvent::new(self.key, self.mods);
        if let (Key::Char(plain), true) = (self.key, self.mods.contains(Mods::SHIFT)) {
            key.shifted = us_shifted(plain).map(Key::Char);
        }
        key
    }
}

impl fmt::Display for Shortcut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.mods, self.key)
    }
}
