//! The keys that a host defines.

use proptest::prelude::*;
use vtin::console::{InputRecord, KeyRecord};
use vtin::{Connection, Decoder, DefineError, Event, Key, Mods, Received, Shortcut};

use crate::properties::{any_setup, config, timed_reads, wrapped};
use crate::support::{Read, Setup, recut};

const KEYS: [(&[u8], &str); 9] = [
    (b"\x1b[M", "f1"),
    (b"\x1b[224z", "f2"),
    (b"\x1b[9", "delete"),
    (b"\x1b[99z", "f9"),
    (b"\x1bP", "insert"),
    (b"\x1b?q", "kp1"),
    (b"\x01@\r", "f3"),
    (b"\x1b\x13\x1b1", "shift+f1"),
    (b"\xff\xa1", "up"),
];

fn key(name: &str) -> Shortcut {
    name.parse().unwrap()
}

fn with_keys(setup: Setup) -> Setup {
    Setup { keys: KEYS.map(|(bytes, name)| (bytes.to_vec(), key(name))).into(), ..setup }
}

/// The events in short, which have to be the same one byte a read.
fn words(setup: &Setup, reads: &[(u64, &[u8])]) -> String {
    let reads: Vec<Read> = reads.iter().map(|&(time, bytes)| (time, bytes.into())).collect();
    assert_eq!(setup.run(&recut(&reads, 1)), setup.run(&reads));
    setup.lines(&reads).join(", ").replace("key press ", "")
}

fn first(decoder: &mut Decoder<impl AsMut<[u8]>>, bytes: &[u8]) -> Option<String> {
    decoder.feed(bytes, 0).next().map(|event| event.to_string())
}

#[test]
fn a_defined_key_comes_before_every_built_in_meaning() {
    let setup = with_keys(Setup::default());
    for (bytes, expected) in [
        (&b"\x1b[M\r\t"[..], "f1, enter, tab"),
        (b"\x1b[224z\x1b[A", "f2, up"),
        (b"\x1bP1", r#"insert, 1 text="1""#),
        (b"\x1b?q", r#"kp1 text="1""#),
        (b"\x01@\r\x01\x01@\r", "f3, ctrl+a, f3"),
        (b"\xff\xa1", "up"),
        (b"\x1b\x1b[M\x1b\x01@\r", "alt+f1, alt+f3"),
        (b"\x1b[1\x1b[M", "dropped incomplete len=3, f1"),
        (b"\x1b]0\x1b[M", "dropped incomplete len=3, f1"),
        (b"\x1b[200~\x1b[M\x01@\r\x1b[201~", r#"paste len=6 text="\e[M\x01@\r""#),
    ] {
        assert_eq!(words(&setup, &[(0, bytes)]), expected);
    }
    assert_eq!(setup.run(&[(0, b"\x1b[224z".into())])[0].1, b"\x1b[224z");
    assert_eq!(words(&setup, &[(0, &wrapped(b"\x1b[224z\x01@\r"))]), "f2, f3");
}

#[test]
fn the_longest_key_wins_and_what_is_left_is_read_again() {
    let setup = with_keys(Setup::default());
    assert_eq!(words(&setup, &[(0, b"\x1b[99z\x1b[9\x1b[99\t")]), r#"f9, delete, delete, 9 text="9", tab"#);
    assert_eq!(words(&setup, &[(0, b"\x1b\x13\x1b1\x1b\x13\x1b[M")]), "shift+f1, ctrl+alt+s, f1");
}

#[test]
fn the_start_of_a_key_waits_as_long_as_its_bytes_would() {
    let setup = with_keys(Setup::default());
    assert_eq!(words(&setup, &[(0, b"\x1b[22"), (1999, b"4z")]), "f2");
    assert_eq!(words(&setup, &[(0, b"\x01"), (49, b"@\r"), (100, b"\x01"), (150, b"\r")]), "f3, ctrl+a, enter");
    assert_eq!(words(&setup, &[(0, b"\x1b[9"), (50, b"9")]), r#"delete, 9 text="9""#);
    assert_eq!(words(&setup, &[(0, b"\x1b"), (50, b"\x1b?"), (100, b"\t")]), "escape, alt+?, tab");
}

#[test]
fn a_key_with_no_name_is_one_unknown_event() {
    let setup = Setup { keys: vec![(b"\x1bJ".into(), Shortcut::new(Key::None, Mods::empty()))], ..Setup::default() };
    assert_eq!(words(&setup, &[(0, b"\x1b\x1bJ")]), r#"escape, unknown defined text="\eJ""#);
}

#[test]
fn text_still_comes_in_runs() {
    let mut setup = with_keys(Setup::default());
    (setup.options.text_runs, setup.options.any_enter) = (true, true);
    assert_eq!(setup.lines(&[(0, b"\r\nab".into())]), ["key press enter", r#"key press none text="ab""#]);
    let lines = setup.lines(&[(0, b"ab\x01@\rcd".into())]);
    assert_eq!(lines, [r#"key press none text="ab""#, "key press f3", r#"key press none text="cd""#]);
}

#[test]
fn the_second_byte_of_an_enter_begins_no_key() {
    let mut decoder = Decoder::new([0; 64]);
    let mut options = decoder.options();
    options.any_enter = true;
    decoder.set_options(options);
    decoder.define_key(b"\0a", key("f1")).unwrap();
    let lines = [b"\r", b"\0", b"a"].map(|read| decoder.feed(read, 0).next().map(|event| event.to_string()));
    assert_eq!(lines, [Some("key press enter".into()), None, Some(r#"key press a text="a""#.into())]);
}

#[test]
fn the_text_of_console_records_has_defined_keys() {
    let mut decoder = Decoder::new([0; 64]);
    decoder.define_key(b"\x1b[M", key("f1")).unwrap();
    let records = b"\x1b[M".map(|byte| InputRecord::from(KeyRecord::text(byte.into())));
    assert_eq!(decoder.feed_records(&records, 0).next().unwrap().to_string(), "key press f1");
}

#[test]
fn a_connection_keeps_its_keys_through_a_paste_that_fills_its_buffer() {
    let mut connection = Connection::new([0; 512], Default::default(), &Default::default());
    connection.define_key(b"\x1b[M", key("f1")).unwrap();
    let input = format!("\x1b[200~{}\x1b[201~\x1b[M", "x".repeat(999));
    let (mut events, mut pasted, mut keys) = (connection.feed(input.as_bytes(), 0), 0, Vec::new());
    while let Some(Received::Event(event)) = events.next() {
        match event {
            Event::Paste(paste) => pasted += paste.text.len(),
            other => keys.push(other.to_string()),
        }
    }
    assert_eq!((pasted, keys), (999, vec!["key press f1".to_owned()]));
    connection.forget_keys();
    assert!(connection.feed(b"\x1b[M", 0).next().is_none());
}

#[test]
fn an_awaited_reply_is_not_taken_for_a_key_that_it_begins_with() {
    let mut decoder = Decoder::new([0; 256]);
    decoder.define_key(b"\x1bP", key("f1")).unwrap();
    decoder.define_key(b"\x1b[9", key("delete")).unwrap();
    decoder.set_link(0, true);
    assert_eq!(first(&mut decoder, b"\x1bP>|x\x1b\\").unwrap(), r#"reply version text="x""#);
    assert_eq!(first(&mut decoder, b"\x1b[9;1R").unwrap(), "reply cursor 0,8");
    assert_eq!(first(&mut decoder, b"\x1bP"), None);
    assert_eq!(decoder.expire(50).next().unwrap().to_string(), "key press f1");
}

#[test]
fn keys_are_replaced_refused_and_forgotten() {
    let mut decoder = Decoder::new([0; 40]);
    for bytes in [&b""[..], b"\x7f", b"jk", "é".as_bytes(), &[0x1b; 17]] {
        assert_eq!(decoder.define_key(bytes, key("f1")), Err(DefineError::Bytes));
    }
    for (bytes, name) in [(b"\x1b[A", "f1"), (b"\x1b[B", "f2"), (b"\x1b[A", "f3")] {
        decoder.define_key(bytes, key(name)).unwrap();
    }
    assert_eq!(decoder.define_key(b"\x1b[C", key("f4")), Err(DefineError::Full));
    assert!(decoder.finish().next().is_none());
    assert_eq!(first(&mut decoder, b"\x1b[200~0123456789\x1b[201~").unwrap(), r#"paste len=6 text="012345" dropped=4"#);
    assert_eq!(first(&mut decoder, b"\x1b[A").unwrap(), "key press f3");
    assert_eq!(first(&mut decoder, b"\x1b[B").unwrap(), "key press f2");
    decoder.forget_keys();
    assert_eq!(first(&mut decoder, b"\x1b[A").unwrap(), "key press up");
}

#[test]
fn a_key_takes_no_room_from_an_open_paste() {
    let mut decoder = Decoder::new([0; 40]);
    assert_eq!(first(&mut decoder, b"\x1b[200~01234567890123456789"), None);
    assert_eq!(decoder.define_key(b"\x1b[A", key("f1")), Err(DefineError::Full));
    assert!(matches!(decoder.feed(b"\x1b[201~", 0).next(), Some(Event::Paste(paste)) if paste.text.len() == 20));
}

proptest! {
    #![proptest_config(config(5_000))]

    #[test]
    fn any_cutting_gives_the_same_keys(setup in any_setup(), reads in timed_reads()) {
        let setup = with_keys(Setup { buffer_size: setup.buffer_size + 90, ..setup });
        prop_assert_eq!(setup.run(&recut(&reads, 1)), setup.run(&reads));
    }

    #[test]
    fn keys_that_do_not_come_change_nothing(setup in any_setup(), reads in timed_reads()) {
        let plain = Setup { buffer_size: setup.buffer_size + 90, ..setup };
        let starts = [&b"\x1b[1;5"[..], b"\x1b[200", b"\x1bO", b"\x1b[2"];
        let keys = starts.map(|start| ([start, b"\x06\x06\x06"].concat(), key("f1"))).into();
        prop_assert_eq!(Setup { keys, ..plain.clone() }.run(&reads), plain.run(&reads));
    }
}
