//! Any bytes, options, buffer size, cuts and timings.

#![no_main]

use std::fmt::Write;

use vtin::{DropReason, Event, Key};
use vtin_fuzz::{Log, Printable, Setup, decode, repeats_much, reused, timed_reads};

/// The length of the sequence at the front of `input` if it ends in `last` and has only numbers before that.
/// It may lack its introducer, or a part of that, if it `may_be_late`.
fn numbers_len(input: &[u8], prefix: &[u8], last: u8, may_be_late: bool) -> Option<usize> {
    let body = match input {
        [0x1b, b'[', body @ ..] | [0x9b, body @ ..] => body,
        [b'[', body @ ..] | body if may_be_late => body,
        _ => return None,
    };
    let body = body.strip_prefix(prefix)?;
    let len = body.iter().position(|byte| !matches!(byte, b'0'..=b'9' | b';' | b'-'))?;
    (body[len] == last).then_some(input.len() - body.len() + len + 1)
}

/// Each byte is in an event's bytes, is counted as dropped by one, or is a wheel step's release.
/// Where win32 reports begin, the `roundtrip` target takes over.
fn account(mut input: &[u8], events: &Log, has_pauses: bool) {
    let has_report = |bytes: &[u8], len: usize| {
        (0..len.min(bytes.len())).any(|at| numbers_len(&bytes[at..], b"", b'_', has_pauses).is_some_and(|len| len > 1))
    };
    let is_wheel_release = |input: &[u8]| {
        let len = numbers_len(input, b"<", b'm', true)?;
        let code = str::from_utf8(&input[..len][input.iter().position(|&byte| byte == b'<')? + 1..])
            .ok()?
            .split(';')
            .next()?
            .parse::<u32>()
            .ok()?;
        (64..96).contains(&code).then_some(len)
    };
    let mut events = events.iter().peekable();
    while !input.is_empty() && !has_report(input, 1) {
        let release = is_wheel_release(input);
        let len = events.peek().map_or(0, |(event, bytes)| match event {
            Event::Dropped(dropped) => dropped.len as usize,
            Event::Paste(paste) => bytes.len() + paste.dropped as usize,
            _ => bytes.len(),
        });
        if has_report(input, len + 1) {
            return;
        }
        let is_next = events.peek().is_some_and(|(_, bytes)| {
            input.starts_with(&bytes[..bytes.len().min(if len == bytes.len() { len } else { 5 })])
        });
        match release {
            // Skipped or not depends on the options, the time and the other numbers, and the same bytes may come again.
            Some(_) if is_next => return,
            Some(skipped) => input = &input[skipped..],
            None => {
                let (event, bytes) = events.next().expect("an event for the remaining bytes");
                assert!(is_next, "{event} has {bytes:?}");
                assert!(len == bytes.len() || matches!(event, Event::Dropped(_) | Event::Paste(_)));
                input = &input[len..];
            }
        }
    }
    assert!(!input.is_empty() || events.all(|(_, bytes)| bytes.is_empty()));
}

fn check_limits(event: Event<'_>, setup: &Setup) {
    let cap = setup.buffer_size.saturating_sub(16);
    match event {
        Event::Paste(paste) => {
            assert!(paste.text.len() <= cap && !(paste.dropped > 0 && setup.options.paste_parts && cap >= 4))
        }
        Event::Key(key) => {
            assert!(!key.text.contains(char::is_control));
            let is_plain = |key| matches!(key, None | Some(Key::Char(' '..='~')));
            if [Some(key.key), key.shifted, key.base].into_iter().all(is_plain) {
                return;
            }
        }
        Event::Unknown(unknown) => assert!(unknown.text.len() <= 256.max(cap / 2)),
        Event::Dropped(dropped) => {
            return assert!(dropped.len > 0 && (dropped.reason != DropReason::Utf8 || dropped.len < 4));
        }
        _ => {}
    }
    write!(Printable, "{event}").expect("a line is safe to print");
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| reused(|[whole, other, _], room| {
    let mut input = data;
    let Some(setup) = Setup::take(&mut input) else { return };
    let (reads, (joined, room)) = (timed_reads(input), room.split_at_mut(input.len()));
    let len = joined.iter_mut().zip(reads.clone().flat_map(|(_, bytes)| bytes)).map(|(to, from)| *to = *from).count();
    if repeats_much(&joined[..len]) {
        return;
    }
    decode(&mut setup.decoder(room), reads.clone(), 1, other);
    let mut decoder = setup.decoder(room);
    decode(&mut decoder, reads.clone(), usize::MAX, whole);
    assert_eq!(other, whole, "one byte a read");
    decoder.set_cursor_queries(setup.cursor_queries);
    decode(&mut decoder, reads, setup.cut, other);
    assert_eq!(other, whole, "other cuts, after the end of an input");
    if setup.buffer_size >= 16 && !setup.options.kitty_in_paste {
        account(&joined[..len], whole, len < input.len());
    }
    whole.events().for_each(|event| check_limits(event, &setup));
}));
