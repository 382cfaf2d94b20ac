//! Each key converts, under each protocol, to what crossterm itself reads from its legacy bytes on a pty.
#![cfg(unix)]

mod support;

use std::fs::File;
use std::time::Duration;

use crossterm::event::{self as theirs, KeyCode, KeyModifiers};
use vtin_crossterm::to_crossterm;
use vtin_crossterm::vtin::{Decoder, Encoder, Event, Key, KeyEvent, Locks, Modes, Mods};

/// Keys, each plain and with Shift: those of the US layout, and some of a German, a French and a Russian one.
const US: &str = "`~1!2@3#4$5%6^7&8*9(0)-_=+[{]}\\|;:'\",<.>/?  ";
const OTHER_LAYOUTS: &str = "öÖñÑčČß?7/,;é2фФ";
const LETTERS: std::ops::RangeInclusive<char> = 'a'..='z';

struct Press {
    key: KeyEvent<'static>,
    /// The character that it makes, Ctrl and Alt apart.
    typed: Option<char>,
    is_on_us_layout: bool,
}

fn presses() -> Vec<Press> {
    let pairs = |keys: &str| keys.chars().collect::<Vec<_>>().chunks(2).map(|pair| (pair[0], pair[1])).collect();
    let (mut us, others): (Vec<_>, Vec<_>) = (pairs(US), pairs(OTHER_LAYOUTS));
    us.extend(LETTERS.map(|letter| (letter, letter.to_ascii_uppercase())));
    let mut presses = Vec::new();
    for (bits, locks) in (0..8).flat_map(|bits| [Locks::empty(), Locks::NUM, Locks::CAPS].map(|locks| (bits, locks))) {
        let mods = Mods::from_bits_truncate(bits);
        let press = |key| {
            let mut press = KeyEvent::new(key, mods);
            press.locks = locks;
            press
        };
        for &(plain, shifted) in us.iter().chain(&others) {
            let (mut key, has_shift) = (press(Key::Char(plain)), mods.contains(Mods::SHIFT));
            key.shifted = (has_shift && shifted != plain).then_some(Key::Char(shifted));
            key.base = (plain == 'ф').then_some(Key::Char('a'));
            // What Caps Lock does to a letter whose Shift makes a symbol is up to the layout.
            if locks != Locks::CAPS || plain.is_alphabetic() == shifted.is_alphabetic() {
                let is_locked = locks == Locks::CAPS && plain.is_alphabetic();
                let typed = Some(if has_shift == is_locked { plain } else { shifted });
                presses.push(Press { key, typed, is_on_us_layout: us.contains(&(plain, shifted)) });
            }
        }
        presses.extend(Key::NAMED.iter().map(|&key| {
            let typed = if let Key::Char(character) = key.without_keypad() { Some(character) } else { None };
            Press { key: press(key), typed, is_on_us_layout: true }
        }));
    }
    presses
}

fn bytes_of(press: &Press, mut encoder: Encoder) -> Option<Vec<u8>> {
    let text = press.typed.filter(|_| (press.key.mods - Mods::SHIFT).is_empty()).map(String::from).unwrap_or_default();
    let mut buffer = [0; 128];
    let len = encoder.encode(&Event::Key(press.key.with_text(&text)), &mut buffer).ok()?.len;
    Some(buffer[..len].into())
}

/// `KeyEvent`'s own equality overlooks a capital with no Shift, which a `match` does not.
type Fields = (KeyCode, KeyModifiers, theirs::KeyEventKind, theirs::KeyEventState);

fn fields(event: theirs::Event) -> Fields {
    let theirs::Event::Key(key) = event else { panic!("{event:?} is no key") };
    (key.code, key.modifiers, key.kind, key.state)
}

fn read_by_crossterm(master: &File, bytes: &[u8]) -> Vec<Fields> {
    let mut events = Vec::new();
    support::deliver(master, bytes);
    loop {
        match theirs::poll(Duration::ZERO).unwrap() {
            true => events.push(fields(theirs::read().unwrap())),
            false if support::unread() == 0 => break,
            false => {}
        }
    }
    // This ends a sequence that crossterm takes to be unfinished.
    support::deliver(master, b"~\x1b[I");
    while theirs::read().unwrap() != theirs::Event::FocusGained {}
    events
}

fn read_by_vtin(bytes: &[u8]) -> Vec<Fields> {
    let (mut decoder, mut converted) = (Decoder::new([0; 512]), Vec::new());
    for is_end in [false, true] {
        let mut events = if is_end { decoder.finish() } else { decoder.feed(bytes, 0) };
        while let Some(event) = events.next() {
            converted.extend(to_crossterm(event).map(fields));
        }
    }
    converted
}

fn modifiers(mods: Mods) -> KeyModifiers {
    [(Mods::SHIFT, KeyModifiers::SHIFT), (Mods::ALT, KeyModifiers::ALT), (Mods::CTRL, KeyModifiers::CONTROL)]
        .into_iter()
        .filter_map(|(ours, theirs)| mods.contains(ours).then_some(theirs))
        .collect()
}

/// Which of the differences that `to_crossterm` documents this is.
fn meant_difference(press: &Press, legacy: &[Fields], ours: Fields) -> Option<&'static str> {
    let (KeyEvent { key, mods, .. }, (code, given, ..)) = (press.key, ours);
    let (has_ctrl, has_alt) = (mods.contains(Mods::CTRL), mods.contains(Mods::ALT));
    let is = |character: char| matches!(code, KeyCode::Char(own) if own.to_lowercase().eq(character.to_lowercase()));
    let has_all_held = given == modifiers(mods);
    let has_chord = given - KeyModifiers::SHIFT == modifiers(mods - Mods::SHIFT);
    let is_itself = has_chord && press.typed.is_some_and(is);
    // Shift is part of a symbol that it has made.
    let kept = if key == Key::Char(' ') || !matches!(key, Key::Char(_)) || press.typed.is_some_and(char::is_alphabetic)
    {
        has_all_held
    } else {
        given == modifiers(mods - Mods::SHIFT)
    };
    let adds_modifiers = kept
        && matches!(*legacy, [(theirs, lost, ..)]
            if given != lost && (theirs == code || matches!(theirs, KeyCode::Char(character) if is(character))));
    let is_misread = match (key.without_keypad(), press.typed) {
        (Key::Escape, _) => has_alt && code == KeyCode::Esc && has_all_held,
        (Key::Tab, _) => has_alt && code == KeyCode::BackTab && given.contains(modifiers(mods - Mods::CTRL)),
        (Key::F3, _) => code == KeyCode::F(3) && has_all_held,
        (Key::F15 | Key::F17 | Key::F18 | Key::F19 | Key::F20, _) => code.to_string().to_lowercase() == key.to_string(),
        (Key::F16 | Key::Menu, _) => matches!(code, KeyCode::F(16) | KeyCode::Menu),
        (Key::KpBegin, _) => code == KeyCode::KeypadBegin,
        (_, Some('[' | 'O')) => has_alt && is_itself,
        _ => false,
    };
    let shares_a_byte = match press.typed {
        Some('i' | 'I' | 'm' | 'M' | '2' | '3' | '8' | '?' | '{') => is_itself,
        _ => key == Key::Backspace && code == KeyCode::Backspace && has_all_held,
    };
    [
        (adds_modifiers, "a modifier that the bytes lose"),
        (has_ctrl && shares_a_byte, "the byte of another key"),
        (key == Key::Char('ф') && is('a') && has_chord, "a base key"),
        (is_misread, "misread by crossterm"),
    ]
    .into_iter()
    .find_map(|(applies, name)| applies.then_some(name))
}

fn can_say(protocol: &str, press: &Press) -> bool {
    let (has_ctrl, has_alt) = (press.key.mods.contains(Mods::CTRL), press.key.mods.contains(Mods::ALT));
    let is_on_keypad = press.typed.is_some() && !matches!(press.key.key, Key::Char(_));
    match protocol {
        // It sends the main key for one of the keypad.
        "modifyOtherKeys" => !(is_on_keypad && has_ctrl),
        // It names a key's place, and leaves what Shift makes of that to be guessed.
        "kitty 1" => press.is_on_us_layout,
        // So does this with Ctrl, and Alt with the keypad types a character by its number.
        "win32" => (press.is_on_us_layout || !has_ctrl) && !(is_on_keypad && has_alt),
        _ => true,
    }
}

#[test]
fn each_key_is_what_crossterm_reads_from_its_legacy_bytes() {
    let master = support::pty_as_standard_input();
    crossterm::terminal::enable_raw_mode().unwrap();
    // crossterm reads on until it has an event, even in a poll.
    rustix::io::ioctl_fionbio(rustix::stdio::stdin(), true).unwrap();
    let protocols = [
        ("legacy", Encoder::legacy()),
        ("modifyOtherKeys", Encoder::new(Modes::MODIFY_OTHER_KEYS)),
        ("kitty 1", Encoder::kitty(1)),
        ("kitty 5", Encoder::kitty(5)),
        ("kitty 31", Encoder::kitty(31)),
        ("win32", Encoder::win32()),
    ];
    let (mut counts, mut faults) = (std::collections::BTreeMap::<_, usize>::new(), Vec::new());
    for press in presses() {
        let Some(legacy_bytes) = bytes_of(&press, Encoder::legacy()) else { continue };
        let legacy = read_by_crossterm(&master, &legacy_bytes);
        for (protocol, encoder) in &protocols {
            let Some(bytes) = bytes_of(&press, encoder.clone()).filter(|_| can_say(protocol, &press)) else { continue };
            let ours = read_by_vtin(&bytes);
            let verdict = match ours[..] {
                _ if ours == legacy && !ours.is_empty() => Some("the same"),
                [first, second] if bytes == b"\x1b\x1b" && legacy == [first] && first == second => Some("two Escapes"),
                [key] => meant_difference(&press, &legacy, key),
                _ => None,
            };
            match verdict {
                Some(verdict) => *counts.entry(verdict).or_default() += 1,
                None => faults.push(format!(
                    "{} {:?} by {protocol}, {}: {ours:?} for {legacy:?}",
                    Event::Key(press.key),
                    press.key.locks,
                    bytes.escape_ascii()
                )),
            }
        }
    }
    println!("{counts:#?}");
    assert!(faults.is_empty(), "{} keys differ:\n{}", faults.len(), faults.join("\n"));
    assert!(counts.len() == 6 && counts["the same"] > 10_000);
}
