//! The few facts about UTF-8 that a streaming decoder needs.

/// The length of the character that `lead` begins; 0 if it begins none.
#[inline]
pub(crate) const fn width(lead: u8) -> usize {
    match lead {
        0x00..=0x7f => 1,
        0xc2..=0xdf => 2,
        0xe0..=0xef => 3,
        0xf0..=0xf4 => 4,
        _ => 0,
    }
}

/// Whether `byte` can come next in the unfinished character `begun`.
#[inline]
pub(crate) fn continues(begun: &[u8], byte: u8) -> bool {
    match begun {
        [0xe0] => matches!(byte, 0xa0..=0xbf),
        [0xed] => matches!(byte, 0x80..=0x9f),
        [0xf0] => matches!(byte, 0x90..=0xbf),
        [0xf4] => matches!(byte, 0x80..=0x8f),
        _ => matches!(byte, 0x80..=0xbf),
    }
}

/// How many bytes at the end of `bytes` are the start of an unfinished character.
pub(crate) fn unfinished_len(bytes: &[u8]) -> usize {
    for (behind, &byte) in bytes.iter().rev().take(3).enumerate() {
        if !matches!(byte, 0x80..=0xbf) {
            return if width(byte) > behind + 1 { behind + 1 } else { 0 };
        }
    }
    0
}

/// The last three bytes of a stream: enough to tell an 8-bit control from a part of a character.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Recent([u8; 3]);

impl Recent {
    pub(crate) const NONE: Self = Recent([0; 3]);

    pub(crate) fn note(&mut self, bytes: &[u8]) {
        match bytes.last_chunk() {
            Some(last) => self.0 = *last,
            None => bytes.iter().for_each(|&byte| self.0 = [self.0[1], self.0[2], byte]),
        }
    }

    pub(crate) fn is_mid_character(self) -> bool {
        unfinished_len(&self.0) > 0
    }
}

/// The character beyond ASCII at the front of `bytes`. One copy serves the callers that need no more speed.
#[inline(never)]
pub(crate) fn first_character(bytes: &[u8]) -> Option<char> {
    crate::accelerated::leading_character(bytes).map(|(character, _)| character)
}
