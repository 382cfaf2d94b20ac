//! Any bytes, options, buffer size, cuts and timings.

#![no_main]

use vtin::{DropReason, Event};
use vtin_fuzz::{Setup, Sourced, repeats_much, run};

/// 0xFE, which is in no protocol, ends a read. The byte after it chooses the pause.
const PAUSES: [u64; 8] = [0, 49, 50, 500, 501, 1999, 2000, 5000];

fn timed_reads(data: &[u8]) -> Vec<(u64, &[u8])> {
    let mut now = 0;
    let reads = data.split(|&byte| byte == 0xfe).enumerate().map(|(index, mut read)| {
        now += if index > 0 { read.split_off_first().map_or(0, |&pause| PAUSES[usize::from(pause) % 8]) } else { 0 };
        (now, read)
    });
    reads.collect()
}

/// The length of the sequence at the front of `input` if it ends in `last` and has only numbers before that.
fn numbers_len(input: &[u8], prefix: &[u8], last: u8) -> Option<usize> {
    let body = [&b"\x1b["[..], b"\x9b", b"["]
        .into_iter()
        .find_map(|introducer| input.strip_prefix(introducer)?.strip_prefix(prefix))?;
    let len = body.iter().position(|byte| !matches!(byte, b'0'..=b'9' | b';' | b'-'))?;
    (body[len] == last).then_some(input.len() - body.len() + len + 1)
}

/// Each byte is in an event's bytes, is counted as dropped by one, or is a wheel step's release.
/// Where win32 reports begin, the `roundtrip` target takes over.
fn account(mut input: &[u8], events: &[Sourced]) {
    let has_report = |bytes: &[u8], len: usize| {
        (0..len.min(bytes.len())).any(|at| bytes[at] != b'[' && numbers_len(&bytes[at..], b"", b'_').is_some())
    };
    let is_wheel_release = |input: &[u8]| {
        let len = numbers_len(input, b"<", b'm')?;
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
        let len = events.peek().map_or(0, |(event, bytes)| match event.event() {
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
                assert!(len == bytes.len() || event.to_string().contains("dropped"));
                input = &input[len..];
            }
        }
    }
    assert!(!input.is_empty() || events.all(|(_, bytes)| bytes.is_empty()));
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut input = data;
    let Some(setup) = Setup::take(&mut input) else { return };
    let reads = timed_reads(input);
    let joined: Vec<u8> = reads.iter().flat_map(|(_, bytes)| *bytes).copied().collect();
    if repeats_much(&joined) {
        return;
    }
    let mut decoder = setup.decoder();
    let events = run(&mut decoder, &reads, usize::MAX);
    assert_eq!(run(&mut setup.decoder(), &reads, 1), events, "one byte a read");
    decoder.set_cursor_queries(setup.cursor_queries);
    assert_eq!(run(&mut decoder, &reads, setup.cut), events, "other cuts, after the end of an input");
    if setup.buffer_size >= 16 {
        account(&joined, &events);
    }

    let cap = setup.buffer_size.saturating_sub(16);
    for (event, _) in &events {
        match event.event() {
            Event::Paste(paste) => {
                assert!(paste.text.len() <= cap && !(paste.dropped > 0 && setup.options.paste_parts && cap >= 4))
            }
            Event::Key(key) => assert!(!key.text.contains(char::is_control)),
            Event::Unknown(unknown) => assert!(unknown.text.len() <= 256.max(cap / 2)),
            Event::Dropped(dropped) => {
                assert!(dropped.len > 0 && (dropped.reason != DropReason::Utf8 || dropped.len < 4))
            }
            _ => {}
        }
        assert!(!event.to_string().contains(char::is_control), "a line is safe to print");
    }
});
