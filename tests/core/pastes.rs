//! Pastes with no brackets, typed pastes, and text runs.

use proptest::prelude::*;
use vtin::console::InputRecord;
use vtin::{Bursts, Decoder, Event, Key, KeyEvent, Mods, Terminal, TypedPastes};

use crate::properties::config;
use crate::support::{Setup, recut};

/// Keys as their text or their name in brackets, and pastes in braces. A `|` ends each read.
fn word(event: Event<'_>) -> String {
    let text = String::from_utf8_lossy(event.text());
    match event {
        Event::Paste(paste) => {
            format!("{{{text}}}{}{}", if paste.guessed { "" } else { "!" }, if paste.more { "+" } else { "" })
        }
        Event::Key(key) if text.is_empty() => format!("[{}{}]", key.mods, key.key),
        _ => text.into(),
    }
}

fn bursts(room: usize, reads: &[(u64, &str)]) -> String {
    let (mut bursts, mut words) = (Bursts::new(vec![0; room]), String::new());
    for &(now, bytes) in reads {
        bursts.expire(now, |event| words += &word(event));
        for event in Setup::default().events(bytes.as_bytes()) {
            bursts.feed(event.event(), now, |event| words += &word(event));
        }
        bursts.flush(|event| words += &word(event));
        words += "|";
    }
    bursts.expire(u64::MAX, |event| words += &word(event));
    words
}

#[test]
fn fast_text_is_a_paste_with_its_line_breaks_and_tabs() {
    let text = "if a:\r\tb()\nrm -rf build\r";
    assert_eq!(bursts(99, &[(0, text), (500, "x")]), format!("|{{{text}}}x|"));
    assert_eq!(bursts(99, &[(0, &text[..14]), (30, &text[14..])]), format!("||{{{text}}}"));
    assert_eq!(bursts(16, &[(0, "one\rtwo\rthree\r1é2345")]), "{one\rtwo\rthree\r1}+|{é2345}");
}

#[test]
fn typing_is_no_paste_and_comes_out_with_its_read() {
    let held: Vec<_> = (0..40).map(|index| (index * 5, "\r")).collect();
    for (reads, wanted) in [
        (&[(0, "l"), (90, "s"), (170, "\r")][..], "l|s|[enter]|".to_owned()),
        (&[(0, "ls -l\r"), (700, "make test\r")], "ls -l[enter]|make test[enter]|".into()),
        (
            &[(0, "今日はとても良い天気ですね、散歩に行きましょう")],
            "今日はとても良い天気ですね、散歩に行きましょう|".into(),
        ),
        (&[(0, &*"j".repeat(60))], "j".repeat(60) + "|"),
        (&held, "[enter]|".repeat(40)),
    ] {
        assert_eq!(bursts(999, reads), wanted);
    }
}

#[test]
fn text_that_comes_in_a_bunch_after_a_stall_is_more_of_the_paste() {
    let start = (0, "one\rtwo\rthree\r");
    for (rest, wanted) in [
        (&[(200, "rm x\r"), (650, "y\r")][..], "|{rm x\r}|{y\r}"),
        (&[(200, "\r")], "[enter]|"),
        (&[(500, "ls\r")], "ls[enter]|"),
        (&[(100, "\x03"), (200, "ls\r")], "[ctrl+c]|ls[enter]|"),
    ] {
        assert_eq!(bursts(99, &[&[start], rest].concat()), format!("|{{{}}}{wanted}", start.1));
    }
}

#[test]
fn ctrl_c_gets_through_a_paste() {
    assert_eq!(bursts(99, &[(0, "one\rtwo\rthree\r"), (5, "\x03")]), "|{one\rtwo\rthree\r}[ctrl+c]|");
}

#[test]
fn a_real_paste_ends_the_guessing() {
    assert_eq!(bursts(99, &[(0, "\x1b[200~a\x1b[201~"), (99, "one\rtwo\rthree")]), "{a}!|one[enter]two[enter]three|");
}

#[test]
fn on_a_serial_line_the_rest_of_a_line_and_its_break_are_a_paste() {
    let text = "echo this line is long enough\r";
    let reads: Vec<_> = (0..text.len()).map(|index| (index as u64, &text[index..=index])).collect();
    assert_eq!(bursts(99, &reads).replace('|', ""), "echo this line is l{ong enough\r}");
}

#[test]
fn native_records_become_a_paste() {
    let text = "Dir C:\\\r\techo é😀\r";
    let key_of = |(at, character): (usize, char)| match character {
        '\r' => KeyEvent::new(Key::Enter, Mods::empty()),
        '\t' => KeyEvent::new(Key::Tab, Mods::empty()),
        _ => KeyEvent::new(Key::None, Mods::empty()).with_text(&text[at..at + character.len_utf8()]),
    };
    let keys: Vec<_> = text.char_indices().map(key_of).collect();
    let records: Vec<InputRecord> = keys.iter().flat_map(KeyEvent::records).map(Into::into).collect();
    let (mut decoder, mut bursts, mut words) = (Decoder::new([0; 64]), Bursts::new([0; 64]), String::new());
    let mut events = decoder.feed_records(&records, 0);
    while let Some(event) = events.next() {
        bursts.feed(event, 0, |event| words += &word(event));
    }
    bursts.expire(bursts.deadline().unwrap(), |event| words += &word(event));
    assert_eq!(words, format!("{{{text}}}"));
}

/// The event lines and what is written to the terminal, for these steps of OSC 5522.
fn typed(stage: &mut TypedPastes<[u8; 8]>, steps: &[&str]) -> (Vec<String>, String) {
    let input: String = steps.iter().map(|step| format!("\x1b]5522;type=read:status={step}\x1b\\")).collect();
    let (mut lines, mut output) = (Vec::new(), String::new());
    for event in Setup::default().events(input.as_bytes()) {
        stage.feed(event.event(), 0, &mut output, |event| lines.push(event.to_string())).unwrap();
    }
    (lines, output)
}

#[test]
fn an_offer_is_answered_with_the_best_type_in_both_forms() {
    let kitty = ["OK:pw=cHc=", "DATA:mime=Lg==:pw=cHc=;dGV4dC9wbGFpbiBpbWFnZS9wbmcK", "DONE"];
    let contour = ["OK:pw=cHc=", "DATA:mime=dGV4dC9wbGFpbg==", "DATA:mime=aW1hZ2UvcG5n", "DONE"];
    for (types, asked) in [("", "dGV4dC9wbGFpbg=="), ("audio/ogg image/*", "aW1hZ2UvcG5n")] {
        for offer in [&kitty[..], &contour] {
            let mut stage = TypedPastes::new([0; 8]);
            assert!(stage.set_types(types));
            let request = format!("\x1b]5522;type=read:pw=cHc=:name=UGFzdGUgZXZlbnQ=;{asked}\x1b\\");
            assert_eq!(typed(&mut stage, offer), (vec![], request));
        }
    }
}

#[test]
fn contents_come_in_parts_and_a_read_of_the_hosts_passes() {
    let (mut stage, png) = (TypedPastes::new([0; 8]), "DATA:mime=aW1hZ2UvcG5n;MTIzNDU2");
    let parts =
        [r#"paste len=8 text="12345612" more=1 mime="image/png""#, r#"paste len=4 text="3456" mime="image/png""#];
    assert_eq!(typed(&mut stage, &["OK", png, png, "DONE"]).0, parts);
    stage.expect_read();
    assert!(
        typed(&mut stage, &["OK", png, "DONE"]).0.iter().map(|line| line.starts_with("reply transfer")).eq([true; 3])
    );
    assert!(typed(&mut stage, &["OK", png]).0.is_empty());
    let mut is_unterminated = false;
    stage.expire(stage.deadline().unwrap(), |event| {
        is_unterminated = matches!(event, Event::Paste(paste) if paste.unterminated)
    });
    assert!(is_unterminated);
}

#[test]
fn runs_can_be_switched_between_reads() {
    let mut decoder = Decoder::new([0; 64]);
    for (has_runs, first) in [(true, "ab"), (false, "a"), (true, "ab")] {
        let mut options = decoder.options();
        options.text_runs = has_runs;
        decoder.set_options(options);
        assert_eq!(decoder.feed(b"ab", 0).next().unwrap().text(), first.as_bytes());
    }
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn runs_have_the_same_text_and_the_same_other_events_however_they_are_cut(
        input in r"([ -~]{1,40}|\p{Any}{1,9}|👩‍👩‍👧|[\x00-\x1f\x7f]|\x1b(O|\[|\[1;[1-8])?[A-Sa-z]|\x1b\[[0-9]~|\x1b\[<0;1;1M){0,12}",
        size in 1..40_usize,
        terminal in prop::sample::select(&[Terminal::Xterm, Terminal::Linux, Terminal::Putty, Terminal::St][..]),
        switches: [bool; 3],
    ) {
        let mut plain = Setup::default();
        let options = &mut plain.options;
        options.terminal = terminal;
        [options.alt_prefix, options.backspace_bs, options.application_keys] = switches;
        let mut with_runs = plain.clone();
        with_runs.options.text_runs = true;
        let reads = [(0, input.into_bytes())];
        let joined = |setup: &Setup, size| {
            let word = |event: Event<'_>| if event.text().is_empty() { event.to_string() } else { word(event) };
            setup.run(&recut(&reads, size)).iter().map(|(event, _)| word(event.event())).collect::<String>()
        };
        prop_assert_eq!(joined(&with_runs, size), joined(&plain, usize::MAX));
        prop_assert_eq!(joined(&with_runs, usize::MAX), joined(&with_runs, size));
    }
}
