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
pub(crate) const fn printable(character: char) -> KeyEvent<'static> {
    let mods = if character.is_ascii_uppercase() { Mods::SHIFT } else { Mods::empty() };
    KeyEvent::new(Key::Char(character.to_ascii_lowercase()), mods)
}

/// The press that a C0 byte or DEL stands for.
pub(crate) const fn control(byte: u8, options: &Options) -> KeyEvent<'static> {
    let named = match byte {
        0x08 if options.backspace_bs => Key::Backspace,
        0x09 => Key::Tab,
        0x0d => Key::Enter,
        0x1b => Key::Escape,
        0x20.. => Key::Backspace,
        0x00 => return KeyEvent::new(Key::Char(' '), Mods::CTRL),
        _ => return KeyEvent::new(Key::Char(((byte + 0x40) as char).to_ascii_lowercase()), Mods::CTRL),
    };
    KeyEvent::new(named, Mods::empty())
}

/// The press of a byte that is always the same key, whatever the options and whatever follows.
///
/// A table, so that text and control bytes take one path with no branch to mispredict between them.
#[inline(always)]
pub(crate) fn unambiguous(byte: u8) -> Option<&'static KeyEvent<'static>> {
    static PRESSES: [Option<KeyEvent<'static>>; 128] = {
        let mut table = [None; 128];
        let mut byte = 0;
        #[expect(clippy::indexing_slicing, reason = "evaluated at compile time")]
        while byte < 128 {
            let (press, text) = match byte {
                0x20..0x7f => (printable(byte as char), PRINTABLE.split_at(byte as usize - 0x20).1.split_at(1).0),
                _ => (control(byte, &Options::DEFAULT), ""),
            };
            if !matches!(byte, 0x08 | 0x1b | b'[') {
                table[byte as usize] = Some(press.with_text(text));
            }
            byte += 1;
        }
        table
    };
    PRESSES.get(usize::from(byte))?.as_ref()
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
