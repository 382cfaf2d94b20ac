//! The two text formats that people write: bindings and traces.

#![no_main]

#[expect(dead_code, reason = "the program uses the rest")]
#[path = "../../cli/src/source.rs"]
mod source;
#[expect(dead_code, reason = "the program uses the rest")]
#[path = "../../cli/src/trace.rs"]
mod trace;

use vtin::{Binding, Decoder, Encoder, Escaped, Event, KeyAction, Script, Shortcut};

fn read(text: Vec<u8>) -> std::io::Result<Vec<(u64, Vec<u8>)>> {
    let mut reader =
        trace::Reader::new(source::Source { name: "trace".into(), reader: Box::new(std::io::Cursor::new(text)) })?;
    std::iter::from_fn(|| reader.next_read().map(|read| read.map(|(time, bytes)| (time, bytes.to_vec()))).transpose())
        .collect()
}

fn check_binding(text: &str) {
    match text.parse::<Binding>() {
        Ok(binding) => assert_eq!(binding.to_string().parse(), Ok(binding)),
        Err(error) => assert!(text.get(error.span()).is_some()),
    }
}

fn check_shortcut(text: &str) {
    let shortcut = match text.parse::<Shortcut>() {
        Ok(shortcut) => shortcut,
        Err(error) => {
            return assert!(text.get(error.span()).is_some() && !error.to_string().contains(char::is_control));
        }
    };
    assert_eq!(shortcut.to_string().parse(), Ok(shortcut));
    if shortcut.key().name().is_none() && !matches!(shortcut.key().code(), 0x20..0x7f | 0xa0..0xe000) {
        return;
    }
    let mut bytes = Vec::new();
    Script::new(Encoder::kitty(31), |_, read| bytes.extend_from_slice(read)).shortcut(shortcut).unwrap();
    let mut decoder = Decoder::new([]);
    let mut events = decoder.feed(&bytes, 0);
    for action in [KeyAction::Press, KeyAction::Release] {
        let Some(Event::Key(key)) = events.next() else { panic!("{shortcut}") };
        assert_eq!((key.action, shortcut.matches(&key)), (action, action == KeyAction::Press), "{shortcut}");
        assert_eq!(Shortcut::from(&key).matches(&key), action == KeyAction::Press, "{shortcut}");
    }
}

fn check_trace(text: &[u8]) {
    match read(text.to_vec()) {
        Ok(reads) => assert!(reads.is_sorted_by_key(|(time, _)| *time)),
        Err(error) => {
            let message = error.to_string();
            assert!(message.starts_with("trace: ") && !message.contains(char::is_control))
        }
    }
}

fn check_escapes(bytes: &[u8]) {
    let written = format!("\u{feff}# comment\r\n\r\n7 {}\r\n", Escaped(bytes));
    assert_eq!(read(written.into()).unwrap(), [(7, bytes.to_vec())]);
}

// What gets far in one format fails at once in the others, so the first byte chooses.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((format, text)) = data.split_first() else { return };
    match format % 4 {
        0 => str::from_utf8(text).into_iter().for_each(check_binding),
        1 => str::from_utf8(text).into_iter().for_each(check_shortcut),
        2 => check_trace(text),
        _ => check_escapes(text),
    }
});
