//! Keys that arrive as one character: text and control bytes.

use super::TextBuffer;
use crate::layout::with_guessed_base;
use crate::limits::HAS_FAST_PATHS;
use crate::{Key, KeyEvent, Mods, Options, Terminal};

/// What PuTTY sends for Print Screen.
pub(crate) const PUTTY_PRINT_SCREEN: char = '\u{f710}';

const PRINTABLE: &str =
    " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~";

/// A printable ASCII character as text that lives for ever; empty for any other.
#[inline(always)]
pub(crate) fn ascii_text(character: char) -> &'static str {
    // A whole `str` from a table needs none of the checks that slicing one does.
    match ASCII_KEYS.get(character as usize) {
        Some(Some(key)) if HAS_FAST_PATHS => key.text,
        _ => sliced_text(character),
    }
}

#[cold]
fn sliced_text(character: char) -> &'static str {
    let index = (character as usize).wrapping_sub(0x20);
    PRINTABLE.get(index..index.wrapping_add(1)).unwrap_or("")
}

const fn printable_text(index: usize) -> &'static str {
    PRINTABLE.split_at(index).1.split_at(1).0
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

/// The character that Ctrl turns into this C0 byte.
pub(crate) const fn control_letter(byte: u8) -> char {
    ((byte | 0x40) as char).to_ascii_lowercase()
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
        _ => return KeyEvent::new(Key::Char(control_letter(byte)), Mods::CTRL),
    };
    KeyEvent::new(named, Mods::empty())
}

/// The press of each byte that is always the same key, whatever the options and whatever follows.
///
/// A table, so that text and control bytes take one path with no branch to mispredict between them.
#[doc(hidden)]
pub static ASCII_KEYS: [Option<KeyEvent<'static>>; 128] = {
    let mut table = [None; 128];
    let mut byte = 0;
    #[expect(clippy::indexing_slicing, reason = "evaluated at compile time")]
    while byte < 128 {
        table[byte as usize] = match byte {
            0x08 | 0x1b | b'[' | b'<' => None,
            0x20..0x7f => Some(printable(byte as char).with_text(printable_text(byte as usize - 0x20))),
            _ => Some(control(byte, &Options::DEFAULT)),
        };
        byte += 1;
    }
    table
};

/// The press that any character stands for.
pub(crate) fn key<'a>(character: char, options: &Options, buffer: &'a mut TextBuffer) -> KeyEvent<'a> {
    if character.is_ascii_control() {
        return control(character as u8, options);
    }
    match (character, options.terminal) {
        (PUTTY_PRINT_SCREEN, Terminal::Putty) => KeyEvent::new(Key::PrintScreen, Mods::empty()),
        // mintty moves a control code up by 0x80 for Shift.
        ('\u{80}'..='\u{9f}', Terminal::Mintty) => {
            KeyEvent::new(Key::Char(control_letter(character as u8 - 0x80)), Mods::CTRL | Mods::SHIFT)
        }
        _ => printable(character).with_text(store(Some(character).filter(|character| !character.is_control()), buffer)),
    }
}

/// `key` as it is when an `ESC` came before it.
pub(crate) fn with_alt(key: KeyEvent<'_>, options: &Options) -> KeyEvent<'static> {
    // The Linux console sends `ESC Tab` for Shift+Tab. Alt+Tab there is too rare to keep the bytes for.
    let added = if key.key == Key::Tab && key.mods.is_empty() && options.terminal == Terminal::Linux {
        Mods::SHIFT
    } else {
        Mods::ALT
    };
    with_guessed_base(KeyEvent { mods: key.mods | added, ..key.with_text("") }, options.base_keys)
}
