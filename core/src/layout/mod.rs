//! The little that can be assumed about keyboard layouts.

mod scripts;

pub(crate) use scripts::{us_place, with_guessed_base};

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
