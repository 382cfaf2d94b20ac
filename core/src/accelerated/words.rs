//! The scans of long replies with no branch on each byte, for where there are no vectors, as in the Go package.

use super::portable;
use crate::controls::ST_8BIT;

const ONES: u64 = u64::MAX / 0xff;
const NO_DIGIT: u8 = 0xff;

#[expect(clippy::indexing_slicing, reason = "the loop ends at the length")]
static DIGITS: [u8; 256] = {
    let (mut values, mut byte) = ([NO_DIGIT; 256], 0);
    while byte < values.len() {
        if let Some(value) = portable::base64_digit(byte as u8) {
            values[byte] = value;
        }
        byte += 1;
    }
    values
};

pub(crate) fn string_run_len(bytes: &[u8]) -> usize {
    let has_below = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word;
    let has = |word: u64, byte: u8| has_below(word ^ (ONES * u64::from(byte)), 1);
    let is_plain = |word| (has_below(word, 0x20) | has(word, 0x7f) | has(word, ST_8BIT)) & (ONES << 7) == 0;
    let len = 8 * bytes.as_chunks().0.iter().take_while(|&&word| is_plain(u64::from_le_bytes(word))).count();
    len + portable::string_run_len(bytes.get(len..).unwrap_or_default())
}

// Apart from its caller, the loop has the registers to itself.
#[inline(never)]
#[expect(clippy::indexing_slicing, reason = "a byte indexes 256 entries")]
pub(crate) fn decode_base64_quads(text: &[u8], output: &mut [u8]) -> usize {
    let mut count = 0;
    for (quad, triple) in text.as_chunks::<4>().0.iter().zip(output.as_chunks_mut::<3>().0) {
        let [a, b, c, d] = quad.map(|byte| u32::from(DIGITS[usize::from(byte)]));
        if a | b | c | d == NO_DIGIT.into() {
            break;
        }
        let [_, bytes @ ..] = (a << 18 | b << 12 | c << 6 | d).to_be_bytes();
        *triple = bytes;
        count += 1;
    }
    count
}
