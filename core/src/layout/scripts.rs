//! Where the letters of other scripts lie on a US keyboard, by the layouts of xkeyboard-config.

use crate::case::small_letter;
use crate::{BaseKeys, Key, KeyEvent, Mods};

/// A first character, and the US key of it and of each that follows it in Unicode. A space is a gap.
type Places = (char, &'static [u8]);

/// Russian, with the letters that only Ukrainian and Belarusian have.
const CYRILLIC: [Places; 2] = [('\u{430}', br"f,dult;pbqrkvyjghcnea[wxio]sm'.z `  ' s]      o"), ('\u{491}', br"\")];

#[rustfmt::skip]
const OTHERS: [Places; 7] = [
    // Greek
    ('\u{3b1}', br"abgdezhuiklmnjoprwstyfxcv"),
    // Hebrew
    ('\u{5d0}', br"tcdsvuzjyhlfkonibxg;p.mera,"),
    // Arabic, and its lam-alef key
    ('\u{621}', br"xnhcyzhfmje[po]`v.sawq'/uy     jtr;glki,ndwrsqea`x"),
    ('\u{fef5}', br"b g t b"),
    // Thai (Kedmanee)
    ('\u{e01}', br"d-\8\s'0c=;gped[r,if95mto[xz/ra4,pia]/;lkls.vvotykebu7n66b    7gcf.w1qhjhujny  q2345890-="),
    // Korean (Dubeolsik)
    ('\u{3131}', br"rr s  eef       aqq ttdwwczxvgkoiojpuph   yn   bm l"),
    // Persian's own forms of kaf and yeh, and its gaf
    ('\u{6a9}', br";     '                            d"),
];

/// `event`, with a base key if it is a chord on a letter of another script and came with none.
pub(crate) fn with_guessed_base(event: KeyEvent<'_>, policy: BaseKeys) -> KeyEvent<'_> {
    let Key::Char(letter @ '\u{370}'..) = event.key else { return event };
    if event.base.is_some() || !event.mods.intersects(Mods::CHORD) || policy == BaseKeys::AsSent {
        return event;
    }
    KeyEvent { base: us_place(letter, policy).map(Key::Char), ..event }
}

/// The US key in the place of a letter of another script.
pub(crate) fn us_place(letter: char, policy: BaseKeys) -> Option<char> {
    let letter = u32::from(small_letter(letter));
    let place =
        |&(first, keys): &Places| keys.get(letter.checked_sub(first.into())? as usize).filter(|&&key| key != b' ');
    let cyrillic = CYRILLIC.iter().filter(|_| policy == BaseKeys::Guess);
    cyrillic.chain(&OTHERS).find_map(place).map(|&key| key.into())
}
