//! The little that can be assumed about keyboard layouts.

/// The US layout's digits and punctuation, each plain and with Shift.
const US_PAIRS: &[[u8; 2]] = b"1!2@3#4$5%6^7&8*9(0)-_=+[{]}\\|;:'\",<.>/?`~".as_chunks().0;

/// What Shift makes of a digit or punctuation key on the US layout.
pub(crate) fn us_shifted(plain: char) -> Option<char> {
    US_PAIRS.iter().find(|pair| char::from(pair[0]) == plain).map(|pair| char::from(pair[1]))
}

/// The US layout's key that types `shifted` with Shift.
pub(crate) fn us_unshifted(shifted: char) -> Option<char> {
    US_PAIRS.iter().find(|pair| char::from(pair[1]) == shifted).map(|pair| char::from(pair[0]))
}

/// The small letter of a capital on Latin, Greek, Cyrillic and Armenian keyboards; any other character is itself.
///
/// `char::to_lowercase` would add more to a firmware image than the rest of the key decoding.
pub(crate) fn small_letter(character: char) -> char {
    let code = u32::from(character);
    let small = match code {
        0x41..=0x5a | 0xc0..=0xd6 | 0xd8..=0xde | 0x391..=0x3a1 | 0x3a3..=0x3ab | 0x410..=0x42f => code + 0x20,
        0x400..=0x40f => code + 0x50,
        0x531..=0x556 => code + 0x30,
        0x100..=0x12f | 0x132..=0x137 | 0x14a..=0x177 | 0x218..=0x21b | 0x48a..=0x4bf | 0x4d0..=0x4ff => code | 1,
        0x139..=0x148 | 0x179..=0x17e => code + (code & 1),
        _ => code,
    };
    char::from_u32(small).unwrap_or(character)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_letters_agree_with_unicode() {
        let changed = ('\0'..='\u{ffff}').filter(|&character| small_letter(character) != character);
        assert!(changed.clone().count() > 250);
        for capital in changed {
            assert!(capital.to_lowercase().eq([small_letter(capital)]), "{capital}");
        }
    }
}
