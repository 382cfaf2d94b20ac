//! Keys as xterm sends them, with or without modifyOtherKeys.

use super::output::Output;
use super::{Said, is_same_key};
use crate::controls::ESC;
use crate::protocol::kitty::other_key;
use crate::protocol::legacy::{KEYPAD_KEYS, LETTER_KEYS, TILDE_KEYS};
use crate::protocol::{TextBuffer, text};
use crate::{Key, KeyAction, KeyEvent, Modes, Mods, Options};

const XTERM_MODS: Mods = Mods::SHIFT.union(Mods::ALT).union(Mods::CTRL);

/// The byte or number that a table gives a key.
pub(super) fn lookup(table: &[(u8, Key)], key: Key) -> Option<u8> {
    table.iter().find(|entry| entry.1 == key).map(|entry| entry.0)
}

pub(super) fn write(event: &KeyEvent<'_>, modes: Modes, out: &mut Output<'_>) -> Said {
    if event.action == KeyAction::Release {
        return None;
    }
    let application = modes.contains(Modes::APPLICATION_KEYS);
    let modifiers = u32::from(event.mods.bits()) + 1;
    let said = |key, mods| {
        let said = KeyEvent::new(key, mods);
        Some(is_same_key(&said, said.implied_text(), event))
    };
    if let Some(last) = lookup(&KEYPAD_KEYS, event.key).filter(|_| application && event.mods.is_empty()) {
        out.bytes(&[ESC, b'O', last]);
        return said(event.key, event.mods);
    }
    if !event.text.is_empty() {
        return write_text(event, out);
    }
    let key = event.key.without_keypad();
    if let Some(last) = lookup(&LETTER_KEYS, key) {
        match modifiers {
            1 => out.bytes(&[ESC, if application || last >= b'P' { b'O' } else { b'[' }, last]),
            _ => out.format(format_args!("\x1b[1;{modifiers}{}", char::from(last))),
        }
        return said(key, event.mods);
    }
    // xterm has one sequence for F16 and Menu.
    let key = if key == Key::F16 { Key::Menu } else { key };
    if let Some(number) = lookup(&TILDE_KEYS, key) {
        match modifiers {
            1 => out.format(format_args!("\x1b[{number}~")),
            _ => out.format(format_args!("\x1b[{number};{modifiers}~")),
        }
        return said(key, event.mods);
    }
    let typed = typed_character(&KeyEvent { key, ..*event })?;
    let is_back_tab = key == Key::Tab && event.mods.contains(Mods::SHIFT);
    if modes.contains(Modes::MODIFY_OTHER_KEYS) && modifiers > 1 && !(is_back_tab && event.mods == Mods::SHIFT) {
        out.format(format_args!("\x1b[27;{modifiers};{}~", u32::from(typed)));
        let mut text = TextBuffer::new();
        let heard = other_key(modifiers, typed.into(), &mut text).ok()?;
        return Some(is_same_key(&heard, heard.text.chars().next(), event));
    }
    // Left out, Super would turn a shortcut into typing.
    if !XTERM_MODS.contains(event.mods) {
        return None;
    }
    let alt = event.mods & Mods::ALT;
    out.bytes([ESC].get(..usize::from(!alt.is_empty()))?);
    if is_back_tab {
        out.bytes(b"\x1b[Z");
        return said(Key::Tab, Mods::SHIFT | alt);
    }
    let sent = control_byte(event).map_or(typed, char::from);
    out.bytes(sent.encode_utf8(&mut [0; 4]).as_bytes());
    let heard = heard_as(sent);
    let text = Some(sent).filter(|sent| alt.is_empty() && !sent.is_control());
    let is_same = is_same_key(&KeyEvent { mods: heard.mods | alt, ..heard }, text, event);
    // Two `ESC` bytes are two Escapes.
    Some(is_same && (alt.is_empty() || heard.key != Key::Escape))
}

/// The event that a decoder makes of one character, without its text.
fn heard_as(character: char) -> KeyEvent<'static> {
    if character.is_ascii_control() {
        text::control(character as u8, &Options::DEFAULT)
    } else {
        text::printable(character)
    }
}

pub(super) fn write_text(event: &KeyEvent<'_>, out: &mut Output<'_>) -> Said {
    let first = event.text.chars().next()?;
    out.bytes(event.text.as_bytes());
    Some(is_same_key(&heard_as(first), Some(first).filter(|first| !first.is_control()), event))
}

/// The character that a key sends when Ctrl is not held.
pub(super) fn typed_character(event: &KeyEvent<'_>) -> Option<char> {
    match event.key {
        Key::Enter | Key::KpEnter => Some('\r'),
        Key::Tab => Some('\t'),
        Key::Escape => Some('\x1b'),
        Key::Backspace => Some('\x7f'),
        _ => event.character(),
    }
}

/// The control byte of a key with Ctrl held, where it has one.
pub(super) fn control_byte(event: &KeyEvent<'_>) -> Option<u8> {
    let character = match (event.key, event.base) {
        _ if !event.mods.contains(Mods::CTRL) => return None,
        (Key::Backspace, _) => return Some(0x08),
        (Key::Char(foreign), Some(Key::Char(base))) if !foreign.is_ascii() => base,
        (Key::Char(_), _) => event.character()?,
        _ => return None,
    };
    match character {
        ' ' | '2' => Some(0x00),
        '3'..='7' => Some(character as u8 - b'3' + 0x1b),
        '8' | '?' => Some(0x7f),
        '/' | '-' => Some(0x1f),
        '@'..='~' => Some(character as u8 & 0x1f),
        _ => None,
    }
}
