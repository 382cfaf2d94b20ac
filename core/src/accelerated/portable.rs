//! The plain, safe form of each scan.

use crate::controls::ST_8BIT;

#[cfg(test)]
pub(crate) fn leading_character(bytes: &[u8]) -> Option<(char, &str)> {
    let text =
        core::str::from_utf8(bytes.get(..crate::utf8::width(*bytes.first()?))?).ok().filter(|text| text.len() > 1)?;
    Some((text.chars().next()?, text))
}

/// How many bytes at the front of `bytes` can end no string: all but C0, DEL and the 8-bit ST.
pub(crate) fn string_run_len(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| !byte.is_ascii_control() && byte != ST_8BIT).count()
}

/// How many bytes at the front of `bytes` are whole characters that are no controls, and begin with no `enders`.
pub(crate) fn printable_len(bytes: &[u8], enders: [u8; 3]) -> usize {
    let mut len = 0;
    loop {
        len += match bytes.get(len..).unwrap_or_default() {
            [first, ..] if enders.iter().any(|ender| ender == first) => return len,
            [0x20..0x7f, ..] => 1,
            rest => match super::leading_character(rest) {
                Some(('\u{a0}'.., text)) => text.len(),
                _ => return len,
            },
        };
    }
}

/// The value of a base64 digit.
pub(crate) const fn base64_digit(byte: u8) -> Option<u8> {
    match byte {
        b'A'..=b'Z' => Some(byte - b'A'),
        b'a'..=b'z' => Some(byte - b'a' + 26),
        b'0'..=b'9' => Some(byte - b'0' + 52),
        b'+' => Some(62),
        b'/' => Some(63),
        _ => None,
    }
}

/// Decodes groups of four base64 digits from the front of `text` while they fit, and gives their number.
#[cfg_attr(target_family = "wasm", expect(dead_code, reason = "the twin"))]
pub(crate) fn decode_base64_quads(text: &[u8], output: &mut [u8]) -> usize {
    let mut count = 0;
    for (quad, triple) in text.as_chunks::<4>().0.iter().zip(output.as_chunks_mut::<3>().0) {
        let Some(bits) = quad.iter().try_fold(0, |bits, &byte| Some(bits << 6 | u32::from(base64_digit(byte)?))) else {
            break;
        };
        let [_, bytes @ ..] = bits.to_be_bytes();
        *triple = bytes;
        count += 1;
    }
    count
}

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2", not(test)), expect(dead_code, reason = "the twin"))]
pub(crate) fn printable_ascii_len(window: &[u8; 64]) -> usize {
    window.iter().take_while(|byte| matches!(byte, 0x20..0x7f)).count()
}
