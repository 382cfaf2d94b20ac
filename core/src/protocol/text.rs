//! Keys that arrive as one character: text and control bytes.

use super::TextBuffer;
use crate::{Key, KeyEvent, Mods, Options};

const PRINTABLE: &str =
    " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~";

/// A printable ASCII character as text that lives for ever; empty for any other.
#[inline]
pub(crate) fn ascii_text(character: char) -> &'static str {
    let index = (character as usize).wrapping_sub(0x20);
    PRINTABLE.get(index..index.wrapping_add(1)).unwrap_or_default()
}

/// `character` as text, kept in `buffer` if it has to be kept somewhere.
pub(crate) fn store(character: Option<char>, buffer: &mut TextBuffer) -> &str {
    match character {
        None => "",
        Some(character) if character.is_ascii() => ascii_text(character),
        Some(character) => {
            buffer.clear();
            buffer.push(character).map_or("", |()| buffer.as_str())
        }
    }
}

/// The press that a printable character stands for, without its text.
#[inline]
pub(crate) fn printable(character: char) -> KeyEvent<'static> {
    let mods = if character.is_ascii_uppercase() { Mods::SHIFT } else { Mods::empty() };
    KeyEvent::new(Key::Char(character.to_ascii_lowercase()), mods)
}

/// The key and modifiers of each C0 byte.
const CONTROLS: [(Key, Mods); 32] = {
    let mut table = [(Key::Char(' '), Mods::CTRL); 32];
    let mut byte = 1;
    #[expect(clippy::indexing_slicing, reason = "evaluated at compile time")]
    while byte < 32 {
        table[byte as usize] = match byte {
            0x09 => (Key::Tab, Mods::empty()),
            0x0d => (Key::Enter, Mods::empty()),
            0x1b => (Key::Escape, Mods::empty()),
            _ => (Key::Char(((byte + 0x40_u8) as char).to_ascii_lowercase()), Mods::CTRL),
        };
        byte += 1;
    }
    table
};

/// The press that a C0 byte or DEL stands for.
#[inline]
pub(crate) fn control(byte: u8, options: &Options) -> KeyEvent<'static> {
    let (key, mods) = match CONTROLS.get(usize::from(byte)) {
        Some(&control) if byte != 0x08 || !options.backspace_bs => control,
        _ => (Key::Backspace, Mods::empty()),
    };
    KeyEvent::new(key, mods)
}

/// The press that any character stands for.
pub(crate) fn key<'a>(character: char, options: &Options, buffer: &'a mut TextBuffer) -> KeyEvent<'a> {
    if character.is_ascii_control() {
        return control(character as u8, options);
    }
    printable(character).with_text(store(Some(character).filter(|character| !character.is_control()), buffer))
}

/// `key` as it is when an `ESC` came before it.
#[inline]
pub(crate) fn with_alt(key: KeyEvent<'_>) -> KeyEvent<'static> {
    KeyEvent { mods: key.mods | Mods::ALT, ..key.with_text("") }
}
