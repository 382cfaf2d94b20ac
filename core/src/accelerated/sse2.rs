//! The vector scans, with the instructions that every x86-64 processor has.

use core::arch::x86_64::*;

use super::portable;
use crate::controls::ST_8BIT;

pub(crate) fn string_run_len(bytes: &[u8]) -> usize {
    // SAFETY: this module is compiled only where SSE2 is on.
    let len = unsafe { vector_run_len(bytes) };
    len + portable::string_run_len(bytes.get(len..).unwrap_or_default())
}

#[inline(always)]
pub(crate) fn printable_ascii_len(window: &[u8; 64]) -> usize {
    // SAFETY: this module is compiled only where SSE2 is on.
    unsafe { ascii_len(window) }
}

pub(crate) fn printable_len(bytes: &[u8], enders: [u8; 3]) -> usize {
    // SAFETY: this module is compiled only where SSE2 is on.
    let (len, is_whole) = unsafe { vector_printable_len(bytes, enders) };
    if is_whole {
        return len;
    }
    let valid = bytes.get(..len).unwrap_or_default();
    let len = valid.len() - crate::utf8::unfinished_len(valid);
    len + portable::printable_len(bytes.get(len..).unwrap_or_default(), enders)
}

pub(crate) fn decode_base64_quads(text: &[u8], output: &mut [u8]) -> usize {
    // SAFETY: this module is compiled only where SSE2 is on.
    let quads = unsafe { decode_vectors(text, output) };
    let (text, output) = (text.get(quads * 4..).unwrap_or_default(), output.get_mut(quads * 3..).unwrap_or_default());
    quads + portable::decode_base64_quads(text, output)
}

#[inline]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: both types are 16 bytes, and any bits are valid for both.
    unsafe { core::mem::transmute(*bytes) }
}

#[inline]
#[target_feature(enable = "sse2")]
fn splat(byte: u8) -> __m128i {
    _mm_set1_epi8(byte as i8)
}

/// Marks the bytes from `first` to `last`. SSE2 compares signed bytes, so the range is moved down to -128.
#[inline]
#[target_feature(enable = "sse2")]
fn within(bytes: __m128i, first: u8, last: u8) -> __m128i {
    _mm_cmplt_epi8(_mm_add_epi8(bytes, splat(0x80_u8.wrapping_sub(first))), splat(0x81 + (last - first)))
}

#[inline]
#[target_feature(enable = "sse2")]
fn run_enders(bytes: __m128i) -> __m128i {
    let others = _mm_or_si128(_mm_cmpeq_epi8(bytes, splat(0x7f)), _mm_cmpeq_epi8(bytes, splat(ST_8BIT)));
    _mm_or_si128(within(bytes, 0x00, 0x1f), others)
}

/// The run's length, or the part of it that lies in whole vectors.
#[target_feature(enable = "sse2")]
fn vector_run_len(bytes: &[u8]) -> usize {
    let vectors = bytes.as_chunks::<16>().0;
    let any_ender =
        |group: &[[u8; 16]; 4]| group.iter().fold(splat(0), |any, vector| _mm_or_si128(any, run_enders(load(vector))));
    let mut len =
        64 * vectors.as_chunks().0.iter().take_while(|group| _mm_movemask_epi8(any_ender(group)) == 0).count();
    for vector in vectors.iter().skip(len / 16) {
        match _mm_movemask_epi8(run_enders(load(vector))) {
            0 => len += 16,
            enders => return len + enders.trailing_zeros() as usize,
        }
    }
    len
}

/// How many bytes at the front are printable ASCII.
#[inline]
#[target_feature(enable = "sse2")]
fn ascii_len(window: &[u8; 64]) -> usize {
    let mut printable = 0;
    for (index, vector) in window.as_chunks().0.iter().enumerate() {
        printable |= u64::from(_mm_movemask_epi8(within(load(vector), 0x20, 0x7e)) as u16) << (16 * index);
    }
    printable.trailing_ones() as usize
}

/// Where the first byte is that cannot go on with printable UTF-8, or the end of the whole vectors; and whether
/// that byte follows a whole character, and so ends the text.
#[target_feature(enable = "sse2")]
fn vector_printable_len(bytes: &[u8], [a, b, c]: [u8; 3]) -> (usize, bool) {
    let (or, and, and_not) = (_mm_or_si128, _mm_and_si128, _mm_andnot_si128);
    let (mut len, mut earlier) = (0, splat(0));
    for vector in bytes.as_chunks::<16>().0 {
        let here = load(vector);
        // The byte one, two and three places before each.
        let first = or(_mm_slli_si128::<1>(here), _mm_srli_si128::<15>(earlier));
        let second = or(_mm_slli_si128::<2>(here), _mm_srli_si128::<14>(earlier));
        let third = or(_mm_slli_si128::<3>(here), _mm_srli_si128::<13>(earlier));
        let above = |bytes, most| _mm_subs_epu8(bytes, splat(most));
        let begins = _mm_cmpeq_epi8(or(or(above(first, 0xbf), above(second, 0xdf)), above(third, 0xef)), splat(0));
        let after = |lead| _mm_cmpeq_epi8(first, splat(lead));
        // As signed bytes, the continuation bytes are the lowest of all.
        let below = |limit| _mm_cmplt_epi8(here, splat(limit));
        // Overlong forms, C1 controls, surrogates, and what is past the last code point.
        let too_low = or(and(or(after(0xe0), after(0xc2)), below(0xa0)), and(after(0xf0), below(0x90)));
        let too_high = or(and_not(below(0xa0), after(0xed)), and_not(below(0x90), after(0xf4)));
        let is = |byte| _mm_cmpeq_epi8(here, splat(byte));
        let leads =
            and(and_not(or(or(is(a), is(b)), is(c)), begins), or(within(here, 0x20, 0x7e), within(here, 0xc2, 0xf4)));
        let good = or(leads, and_not(or(begins, or(too_low, too_high)), below(0xc0)));
        match _mm_movemask_epi8(good) {
            0xffff => (len, earlier) = (len + 16, here),
            good => {
                let end = good.trailing_ones();
                return (len + end as usize, _mm_movemask_epi8(begins) >> end & 1 != 0);
            }
        }
    }
    (len, false)
}

/// Sixteen digits become twelve bytes at a time. Gives the number of quads.
#[target_feature(enable = "sse2")]
fn decode_vectors(text: &[u8], output: &mut [u8]) -> usize {
    let mut done = 0;
    for digits in text.as_chunks().0 {
        // Each half is written as eight bytes, of which six count.
        let Some(room) = output.get_mut(done * 12..).and_then(|room| room.first_chunk_mut::<14>()) else { break };
        let digits = load(digits);
        // For each class of digit, what takes it to its value. That is never 0, so 0 marks a byte in no class.
        let step = |class, first: u8, value: u8| _mm_and_si128(class, splat(value.wrapping_sub(first)));
        let range = |first, last, value| step(within(digits, first, last), first, value);
        let single = |digit, value| step(_mm_cmpeq_epi8(digits, splat(digit)), digit, value);
        let letters = _mm_or_si128(range(b'A', b'Z', 0), range(b'a', b'z', 26));
        let steps = _mm_or_si128(
            _mm_or_si128(letters, range(b'0', b'9', 52)),
            _mm_or_si128(single(b'+', 62), single(b'/', 63)),
        );
        if _mm_movemask_epi8(_mm_cmpeq_epi8(steps, splat(0))) != 0 {
            break;
        }
        let values = _mm_add_epi8(digits, steps);
        // Six bits a byte, then twelve a word, then 24 a quad, then 48 at the top of each half.
        let pairs = _mm_srli_epi16::<2>(_mm_or_si128(_mm_slli_epi16::<8>(values), _mm_srli_epi16::<6>(values)));
        let quads = _mm_madd_epi16(pairs, _mm_set1_epi32(0x0001_1000));
        let halves = _mm_or_si128(_mm_slli_epi64::<40>(quads), _mm_srli_epi64::<16>(quads));
        room[..8].copy_from_slice(&_mm_cvtsi128_si64(halves).to_be_bytes());
        room[6..].copy_from_slice(&_mm_cvtsi128_si64(_mm_unpackhi_epi64(halves, halves)).to_be_bytes());
        done += 1;
    }
    done * 4
}
