//! Generated events, through the encoder and back, plain and wrapped in win32 reports.

#![no_main]

use arbitrary::Arbitrary;
use vtin::*;
use vtin_fuzz::{Log, Setup, decode, reused};

#[derive(Arbitrary, Debug)]
enum Made<'a> {
    Key {
        keys: [Option<AnyKey>; 3],
        mods: u8,
        locks: u8,
        action: u8,
        text: Text<'a>,
    },
    Mouse {
        action: u8,
        button: u8,
        mods: u8,
        x: i32,
        y: i32,
    },
    Paste(&'a [u8]),
    Resize([u32; 4]),
    /// Whatever the decoder makes of these bytes.
    Decoded(&'a [u8]),
}

#[derive(Arbitrary, Clone, Copy, Debug)]
enum AnyKey {
    Named(u8),
    Ascii(u8),
    Char(char),
}

#[derive(Arbitrary, Debug)]
enum Text<'a> {
    None,
    Own,
    Other(&'a str),
}

fn pick<T: Copy>(all: &[T], index: u8) -> T {
    all[usize::from(index) % all.len()]
}

fn key_of(key: AnyKey) -> Key {
    match key {
        AnyKey::Named(index) => pick(Key::NAMED, index),
        AnyKey::Ascii(byte) => Key::Char(char::from(byte & 0x7f)),
        AnyKey::Char(character) => Key::Char(character),
    }
}

fn make(made: &Made<'_>, room: &mut [u8], log: &mut Log) {
    let mut own = [0; 4];
    let event = match *made {
        Made::Key { keys, mods, locks, action, ref text } => {
            let [key, shifted, base] = keys.map(|key| key.map(key_of));
            let action = pick(&[KeyAction::Press, KeyAction::Repeat, KeyAction::Release], action);
            let text = match (text, key.map(Key::without_keypad)) {
                (Text::Own, Some(Key::Char(character))) => &*character.encode_utf8(&mut own),
                (Text::Other(text), _) => text,
                _ => "",
            };
            let text = if action == KeyAction::Release || text.contains(char::is_control) { "" } else { text };
            let mut event = KeyEvent::new(key.unwrap_or(Key::None), Mods::from_bits_truncate(mods))
                .with_action(action)
                .with_text(text);
            (event.shifted, event.base, event.locks) = (shifted, base, Locks::from_bits_truncate(locks));
            Event::Key(event)
        }
        Made::Mouse { action, button, mods, x, y } => {
            let wheel =
                MouseAction::Wheel(pick(&[Direction::Up, Direction::Down, Direction::Left, Direction::Right], button));
            let button = pick(
                &[Button::None, Button::Left, Button::Middle, Button::Right, Button::Back, Button::Button11],
                button,
            );
            let actions = [
                MouseAction::Press(button),
                MouseAction::Release(button),
                MouseAction::Drag(button),
                MouseAction::Move,
                wheel,
            ];
            let mut event = MouseEvent::new(pick(&actions, action), x, y);
            event.mods = Mods::from_bits_truncate(mods);
            Event::Mouse(event)
        }
        Made::Paste(text) => Event::Paste(Paste::new(text)),
        Made::Resize([columns, rows, width, height]) => {
            Event::Resize(Size::new(columns, rows).with_pixels(width, height))
        }
        Made::Decoded(bytes) if vtin_fuzz::repeats_much(bytes) => return,
        Made::Decoded(bytes) => return decode(&mut Setup::default().decoder(room), [(0, bytes)], usize::MAX, log),
    };
    log.push(event, &[]);
}

/// What has to come back: of a key, only what a program acts on.
fn essence(event: Event<'_>) -> Event<'_> {
    match event {
        Event::Key(key) => Event::Key(KeyEvent::new(key.key, key.mods).with_action(key.action).with_text(key.text)),
        other => other,
    }
}

/// Writes each unit of `text` in a win32 report of its own.
fn wrap(text: &str, with_ups: bool, out: &mut Vec<u8>) {
    for unit in text.encode_utf16() {
        let digits = [10_000, 1000, 100, 10, 1].map(|place| b'0' + (unit / place % 10) as u8);
        for end in &[b";1;0;1_", b";0;0;1_"][..1 + usize::from(with_ups)] {
            out.extend_from_slice(b"\x1b[0;0;");
            out.extend_from_slice(&digits[4 - unit.checked_ilog10().unwrap_or(0) as usize..]);
            out.extend_from_slice(*end);
        }
    }
}

libfuzzer_sys::fuzz_target!(|input: (u32, bool, Made<'_>)| reused(|[events, back, unwrapped], room| {
    let (bits, with_ups, made) = input;
    let modes = Modes::from_bits_truncate(bits) - Modes::MOUSE_PIXELS;
    let ((buffer, room), mut wrapped) = (room.split_at_mut(1 << 16), Vec::new());
    let setup = Setup { buffer_size: 8192, ..Setup::default() };
    make(&made, room, events);
    // Each is encoded by itself, so any further event of a long input is the first of a short one.
    for event in events.events().take(4) {
        let Ok(encoded) = Encoder::new(modes).encode(&event, buffer) else { continue };
        let bytes = &buffer[..encoded.len];
        decode(&mut setup.decoder(room), [(0, bytes)], usize::MAX, back);
        let is_single = !matches!(event, Event::Key(key) if key.count > 1);
        if encoded.exact && is_single {
            assert!(back.events().map(essence).eq([essence(event)]), "{event} came back as {back:?}");
        }
        match event {
            Event::Key(_) => assert!(back.events().all(|event| matches!(event, Event::Key(_))), "{back:?}"),
            Event::Paste(_) if modes.contains(Modes::PASTE) => assert_eq!(back.len(), 1),
            Event::Paste(_) => continue,
            _ => {}
        }
        let is_nested = modes.contains(Modes::WIN32_INPUT) && matches!(event, Event::Key(_));
        // As units, C1 characters are 8-bit controls.
        let has_c1 = |text: &&str| text.contains(|character| matches!(character, '\u{80}'..'\u{a0}'));
        if let Some(text) = str::from_utf8(bytes).ok().filter(|text| !is_nested && !has_c1(text)) {
            wrapped.clear();
            wrap(text, with_ups, &mut wrapped);
            decode(&mut setup.decoder(room), [(0, &wrapped[..])], usize::MAX, unwrapped);
            assert!(unwrapped.events().eq(back.events()), "wrapped {}", Escaped(bytes));
        }
    }
}));
