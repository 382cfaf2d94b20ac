//! Windows virtual keys and the US keyboard's scan codes, for the decoder and the encoder alike.

use super::{KeyRecord, state};
use crate::Key;

const CANCEL: u16 = 0x03;
const SHIFT: u16 = 0x10;
const CONTROL: u16 = 0x11;
pub(crate) const ALT: u16 = 0x12;
const NUMPAD_0: u16 = 0x60;
const F1: u16 = 0x70;
/// A character that a program sent, with no key behind it.
pub(crate) const PACKET: u16 = 0xe7;

const RIGHT_SHIFT_SCAN: u16 = 0x36;

/// Key, virtual key, scan code, and whether the key is an enhanced one.
#[rustfmt::skip]
const NAMED: [(Key, u8, u8, bool); 43] = [
    (Key::Backspace, 0x08, 0x0e, false), (Key::Tab, 0x09, 0x0f, false), (Key::KpBegin, 0x0c, 0x4c, false),
    (Key::Enter, 0x0d, 0x1c, false), (Key::Pause, 0x13, 0x45, false), (Key::Escape, 0x1b, 0x01, false),
    (Key::LeftShift, 0x10, 0x2a, false), (Key::LeftControl, 0x11, 0x1d, false), (Key::LeftAlt, 0x12, 0x38, false),
    (Key::RightShift, 0x10, 0x36, false), (Key::RightControl, 0x11, 0x1d, true), (Key::RightAlt, 0x12, 0x38, true),
    (Key::LeftSuper, 0x5b, 0x5b, true), (Key::RightSuper, 0x5c, 0x5c, true), (Key::Menu, 0x5d, 0x5d, true),
    (Key::CapsLock, 0x14, 0x3a, false), (Key::NumLock, 0x90, 0x45, true), (Key::ScrollLock, 0x91, 0x46, false),
    (Key::PageUp, 0x21, 0x49, true), (Key::PageDown, 0x22, 0x51, true), (Key::End, 0x23, 0x4f, true),
    (Key::Home, 0x24, 0x47, true), (Key::Left, 0x25, 0x4b, true), (Key::Up, 0x26, 0x48, true),
    (Key::Right, 0x27, 0x4d, true), (Key::Down, 0x28, 0x50, true), (Key::PrintScreen, 0x2c, 0x37, true),
    (Key::Insert, 0x2d, 0x52, true), (Key::Delete, 0x2e, 0x53, true),
    (Key::KpMultiply, 0x6a, 0x37, false), (Key::KpAdd, 0x6b, 0x4e, false), (Key::KpSeparator, 0x6c, 0x7e, false),
    (Key::KpSubtract, 0x6d, 0x4a, false), (Key::KpDecimal, 0x6e, 0x53, false), (Key::KpDivide, 0x6f, 0x35, true),
    (Key::KpEqual, 0x92, 0x59, false),
    (Key::MuteVolume, 0xad, 0x20, true), (Key::LowerVolume, 0xae, 0x2e, true), (Key::RaiseVolume, 0xaf, 0x30, true),
    (Key::MediaTrackNext, 0xb0, 0x19, true), (Key::MediaTrackPrevious, 0xb1, 0x10, true),
    (Key::MediaStop, 0xb2, 0x24, true), (Key::MediaPlayPause, 0xb3, 0x22, true),
];

/// The virtual keys 0xA0 to 0xA5, which name a side.
const SIDED: [Key; 6] =
    [Key::LeftShift, Key::RightShift, Key::LeftControl, Key::RightControl, Key::LeftAlt, Key::RightAlt];
const NUMPAD_SCANS: [u8; 10] = [0x52, 0x4f, 0x50, 0x51, 0x4b, 0x4c, 0x4d, 0x47, 0x48, 0x49];
const FUNCTION_SCANS: [u8; 24] =
    *b"\x3b\x3c\x3d\x3e\x3f\x40\x41\x42\x43\x44\x57\x58\x64\x65\x66\x67\x68\x69\x6a\x6b\x6c\x6d\x6e\x76";

/// The punctuation keys, with their meaning on the US layout.
#[rustfmt::skip]
const PUNCTUATION: [(u8, u8); 14] = [
    (0xba, b';'), (0xbb, b'='), (0xbc, b','), (0xbd, b'-'), (0xbe, b'.'), (0xbf, b'/'), (0xc0, b'`'),
    (0xdb, b'['), (0xdc, b'\\'), (0xdd, b']'), (0xde, b'\''), (0xe2, b'\\'),
    // The Brazilian slash key, and the British grave key.
    (0xc1, b'/'), (0xdf, b'`'),
];

/// The US layout's characters, indexed by scan code.
const BY_SCAN_CODE: &[u8] = b"\0\x001234567890-=\0\0qwertyuiop[]\0\0asdfghjkl;'`\0\\zxcvbnm,./\0\0\0 ";

/// The named key of a record; `None` for a key that has a character.
pub(crate) fn named_key(record: KeyRecord) -> Option<Key> {
    let code = record.virtual_key;
    let enhanced = record.state & state::ENHANCED != 0;
    match code {
        0x20 | 0x30..=0x5a => None,
        // Ctrl+Break: Break is on the Pause key.
        CANCEL => Some(Key::Pause),
        SHIFT if record.scan_code == RIGHT_SHIFT_SCAN => Some(Key::RightShift),
        CONTROL if enhanced => Some(Key::RightControl),
        ALT if enhanced => Some(Key::RightAlt),
        NUMPAD_0..=0x69 => Key::Kp0.offset(u32::from(code - NUMPAD_0)),
        F1..=0x87 => Key::F1.offset(u32::from(code - F1)),
        0xa0..=0xa5 => SIDED.get(usize::from(code - 0xa0)).copied(),
        _ => {
            let &(key, _, _, usually_enhanced) = NAMED.iter().find(|entry| u16::from(entry.1) == code)?;
            Some(key.on_keypad().filter(|_| enhanced != usually_enhanced).unwrap_or(key))
        }
    }
}

/// The character of a virtual key on the US layout.
pub(crate) fn us_character(code: u16) -> Option<char> {
    match u8::try_from(code).ok()? {
        byte @ (b' ' | b'0'..=b'9' | b'A'..=b'Z') => Some(char::from(byte.to_ascii_lowercase())),
        byte => PUNCTUATION.iter().find(|entry| entry.0 == byte).map(|entry| char::from(entry.1)),
    }
}

/// Whether this is `VK_OEM_PLUS` away from its US place. There it is `=`; nearly every layout that moves it has `+`.
pub(crate) fn is_moved_plus_key(record: KeyRecord) -> bool {
    record.virtual_key == 0xbb && !matches!(record.scan_code, 0 | 0x0d)
}

/// A record with the virtual key, scan code and enhanced bit that `key` has on a US keyboard.
pub(crate) fn record_of(key: Key) -> Option<KeyRecord> {
    let in_run = |first: Key, first_code: u16, scans: &[u8]| {
        let index = key.distance_from(first)?;
        let scan = *scans.get(index as usize)?;
        Some((first_code + index as u16, scan, false))
    };
    let (virtual_key, scan_code, enhanced) = match key {
        Key::Char(character) => {
            let scan = BY_SCAN_CODE.iter().position(|&byte| byte != 0 && char::from(byte) == character)?;
            let punctuation = PUNCTUATION.iter().find(|entry| char::from(entry.1) == character);
            (punctuation.map_or(character.to_ascii_uppercase() as u16, |entry| entry.0.into()), scan as u8, false)
        }
        _ => in_run(Key::Kp0, NUMPAD_0, &NUMPAD_SCANS).or_else(|| in_run(Key::F1, F1, &FUNCTION_SCANS)).or_else(
            || {
                let entry = NAMED.iter().find(|entry| entry.0 == key || entry.0.on_keypad() == Some(key))?;
                Some((entry.1.into(), entry.2, entry.3 == (entry.0 == key)))
            },
        )?,
    };
    let state = if enhanced { state::ENHANCED } else { 0 };
    Some(KeyRecord { virtual_key, scan_code: scan_code.into(), state, ..KeyRecord::text(0) })
}
