//! Any bindings and keys: each key is in one action that it matches, or is given back, once and in order.

#![no_main]

use std::collections::VecDeque;

use vtin::{Binding, Event, Key, KeyAction, KeyEvent, Keymap, Mapped, Mods, Shortcut};

const KEYS: [(Key, &str); 8] = [
    (Key::Char('a'), "a"),
    (Key::Char('b'), "b"),
    (Key::Char('ф'), "ф"),
    (Key::Char(' '), " "),
    (Key::Enter, ""),
    (Key::KpEnter, ""),
    (Key::Backspace, ""),
    (Key::LeftShift, ""),
];

fn key_of(byte: u8) -> KeyEvent<'static> {
    let ((key, text), mods) = (
        KEYS[usize::from(byte & 7)],
        [Mods::empty(), Mods::CTRL, Mods::SHIFT, Mods::empty()][usize::from(byte >> 3 & 3)],
    );
    let mut event = KeyEvent::new(key, mods).with_text(if mods.is_empty() { text } else { "" });
    event.base = (key == Key::Char('ф')).then_some(Key::Char('a'));
    if byte >> 5 == 7 { event.with_text("").with_action(KeyAction::Release) } else { event }
}

/// The action is the binding's own shortcuts, and their number.
type Action = ([Shortcut; 4], usize);

fn bind(([a, b, c, d], len): ([u8; 4], u8)) -> (Binding, Action) {
    // No binding has the bare modifier, so that it always passes by.
    let all @ [a, b, c, d] = [a, b, c, d]
        .map(|byte| key_of(if byte & 7 == 7 { 0 } else { byte }))
        .map(|key| Shortcut::new(key.key, key.mods));
    let bindings = [Binding::keys([a]), Binding::keys([a, b]), Binding::keys([a, b, c]), Binding::keys(all)];
    (bindings[usize::from(len & 3)], ([a, b, c, d], usize::from(len & 3) + 1))
}

fn check(mapped: Mapped<'_, Action>, waiting: &mut VecDeque<KeyEvent<'static>>) {
    match mapped {
        Mapped::Action((shortcuts, len)) => {
            for shortcut in &shortcuts[..*len] {
                let key = waiting.pop_front().unwrap();
                let is_plain_twin = key.mods == Mods::SHIFT && *shortcut == Shortcut::new(key.key, Mods::empty());
                assert!(shortcut.matches(&key) || is_plain_twin, "{shortcut} for {key:?}");
            }
        }
        Mapped::Unbound(event) => assert_eq!(Some(event), waiting.pop_front().map(Event::Key)),
        _ => assert!((1..4).contains(&waiting.len())),
    }
}

libfuzzer_sys::fuzz_target!(|input: ([([u8; 4], u8); 5], &[u8])| {
    let (mut keymap, mut waiting, mut now) = (Keymap::new(input.0.map(bind)), VecDeque::with_capacity(8), 0);
    for &byte in input.1 {
        let key = key_of(byte);
        if byte >> 5 == 6 {
            now += 1000;
            keymap.expire(now).for_each(|mapped| check(mapped, &mut waiting));
            assert_eq!(keymap.deadline(), None);
        } else if key.action == KeyAction::Release || key.key.is_modifier() {
            assert!(keymap.feed(Event::Key(key), now).eq([Mapped::Unbound(Event::Key(key))]));
        } else {
            let alone = |(_, (shortcuts, len)): &&(_, Action)| *len == 1 && shortcuts[0].matches(&key);
            let is_bound = waiting.is_empty() && keymap.bindings().iter().any(|binding| alone(&binding));
            waiting.push_back(key);
            for mapped in keymap.feed(Event::Key(key), now) {
                assert!(!is_bound || !matches!(mapped, Mapped::Unbound(_)));
                check(mapped, &mut waiting);
            }
        }
    }
    keymap.expire(u64::MAX).for_each(|mapped| check(mapped, &mut waiting));
    assert!(waiting.is_empty());
});
