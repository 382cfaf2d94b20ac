//! X keysyms, which foot and xterm send in modifyOtherKeys for keys that have no character.

use crate::{Key, Terminal};

/// The low bytes of the keysyms from 0xFF00 on that stand alone.
#[rustfmt::skip]
const KEYS: [(u8, Key); 28] = [
    (0x08, Key::Backspace), (0x09, Key::Tab), (0x0d, Key::Enter), (0x13, Key::Pause), (0x1b, Key::Escape),
    (0x61, Key::PrintScreen), (0x80, Key::Char(' ')), (0x89, Key::Tab), (0x8d, Key::KpEnter), (0x95, Key::KpHome),
    (0x96, Key::KpLeft), (0x97, Key::KpUp), (0x98, Key::KpRight), (0x99, Key::KpDown), (0x9a, Key::KpPageUp),
    (0x9b, Key::KpPageDown), (0x9c, Key::KpEnd), (0x9d, Key::KpBegin), (0x9e, Key::KpInsert), (0x9f, Key::KpDelete),
    (0xaa, Key::KpMultiply), (0xab, Key::KpAdd), (0xac, Key::KpSeparator), (0xad, Key::KpSubtract),
    (0xae, Key::KpDecimal), (0xaf, Key::KpDivide), (0xbd, Key::KpEqual), (0xff, Key::Delete),
];
const LEFT_TAB: u32 = 0xfe20;
const KEYPAD_0: u32 = 0xffb0;

pub(super) fn key(keysym: u32) -> Option<Key> {
    match keysym {
        LEFT_TAB => Some(Key::Tab),
        KEYPAD_0..=0xffb9 => Key::Kp0.offset(keysym - KEYPAD_0),
        0xff00..=0xffff => KEYS.iter().find(|(low, _)| *low == keysym as u8).map(|&(_, key)| key),
        _ => None,
    }
}

/// The code point of a key's `code`, which may be a keysym.
pub(super) fn code_point(code: u32, terminal: Terminal) -> u32 {
    let is_keysym = match terminal {
        Terminal::Foot => true,
        // Which terminal it runs in is not known. As code points these are Hebrew and two letters of Persian, and the
        // other keysyms are in rarer use as those.
        Terminal::Tmux => !matches!(code, 0x5d0..=0x5ea | 0x6a9 | 0x6af),
        _ => false,
    };
    character(code).filter(|_| is_keysym).map_or(code, u32::from)
}

/// The character of a keysym from before Unicode, in the scripts that have [guessed base keys](crate::BaseKeys).
fn character(keysym: u32) -> Option<char> {
    let listed =
        |first: u32, letters: &str| letters.chars().nth((keysym - first) as usize).filter(|&letter| letter != ' ');
    let moved = |first: u32, letter: char| char::from_u32(keysym - first + u32::from(letter));
    match keysym {
        0x5c1..=0x5f2 => moved(0x5c1, '\u{621}'),
        0x6a1..=0x6bf => listed(0x6a1, "ђѓёєѕіїјљњћќґўџ№ЂЃЁЄЅІЇЈЉЊЋЌҐЎЏ"),
        0x6c0..=0x6ff => listed(0x6c0, "юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ"),
        0x7c1..=0x7f9 => listed(0x7c1, "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣ ΤΥΦΧΨΩ       αβγδεζηθικλμνξοπρσςτυφχψω"),
        0xce0..=0xcfa => moved(0xce0, '\u{5d0}'),
        0xda1..=0xdf9 => moved(0xda1, '\u{e01}'),
        0x100_0000.. => moved(0x100_0000, '\0'),
        _ => None,
    }
}
