//! The promises, on generated input. The seed is fixed, so a failure repeats.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use vtin::{DropReason, Event, Terminal, X10Mouse};

use crate::support::{Read, Setup, key_of, recut};

pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(0x7674_696e),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn matching(pattern: &'static str) -> impl Strategy<Value = Vec<u8>> {
    prop::string::bytes_regex(pattern).unwrap()
}

/// `bytes`, each in a win32 report of its own.
pub(crate) fn wrapped(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().flat_map(|byte| format!("\x1b[0;0;{byte};1;0;1_").into_bytes()).collect()
}

/// Whole sequences that are no keys, well-formed or not.
fn non_key() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![
        matching(r"\x1b\[<([0-9]{1,3}|NaN);(-?[0-9]{0,12}|NaN);([0-9]{1,4}|-?Infinity)M"),
        matching(r"\x1b\[[?>=][0-9;:]{0,12}[ -/]?[@-~]"),
        matching(r"\x1b\[[0-9;]{250,262}[tny]"),
        matching(r"\x1b\[M[ -~]{3}"),
        matching(r"\x1b\[(48|4|8);[0-9;]{0,12}t"),
        matching(r"\x1b\](4;1|10|11|52;c|9|l);(rgb:[0-9a-f/]{0,15}|[A-Za-z0-9+/=]{0,80}|[ -~]{0,300})(\x07|\x1b\\)"),
        matching(r"\x1bP([01]\+r[0-9a-f]{0,8}|[01]\$r|>\||!\||=)[ -~]{0,9}\x1b\\"),
        matching(r"\x1b_G[ -~]{0,40}\x1b\\"),
        matching(r"\x1b\[200~([ -}\r]|\x1b\[20[01]?){0,200}\x1b\[201~"),
    ]
}

/// What each fast path takes, what it nearly takes, and pieces of everything.
fn piece() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![
        2 => non_key(),
        1 => non_key().prop_map(|bytes| wrapped(&bytes[..bytes.len().min(24)])),
        2 => matching(r"(?s-u).{1,3}"),
        2 => matching(r"[ -~]|\p{Any}|[\x00-\x1f\x7f-\xa1]"),
        2 => matching(r"\x1b?\x1b(O[0-9]?)?[ -~]"),
        3 => matching(r"\x1b?\[<([0-9]{1,3}|[0-3]|3[2-5]|6[4-9]);[0-9]{1,5};[0-9]{1,5}[Mm]"),
        3 => matching(r"\x1b\[([0-9]{1,3}|57[34][0-9]{2})(:[0-9]{0,3}){0,2}(;[0-9]{0,3}(:[0-4])?(;[0-9]{0,3}(:[0-9]{2,4})?)?)?u"),
        3 => matching(r"\x1b\[([0-3]?[0-9](:[0-9])?)?(;[0-9]{0,3}(:[0-4])?(;[0-9]{1,2})?)?[A-Z~$^@a-d]"),
        3 => matching(r"\x1b\[(0|1[678]|32|4[89]|6[56]|9[67]|[0-9]{3});[0-9]{1,2};(0|27|32|4[89]|6[56]|9[78]|55357|56842);[012];(0|32|[0-9]{1,4});[0-3]_"),
        2 => prop::sample::select(vec![&b"\x1b"[..], b"\x1b[", b"\x1b[200~", b"\x1b[201~", b"\x9b200~", b"\x9b201~", b"\x9d0", b"\x9c", b"\x1b]1", b"[<", b"\x1b[M", b"\x03", b"\x1b[99;5u", b"\r", b"\n"]).prop_map(Vec::from),
    ]
}

/// Known sequences that have a parameter.
fn known() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![
        matching(r"\x1b\[<(0|2|32|35|64);[0-9]{1,3};[0-9]{1,3}M"),
        matching(r"\x1b\[M[ -#](?-u:[!-\xff]){2}"),
        matching(r"\x1b\[(1;[2-8][A-D]|[2-6](;[2-8])?~|3\$|27;5;9[7-9]~|9[7-9](:6[5-7])?;[5-8](:[1-3])?u)"),
        matching(r"\x1bO[2-8][PQS]"),
        matching(r"\x1b\[(37;75;0;1;256|65;30;1;1;8);1_"),
        matching(
            r"\x1b\[(\?6[0-9](;[0-9]{1,2}){0,9}c|>0;[0-9]{1,3};0c|\?[0-9]u|\?2026;[0-4]\$y|[2-9];[0-9]{1,2}R|48;24;80t)"
        ),
        matching(r"\x1b\](11;rgb:[0-9a-f]{2}/00/ff|52;c;([A-Z]{4}){0,90})(\x07|\x1b\\)"),
        matching(r"\x1b(P>\|[ -~é]{1,20}|P1\+r544e=78|P1\$r0m|_Gi=31;OK)\x1b\\"),
        matching(r"\x1b\[200~[ -}\r]{0,20}\x1b\[201~"),
    ]
}

pub(crate) fn any_setup() -> impl Strategy<Value = Setup> {
    let terminals = [
        Terminal::Xterm,
        Terminal::Xterm,
        Terminal::Kitty,
        Terminal::Linux,
        Terminal::Putty,
        Terminal::Rxvt,
        Terminal::St,
        Terminal::Mintty,
    ];
    let x10 = [X10Mouse::Bytes, X10Mouse::Utf8, X10Mouse::Off];
    (
        any::<[bool; 9]>(),
        prop::sample::select(terminals.to_vec()),
        prop::sample::select(x10.to_vec()),
        prop_oneof![0..100_usize, Just(4096)],
        0..2_u32,
    )
        .prop_map(|(switches, terminal, x10_mouse, buffer_size, cursor_queries)| {
            let mut setup = Setup { buffer_size, cursor_queries, ..Setup::default() };
            let options = &mut setup.options;
            let has_timeout;
            [
                options.paste_parts,
                options.win32,
                options.mouse_pixels,
                options.mouse_recovery,
                options.backspace_bs,
                options.application_keys,
                options.alt_prefix,
                options.any_enter,
                has_timeout,
            ] = switches;
            (options.terminal, options.x10_mouse, options.esc_timeout) =
                (terminal, x10_mouse, has_timeout.then_some(50));
            setup
        })
}

pub(crate) fn timed_reads() -> impl Strategy<Value = Vec<Read>> {
    let read = (prop::sample::select(&[0, 0, 10, 50, 501, 1000, 2000, 5000][..]), prop::collection::vec(piece(), 1..8));
    prop::collection::vec(read, 1..5).prop_map(|reads| {
        let timed = reads.into_iter().scan(0, |now, (pause, pieces)| {
            *now += pause;
            Some((*now, pieces.concat()))
        });
        timed.collect()
    })
}

proptest! {
    #![proptest_config(config(10_000))]

    /// One byte a read never meets a fast path for sequences, so this also holds each against the general path.
    #[test]
    fn any_cutting_gives_the_same_events_and_bytes(setup in any_setup(), reads in timed_reads(), size in 2..40_usize) {
        let whole = setup.run(&reads);
        prop_assert_eq!(&setup.run(&recut(&reads, 1)), &whole);
        prop_assert_eq!(&setup.run(&recut(&reads, size)), &whole);
    }

    #[test]
    fn no_sequence_leaks_as_text(sequences in prop::collection::vec((non_key(), any::<bool>()), 1..6), buffer_size in 0..400_usize) {
        let bytes: Vec<u8> = sequences.iter().flat_map(|(bytes, wrap)| [if *wrap { wrapped(bytes) } else { bytes.clone() }, b"x".to_vec()].concat()).collect();
        let events = Setup { buffer_size, ..Setup::default() }.events(&bytes);
        let keys: Vec<_> = events.iter().map(|event| key_of(event).map(|key| key.text)).collect();
        prop_assert_eq!(keys, [None, Some("x")].repeat(sequences.len()), "{:?}", events);
    }

    #[test]
    fn a_sequence_that_stops_short_is_no_typing(bytes in non_key(), kept in any::<prop::sample::Index>()) {
        let begun = bytes[..3 + kept.index(bytes.len() - 3)].to_vec();
        let events = Setup::default().run(&[(0, begun), (5000, b"x".to_vec())]);
        prop_assert_eq!(events.iter().map(|(event, _)| key_of(event).map(|key| key.text)).collect::<Vec<_>>(), [None, Some("x")]);
    }

    #[test]
    fn a_pause_in_a_known_sequence_costs_only_the_key_of_its_introducer(
        bytes in known(), pause in 0..=400_u64, win32 in any::<bool>(), wrap in any::<bool>(),
    ) {
        let mut setup = Setup::default();
        setup.options.win32 = win32;
        let bytes = if wrap && bytes.is_ascii() && bytes.len() < 30 { wrapped(&bytes) } else { bytes };
        let whole = setup.lines(&[(0, bytes.clone())]);
        for at in 1..bytes.len() {
            let mut lines = setup.lines(&[(0, bytes[..at].to_vec()), (pause, bytes[at..].to_vec())]);
            let introducers = ["escape", "alt+[", "alt+]", "alt+_", "alt+shift+o", "alt+shift+p"];
            lines.retain(|line| !introducers.iter().any(|key| *line == format!("key press {key}")));
            prop_assert_eq!(&lines, &whole, "cut at {}", at);
        }
    }

    #[test]
    fn typing_after_escape_keeps_its_meaning_and_waits_one_timeout_at_most(
        text in r"[\[\]OP_<]?[0-9;<?Mm~Au]{0,6}", pause in 50..600_u64, awaits_reply in any::<bool>(),
    ) {
        let mut decoder = vtin::Decoder::new([0; 64]);
        decoder.set_link(200, awaits_reply);
        let mut lines = Vec::new();
        let mut take = |mut events: vtin::Events<'_>| {
            lines.extend(std::iter::from_fn(|| events.next().map(|event| event.to_string())));
            lines.len()
        };
        take(decoder.feed(b"\x1b", 0));
        for (index, byte) in text.bytes().enumerate() {
            let now = pause * (index as u64 + 1);
            take(decoder.expire(now));
            take(decoder.feed(&[byte], now));
            prop_assert_eq!(take(decoder.expire(now + 50)), index + 2);
        }
        prop_assert_eq!(take(decoder.expire(9000)), text.len() + 1);
        prop_assert_eq!(lines, [crate::support::lines(b"\x1b"), crate::support::lines(text.as_bytes())].concat());
    }

    #[test]
    fn text_is_read_as_unicode_defines_it(bytes in matching(r"(?-u:[\x80-\x8e\x91-\x9a\xa0-\xff]|[a-z]|(?u:\p{L})){0,12}")) {
        let events = Setup::default().events(&bytes);
        let text = events.iter().map(|event| match event.event() {
            Event::Key(key) if key.text.is_empty() => char::from_u32(key.key.code()).unwrap().to_string(),
            Event::Key(key) => key.text.to_owned(),
            _ => char::REPLACEMENT_CHARACTER.to_string(),
        });
        prop_assert_eq!(text.collect::<String>(), String::from_utf8_lossy(&bytes));
    }

    #[test]
    fn a_paste_keeps_to_its_cap_and_loses_nothing_silently(
        text in "(\\PC|\x1b\\[20){0,60}", cap in 4..100_usize, parts in any::<bool>(), size in 1..200_usize,
    ) {
        prop_assume!(!text.contains("\x1b[201~"));
        let mut setup = Setup { buffer_size: cap + 16, ..Setup::default() };
        setup.options.paste_parts = parts;
        let (mut kept, mut dropped) = (String::new(), 0);
        let events = setup.run(&recut(&[(0, format!("\x1b[200~{text}\x1b[201~").into())], size));
        for (index, (event, _)) in events.iter().enumerate() {
            let Event::Paste(paste) = event.event() else { panic!("{event}") };
            prop_assert!(paste.text.len() <= cap && !paste.unterminated && paste.more == (index + 1 < events.len()));
            prop_assert!(paste.text.len() + 3 >= cap || !(paste.more || paste.dropped > 0));
            kept += str::from_utf8(paste.text).unwrap();
            dropped += paste.dropped as usize;
        }
        prop_assert!(text.starts_with(&kept) && kept.len() + dropped == text.len());
        prop_assert_eq!(dropped > 0, !parts && text.len() > cap);
    }

    #[test]
    fn ctrl_c_ends_a_stalled_paste_of_any_length_and_no_byte_is_lost(
        len in 0..40_usize, cap in 4..40_usize, parts in any::<bool>(), key in r"(\x1b\[I)?(\x03|\x1b\[99;5u|\x1b\[27;5;99~)",
    ) {
        let mut setup = Setup { buffer_size: cap + 16, ..Setup::default() };
        setup.options.paste_parts = parts;
        let start = format!("\x1b[200~{}", "x".repeat(len));
        let events = setup.run(&[(0, start.clone().into()), (1000, key.clone().into())]);
        let dropped = |event| if let Event::Paste(paste) = event { paste.dropped as usize } else { 0 };
        let total: usize = events.iter().map(|(event, bytes)| bytes.len() + dropped(event.event())).sum();
        prop_assert_eq!(total, start.len() + key.len());
        prop_assert_eq!(events.last().unwrap().0.to_string(), "key press ctrl+c");
    }

    #[test]
    fn a_sequence_is_dropped_exactly_past_its_cap(len in 2..300_usize, cap in 2..300_usize, size in 1..400_usize) {
        for (start, body, end, cap_here) in [("\x1b]", "9".repeat(len), "\x1b\\", cap), ("\x1b[", "9".repeat(len - 1) + "z", "", 256)] {
            let bytes = format!("{start}{body}{end}");
            let events = Setup { buffer_size: 2 * cap + 16, ..Setup::default() }.run(&recut(&[(0, bytes.clone().into())], size));
            match events.iter().map(|(event, _)| event.event()).collect::<Vec<_>>()[..] {
                [Event::Unknown(unknown)] => prop_assert!(len <= cap_here && unknown.text == body.as_bytes()),
                [Event::Dropped(dropped)] => prop_assert!(len > cap_here && dropped.reason == DropReason::TooLong && dropped.len == bytes.len() as u64),
                ref other => prop_assert!(false, "{:?}", other),
            }
        }
    }
}
