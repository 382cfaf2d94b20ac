//! Base64 as terminals write it: padding is optional, and lines may be wrapped.

use crate::accelerated;

/// Decodes `text` into `output`; `None` if it is not base64 or does not fit.
pub(crate) fn decode<'a>(text: &[u8], output: &'a mut [u8]) -> Option<&'a [u8]> {
    let quads = accelerated::decode_base64_quads(text, output);
    let mut len = quads * 3;
    let (mut bits, mut bit_count, mut padding) = (0_u32, 0, 0);
    for &byte in text.get(quads * 4..)? {
        match byte {
            b'\r' | b'\n' => {}
            b'=' if padding < bit_count / 2 && bit_count != 6 => padding += 1,
            _ if padding > 0 => return None,
            _ => {
                bits = bits << 6 | u32::from(accelerated::base64_digit(byte)?);
                bit_count += 6;
                if bit_count >= 8 {
                    bit_count -= 8;
                    *output.get_mut(len)? = (bits >> bit_count) as u8;
                    len += 1;
                }
            }
        }
    }
    // One digit alone is less than a byte.
    output.get(..len).filter(|_| bit_count != 6)
}

/// Bytes as padded base64.
pub(crate) struct Base64<'a>(pub(crate) &'a [u8]);

impl core::fmt::Display for Base64<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        self.0.chunks(3).try_for_each(|triple| {
            let bits = triple.iter().fold(0, |bits, &byte| bits << 8 | usize::from(byte)) << (8 * (3 - triple.len()));
            (0..4).try_for_each(|index| {
                let digit = DIGITS.get(bits >> (18 - 6 * index) & 0x3f).filter(|_| index <= triple.len());
                core::fmt::Write::write_char(f, digit.map_or('=', |&digit| digit.into()))
            })
        })
    }
}
