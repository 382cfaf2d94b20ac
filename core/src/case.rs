//! Letter case on Latin, Greek, Cyrillic and Armenian keyboards.
//!
//! `char::to_lowercase` would add more to a firmware image than the rest of the key decoding.

/// The first and the last capital of a run, and how far off their small letters are. With a distance of 1, capitals
/// and small letters alternate.
#[rustfmt::skip]
const RUNS: [(u16, u16, i16); 28] = [
    (0xc0, 0xd6, 0x20), (0xd8, 0xde, 0x20), (0x100, 0x12e, 1), (0x132, 0x136, 1), (0x139, 0x147, 1), (0x14a, 0x176, 1),
    (0x178, 0x178, -0x79), (0x179, 0x17d, 1), (0x18f, 0x18f, 0xca), (0x1a0, 0x1a0, 1), (0x1af, 0x1af, 1),
    (0x218, 0x21a, 1), (0x386, 0x386, 0x26), (0x388, 0x38a, 0x25), (0x38c, 0x38c, 0x40), (0x38e, 0x38f, 0x3f),
    (0x391, 0x3a1, 0x20), (0x3a3, 0x3ab, 0x20), (0x400, 0x40f, 0x50), (0x410, 0x42f, 0x20), (0x460, 0x480, 1),
    (0x48a, 0x4be, 1), (0x4c1, 0x4cd, 1), (0x4d0, 0x52e, 1), (0x531, 0x556, 0x30), (0x1e00, 0x1e94, 1),
    (0x1ea0, 0x1efe, 1), (0xff21, 0xff3a, 0x20),
];

const fn is_in_run(capital: u32, (first, last, distance): (u16, u16, i16)) -> bool {
    let first = first as u32;
    first <= capital && capital <= last as u32 && (distance != 1 || (capital - first).is_multiple_of(2))
}

/// The small letter of a capital; any other character is itself, and so is `İ`, whose small letter is `I`'s.
pub(crate) const fn small_letter(character: char) -> char {
    let mut runs: &[_] = if character.is_ascii() { &[] } else { &RUNS };
    while let [run, others @ ..] = runs {
        if is_in_run(character as u32, *run)
            && let Some(small) = char::from_u32((character as u32).wrapping_add_signed(run.2 as i32))
        {
            return small;
        }
        runs = others;
    }
    character.to_ascii_lowercase()
}

/// The capital of a small letter; any other character is itself.
#[inline(always)]
pub(crate) fn capital_letter(character: char) -> char {
    if character.is_ascii() { character.to_ascii_uppercase() } else { capital_beyond_ascii(character) }
}

fn capital_beyond_ascii(character: char) -> char {
    let capital = |&run: &(u16, u16, i16)| {
        char::from_u32(u32::from(character).wrapping_add_signed(-i32::from(run.2)))
            .filter(|&capital| is_in_run(capital.into(), run))
    };
    match character {
        'ı' => 'I',
        'ς' => 'Σ',
        _ => RUNS.iter().find_map(capital).unwrap_or(character),
    }
}

#[cfg(test)]
#[test]
fn both_cases_agree_with_unicode() {
    let capitals = ('\0'..='\u{ffff}').filter(|&character| small_letter(character) != character);
    assert!(capitals.clone().count() > 450);
    for capital in capitals {
        assert!(capital.to_lowercase().eq([small_letter(capital)]), "{capital}");
        assert_eq!(capital_letter(small_letter(capital)), capital);
    }
    for small in ('\0'..='\u{ffff}').filter(|&character| capital_letter(character) != character) {
        assert!(small.to_uppercase().eq([capital_letter(small)]), "{small}");
    }
}
