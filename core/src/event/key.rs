//! The keys, their names and their numbers.

macro_rules! keys {
    ($($variant:ident $name:literal,)*) => {
        /// A key: the character it types without Shift, where the protocol tells, or its name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Key {
            /// A key that has a character. ASCII letters are always small.
            Char(char),
            $(#[doc = concat!("`", $name, "`")] $variant,)*
            /// No key: the text came from an input method.
            None,
        }

        enum Place { Char, $($variant,)* None }

        impl Key {
            /// Every key that has a name, in the order of [`Key::code`].
            pub const NAMED: &[Key] = &[$(Key::$variant,)*];
            /// The names in one text, and where each begins. A table of `str`s would be a fortieth of a small program.
            const NAMES: &str = concat!($($name,)*);
            const NAME_STARTS: &[u16] = &starts([$($name.len(),)* 0]);

            /// A number that never changes: the code point of a character, 0x110000 and up for a named key,
            /// and 0 for [`Key::None`].
            #[inline(always)]
            pub const fn code(self) -> u32 {
                let named = if matches!(self, Key::None) { 0 } else { FIRST_NAMED - 1 + self.place() as u32 };
                if let Key::Char(character) = self { character as u32 } else { named }
            }

            /// Alone, and with a constant in every arm, this match compiles to the discriminant.
            #[inline]
            const fn place(self) -> Place {
                match self {
                    Key::Char(_) => Place::Char,
                    $(Key::$variant => Place::$variant,)*
                    Key::None => Place::None,
                }
            }
        }
    };
}

/// Where each of the pieces with these lengths begins.
#[expect(clippy::indexing_slicing, reason = "evaluated at compile time")]
const fn starts<const N: usize>(lengths: [usize; N]) -> [u16; N] {
    let (mut starts, mut index) = ([0; N], 1);
    while index < N {
        starts[index] = starts[index - 1] + lengths[index - 1] as u16;
        index += 1;
    }
    starts
}

/// The private-use code points that kitty's protocol keeps for keys. [`Key::NAMED`] lists them from the first.
pub(crate) const FUNCTIONAL_CODES: core::ops::RangeInclusive<u32> = 57344..=63743;
const FIRST_NAMED: u32 = char::MAX as u32 + 1;

// In the order of kitty's functional key codes. The order is part of the C ABI: new keys go at the end.
keys! {
    Escape "escape", Enter "enter", Tab "tab", Backspace "backspace", Insert "insert", Delete "delete", Left "left",
    Right "right", Up "up", Down "down", PageUp "pageup", PageDown "pagedown", Home "home", End "end",
    CapsLock "capslock", ScrollLock "scrolllock", NumLock "numlock", PrintScreen "printscreen", Pause "pause",
    Menu "menu", F1 "f1", F2 "f2", F3 "f3", F4 "f4", F5 "f5", F6 "f6", F7 "f7", F8 "f8", F9 "f9", F10 "f10",
    F11 "f11", F12 "f12", F13 "f13", F14 "f14", F15 "f15", F16 "f16", F17 "f17", F18 "f18", F19 "f19", F20 "f20",
    F21 "f21", F22 "f22", F23 "f23", F24 "f24", F25 "f25", F26 "f26", F27 "f27", F28 "f28", F29 "f29", F30 "f30",
    F31 "f31", F32 "f32", F33 "f33", F34 "f34", F35 "f35", Kp0 "kp0", Kp1 "kp1", Kp2 "kp2", Kp3 "kp3", Kp4 "kp4",
    Kp5 "kp5", Kp6 "kp6", Kp7 "kp7", Kp8 "kp8", Kp9 "kp9", KpDecimal "kpdecimal", KpDivide "kpdivide",
    KpMultiply "kpmultiply", KpSubtract "kpsubtract", KpAdd "kpadd", KpEnter "kpenter", KpEqual "kpequal",
    KpSeparator "kpseparator", KpLeft "kpleft", KpRight "kpright", KpUp "kpup", KpDown "kpdown",
    KpPageUp "kppageup", KpPageDown "kppagedown", KpHome "kphome", KpEnd "kpend", KpInsert "kpinsert",
    KpDelete "kpdelete", KpBegin "kpbegin", MediaPlay "mediaplay", MediaPause "mediapause",
    MediaPlayPause "mediaplaypause", MediaReverse "mediareverse", MediaStop "mediastop",
    MediaFastForward "mediafastforward", MediaRewind "mediarewind", MediaTrackNext "mediatracknext",
    MediaTrackPrevious "mediatrackprevious", MediaRecord "mediarecord", LowerVolume "lowervolume",
    RaiseVolume "raisevolume", MuteVolume "mutevolume", LeftShift "leftshift", LeftControl "leftcontrol",
    LeftAlt "leftalt", LeftSuper "leftsuper", LeftHyper "lefthyper", LeftMeta "leftmeta", RightShift "rightshift",
    RightControl "rightcontrol", RightAlt "rightalt", RightSuper "rightsuper", RightHyper "righthyper",
    RightMeta "rightmeta", IsoLevel3Shift "isolevel3shift", IsoLevel5Shift "isolevel5shift",
}

/// The keypad's keys, each with the main key that does the same.
const KEYPAD_TWINS: [(Key, Key); 11] = [
    (Key::KpEnter, Key::Enter),
    (Key::KpLeft, Key::Left),
    (Key::KpRight, Key::Right),
    (Key::KpUp, Key::Up),
    (Key::KpDown, Key::Down),
    (Key::KpPageUp, Key::PageUp),
    (Key::KpPageDown, Key::PageDown),
    (Key::KpHome, Key::Home),
    (Key::KpEnd, Key::End),
    (Key::KpInsert, Key::Insert),
    (Key::KpDelete, Key::Delete),
];

/// What `Kp0` to `KpSeparator` type; `KpEnter` types nothing.
const KEYPAD_CHARACTERS: &[u8] = b"0123456789./*-+\0=,";

impl Key {
    /// The key with this [`Key::code`].
    pub fn from_code(code: u32) -> Option<Key> {
        match code {
            0 => Some(Key::None),
            FIRST_NAMED.. => Key::Escape.offset(code - FIRST_NAMED),
            _ => char::from_u32(code).map(Key::Char),
        }
    }

    /// The key's name in event lines and shortcuts; `None` for a character.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Key::None => Some("none"),
            _ => {
                let &[start, end] = Key::NAME_STARTS.get(self.distance_from(Key::Escape)? as usize..)?.first_chunk()?;
                Key::NAMES.get(start.into()..end.into())
            }
        }
    }

    /// Whether this is a modifier or lock key, which only some protocols report alone.
    pub fn is_modifier(self) -> bool {
        self.is_within(Key::LeftShift, Key::IsoLevel5Shift) || self.is_within(Key::CapsLock, Key::NumLock)
    }

    /// The main key that does what this keypad key does; any other key is itself.
    pub fn without_keypad(self) -> Key {
        match self.keypad_character() {
            Some(character) => Key::Char(character),
            None => KEYPAD_TWINS.iter().find(|(keypad, _)| *keypad == self).map_or(self, |&(_, main)| main),
        }
    }

    /// The keypad's twin of Enter or of a navigation key.
    pub(crate) fn on_keypad(self) -> Option<Key> {
        KEYPAD_TWINS.iter().find(|(_, main)| *main == self).map(|&(keypad, _)| keypad)
    }

    pub(crate) fn keypad_character(self) -> Option<char> {
        let byte = *KEYPAD_CHARACTERS.get(self.distance_from(Key::Kp0)? as usize)?;
        (byte != 0).then_some(char::from(byte))
    }

    /// The named key `steps` places after this one.
    #[inline]
    pub(crate) fn offset(self, steps: u32) -> Option<Key> {
        Key::NAMED.get(self.distance_from(Key::Escape)?.checked_add(steps)? as usize).copied()
    }

    #[inline]
    pub(crate) fn distance_from(self, first: Key) -> Option<u32> {
        self.code().checked_sub(first.code())
    }

    pub(crate) fn is_within(self, first: Key, last: Key) -> bool {
        (first.code()..=last.code()).contains(&self.code())
    }
}

impl From<char> for Key {
    fn from(character: char) -> Key {
        Key::Char(character)
    }
}
