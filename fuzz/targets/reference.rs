//! The decoder, whole and in small reads, equals the plainly written reference.

#![no_main]

use vtin_fuzz::{Setup, reference, repeats_much, run};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut input = data;
    let Some(chosen) = Setup::take(&mut input).filter(|_| !repeats_much(input)) else { return };
    let mut setup = Setup { buffer_size: chosen.buffer_size.max(16), ..Setup::default() };
    setup.options.mouse_recovery = false;
    let [whole, bytewise, cut] = [usize::MAX, 1, chosen.cut].map(|size| run(&mut setup.decoder(), &[(0, input)], size));
    assert!(whole == bytewise && whole == cut);
    // The further capabilities of one reply have no bytes of their own.
    let mut events = whole.into_iter().filter(|(_, bytes)| !bytes.is_empty());
    let (mut rest, mut has_reports) = (input, false);
    // After a report, payloads are unwrapped, which the reference does not do.
    while let Some(piece) =
        reference::next(rest, setup.buffer_size - 16).filter(|_| !(has_reports && rest.starts_with(b"\x1b[200~")))
    {
        let source = rest.split_off(..piece.len).unwrap();
        if has_reports && (source.contains(&0x9b) || rest.first() == Some(&0x9b)) {
            break;
        }
        has_reports |= source.starts_with(b"\x1b[") && source.ends_with(b"_");
        let (event, bytes) = events.next().expect("an event for each piece");
        let line = event.to_string();
        assert_eq!(piece.line.unwrap_or(line.clone()), line, "{}", vtin::Escaped(source));
        assert!(bytes == source || line.contains("too-long") || line.contains(" dropped="), "{line}");
    }
    assert!(!rest.is_empty() || events.next().is_none());
});
