use super::{FUNCTIONAL_CODES, Key};
use crate::case::{capital_letter, small_letter};
use crate::console::KeyRecord;

bitflags::bitflags! {
    /// The modifier keys that are held. Locks are not modifiers.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
    #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
    pub struct Mods: u8 {
        /// Shift.
        const SHIFT = 1;
        /// Alt, or Option.
        const ALT = 2;
        /// Control.
        const CTRL = 4;
        /// Windows, or Command.
        const SUPER = 8;
        /// Hyper.
        const HYPER = 16;
        /// Meta, where it is a key apart from Alt.
        const META = 32;
    }

    /// The locks that are on, where the protocol tells.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
    #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
    pub struct Locks: u8 {
        /// Caps Lock.
        const CAPS = 1;
        /// Num Lock.
        const NUM = 2;
        /// Scroll Lock.
        const SCROLL = 4;
    }
}

impl Mods {
    /// The modifiers that make a key a command.
    pub(crate) const CHORD: Mods = Mods::CTRL.union(Mods::ALT).union(Mods::SUPER);

    /// Each modifier with its name, in the order in which they are printed.
    pub(crate) const NAMES: [(Mods, &str); 6] = [
        (Mods::CTRL, "ctrl"),
        (Mods::ALT, "alt"),
        (Mods::SHIFT, "shift"),
        (Mods::SUPER, "super"),
        (Mods::HYPER, "hyper"),
        (Mods::META, "meta"),
    ];

    /// Whether a key with these modifiers types its character: none is held but Shift.
    #[inline]
    pub(crate) fn lets_type(self) -> bool {
        self.difference(Mods::SHIFT).is_empty()
    }
}

/// What a key did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum KeyAction {
    /// It went down. Protocols that know no repeat report each repeat as a press.
    Press,
    /// It is held, and repeated.
    Repeat,
    /// It came up.
    Release,
}

/// A key event. Insert its [`text`](Self::text), and match [`Shortcut`](crate::Shortcut)s against the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// In this order `key` lies past the end of every other event, and so `Event` needs no tag of its own. With a tag, each
// event is copied piece by piece on its way to the host, at four times the cost.
#[repr(C)]
pub struct KeyEvent<'a> {
    /// Press, repeat or release.
    pub action: KeyAction,
    /// What the key types. Empty on release and for keys that type nothing; never holds a control character.
    pub text: &'a str,
    /// The modifiers held.
    pub mods: Mods,
    /// The Windows key record or win32-input-mode report that the event came from.
    pub record: Option<KeyRecord>,
    /// The locks that are on.
    pub locks: Locks,
    /// The key's character with Shift, where Shift is held and the protocol tells.
    pub shifted: Option<Key>,
    /// How many times the event happened. Over 1 only for a Windows repeat count.
    pub count: u16,
    /// The key at this place on a US keyboard, where that is another and the protocol tells or it is
    /// [guessed](crate::BaseKeys).
    pub base: Option<Key>,
    /// The key.
    pub key: Key,
}

impl KeyEvent<'static> {
    /// One press of `key`, with no text.
    #[inline]
    pub const fn new(key: Key, mods: Mods) -> Self {
        KeyEvent {
            action: KeyAction::Press,
            key,
            mods,
            locks: Locks::empty(),
            text: "",
            shifted: None,
            base: None,
            count: 1,
            record: None,
        }
    }
}

impl KeyEvent<'_> {
    /// The same event with other text.
    #[inline]
    pub const fn with_text(self, text: &str) -> KeyEvent<'_> {
        let KeyEvent { action, key, mods, locks, text: _, shifted, base, count, record } = self;
        KeyEvent { action, key, mods, locks, text, shifted, base, count, record }
    }

    /// The same event with another action.
    #[inline]
    pub const fn with_action(self, action: KeyAction) -> Self {
        KeyEvent { action, ..self }
    }

    /// The key's character once Shift and Caps Lock have had their effect, whatever else is held.
    #[inline(always)]
    pub(crate) fn character(&self) -> Option<char> {
        let shift = self.mods.contains(Mods::SHIFT);
        let Key::Char(plain) = self.key else { return self.key.keypad_character() };
        let capital = capital_letter(plain);
        let shifted = match self.shifted {
            // Of the ASCII letters only Turkish i has a capital of its own.
            Some(Key::Char(shifted)) if !shifted.is_control() && (!plain.is_ascii_lowercase() || shifted == 'İ') => {
                shifted
            }
            _ => capital,
        };
        let is_locked =
            self.locks.contains(Locks::CAPS) && capital != plain && (!shift || shifted == capital || shifted == 'İ');
        Some(if shift != is_locked { shifted } else { plain })
    }

    /// Whether this is a chord whose text is only its key's own character, which some terminals add and nobody wants typed.
    #[inline]
    pub(crate) fn is_chord_with_own_text(&self) -> bool {
        let is_own = |typed: char| {
            let plain = if let Key::Char(plain) = self.key { Some(plain) } else { self.key.keypad_character() };
            plain.is_some_and(|plain| small_letter(typed) == small_letter(plain))
                || self.shifted == Some(Key::Char(typed))
        };
        let mut text = self.text.chars();
        self.mods.intersects(Mods::CHORD) && text.next().is_some_and(is_own) && text.next().is_none()
    }

    /// What the key types when the terminal does not say.
    #[inline(always)]
    pub(crate) fn implied_text(&self) -> Option<char> {
        if self.action == KeyAction::Release || !self.mods.lets_type() {
            return None;
        }
        // A private-use code that has no name here is a functional key of a later protocol.
        self.character().filter(|&character| !character.is_control() && !FUNCTIONAL_CODES.contains(&character.into()))
    }
}
