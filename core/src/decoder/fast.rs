//! The fast paths: the commonest input, decoded in place when all of it lies in one read and nothing is pending.
//!
//! Each function gives its event and the input after it. At the first thing out of the ordinary it gives `None`,
//! having changed nothing, and the general path reads the same bytes. So this file decides how fast input is decoded,
//! and never what it means.

use core::hint::select_unpredictable;

use crate::protocol::{Context, kitty, legacy, mouse, text, win32};
use crate::{Key, KeyEvent, Mods, MouseEvent, accelerated};

type Found<'a, T> = Option<(T, &'a [u8])>;

#[inline(always)]
pub(super) fn ascii(input: &[u8]) -> Found<'_, &'static KeyEvent<'static>> {
    let (&byte, rest) = input.split_first()?;
    Some((text::ASCII_KEYS.get(usize::from(byte))?.as_ref()?, rest))
}

/// A character beyond ASCII and the C1 controls.
#[inline(always)]
pub(super) fn character(input: &[u8]) -> Found<'_, KeyEvent<'_>> {
    let (character, text) = accelerated::leading_ordinary_character(input)?;
    Some((KeyEvent::new(Key::Char(character), Mods::empty()).with_text(text), input.get(text.len()..)?))
}

/// After `ESC`: Alt and a letter, or an SS3 key.
#[inline(always)]
pub(super) fn escaped_key<'a>(input: &'a [u8], context: &Context) -> Found<'a, KeyEvent<'static>> {
    let (key, mods, rest) = match *input {
        [b'O', letter, ref rest @ ..] => (plain_letter_key(letter, context)?, Mods::empty(), rest),
        [letter @ b'a'..=b'z', ref rest @ ..] if context.options.alt_prefix => {
            (Key::Char(char::from(letter)), Mods::ALT, rest)
        }
        _ => return None,
    };
    Some((KeyEvent::new(key, mods), rest))
}

/// After `CSI <`: `code ; x ; y M` or `m`.
#[inline(always)]
pub(super) fn sgr_mouse<'a>(input: &'a [u8], context: &mut Context) -> Found<'a, MouseEvent> {
    let mut rest = Rest { input, at: 0 };
    let (code, x) = (rest.number_before(b';')?, rest.number_before(b';')?);
    let (y, last) = rest.number().filter(|(_, last)| matches!(last, b'M' | b'm'))?;
    Some((mouse::ordinary_sgr(code, x as i32, y as i32, last == b'm', context)?, rest.left()?))
}

/// After `CSI`: `Vk ; Sc ; Uc ; Kd ; Cs ; Rc _`.
#[inline(always)]
pub(super) fn win32_key(input: &[u8]) -> Found<'_, KeyEvent<'static>> {
    let mut rest = Rest { input, at: 0 };
    let (virtual_key, scan_code, unit) =
        (rest.number_before(b';')?, rest.number_before(b';')?, rest.number_before(b';')?);
    let (down, state, repeat) = (rest.number_before(b';')?, rest.number_before(b';')?, rest.number_before(b'_')?);
    Some((win32::plain_key(win32::record([virtual_key, scan_code, unit, down, state, repeat]))?, rest.left()?))
}

/// After `CSI`: `code : shifted ; modifiers : action ; text u`, and the legacy keys that have a part of that form.
#[inline(always)]
pub(super) fn csi_key<'a>(input: &'a [u8], context: &Context) -> Found<'a, KeyEvent<'static>> {
    let mut rest = Rest { input, at: 0 };
    let first = rest.byte()?;
    if !first.is_ascii_digit() {
        return Some((KeyEvent::new(plain_letter_key(first, context)?, Mods::empty()), rest.left()?));
    }
    let (code, mut next) = rest.code_from(first)?;
    let (mut shifted, mut modifiers, mut action, mut typed) = (0, 1, 1, 0);
    if next == b':' {
        (shifted, next) = rest.number().filter(|&(shifted, _)| shifted != 0)?;
    }
    if next == b';' {
        next = rest.byte()?;
        if next != b';' {
            (modifiers, next) = rest.number_from(next)?;
        }
        if next == b':' {
            (action, next) = rest.number()?;
        }
        if next == b';' {
            (typed, next) = (rest.number_before(b'u')?, b'u');
        }
    }
    let key = match next {
        b'u' => return Some((kitty::ascii_key(code, shifted, modifiers, action, typed)?, rest.left()?)),
        _ if shifted != 0 => return None,
        // Beyond F12 the meaning depends on the terminal, and for `R` on a query.
        b'~' if code <= 24 => legacy::tilde_key(code)?,
        b'A'..=b'Q' if code == 1 => legacy::letter_key(next)?,
        _ => return None,
    };
    Some((kitty::modified(KeyEvent::new(key, Mods::empty()), modifiers, action)?, rest.left()?))
}

#[inline(always)]
fn plain_letter_key(letter: u8, context: &Context) -> Option<Key> {
    legacy::letter_key(letter).filter(|_| !legacy::has_own_letters(context.options.terminal))
}

/// The input not yet read. Unlike the general path's cursor, it gives up on a long number, and so needs no saturation.
struct Rest<'a> {
    input: &'a [u8],
    at: usize,
}

impl<'a> Rest<'a> {
    #[inline(always)]
    fn left(&self) -> Option<&'a [u8]> {
        self.input.get(self.at..)
    }

    #[inline(always)]
    fn byte(&mut self) -> Option<u8> {
        let byte = *self.input.get(self.at)?;
        self.at += 1;
        Some(byte)
    }

    /// The number that `first` begins, of at most four digits, and the byte after it.
    #[inline(always)]
    fn number_from(&mut self, first: u8) -> Option<(u32, u8)> {
        let digit = |byte: u8| Some(u32::from(byte).wrapping_sub(0x30)).filter(|&digit| digit < 10);
        let mut value = digit(first)?;
        for _ in 0..4 {
            let byte = self.byte()?;
            match digit(byte) {
                Some(digit) => value = value * 10 + digit,
                None => return Some((value, byte)),
            }
        }
        None
    }

    /// As [`number_from`](Self::number_from), for at most three digits. A letter's code has two or three by chance,
    /// so no branch asks which.
    #[inline(always)]
    fn code_from(&mut self, first: u8) -> Option<(u32, u8)> {
        let digit = |byte: u8| u32::from(byte).wrapping_sub(0x30);
        let second = self.byte()?;
        if digit(second) > 9 {
            return Some((digit(first), second));
        }
        let (two, third) = (digit(first) * 10 + digit(second), digit(*self.input.get(self.at)?));
        self.at += usize::from(third < 10);
        Some((select_unpredictable(third < 10, (two * 10).wrapping_add(third), two), self.byte()?))
    }

    #[inline(always)]
    fn number(&mut self) -> Option<(u32, u8)> {
        let first = self.byte()?;
        self.number_from(first)
    }

    #[inline(always)]
    fn number_before(&mut self, end: u8) -> Option<u32> {
        self.number().and_then(|(value, byte)| (byte == end).then_some(value))
    }
}
