//! The decoder, whole and in small reads, equals the plainly written reference.

#![no_main]

use vtin::{BaseKeys, DropReason, Event};
use vtin_fuzz::{Setup, decode, reference, repeats_much, reused};

libfuzzer_sys::fuzz_target!(|data: &[u8]| reused(|[whole, other, _], room| {
    let mut input = data;
    let Some(chosen) = Setup::take(&mut input).filter(|_| !repeats_much(input)) else { return };
    let mut setup = Setup { buffer_size: chosen.buffer_size.max(16), ..Setup::default() };
    (setup.options.mouse_recovery, setup.options.base_keys) = (false, BaseKeys::AsSent);
    decode(&mut setup.decoder(room), [(0, input)], usize::MAX, whole);
    for size in [1, chosen.cut] {
        decode(&mut setup.decoder(room), [(0, input)], size, other);
        assert_eq!(other, whole);
    }
    // The further capabilities of one reply have no bytes of their own.
    let mut events = whole.iter().filter(|(_, bytes)| !bytes.is_empty());
    let (mut rest, mut has_reports) = (input, false);
    // After a report, payloads are unwrapped, which the reference does not do.
    while let Some(piece) =
        reference::next(rest, setup.buffer_size - 16).filter(|_| !(has_reports && rest.starts_with(b"\x1b[200~")))
    {
        let source = rest.split_off(..piece.len).unwrap();
        // A report may then begin with the 8-bit introducer, and takes no `ESC` before it from the string that it ends.
        let ends_string = matches!(source, [0x1b, b']' | b'P' | b'_', ..]) && matches!(rest, [0x1b, 0x1b | 0x9b, ..]);
        if has_reports && (source.contains(&0x9b) || rest.first() == Some(&0x9b) || ends_string) {
            return;
        }
        has_reports |= source.starts_with(b"\x1b[") && source.ends_with(b"_");
        let (event, bytes) = events.next().expect("an event for each piece");
        assert_eq!(piece.event().unwrap_or(event), event, "{}", vtin::Escaped(source));
        let is_cut = matches!(event, Event::Dropped(dropped) if dropped.reason == DropReason::TooLong)
            || matches!(event, Event::Paste(paste) if paste.dropped > 0);
        assert!(bytes == source || is_cut, "{event}");
    }
    assert!(!rest.is_empty() || events.next().is_none());
}));
