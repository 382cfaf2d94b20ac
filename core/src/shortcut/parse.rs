use core::fmt;
use core::ops::Range;
use core::str::FromStr;

use super::Shortcut;
use crate::case::small_letter;
use crate::{Escaped, Key, Mods};

const MODIFIER_ALIASES: [(Mods, &str); 8] = [
    (Mods::CTRL, "control"),
    (Mods::CTRL, "ctl"),
    (Mods::ALT, "option"),
    (Mods::ALT, "opt"),
    (Mods::SUPER, "cmd"),
    (Mods::SUPER, "command"),
    (Mods::SUPER, "win"),
    (Mods::SUPER, "windows"),
];

#[rustfmt::skip]
const KEY_ALIASES: [(Key, &str); 38] = [
    (Key::Escape, "esc"), (Key::Enter, "return"), (Key::Enter, "ret"), (Key::Enter, "cr"),
    (Key::Backspace, "bs"), (Key::Backspace, "bksp"), (Key::Delete, "del"), (Key::Insert, "ins"),
    (Key::PageUp, "pgup"), (Key::PageDown, "pgdn"), (Key::PageDown, "pgdown"),
    (Key::Up, "arrowup"), (Key::Down, "arrowdown"), (Key::Left, "arrowleft"), (Key::Right, "arrowright"),
    (Key::PrintScreen, "print"), (Key::PrintScreen, "prtsc"), (Key::Pause, "break"), (Key::Menu, "apps"),
    (Key::KpAdd, "kpplus"), (Key::KpSubtract, "kpminus"),
    (Key::Char(' '), "space"), (Key::Char(' '), "spacebar"), (Key::Char(' '), "spc"),
    (Key::Char('+'), "plus"), (Key::Char('-'), "minus"), (Key::Char('='), "equal"), (Key::Char('='), "equals"),
    (Key::Char(','), "comma"), (Key::Char('.'), "period"), (Key::Char('/'), "slash"), (Key::Char('\\'), "backslash"),
    (Key::Char(';'), "semicolon"), (Key::Char('\''), "apostrophe"), (Key::Char('`'), "grave"),
    (Key::Char('`'), "backtick"), (Key::Char('['), "bracketleft"), (Key::Char(']'), "bracketright"),
];

/// Whether `written` is `name` in any letter case, with or without `_`, `-` or spaces between its words.
fn spells(written: &str, name: &str) -> bool {
    let is_gap = |byte: u8| matches!(byte, b'_' | b'-' | b' ');
    !written.bytes().next().is_some_and(is_gap)
        && !written.bytes().next_back().is_some_and(is_gap)
        && written.bytes().filter(|&byte| !is_gap(byte)).map(|byte| byte.to_ascii_lowercase()).eq(name.bytes())
}

fn modifier(written: &str) -> Option<Mods> {
    Mods::NAMES.iter().chain(&MODIFIER_ALIASES).find(|(_, name)| spells(written, name)).map(|&(mods, _)| mods)
}

fn key(written: &str) -> Option<Key> {
    let mut characters = written.chars();
    if let (Some(character), None) = (characters.next(), characters.next()) {
        return Some(Key::Char(character));
    }
    if let Some(hex) = written.strip_prefix("U+").filter(|hex| hex.len() >= 4 && !hex.starts_with('+')) {
        return char::from_u32(u32::from_str_radix(hex, 16).ok()?).map(Key::Char);
    }
    let names = Key::NAMED.iter().filter_map(|&key| Some((key, key.name()?)));
    names.chain(KEY_ALIASES).find(|(_, name)| spells(written, name)).map(|(key, _)| key)
}

/// Modifiers and a key, joined by `+`. Letter case matters only in a letter that stands alone:
/// `Ctrl+G` is `ctrl+g`, and `G` is `shift+g`.
impl FromStr for Shortcut {
    type Err = ShortcutError;

    fn from_str(text: &str) -> Result<Self, ShortcutError> {
        let mut mods = Mods::empty();
        let mut rest = text.trim();
        loop {
            match key(rest) {
                Some(Key::Char(letter)) if !mods.is_empty() => return Ok(Shortcut::new(small_letter(letter), mods)),
                Some(key) => return Ok(Shortcut::new(key, mods)),
                None if spells(rest, "backtab") => return Ok(Shortcut::new(Key::Tab, mods | Mods::SHIFT)),
                None => {}
            }
            let error = |kind, part| ShortcutError::new(kind, text.trim_end().len() - rest.len(), part);
            let Some((first, others)) = rest.split_once('+').filter(|(first, _)| !first.is_empty()) else {
                let is_missing = rest.is_empty() || modifier(rest).is_some();
                return Err(error(
                    if is_missing { ShortcutErrorKind::MissingKey } else { ShortcutErrorKind::UnknownKey },
                    rest,
                ));
            };
            let first = first.trim_end();
            mods |= modifier(first).ok_or_else(|| error(ShortcutErrorKind::UnknownModifier, first))?;
            rest = others.trim_start();
        }
    }
}

/// Why a text is no shortcut. Its `Display` names the bad part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShortcutError {
    kind: ShortcutErrorKind,
    span: Range<usize>,
    /// The start of the bad part, copied so that the error can outlive the text.
    part: heapless::String<32>,
}

/// What is wrong with a shortcut's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ShortcutErrorKind {
    /// A part before a `+` is no modifier.
    UnknownModifier,
    /// The last part is no key.
    UnknownKey,
    /// There are only modifiers, or nothing.
    MissingKey,
}

impl ShortcutError {
    fn new(kind: ShortcutErrorKind, at: usize, bad: &str) -> Self {
        let mut part = heapless::String::new();
        bad.chars().try_for_each(|character| part.push(character)).ok();
        ShortcutError { kind, span: at..at + bad.len(), part }
    }

    /// What is wrong.
    pub fn kind(&self) -> ShortcutErrorKind {
        self.kind
    }

    /// Where the bad part lies in the text, in bytes.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for ShortcutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = Escaped(self.part.as_bytes());
        match self.kind {
            ShortcutErrorKind::UnknownModifier => write!(f, "unknown modifier \"{part}\""),
            ShortcutErrorKind::UnknownKey => write!(f, "unknown key \"{part}\""),
            ShortcutErrorKind::MissingKey if self.part.is_empty() => f.write_str("the key is missing"),
            ShortcutErrorKind::MissingKey => write!(f, "the key is missing after \"{part}\""),
        }
    }
}

impl core::error::Error for ShortcutError {}
