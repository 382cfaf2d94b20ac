//! The scans that take most of the time, and the only `unsafe` in the crate.
//!
//! Each function here has a plain, safe twin in `portable`, which tests compare it with, and which other
//! processors use for the vector scans.

#![allow(unsafe_code)]

mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
#[cfg(any(test, target_family = "wasm"))]
mod words;

pub(crate) use portable::base64_digit;
#[cfg(not(any(all(target_arch = "x86_64", target_feature = "sse2"), target_family = "wasm")))]
pub(crate) use portable::{decode_base64_quads, string_run_len};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) use portable::{printable_ascii_len, printable_len};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::{decode_base64_quads, printable_ascii_len, printable_len, string_run_len};
#[cfg(target_family = "wasm")]
pub(crate) use words::{decode_base64_quads, string_run_len};

/// The printable ASCII at the front of `window`, if a control character ends it there. Most runs are such, and one look
/// at all the window finds their end with no branch to mispredict.
#[inline(always)]
pub(crate) fn short_ascii_text(window: &[u8; 64]) -> Option<&str> {
    let (text, [0..0x80, ..]) = window.split_at_checked(printable_ascii_len(window))? else { return None };
    // SAFETY: the scan counts only ASCII.
    Some(unsafe { core::str::from_utf8_unchecked(text) })
}

/// The character of two to four bytes at the front of `bytes`, and its text; `None` if there is no whole one.
///
/// `str::from_utf8` on so few bytes costs more than the rest of a key event.
#[inline(always)]
pub(crate) fn leading_character(bytes: &[u8]) -> Option<(char, &str)> {
    character_outside::<0x80, 0xdfff>(bytes)
}

/// The same, unless it is a C1 control or for private use, as some keys are.
#[inline(always)]
pub(crate) fn leading_ordinary_character(bytes: &[u8]) -> Option<(char, &str)> {
    character_outside::<0xa0, 0xf8ff>(bytes)
}

/// The same, from `FIRST` on, and outside the gap that begins with the surrogates.
#[inline(always)]
fn character_outside<const FIRST: u32, const GAP_END: u32>(bytes: &[u8]) -> Option<(char, &str)> {
    const { assert!(FIRST >= 0x80 && GAP_END >= 0xdfff) };
    let tail = |byte: u8| u32::from(byte & 0x3f);
    let (code, len) = match *bytes {
        [a @ 0xe0..=0xef, b @ 0x80..=0xbf, c @ 0x80..=0xbf, ..] => {
            let code = u32::from(a & 0xf) << 12 | tail(b) << 6 | tail(c);
            (Some(code).filter(|&code| code >= 0x800 && !(0xd800..=GAP_END).contains(&code))?, 3)
        }
        [a @ 0xc0..=0xdf, b @ 0x80..=0xbf, ..] => {
            (Some(u32::from(a & 0x1f) << 6 | tail(b)).filter(|&code| code >= FIRST)?, 2)
        }
        [a @ 0xf0..=0xf7, b @ 0x80..=0xbf, c @ 0x80..=0xbf, d @ 0x80..=0xbf, ..] => {
            let code = u32::from(a & 0x7) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d);
            (Some(code).filter(|code| (0x1_0000..=0x10_ffff).contains(code))?, 4)
        }
        _ => return None,
    };
    // SAFETY: these are a lead byte and its continuation bytes, and they are the shortest form of a `char`.
    Some(unsafe { (char::from_u32_unchecked(code), core::str::from_utf8_unchecked(bytes.get(..len)?)) })
}

/// The characters at the front of `bytes`, up to a control character, one that begins with one of the `enders`, or what
/// is no UTF-8.
#[inline(always)]
pub(crate) fn printable_text(bytes: &[u8], enders: [u8; 3]) -> &str {
    // SAFETY: the scan counts only whole, valid characters.
    unsafe { core::str::from_utf8_unchecked(bytes.get(..printable_len(bytes, enders)).unwrap_or_default()) }
}

/// A copy of as much of `text` as fits in `room`.
pub(crate) fn copy_text<'a>(text: &str, room: &'a mut [u8]) -> &'a str {
    let len = (0..=room.len().min(text.len())).rfind(|&len| text.is_char_boundary(len)).unwrap_or(0);
    let (Some(copy), Some(text)) = (room.get_mut(..len), text.as_bytes().get(..len)) else { return "" };
    copy.copy_from_slice(text);
    // SAFETY: these are the bytes of a `str`, up to a boundary between characters.
    unsafe { core::str::from_utf8_unchecked(copy) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leading_character_equals_its_twin() {
        let edges = [0x00, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xff];
        for [first, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
            for (third, fourth) in edges.into_iter().flat_map(|third| edges.map(|fourth| (third, fourth))) {
                for len in 0..=4 {
                    let bytes = &[first, second, third, fourth][..len];
                    assert_eq!(leading_character(bytes), portable::leading_character(bytes), "{bytes:x?}");
                }
            }
        }
    }

    #[test]
    fn printable_len_equals_its_twin_with_any_two_bytes_anywhere() {
        let seconds = [0x1f, b'a', 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc2];
        let samples = ["plain text, ", "aé你😊ж\u{a0}\u{d7ff}\u{10ffff}\u{800} "];
        for (sample, offset) in samples.into_iter().flat_map(|sample| (0..99).map(move |offset| (sample, offset))) {
            for (first, second) in (0..=255).flat_map(|first| seconds.map(|second| (first, second))) {
                let mut text: [u8; 100] = core::array::from_fn(|index| sample.as_bytes()[index % sample.len()]);
                (text[offset], text[offset + 1]) = (first, second);
                for text in [&text[..], &text[..offset + 2]] {
                    let enders = if offset % 2 == 0 { [0; 3] } else { [b'[', b'<', 0xef] };
                    assert_eq!(printable_len(text, enders), portable::printable_len(text, enders), "{text:x?}");
                    assert_eq!(
                        text.first_chunk().map(printable_ascii_len),
                        text.first_chunk().map(portable::printable_ascii_len)
                    );
                }
            }
        }
    }

    #[test]
    fn scans_equal_their_twins_with_any_byte_at_any_offset() {
        let digits = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        for (offset, byte) in (0..150).flat_map(|offset| (0..=255).map(move |byte| (offset, byte))) {
            let mut text: [u8; 150] = core::array::from_fn(|index| digits[(index * 7 + offset) % 64]);
            text[offset] = byte;
            assert_eq!(string_run_len(&text), portable::string_run_len(&text));
            assert_eq!(words::string_run_len(&text), portable::string_run_len(&text));
            for room in [offset % 120, 120] {
                let mut twin = [0; 120];
                let quads = portable::decode_base64_quads(&text, &mut twin[..room]);
                for decode in [decode_base64_quads, words::decode_base64_quads] {
                    let mut output = [0; 120];
                    assert_eq!(decode(&text, &mut output[..room]), quads);
                    assert_eq!(output[..quads * 3], twin[..quads * 3]);
                }
            }
        }
    }
}
