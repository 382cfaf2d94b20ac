//! The keys that end runs of text, as one lookup.
//!
//! Which key ends a run is a toss-up, and the branches that tell them apart would take longer than the run itself.
//! As in [`fast`](super::fast), a key that is not found here only goes another way.

use core::hint::select_unpredictable;

use crate::controls::ESC;
use crate::protocol::legacy::{self, LETTER_KEYS, TILDE_KEYS};
use crate::protocol::text;
use crate::{Key, KeyEvent, Mods, Options};

const COUNT: usize = 105;
/// Any number that gives each sequence a slot of its own will do.
const MULTIPLIER: u64 = 0x4737_f865_8477_efa9;

#[derive(Clone, Copy)]
struct Entry {
    /// The sequence, with its first byte lowest.
    bytes: u64,
    key: Key,
    mods: Mods,
}

struct Table {
    slots: [u8; 256],
    entries: [Entry; COUNT],
    len: u8,
}

static TABLE: Table = Table::new();

#[inline(always)]
const fn slot(bytes: u64) -> usize {
    (bytes.wrapping_mul(MULTIPLIER) >> 56) as usize
}

#[expect(clippy::indexing_slicing, reason = "evaluated at compile time")]
impl Table {
    const fn new() -> Self {
        let unused = Entry { bytes: 0, key: Key::None, mods: Mods::empty() };
        let mut table = Table { slots: [u8::MAX; 256], entries: [unused; COUNT], len: 0 };
        let mut byte = 0_u8;
        while byte < 0x80 {
            match text::ASCII_KEYS[byte as usize] {
                Some(key) if byte.is_ascii_control() => table.add(&[byte], key.key, key.mods),
                Some(key) if byte.is_ascii_lowercase() => table.add(&[ESC, byte], key.key, Mods::ALT),
                _ => {}
            }
            byte += 1;
        }
        let mut letters = LETTER_KEYS.as_slice();
        while let &[(letter, key), ref others @ ..] = letters {
            table.add_letter(letter, key);
            letters = others;
        }
        let mut numbers = TILDE_KEYS.as_slice();
        while let &[(number @ ..10, key), ref others @ ..] = numbers {
            table.add(&[ESC, b'[', b'0' + number, b'~'], key, Mods::empty());
            numbers = others;
        }
        assert!(table.len as usize == COUNT);
        table
    }

    const fn add_letter(&mut self, letter: u8, key: Key) {
        if !matches!(key, Key::KpBegin) {
            self.add(&[ESC, b'O', letter], key, Mods::empty());
        }
        if matches!(key, Key::Up | Key::Down | Key::Left | Key::Right | Key::Home | Key::End) {
            self.add(&[ESC, b'[', letter], key, Mods::empty());
            let mut chords: &[Mods] = &[Mods::SHIFT, Mods::ALT, Mods::CTRL, Mods::CTRL.union(Mods::SHIFT)];
            while let &[mods, ref others @ ..] = chords {
                self.add(&[ESC, b'[', b'1', b';', b'1' + mods.bits(), letter], key, mods);
                chords = others;
            }
        }
    }

    const fn add(&mut self, mut sequence: &[u8], key: Key, mods: Mods) {
        let mut bytes = 0;
        while let &[ref start @ .., last] = sequence {
            (bytes, sequence) = (bytes << 8 | last as u64, start);
        }
        assert!(self.slots[slot(bytes)] == u8::MAX, "two sequences share a slot");
        (self.slots[slot(bytes)], self.entries[self.len as usize]) = (self.len, Entry { bytes, key, mods });
        self.len += 1;
    }
}

/// The key at the front of `input`, and the input after it.
#[inline(always)]
pub(super) fn key<'a>(input: &'a [u8], options: &Options) -> Option<(KeyEvent<'static>, &'a [u8])> {
    let word = u64::from_le_bytes(*input.first_chunk()?);
    // `CSI` and two bytes of a number, as mouse and kitty reports begin. The lookup would tell that much later.
    if (word as u32 & 0xf0f0_ffff == 0x3030_5b1b) & ((word >> 24) as u8 != b';') {
        return None;
    }
    // After `ESC`, the first byte from 0x40 on is the last, unless it is an introducer, which is no small letter.
    let finals = word & (0x4040_4040_4040_0000 | (word & 0x2000) << 1);
    let finals = select_unpredictable(word as u8 == ESC, finals, 0x40);
    let bytes = word & ((finals ^ finals.wrapping_sub(1)) << 1 | 1);
    let entry = TABLE.entries.get(usize::from(*TABLE.slots.get(slot(bytes))?))?;
    let holds = entry.bytes == bytes && options.alt_prefix && !legacy::has_own_letters(options.terminal);
    holds.then_some((KeyEvent::new(entry.key, entry.mods), input.get(finals.trailing_zeros() as usize / 8 + 1..)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Decoder, Event};

    #[test]
    fn each_entry_is_found_and_is_what_its_bytes_are_one_at_a_time() {
        for (entry, after) in TABLE.entries.iter().flat_map(|entry| [0, b'a', 0xff].map(|after| (entry, after))) {
            let len = entry.bytes.max(1).ilog2() as usize / 8 + 1;
            let mut input = entry.bytes.to_le_bytes();
            input[len..].fill(after);
            let (found, rest) = key(&input, &Options::DEFAULT).unwrap();
            assert_eq!(rest, &input[len..]);
            let mut decoder = Decoder::new([]);
            for (at, byte) in input[..len].chunks(1).enumerate() {
                assert_eq!(decoder.feed(byte, 0).next(), (at + 1 == len).then_some(Event::Key(found)), "{input:x?}");
            }
        }
    }
}
