use core::fmt;
use core::ops::Range;
use core::str::FromStr;

use super::Shortcut;
use crate::case::small_letter;
use crate::{Escaped, Key, Mods};

const LONGEST_NAME: usize = 24;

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
const KEY_ALIASES: [(Key, &str); 48] = [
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
    // Vim and tmux.
    (Key::Char('<'), "lt"), (Key::Char('>'), "gt"), (Key::Char('|'), "bar"), (Key::Char('\\'), "bslash"),
    (Key::KpEnter, "kenter"), (Key::Backspace, "bspace"), (Key::PageUp, "ppage"), (Key::PageDown, "npage"),
    (Key::PageUp, "prior"), (Key::PageDown, "next"),
];

/// The value that `written` names, in any letter case, with or without `_`, `-` or spaces between its words.
pub(crate) fn look_up<T>(written: &str, names: impl IntoIterator<Item = (T, &'static str)>) -> Option<T> {
    let spelling = spelling(written)?;
    names.into_iter().find(|(_, name)| *spelling == *name.as_bytes()).map(|(value, _)| value)
}

fn spelling(written: &str) -> Option<heapless::Vec<u8, LONGEST_NAME>> {
    let is_gap = |byte: &u8| matches!(byte, b'_' | b'-' | b' ');
    let (bytes, mut letters) = (written.as_bytes(), heapless::Vec::new());
    bytes.first().zip(bytes.last()).filter(|(first, last)| !is_gap(first) && !is_gap(last))?;
    bytes.iter().filter(|byte| !is_gap(byte)).try_for_each(|byte| letters.push(byte.to_ascii_lowercase())).ok()?;
    Some(letters)
}

fn modifier(written: &str) -> Option<Mods> {
    look_up(written, Mods::NAMES.iter().chain(&MODIFIER_ALIASES).copied())
}

pub(crate) fn key(written: &str) -> Option<Key> {
    let mut characters = written.chars();
    if let (Some(character), None) = (characters.next(), characters.next()) {
        return Some(Key::Char(character));
    }
    if let Some(hex) = written.strip_prefix("U+").filter(|hex| hex.len() >= 4 && !hex.starts_with('+')) {
        return char::from_u32(u32::from_str_radix(hex, 16).ok()?).map(Key::Char);
    }
    look_up(written, Key::NAMED.iter().filter_map(|&key| Some((key, key.name()?))).chain(KEY_ALIASES.iter().copied()))
}

/// The modifier of a letter before a `-`, as Emacs, Vim, tmux and Helix write them.
fn short_modifier(written: &str, is_vim: bool) -> Option<Mods> {
    Some(match written {
        "C" | "c" => Mods::CTRL,
        "M" | "m" | "A" | "a" => Mods::ALT,
        // In Emacs the small letter is Super.
        "s" if !is_vim => Mods::SUPER,
        "S" | "s" => Mods::SHIFT,
        "D" | "d" => Mods::SUPER,
        "H" => Mods::HYPER,
        _ => return None,
    })
}

/// What `split_once` does, which has a path to a panic.
fn split_at_sign(text: &str, sign: u8) -> Option<(&str, &str)> {
    let at = text.bytes().position(|byte| byte == sign)?;
    text.get(..at).zip(text.get(at + 1..))
}

/// Modifiers, and what follows them.
pub(crate) struct Chord<T> {
    pub(crate) mods: Mods,
    pub(crate) last: T,
    /// The modifiers are in an editor's short form.
    is_short: bool,
}

/// Reads the modifiers of `text`, up to where `last` knows the rest. Errors count from the start of `whole`, which holds `text`.
pub(crate) fn chord<T>(whole: &str, text: &str, last: impl Fn(&str) -> Option<T>) -> Result<Chord<T>, ShortcutError> {
    let text = text.trim();
    let bracketed = text.strip_prefix('<').and_then(|text| text.strip_suffix('>')).filter(|inner| !inner.is_empty());
    let (mut mods, mut is_short, mut rest) = (Mods::empty(), false, bracketed.unwrap_or(text));
    loop {
        if let Some(last) = last(rest) {
            return Ok(Chord { mods, last, is_short });
        }
        let error = |kind, part: &str| ShortcutError::new(kind, whole, part);
        let dashed = split_at_sign(rest, b'-').and_then(|(first, others)| {
            let short = short_modifier(first, bracketed.is_some());
            is_short |= short.is_some();
            Some((short.or_else(|| modifier(first.trim_end()))?, others))
        });
        let (added, others) = match (dashed, split_at_sign(rest, b'+').filter(|(first, _)| !first.is_empty())) {
            (Some(dashed), _) => dashed,
            (_, Some((first, others))) => {
                let first = first.trim_end();
                (modifier(first).ok_or_else(|| error(ShortcutErrorKind::UnknownModifier, first))?, others)
            }
            _ if rest.is_empty() || modifier(rest).is_some() => return Err(error(ShortcutErrorKind::MissingKey, rest)),
            _ => return Err(error(ShortcutErrorKind::UnknownKey, rest)),
        };
        (mods, rest) = (mods | added, others.trim_start());
    }
}

pub(crate) fn shortcut(whole: &str, text: &str) -> Result<Shortcut, ShortcutError> {
    let back_tab = |written: &str| look_up(written, ["backtab", "btab"].map(|name| ((Key::Tab, Mods::SHIFT), name)));
    let Chord { mods, last: (key, implied), is_short } =
        chord(whole, text, |written| key(written).map(|key| (key, Mods::empty())).or_else(|| back_tab(written)))?;
    // The editors tell `M-x` from `M-X`, but not `C-x` from `C-X`.
    let keeps_case = mods.is_empty() || (is_short && !mods.contains(Mods::CTRL));
    Ok(match key {
        Key::Char(letter) if !keeps_case => Shortcut::new(small_letter(letter), mods),
        key => Shortcut::new(key, mods | implied),
    })
}

/// Modifiers and a key, joined by `+` or `-`: `ctrl+x`, `ctrl-x`, `C-x`, `M-x`, `<C-S-Up>`, `<CR>`.
/// `Ctrl+G` is `ctrl+g`; a capital means Shift only alone (`G`) and after a short modifier other than Ctrl (`M-G`).
impl FromStr for Shortcut {
    type Err = ShortcutError;

    fn from_str(text: &str) -> Result<Self, ShortcutError> {
        shortcut(text, text)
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
    /// A [`Binding`](crate::Binding) has more than four steps, and this is the fifth.
    TooLong,
}

impl ShortcutError {
    /// `bad` is a part of `whole`.
    pub(crate) fn new(kind: ShortcutErrorKind, whole: &str, bad: &str) -> Self {
        let at = bad.as_ptr().addr().saturating_sub(whole.as_ptr().addr());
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
            ShortcutErrorKind::TooLong => write!(f, "a binding has four steps at most, and \"{part}\" is the fifth"),
            ShortcutErrorKind::MissingKey if self.part.is_empty() => f.write_str("the key is missing"),
            ShortcutErrorKind::MissingKey => write!(f, "the key is missing after \"{part}\""),
        }
    }
}

impl core::error::Error for ShortcutError {}
