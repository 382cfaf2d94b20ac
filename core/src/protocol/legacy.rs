//! Keys as CSI and SS3 sequences: xterm, VT220, rxvt, the Linux console, PuTTY, st, Konsole and mintty.

use super::{Meaning, Refusal, kitty, text};
use crate::cursor::Cursor;
use crate::event::FUNCTIONAL_CODES;
use crate::{Key, KeyEvent, Mods, Options, Terminal};

/// The keys that end a CSI or SS3 sequence with a letter.
pub(crate) const LETTER_KEYS: [(u8, Key); 12] = [
    (b'A', Key::Up),
    (b'B', Key::Down),
    (b'C', Key::Right),
    (b'D', Key::Left),
    (b'E', Key::KpBegin),
    (b'F', Key::End),
    (b'G', Key::KpBegin),
    (b'H', Key::Home),
    (b'P', Key::F1),
    (b'Q', Key::F2),
    (b'R', Key::F3),
    (b'S', Key::F4),
];

/// The keys of `CSI number ~`.
#[rustfmt::skip]
pub(crate) const TILDE_KEYS: [(u8, Key); 28] = [
    (1, Key::Home), (2, Key::Insert), (3, Key::Delete), (4, Key::End), (5, Key::PageUp), (6, Key::PageDown),
    (7, Key::Home), (8, Key::End),
    (11, Key::F1), (12, Key::F2), (13, Key::F3), (14, Key::F4), (15, Key::F5),
    (17, Key::F6), (18, Key::F7), (19, Key::F8), (20, Key::F9), (21, Key::F10),
    (23, Key::F11), (24, Key::F12), (25, Key::F13), (26, Key::F14), (28, Key::F15), (29, Key::Menu),
    (31, Key::F17), (32, Key::F18), (33, Key::F19), (34, Key::F20),
];

/// The application keypad: the keys that only SS3 carries.
#[rustfmt::skip]
pub(crate) const KEYPAD_KEYS: [(u8, Key); 18] = [
    (b'M', Key::KpEnter), (b'X', Key::KpEqual), (b'j', Key::KpMultiply), (b'k', Key::KpAdd),
    (b'l', Key::KpSeparator), (b'm', Key::KpSubtract), (b'n', Key::KpDecimal), (b'o', Key::KpDivide),
    (b'p', Key::Kp0), (b'q', Key::Kp1), (b'r', Key::Kp2), (b's', Key::Kp3), (b't', Key::Kp4),
    (b'u', Key::Kp5), (b'v', Key::Kp6), (b'w', Key::Kp7), (b'x', Key::Kp8), (b'y', Key::Kp9),
];

/// st sends editing commands for its editing keys.
const ST_KEYS: [(&[u8], Key, Mods); 7] = [
    (b"4h", Key::Insert, Mods::empty()),
    (b"4l", Key::Insert, Mods::SHIFT),
    (b"L", Key::Insert, Mods::CTRL),
    (b"2K", Key::Delete, Mods::SHIFT),
    (b"2J", Key::Home, Mods::SHIFT),
    (b"K", Key::End, Mods::SHIFT),
    (b"J", Key::End, Mods::CTRL),
];

/// A table as an array that is indexed by byte; `Key::None` marks a gap.
pub(crate) const fn indexed<const N: usize>(table: &[(u8, Key)]) -> [Key; N] {
    let mut keys = [Key::None; N];
    let mut rest = table;
    #[expect(clippy::indexing_slicing, reason = "evaluated at compile time")]
    while let [(byte, key), others @ ..] = rest {
        keys[*byte as usize] = *key;
        rest = others;
    }
    keys
}

#[inline]
pub(crate) fn letter_key(letter: u8) -> Option<Key> {
    const KEYS: &[Key; b'T' as usize] = &indexed(&LETTER_KEYS);
    KEYS.get(usize::from(letter)).copied().filter(|key| !matches!(key, Key::None))
}

#[inline]
pub(crate) fn tilde_key(number: u32) -> Option<Key> {
    const KEYS: &[Key; 35] = &indexed(&TILDE_KEYS);
    KEYS.get(number as usize).copied().filter(|key| !matches!(key, Key::None))
}

/// Whether the terminal gives some of the [`LETTER_KEYS`] another meaning.
#[inline]
pub(crate) fn has_own_letters(terminal: Terminal) -> bool {
    matches!(terminal, Terminal::Linux | Terminal::Putty | Terminal::St)
}

/// Whether a `$` after these parameters ends an rxvt key, and is not the intermediate of a longer sequence.
pub(crate) fn is_rxvt_number(params: &[u8]) -> bool {
    let mut cursor = Cursor(params);
    cursor.number().and_then(tilde_key).is_some() && cursor.is_done()
}

/// The key of `CSI body`.
pub(crate) fn csi(body: &[u8], options: &Options) -> Meaning<KeyEvent<'static>> {
    let (key, mods) = match (body, options.terminal) {
        (b"P", Terminal::St) => (Key::Delete, Mods::empty()),
        (b"M", Terminal::St) => (Key::Delete, Mods::CTRL),
        (b"P", Terminal::Linux) => (Key::Pause, Mods::empty()),
        (&[last @ (b'A'..=b'D' | b'G')], Terminal::Putty) if options.application_keys => letter(last, Mods::CTRL)?,
        (&[last @ b'a'..=b'd'], _) => letter(last.to_ascii_uppercase(), Mods::SHIFT)?,
        (&[b'[', last @ b'A'..=b'E'], _) => {
            (Key::F1.offset(u32::from(last - b'A')).ok_or(Refusal::Unknown)?, Mods::empty())
        }
        ([.., b'h' | b'l' | b'J' | b'K' | b'L'], _) => {
            let &(_, key, mods) = ST_KEYS.iter().find(|(bytes, ..)| *bytes == body).ok_or(Refusal::Unknown)?;
            (key, mods)
        }
        _ => {
            return with_parameters(body, options, &|last| match last {
                b'Z' => Ok((Key::Tab, Mods::SHIFT)),
                // mintty's Ctrl+Tab. With no parameters it is a focus report.
                b'I' if body.len() > 1 => Ok((Key::Tab, Mods::empty())),
                _ => letter(last, Mods::empty()),
            });
        }
    };
    Ok(KeyEvent::new(key, mods))
}

/// The key of `SS3 body`.
pub(crate) fn ss3(body: &[u8], options: &Options) -> Meaning<KeyEvent<'static>> {
    let plain = |key| (key, Mods::empty());
    let (key, mods) = match (body, options.terminal) {
        (&[last @ (b'A'..=b'D' | b'G')], Terminal::Putty) if !options.application_keys => letter(last, Mods::CTRL)?,
        (b"P", Terminal::Putty) if options.application_keys => plain(Key::NumLock),
        (b"Q", Terminal::Putty) if options.application_keys => plain(Key::KpDivide),
        (b"R", Terminal::Putty) if options.application_keys => plain(Key::KpMultiply),
        (b"S", Terminal::Putty) if options.application_keys => plain(Key::KpSubtract),
        (b"M", Terminal::Konsole) if !options.application_keys => (Key::Enter, Mods::SHIFT),
        // Its VT100+ mode goes on from F4.
        (&[last @ b'T'..=b'['], Terminal::Putty) => {
            plain(Key::F5.offset(u32::from(last - b'T')).ok_or(Refusal::Unknown)?)
        }
        (b"l", Terminal::Putty) => plain(Key::KpAdd),
        (b"m", Terminal::Putty) => (Key::KpAdd, Mods::SHIFT),
        (&[last @ b'a'..=b'd'], _) => letter(last.to_ascii_uppercase(), Mods::CTRL)?,
        (b"I", _) => plain(Key::Tab),
        (b" ", _) => plain(Key::Char(' ')),
        _ => {
            let keypad = |last| KEYPAD_KEYS.iter().find(|(byte, _)| *byte == last).map(|&(_, key)| plain(key));
            return with_parameters(body, options, &|last| {
                keypad(last).map_or_else(|| letter(last, Mods::empty()), Ok)
            })
            .map(with_implied_text);
        }
    };
    Ok(with_implied_text(KeyEvent::new(key, mods)))
}

/// mintty sends a chord on a digit or punctuation key as `CSI 1 ; modifiers` and the keypad's letter for it.
pub(super) fn mintty_chord(body: &[u8]) -> Option<KeyEvent<'static>> {
    let [b'1', b';', modifiers @ .., last @ b'j'..=b'y'] = body else { return None };
    let mut cursor = Cursor(modifiers);
    let modifiers = cursor.number().filter(|&modifiers| modifiers > 1 && cursor.is_done())?;
    kitty::modified(KeyEvent::new(Key::Char(char::from(last - 0x40)), Mods::empty()), modifiers, 1)
}

fn with_implied_text(key: KeyEvent<'static>) -> KeyEvent<'static> {
    key.with_text(key.implied_text().map_or("", text::ascii_text))
}

fn letter(last: u8, mods: Mods) -> Meaning<(Key, Mods)> {
    letter_key(last).map(|key| (key, mods)).ok_or(Refusal::Unknown)
}

/// A key of the form `number ; modifiers : action final`, where any number may be missing.
#[inline(never)]
fn with_parameters(
    body: &[u8],
    options: &Options,
    key_of_letter: &dyn Fn(u8) -> Meaning<(Key, Mods)>,
) -> Meaning<KeyEvent<'static>> {
    let mut cursor = Cursor(body);
    let number = cursor.number();
    let mut modifiers = cursor.number_after(b';');
    let action = cursor.number_after(b':');
    // Under kitty's flag for text, Alacritty on macOS adds the system's private character for the key.
    if cursor.number_after(b';').is_some_and(|code| !FUNCTIONAL_CODES.contains(&code)) {
        return Err(Refusal::Unknown);
    }
    let (key, mods) = match (number, cursor.0) {
        (Some(number), &[last @ (b'~' | b'$' | b'^' | b'@')]) => numbered(number, last, options)?,
        (None | Some(0 | 1), &[last]) => key_of_letter(last)?,
        // The older xterm form has the modifiers as its only number.
        (Some(2..=16), &[last]) if modifiers.is_none() => {
            modifiers = number;
            key_of_letter(last)?
        }
        _ => return Err(Refusal::Unknown),
    };
    kitty::modified(KeyEvent::new(key, mods), modifiers.unwrap_or(1), action.unwrap_or(1)).ok_or(Refusal::Malformed)
}

fn numbered(number: u32, last: u8, options: &Options) -> Meaning<(Key, Mods)> {
    const KITTY_KP_BEGIN: u32 = 57427;
    let mods = match last {
        b'$' => Mods::SHIFT,
        b'^' => Mods::CTRL,
        b'@' => Mods::CTRL | Mods::SHIFT,
        _ => Mods::empty(),
    };
    let key = if number == KITTY_KP_BEGIN { Key::KpBegin } else { tilde_key(number).ok_or(Refusal::Unknown)? };
    // The Linux console has no Menu key.
    let key = if key == Key::Menu && options.terminal == Terminal::Linux { Key::F16 } else { key };
    // rxvt and PuTTY send F13 to F20 for Shift with F3 to F10. F11, F12 and rxvt's Menu are real keys, and stay.
    let shifted = match (options.terminal, key.distance_from(Key::F13)) {
        (Terminal::Putty, _) if key == Key::Menu => Some(Key::F6),
        (Terminal::Putty | Terminal::Rxvt, Some(steps @ 0..=7)) => Key::F3.offset(steps),
        _ => None,
    };
    Ok(shifted.map_or((key, mods), |key| (key, mods | Mods::SHIFT)))
}
