//! Keys as numbers: the kitty keyboard protocol, and xterm's modifyOtherKeys, whose `CSI u` form it extends.

use super::{Meaning, Refusal, TextBuffer, keysym, text};
use crate::case::small_letter;
use crate::console::KeyRecord;
use crate::cursor::Cursor;
use crate::event::FUNCTIONAL_CODES;
use crate::{Key, KeyAction, KeyEvent, Locks, Mods, Terminal};

/// The modifier field holds the locks above the modifiers.
pub(crate) const LOCKS_SHIFT: u32 = 6;

/// `event` with a modifier field and an event type added; `None` if either is impossible.
#[inline]
pub(crate) fn modified(event: KeyEvent<'static>, modifiers: u32, action: u32) -> Option<KeyEvent<'static>> {
    let bits = u8::try_from(modifiers.saturating_sub(1)).ok()?;
    Some(KeyEvent {
        action: *[KeyAction::Press, KeyAction::Press, KeyAction::Repeat, KeyAction::Release].get(action as usize)?,
        mods: event.mods | Mods::from_bits_truncate(bits),
        locks: Locks::from_bits_truncate(bits >> LOCKS_SHIFT),
        ..event
    })
}

pub(crate) fn key_of_code(code: u32) -> Meaning<Key> {
    let named = match code {
        0 => Some(Key::None),
        8 | 127 => Some(Key::Backspace),
        9 => Some(Key::Tab),
        13 => Some(Key::Enter),
        27 => Some(Key::Escape),
        _ => code.checked_sub(*FUNCTIONAL_CODES.start()).and_then(|steps| Key::Escape.offset(steps)),
    };
    named.or_else(|| char::from_u32(code).map(Key::Char)).ok_or(Refusal::Malformed)
}

/// The event for a key code and its modifier field, without text.
fn event_of_code(code: u32, modifiers: u32, action: u32) -> Meaning<KeyEvent<'static>> {
    let event = KeyEvent::new(key_of_code(code)?, Mods::empty());
    let mut event = modified(event, modifiers, action).ok_or(Refusal::Malformed)?;
    let Key::Char(character) = event.key else { return Ok(event) };
    if character < ' ' {
        // tmux before 3.5 sends the control code that Ctrl made, and names only the other modifiers.
        (event.key, event.mods) = (Key::Char(text::control_letter(character as u8)), event.mods | Mods::CTRL);
    } else if small_letter(character) != character {
        // modifyOtherKeys sends the letter as typed, and names Shift: a capital without it comes from Caps Lock.
        event.key = Key::Char(small_letter(character));
        if event.mods.is_empty() && !event.locks.contains(Locks::CAPS) {
            event.mods = Mods::SHIFT;
        } else if !event.mods.contains(Mods::SHIFT) {
            event.locks |= Locks::CAPS;
        }
    }
    Ok(event)
}

/// The key of `CSI code : shifted : base ; modifiers : action ; text u`.
pub(crate) fn key<'a>(params: &[u8], terminal: Terminal, buffer: &'a mut TextBuffer) -> Meaning<KeyEvent<'a>> {
    let mut cursor = Cursor(params);
    let code = cursor.number().ok_or(Refusal::Unknown)?;
    // tmux writes modifyOtherKeys in this form too.
    let code = if terminal == Terminal::Tmux { keysym::code_point(code, terminal) } else { code };
    let mut alternate = || cursor.number_after(b':').filter(|&code| code != 0).map(key_of_code).transpose();
    let (shifted, base) = (alternate()?, alternate()?);
    // Konsole takes X's key codes for the kernel's, and so names the key that is eight places further on.
    let base = base.filter(|_| terminal != Terminal::Konsole);
    let modifiers = cursor.number_after(b';').unwrap_or(1);
    let action = cursor.number_after(b':').unwrap_or(1);
    let event = KeyEvent { shifted, base, ..event_of_code(code, modifiers, action)? };

    buffer.clear();
    let mut separator = b';';
    while cursor.take(separator) {
        separator = b':';
        let character = char::from_u32(cursor.number().unwrap_or(0)).ok_or(Refusal::Malformed)?;
        if !character.is_control() && event.action != KeyAction::Release {
            buffer.push(character).map_err(|_| Refusal::Malformed)?;
        }
    }
    if !cursor.is_done() {
        return Err(Refusal::Malformed);
    }
    if event.with_text(buffer).is_chord_with_own_text() {
        return Ok(event);
    }
    Ok(event.with_text(if buffer.is_empty() { text::store(event.implied_text(), buffer) } else { buffer }))
}

/// What [`key`] gives for a printable ASCII key that needs no buffer for its text; `None` for any other. 0 is absent.
#[inline(always)]
pub(crate) fn ascii_key(code: u32, shifted: u32, modifiers: u32, action: u32, typed: u32) -> Option<KeyEvent<'static>> {
    let is_printable = |code: u32| matches!(code, 0x20..=0x7e);
    let key = |code: u32| Key::Char(char::from(code as u8));
    if !is_printable(code) || matches!(code, 0x41..=0x5a) || (shifted != 0 && !is_printable(shifted)) {
        return None;
    }
    let event = KeyEvent { shifted: (shifted != 0).then(|| key(shifted)), ..KeyEvent::new(key(code), Mods::empty()) };
    let event = modified(event, modifiers, action)?;
    if event.action == KeyAction::Release {
        return Some(event);
    }
    let typed = match typed {
        0 => event.implied_text().unwrap_or_default(),
        _ if is_printable(typed) && event.mods.lets_type() => char::from(typed as u8),
        _ => return None,
    };
    Some(event.with_text(text::ascii_text(typed)))
}

/// The key of `CSI 27 ; modifiers ; code ~`, given what follows `27;`.
pub(crate) fn modify_other_keys<'a>(
    params: &[u8],
    terminal: Terminal,
    buffer: &'a mut TextBuffer,
) -> Meaning<KeyEvent<'a>> {
    let mut cursor = Cursor(params);
    let modifiers = cursor.number().unwrap_or(1);
    let code = cursor.number_after(b';').filter(|_| cursor.is_done()).ok_or(Refusal::Malformed)?;
    other_key(modifiers, keysym::code_point(code, terminal), buffer)
}

pub(crate) fn other_key(modifiers: u32, code: u32, buffer: &mut TextBuffer) -> Meaning<KeyEvent<'_>> {
    let mut event = event_of_code(code, modifiers, 1)?;
    event.key = keysym::key(code).unwrap_or(event.key);
    // Only Caps Lock turns Shift and a letter into the small letter.
    if event.mods == Mods::SHIFT && matches!(code, 0x61..=0x7a) {
        event.locks |= Locks::CAPS;
    }
    // The code is the character as typed, so with Shift it is the shifted one.
    if event.mods.contains(Mods::SHIFT)
        && matches!(event.key, Key::Char(typed) if typed > ' ' && u32::from(typed) == code && !typed.is_ascii_alphabetic())
    {
        event.shifted = Some(event.key);
    }
    Ok(event.with_text(text::store(event.implied_text(), buffer)))
}

/// The record of the character that a console has encoded as the key `CSI body`, inside a paste.
pub(crate) fn pasted_key(body: &[u8]) -> Option<KeyRecord> {
    let mut text = TextBuffer::new();
    let event = key(body.strip_suffix(b"u")?, Terminal::Xterm, &mut text).ok()?;
    let character = match (event.key, event.mods.contains(Mods::CTRL)) {
        (Key::Enter, true) => '\n',
        (Key::Enter, false) => '\r',
        (Key::Tab, _) => '\t',
        (Key::Escape, _) => '\x1b',
        (Key::Backspace, true) => '\x08',
        (Key::Backspace, false) => '\x7f',
        (Key::Char(_), true) => char::from(event.character()? as u8 & 0x1f),
        _ => event.text.chars().next().unwrap_or_default(),
    };
    // Any virtual key makes it a keystroke, and with no character that is nothing to a paste.
    let (down, unit) = (event.action != KeyAction::Release, u32::from(character).try_into().ok()?);
    Some(KeyRecord { down, virtual_key: 0xff, ..KeyRecord::text(unit) })
}
