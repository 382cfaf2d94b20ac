//! Generated events, through the encoder and back, plain and wrapped in win32 reports.

#![no_main]

use arbitrary::Arbitrary;
use vtin::*;
use vtin_fuzz::{Setup, events};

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

fn make(made: &Made<'_>) -> Vec<vtin_pump::OwnedEvent> {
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
        Made::Decoded(bytes) if vtin_fuzz::repeats_much(bytes) => return Vec::new(),
        Made::Decoded(bytes) => return events(&Setup::default(), bytes),
    };
    vec![event.into()]
}

/// What has to come back: of a key, only what a program acts on.
fn essence(event: Event<'_>) -> Event<'_> {
    match event {
        Event::Key(key) => Event::Key(KeyEvent::new(key.key, key.mods).with_action(key.action).with_text(key.text)),
        other => other,
    }
}

libfuzzer_sys::fuzz_target!(|input: (u32, bool, Made<'_>)| {
    let (bits, with_ups, made) = input;
    let modes = Modes::from_bits_truncate(bits) - Modes::MOUSE_PIXELS;
    let mut buffer = vec![0; 1 << 16];
    let setup = Setup { buffer_size: 8192, ..Setup::default() };
    for event in make(&made) {
        let Ok(encoded) = Encoder::new(modes).encode(&event.event(), &mut buffer) else { continue };
        let bytes = &buffer[..encoded.len];
        let back = events(&setup, bytes);
        let is_single = !matches!(event.event(), Event::Key(key) if key.count > 1);
        if encoded.exact && is_single {
            assert_eq!(
                back.iter().map(|event| essence(event.event())).collect::<Vec<_>>(),
                [essence(event.event())],
                "{}",
                Escaped(bytes)
            );
        }
        match event.event() {
            Event::Key(_) => assert!(back.iter().all(|event| matches!(event.event(), Event::Key(_))), "{back:?}"),
            Event::Paste(_) if modes.contains(Modes::PASTE) => assert_eq!(back.len(), 1),
            Event::Paste(_) => continue,
            _ => {}
        }
        // As units, C1 characters are 8-bit controls.
        if let Some(text) = str::from_utf8(bytes)
            .ok()
            .filter(|text| !text.contains(|character| matches!(character, '\u{80}'..'\u{a0}')))
        {
            let report = |unit, down| format!("\x1b[0;0;{unit};{down};0;1_");
            let wrapped: String = text
                .encode_utf16()
                .map(|unit| report(unit, 1) + &if with_ups { report(unit, 0) } else { String::new() })
                .collect();
            let is_nested = modes.contains(Modes::WIN32_INPUT) && matches!(event.event(), Event::Key(_));
            assert!(is_nested || events(&setup, wrapped.as_bytes()) == back, "wrapped {}", Escaped(bytes));
        }
    }
});
