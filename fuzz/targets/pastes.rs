//! Bursts lose and reorder no text and hold no typed key; typed pastes write nothing but a request.

#![no_main]

use vtin::{Bursts, Decoder, Event, Key, KeyAction, Mods, TypedPastes};
use vtin_fuzz::{repeats_much, timed_reads};

/// What a program ends up with: text, and a 0xFF for each other key press.
fn note(event: Event<'_>, all: &mut Vec<u8>) {
    let text: &[u8] = match event {
        Event::Key(key) if key.action == KeyAction::Release || key.key.is_modifier() => b"",
        Event::Key(key) if key.text.is_empty() => match (key.key, key.mods.bits()) {
            (Key::Enter, 0) => b"\r",
            (Key::Tab, 0) => b"\t",
            (Key::Char('j'), _) if key.mods == Mods::CTRL => b"\n",
            (Key::Enter, _) if key.mods == Mods::CTRL && key.record.is_some() => b"\n",
            _ => b"\xff",
        },
        _ => event.text(),
    };
    (0..if let Event::Key(key) = event { key.count } else { 1 }).for_each(|_| all.extend_from_slice(text));
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&size, input)) = data.split_first().filter(|_| !repeats_much(data)) else { return };
    let mut rooms = [[0; 255]; 2];
    let [first, second] = rooms.each_mut().map(|room| &mut room[..size.into()]);
    let (mut decoder, mut bursts, mut typed) = (Decoder::new([0; 400]), Bursts::new(first), TypedPastes::new(second));
    typed.set_types("image/* a");
    let (mut given, mut got, mut request) = (Vec::with_capacity(512), Vec::with_capacity(512), String::new());
    for (now, bytes) in timed_reads(input) {
        bursts.expire(now, |event| note(event, &mut got));
        typed.expire(now, |event| assert!(matches!(event, Event::Paste(paste) if paste.unterminated)));
        let mut events = decoder.feed(bytes, now);
        while let Some(event) = events.next() {
            note(event, &mut given);
            bursts.feed(event, now, |event| note(event, &mut got));
            typed
                .feed(event, now, &mut request, |out| assert!(out == event || matches!(out, Event::Paste(_))))
                .unwrap();
            let inner = request.strip_prefix("\x1b]5522;type=read").and_then(|rest| rest.strip_suffix("\x1b\\"));
            assert!(request.is_empty() || inner.is_some_and(|inner| !inner.contains(char::is_control)));
            request.clear();
        }
        bursts.flush(|event| note(event, &mut got));
        assert!(bursts.deadline().is_some() || got.len() == given.len(), "a key is held past its read");
    }
    bursts.expire(u64::MAX, |event| note(event, &mut got));
    assert_eq!(got, given);
});
